/* Blends the layers of a multi-property, and bakes them into textures. */
#include "layers.h"

#include "image/pixels.h"
#include "model/materials/material.h"

/* A tile has a margin of one texel, for filtering. Whole images get half of what may be baked. */
enum { PAGE_SIDE = 1024, LEAST_LEG = 2, MAX_BAKED_TEXELS = 1 << 26 };

static const zs_image *image_of(const Package *package, const Group *texture)
{
    return array_at(&package->loader->mesh->images, texture->image);
}

static int32_t wrap_index(double index, int32_t size, zs_wrap wrap)
{
    if (wrap != ZS_WRAP_CLAMP && !(index >= 0 && index < size)) {
        const double period = wrap == ZS_WRAP_MIRROR ? 2.0 * size : size;
        index -= period * floor(index / period);
        index = index < size ? index : period - 1 - index;
    }
    return index > 0 ? (int32_t)(index < size ? index : size - 1) : 0;
}

static zs_color add_scaled(zs_color sum, zs_color more, float weight)
{
    return (zs_color){sum.r + weight * more.r, sum.g + weight * more.g, sum.b + weight * more.b,
                      sum.a + weight * more.a};
}

static zs_color sample_texture(const Package *package, const Group *texture, double s, double t)
{
    const zs_image *image = image_of(package, texture);
    zs_color sum = {0};
    if ((texture->is_clear_outside[0] && (s < 0 || s > 1)) ||
        (texture->is_clear_outside[1] && (t < 0 || t > 1)))
        return sum;
    const bool is_nearest = texture->sampling.magnify == ZS_FILTER_NEAREST;
    const double x = is_nearest ? floor(s * image->width) : s * image->width - 0.5;
    const double y = is_nearest ? floor(t * image->height) : t * image->height - 0.5;
    const double left = floor(x);
    const double top = floor(y);
    for (int corner = 0; corner < 4; corner++) {
        const double weight =
            (corner & 1 ? x - left : 1 - (x - left)) * (corner & 2 ? y - top : 1 - (y - top));
        if (weight == 0)
            continue;
        const uint8_t *texel = image_pixel(
            image, wrap_index(left + (corner & 1), image->width, texture->sampling.wrap_s),
            wrap_index(top + (corner >> 1), image->height, texture->sampling.wrap_t));
        sum = add_scaled(sum,
                         (zs_color){package->linear[texel[0]], package->linear[texel[1]],
                                    package->linear[texel[2]], (float)texel[3] / 255},
                         (float)weight);
    }
    return sum;
}

static zs_color sample_layer(const Package *package, const Layer *layer, const float weights[3])
{
    zs_color color = {0};
    double s = 0;
    double t = 0;
    for (int i = 0; i < 3; i++) {
        color = add_scaled(color, layer->colors[i], weights[i]);
        s += (double)weights[i] * layer->texcoords[i].s;
        t += (double)weights[i] * layer->texcoords[i].t;
    }
    return layer->texture ? sample_texture(package, layer->texture, s, t) : color;
}

static zs_color mix(zs_color below, zs_color above)
{
    const zs_color covering = {above.r, above.g, above.b, 1};
    return add_scaled(add_scaled((zs_color){0}, below, 1 - above.a), covering, above.a);
}

zs_color blend_layers(const Package *package, const Stack *stack, const float weights[3])
{
    const size_t first = stack->is_on_material && stack->count > 1;
    zs_color color = sample_layer(package, &stack->layers[first], weights);
    if (first == 0 || stack->layers[first].multiplies)
        color.a = 1;
    for (size_t i = first + 1; i < stack->count; i++) {
        const zs_color above = sample_layer(package, &stack->layers[i], weights);
        color = stack->layers[i].multiplies ? multiply_colors(color, above) : mix(color, above);
    }
    if (first)
        color = mix(stack->layers[0].colors[0], color);
    color.a = 1;
    return color;
}

/* To the byte whose linear value is nearest. */
static uint8_t encode(const Package *package, float linear)
{
    uint8_t byte = 0;
    for (uint8_t step = 128; step; step /= 2)
        if (2 * linear >= package->linear[byte + step - 1] + package->linear[byte + step])
            byte = (uint8_t)(byte + step);
    return byte;
}

static void put_texel(const Package *package, const Stack *stack, const float weights[3],
                      uint8_t *texel)
{
    const zs_color color = blend_layers(package, stack, weights);
    texel[0] = encode(package, color.r);
    texel[1] = encode(package, color.g);
    texel[2] = encode(package, color.b);
    texel[3] = 255;
}

static bool is_clear_anywhere(const Layer *layer)
{
    for (int i = 0; i < 3; i++) {
        const Float2 at = layer->texcoords[i];
        if ((layer->texture->is_clear_outside[0] && (at.s < 0 || at.s > 1)) ||
            (layer->texture->is_clear_outside[1] && (at.t < 0 || at.t > 1)))
            return true;
    }
    return false;
}

bool is_uniform(const Stack *stack)
{
    const Layer *leader = NULL;
    for (const Layer *layer = stack->layers; layer < stack->layers + stack->count; layer++) {
        if (memcmp(layer->colors, layer->colors + 1, 2 * sizeof(zs_color)) != 0)
            return false;
        if (!layer->texture)
            continue;
        leader = leader ? leader : layer;
        if (is_clear_anywhere(layer) ||
            memcmp(layer->texcoords, leader->texcoords, sizeof layer->texcoords) != 0 ||
            layer->texture->sampling.wrap_s != leader->texture->sampling.wrap_s ||
            layer->texture->sampling.wrap_t != leader->texture->sampling.wrap_t)
            return false;
    }
    return true;
}

uint32_t add_textured_material(Mesh *mesh, uint32_t image, zs_model_map sampling)
{
    const uint32_t index = add_material(mesh, "", 0);
    if (index == NO_INDEX)
        return NO_INDEX;
    zs_model_material *material = array_at(&mesh->materials, index);
    material->is_default = false;
    material->color = (zs_color){1, 1, 1, 1};
    material->color_map = sampling;
    ((MaterialImages *)array_at(&mesh->material_images, index))->color = image;
    return index;
}

/* Adds an empty image, as the mesh's last, and a material that shows it. */
static zs_status add_canvas(Mesh *mesh, Oven *oven, zs_image size, zs_model_map sampling,
                            uint32_t *material)
{
    oven->texel_count += (uint64_t)size.width * (uint64_t)size.height;
    if (!array_pad(&mesh->images, mesh->images.count + 1, 0) ||
        zs_image_create(size.width, size.height, array_at(&mesh->images, mesh->images.count - 1),
                        NULL) != ZS_OK)
        return ZS_ERROR_MEMORY;
    *material = add_textured_material(mesh, (uint32_t)mesh->images.count - 1, sampling);
    return status_of_allocation(*material != NO_INDEX);
}

zs_status bake_whole(Package *package, Oven *oven, const Stack *stack, uint32_t *material)
{
    Mesh *mesh = package->loader->mesh;
    Stack square = *stack;
    zs_image size = {0};
    zs_model_map sampling = {0};
    for (Layer *layer = square.layers; layer < square.layers + square.count; layer++) {
        if (!layer->texture)
            continue;
        memcpy(layer->texcoords, (Float2[]){{0, 0}, {1, 0}, {0, 1}}, sizeof layer->texcoords);
        const zs_image *image = image_of(package, layer->texture);
        if (image->width * image->height > size.width * size.height) {
            size = *image;
            sampling = layer->texture->sampling;
        }
    }
    *material = NO_INDEX;
    if (oven->texel_count >= MAX_BAKED_TEXELS / 2)
        return ZS_OK;
    if (add_canvas(mesh, oven, size, sampling, material) != ZS_OK)
        return ZS_ERROR_MEMORY;
    const zs_image *made = array_at(&mesh->images, mesh->images.count - 1);
    for (int32_t y = 0; y < made->height; y++) {
        for (int32_t x = 0; x < made->width; x++) {
            const float s = ((float)x + 0.5F) / (float)made->width;
            const float t = ((float)y + 0.5F) / (float)made->height;
            put_texel(package, &square, (float[]){1 - s - t, s, t}, image_pixel(made, x, y));
        }
    }
    return ZS_OK;
}

/* In texels, of the right-angled triangle that the tile holds. */
static int32_t leg_length(const Package *package, const Stack *stack)
{
    double longest = LEAST_LEG;
    for (const Layer *layer = stack->layers; layer < stack->layers + stack->count; layer++) {
        for (int i = 1; layer->texture && i < 3; i++) {
            const zs_image *image = image_of(package, layer->texture);
            const double x = ((double)layer->texcoords[i].s - layer->texcoords[0].s) * image->width;
            const double y =
                ((double)layer->texcoords[i].t - layer->texcoords[0].t) * image->height;
            longest = fmax(longest, sqrt(x * x + y * y));
        }
    }
    return (int32_t)fmin(ceil(longest), PAGE_SIDE - 2);
}

/* Moves the oven to a place with room. Smaller levels of an atlas would mix its tiles. */
static zs_status find_room(Mesh *mesh, Oven *oven, int32_t side)
{
    if (oven->x + side > PAGE_SIDE) {
        oven->y += oven->shelf_height;
        oven->x = oven->shelf_height = 0;
    }
    if (oven->has_page && oven->y + side <= PAGE_SIDE)
        return ZS_OK;
    *oven =
        (Oven){.texel_count = oven->texel_count, .has_page = oven->texel_count < MAX_BAKED_TEXELS};
    if (!oven->has_page)
        return ZS_OK;
    const zs_model_map sampling = {.wrap_s = ZS_WRAP_CLAMP, .wrap_t = ZS_WRAP_CLAMP};
    if (add_canvas(mesh, oven, (zs_image){.width = PAGE_SIDE, .height = PAGE_SIDE}, sampling,
                   &oven->page_material) != ZS_OK)
        return ZS_ERROR_MEMORY;
    oven->page_image = (uint32_t)mesh->images.count - 1;
    ((zs_model_surface *)array_at(&mesh->surfaces, oven->page_material))->color_map.mip =
        ZS_MIP_NONE;
    return ZS_OK;
}

zs_status bake_tile(Package *package, Oven *oven, const Stack *stack, uint32_t *material,
                    Float2 texcoords[3])
{
    Mesh *mesh = package->loader->mesh;
    const int32_t leg = leg_length(package, stack);
    const int32_t side = leg + 2;
    *material = NO_INDEX;
    const zs_status status = find_room(mesh, oven, side);
    if (status != ZS_OK || !oven->has_page)
        return status;
    const zs_image *page = array_at(&mesh->images, oven->page_image);
    for (int32_t y = 0; y < side; y++) {
        for (int32_t x = 0; x < side && x + y < side + 2; x++) {
            /* A texel outside the triangle gets the colour of its edge. */
            const float b = fmaxf((float)x - 0.5F, 0);
            const float c = fmaxf((float)y - 0.5F, 0);
            const float total = fmaxf(b + c, (float)leg);
            put_texel(package, stack, (float[]){(total - b - c) / total, b / total, c / total},
                      image_pixel(page, oven->x + x, oven->y + y));
        }
    }
    for (int i = 0; i < 3; i++)
        texcoords[i] = (Float2){(float)(oven->x + 1 + (i == 1) * leg) / PAGE_SIDE,
                                (float)(oven->y + 1 + (i == 2) * leg) / PAGE_SIDE};
    oven->x += side;
    oven->shelf_height = side > oven->shelf_height ? side : oven->shelf_height;
    *material = oven->page_material;
    return ZS_OK;
}
