/* What `zspan gl` and the library agree on. The command includes this and nothing else of ours. */
#ifndef ZSPAN_GL_LAUNCHER_H
#define ZSPAN_GL_LAUNCHER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define DEPTH_BITS_VARIABLE "ZSPAN_GL_DEPTH_BITS"     /* 1 to 32 */
#define DEPTH_FORMAT_VARIABLE "ZSPAN_GL_DEPTH_FORMAT" /* fixed or float */
#define DEBUG_VARIABLE "ZSPAN_GL_DEBUG"               /* a switch; or all */
#define ANY_VERSION_VARIABLE "ZSPAN_GL_ANY_VERSION"   /* a switch */

static inline bool is_switched_on(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value && strcmp(value, "0") != 0;
}

/* "DESCRIPTOR:INODE" of a stream socket. For each frame the library sends a FrameOffer and reads
 * one byte. If that is not 0 it sends the pixels, RGBA with the bottom row first, and waits for
 * one more byte. */
#define FRAME_SOCKET_VARIABLE "ZSPAN_GL_FRAME_SOCKET"

typedef struct FrameOffer {
    int32_t width, height;
} FrameOffer;

#endif
