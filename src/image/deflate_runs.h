/* A DEFLATE encoder for filtered rows that are largely plain background. libdeflate indexes every
 * byte of a run, and so takes ten times as long over a render, to make it a fifth smaller. */
#ifndef ZSPAN_IMAGE_DEFLATE_RUNS_H
#define ZSPAN_IMAGE_DEFLATE_RUNS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Whether runs of zeros make up a quarter or more. */
bool suits_run_coding(const uint8_t *data, size_t size);

static inline size_t run_coding_bound(size_t size)
{
    return 2 * size + 256;
}

/* Writes a stream that another may follow, as leave_deflate_open gives, and returns its size. */
size_t deflate_runs(const uint8_t *data, size_t size, uint8_t *stream);

#endif
