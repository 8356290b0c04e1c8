/* Blends the layers of a multi-property, and bakes them into textures, as a material has only one.
 */
#ifndef ZSPAN_MODEL_FORMATS_3MF_LAYERS_H
#define ZSPAN_MODEL_FORMATS_3MF_LAYERS_H

#include "package.h"

typedef struct Layer {
    const Group *texture; /* whose image is loaded; null for a layer of colours */
    bool multiplies;
    zs_color colors[3];
    Float2 texcoords[3];
} Layer;

/* What covers one triangle, from the bottom up. */
typedef struct Stack {
    size_t count;
    bool is_on_material; /* the first layer is a base material, which the others only cover */
    Layer layers[MAX_LAYERS];
} Stack;

/* The textures that are being filled. Starts as zeros. */
typedef struct Oven {
    uint64_t texel_count;
    bool has_page;
    uint32_t page_image, page_material;
    int32_t x, y, shelf_height; /* where the next tile goes */
} Oven;

/* Opaque, and in linear light. `weights` are the corners'. */
zs_color blend_layers(const Package *package, const Stack *stack, const float weights[3]);

/* Whether one image, under the coordinates of any of its textures, can stand for the stack: they
 * all lie alike, and its colours are even. */
bool is_uniform(const Stack *stack);

/* These two add what they bake to the mesh. `*material` is NO_INDEX if the oven is full. */
zs_status bake_whole(Package *package, Oven *oven, const Stack *stack, uint32_t *material);

/* Gives the triangle a tile of its own in an atlas, at about the size that its textures have. */
zs_status bake_tile(Package *package, Oven *oven, const Stack *stack, uint32_t *material,
                    Float2 texcoords[3]);

/* White, under that image. NO_INDEX if memory ran out. */
uint32_t add_textured_material(Mesh *mesh, uint32_t image, zs_model_map sampling);

#endif
