/* A target holds the buffers that draws change: colour, depth, stencil and primitive IDs. */
#ifndef ZSPAN_TARGET_H
#define ZSPAN_TARGET_H

#include "base.h"
#include "depth.h"
#include "texture.h"

/* The most pixels a side of an image or viewport. Viewports also lie within this of the origin. */
#define ZS_MAX_IMAGE_SIZE 32768

typedef struct zs_target zs_target;

/* One image of a texture, in place of a target's own buffer. It is at least as large as the crop,
 * and what it has beyond that is undefined once the target is drawn to. The texture must outlast
 * the target, and a draw that samples the image that it draws to gets undefined colours. */
typedef struct zs_attachment {
    zs_texture *texture; /* null for none */
    uint32_t level, layer;
} zs_attachment;

typedef struct zs_target_desc {
    int32_t width, height; /* of the whole image, 1 to ZS_MAX_IMAGE_SIZE */
    /* The only part of the image that is stored and drawn; all zero for the whole. Its pixels are
     * those of the whole image, bit for bit, and coordinates stay the whole image's. */
    zs_rect crop;
    /* The caller's memory, the size of the crop. With null data the target allocates its own.
     * Where rows have no gap, the system is advised to back them with huge pages. */
    zs_pixels pixels;
    zs_depth_format depth;
    uint32_t samples; /* 1 (default) or 4 a pixel; the colour pixels hold their average */
    /* Colours given to the pipeline are linear light, and the pixels hold them sRGB-encoded.
     * Blending and the average of samples are then done in linear light. */
    bool srgb;
    bool stencil; /* keep an 8-bit stencil buffer */
    bool ids;     /* keep the ID of the primitive that each pixel shows */
    /* Targets that name one image share it. The textures decide `pixels`, `depth`, `samples` and
     * `stencil`. The last two hold depth. */
    zs_attachment color_texture, depth_texture, stencil_texture;
    /* Keep no colour, as for a shadow map. A large depth texture is then worked out only where it
     * is sampled, with the same result. */
    bool no_color;
} zs_target_desc;

typedef enum zs_buffer {
    ZS_BUFFER_COLOR,   /* pixels, in the region's format */
    ZS_BUFFER_DEPTH,   /* uint32_t codes: see zs_depth_decode */
    ZS_BUFFER_STENCIL, /* uint8_t */
    ZS_BUFFER_IDS      /* int32_t, -1 where nothing was drawn */
} zs_buffer;

/* A rectangle of one buffer, as rows in memory. */
typedef struct zs_region {
    zs_buffer buffer;
    zs_rect rect;           /* within the crop; all zero for the whole crop */
    bool bottom_up;         /* otherwise the first row is the top one */
    ZS_ADDED size_t stride; /* bytes from one row to the next; 0 for no gap */
    zs_pixel_format format; /* of colour */
    bool float_depth;       /* depth is a float32 window z, not a code */
} zs_region;

/* A new target has depth 1, stencil 0 and IDs -1. Its own colour memory starts as zeros, and the
 * caller's is left as it is. */
ZS_SIZED zs_status zs_target_create(const zs_target_desc *desc, zs_target **target,
                                    zs_error *error);

/* Drops any draws still queued for it and leaves its context without a target. Accepts null. */
ZS_API void zs_target_destroy(zs_target *target);

/* The descriptor with its defaults filled in. `pixels` shows every draw once zs_finish has
 * returned; with one sample, the caller may then also change them until the next draw or clear. */
ZS_SIZED zs_target_desc zs_target_describe(const zs_target *target);

/* Finishes, then moves colour to other memory of the caller's, whose content becomes the picture.
 * The other buffers stay, so two pictures can share one depth buffer. */
ZS_API zs_status zs_target_set_pixels(zs_target *target, const zs_pixels *pixels, zs_error *error);

/* Finishes, then copies a region to `data`, which holds `size` bytes. With 4 samples, colour is
 * their average and the other buffers give the first sample. */
ZS_SIZED zs_status zs_target_read(zs_target *target, const zs_region *region, void *data,
                                  size_t size, zs_error *error);

/* Finishes, then replaces a region, in every sample, with no test, mask or blending. */
ZS_SIZED zs_status zs_target_write(zs_target *target, const zs_region *region, const void *data,
                                   size_t size, zs_error *error);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_target_create_sized(const zs_target_desc *desc, size_t desc_size,
                                        zs_target **target, zs_error *error);
ZS_API void zs_target_describe_sized(const zs_target *target, zs_target_desc *result,
                                     size_t result_size);
ZS_API zs_status zs_target_read_sized(zs_target *target, const zs_region *region,
                                      size_t region_size, void *data, size_t size, zs_error *error);
ZS_API zs_status zs_target_write_sized(zs_target *target, const zs_region *region,
                                       size_t region_size, const void *data, size_t size,
                                       zs_error *error);

ZS_SIZED zs_status zs_target_create(const zs_target_desc *desc, zs_target **target, zs_error *error)
{
    return zs_target_create_sized(desc, sizeof *desc, target, error);
}

ZS_SIZED zs_target_desc zs_target_describe(const zs_target *target)
{
    zs_target_desc result;
    zs_target_describe_sized(target, &result, sizeof result);
    return result;
}

ZS_SIZED zs_status zs_target_read(zs_target *target, const zs_region *region, void *data,
                                  size_t size, zs_error *error)
{
    return zs_target_read_sized(target, region, sizeof *region, data, size, error);
}

ZS_SIZED zs_status zs_target_write(zs_target *target, const zs_region *region, const void *data,
                                   size_t size, zs_error *error)
{
    return zs_target_write_sized(target, region, sizeof *region, data, size, error);
}

#endif
