/* What `zspan gl` and the library agree on. The command includes this and nothing else of ours. */
#ifndef ZSPAN_GL_LAUNCHER_H
#define ZSPAN_GL_LAUNCHER_H

#include <stdint.h>

#define DEPTH_BITS_VARIABLE "ZSPAN_GL_DEPTH_BITS"     /* 1 to 32 */
#define DEPTH_FORMAT_VARIABLE "ZSPAN_GL_DEPTH_FORMAT" /* fixed or float */

/* "DESCRIPTOR:INODE" of a stream socket. For each frame the library sends a FrameOffer and reads
 * one byte. If that is not 0 it sends the pixels, RGBA with the bottom row first, and waits for
 * one more byte. */
#define FRAME_SOCKET_VARIABLE "ZSPAN_GL_FRAME_SOCKET"

typedef struct FrameOffer {
    int32_t width, height;
} FrameOffer;

#endif
