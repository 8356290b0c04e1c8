/* Any zs_draw_desc, from the fuzzer's input. Each array ends where its allocation does. */
#ifndef ZSPAN_TESTS_FUZZ_DRAW_ARRAYS_H
#define ZSPAN_TESTS_FUZZ_DRAW_ARRAYS_H

#include <zspan/draw.h>

typedef struct OwnedDraw {
    zs_draw_desc desc;
    void *blocks[13]; /* for eleven attributes, the indices and the edge flags */
    size_t block_count;
} OwnedDraw;

void make_draw(OwnedDraw *draw);
void free_draw(OwnedDraw *draw);

#endif
