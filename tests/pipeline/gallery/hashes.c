/* Prints a hash of every exhibit's buffers, for comparing builds and machines. ZSPAN_THREADS,
 * ZSPAN_SIMD and ZSPAN_FAST_PATHS apply, and must change nothing. */
#include <inttypes.h>
#include <stdio.h>

#include "gallery.h"

/* FNV-1a. */
static uint64_t hash_of(const Picture *picture)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (int buffer = 0; buffer < GALLERY_BUFFERS; buffer++) {
        const size_t size = picture_pixel_size((zs_buffer)buffer) * GALLERY_WIDTH * GALLERY_HEIGHT;
        for (size_t i = 0; picture->buffers[buffer] && i < size; i++)
            hash = (hash ^ picture->buffers[buffer][i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

int main(void)
{
    zs_context *context = NULL;
    zs_error error;
    zs_status status = zs_context_create(NULL, &context, &error);
    for (size_t exhibit = 0; exhibit < gallery_size() && status == ZS_OK; exhibit++) {
        Picture picture;
        status = gallery_draw(exhibit, context, (zs_rect){0}, NULL, &picture, &error);
        if (status == ZS_OK)
            printf("%016" PRIx64 " %s\n", hash_of(&picture), gallery_name(exhibit));
        picture_free(&picture);
    }
    zs_context_destroy(context);
    if (status != ZS_OK)
        (void)fprintf(stderr, "gallery-hashes: %s\n", error.message);
    return status != ZS_OK;
}
