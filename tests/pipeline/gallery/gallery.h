/* Seeded draws that between them use every feature of the pipeline. It needs only libzspan, and
 * makes the same calls under every compiler and on every machine. */
#ifndef ZSPAN_TESTS_GALLERY_H
#define ZSPAN_TESTS_GALLERY_H

#include <zspan/zspan.h>

enum { GALLERY_WIDTH = 277, GALLERY_HEIGHT = 163, GALLERY_BUFFERS = ZS_BUFFER_IDS + 1 };

/* Every buffer of an exhibit, bottom row first, by zs_buffer. Those that it lacks are null. */
typedef struct Picture {
    zs_rect rect;
    uint8_t *buffers[GALLERY_BUFFERS];
    uint64_t samples_passed;
} Picture;

/* Is told of each draw, so that another renderer can repeat it. */
typedef struct Witness {
    void (*on_clear)(const zs_clear_desc *clear);
    void (*on_draw)(const zs_state *state, const zs_draw_desc *draw,
                    const zs_texture_desc *texture);
} Witness;

size_t gallery_size(void);
const char *gallery_name(size_t exhibit);

/* Whether OpenGL specifies the exhibit's picture to within rounding. */
bool gallery_is_opengl(size_t exhibit);

/* `crop` is as in zs_target_desc, and `witness` may be null. Free the picture even after failure.
 */
zs_status gallery_draw(size_t exhibit, zs_context *context, zs_rect crop, const Witness *witness,
                       Picture *picture, zs_error *error);

size_t picture_pixel_size(zs_buffer buffer);
void picture_free(Picture *picture);

#endif
