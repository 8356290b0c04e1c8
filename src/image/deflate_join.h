/* Joins streams that were compressed apart into one, which libdeflate has no call for. */
#ifndef ZSPAN_IMAGE_DEFLATE_JOIN_H
#define ZSPAN_IMAGE_DEFLATE_JOIN_H

#include <stddef.h>
#include <stdint.h>

/* Rewrites a valid DEFLATE stream (RFC 1951) so that another may follow it, and returns its new
 * size, at most 5 bytes more. The 8 bytes after the stream must be there to read and write. */
size_t leave_deflate_open(uint8_t *stream);

/* The Adler-32 of two runs of bytes together, from that of each. */
uint32_t join_adler32(uint32_t first, uint32_t second, size_t second_size);

#endif
