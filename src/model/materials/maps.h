/* The images that materials use. Each is decoded or made once however often it is asked for. These
 * fail only when memory runs out: a bad image gets a warning, and NO_INDEX for its index. */
#ifndef ZSPAN_MODEL_MATERIALS_MAPS_H
#define ZSPAN_MODEL_MATERIALS_MAPS_H

#include "model/loader.h"

/* The file that `name` means in the file at `referrer`. */
zs_status load_map(Loader *loader, const char *referrer, Span name, uint32_t *index);

/* An image inside the model's file: `size` encoded bytes, or with `rows` that many rows of `size`
 * BGRA texels. `name` tells it from the others. */
zs_status decode_map(Loader *loader, const char *name, const void *data, size_t size, uint32_t rows,
                     uint32_t *index);

/* Replaces `*color`, which may be NO_INDEX for white, by an image that has the alpha of `opacity`:
 * its own if it has any, and otherwise its brightness. */
zs_status apply_opacity_map(Loader *loader, uint32_t opacity, uint32_t *color);

/* Replaces `*roughness` by an image that also has `metal`, in glTF's channels. Either may be
 * NO_INDEX, for white. */
zs_status apply_metal_map(Loader *loader, uint32_t metal, uint32_t *roughness);

/* If the image is grey it holds heights, and is replaced by the normal map of their slopes. */
zs_status convert_bump_map(Loader *loader, float strength, uint32_t *index);

/* Sets a material's alpha mode from its colour and the alpha of its map, for formats that have no
 * mode of their own. */
void choose_alpha_mode(Mesh *mesh, uint32_t material);

/* Of the stored values, from 0 to 1, at a sample of the texels. White for NO_INDEX. */
zs_color mean_of_map(const Mesh *mesh, uint32_t index);

/* The same in linear light, for an emission map. One that is named but missing gives black, as
 * most of such a map is. */
zs_color mean_emission(const Mesh *mesh, bool is_named, uint32_t index);

/* The matrix, for t that runs down, that scales and then offsets coordinates whose v runs up. */
zs_mat4 texture_matrix_from_uv(double scale_u, double scale_v, double offset_u, double offset_v);

#endif
