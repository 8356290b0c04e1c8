/* Compares our picture with llvmpipe's. OpenGL lets them differ a little, and at edges. */
#ifndef ZSPAN_TESTS_GL_LIKENESS_H
#define ZSPAN_TESTS_GL_LIKENESS_H

#include <stdlib.h>

#include "support/check.h"

/* For `env`. Mesa's leaks are not ours to find. */
#define ON_LLVMPIPE                                                                                \
    "GALLIUM_DRIVER=llvmpipe", "LIBGL_ALWAYS_SOFTWARE=1", "LSAN_OPTIONS=detect_leaks=0"

/* Of the pixels that either draws, at most `share` may be over 4 levels apart in a channel. */
static inline void assert_alike(const char *name, const uint8_t *ours, const uint8_t *theirs,
                                size_t pixel_count, int channels, double share)
{
    size_t drawn = 0;
    size_t different = 0;
    for (size_t i = 0; i < pixel_count; i++, ours += 4, theirs += 4) {
        bool is_drawn = false;
        bool differs = false;
        for (int c = 0; c < channels; c++) {
            is_drawn |= ours[c] || theirs[c];
            differs |= abs(ours[c] - theirs[c]) > 4;
        }
        drawn += is_drawn;
        different += differs;
    }
    assert_that(drawn > 200 && (double)different <= share * (double)drawn,
                "%s: %zu of %zu drawn pixels differ", name, different, drawn);
}

#endif
