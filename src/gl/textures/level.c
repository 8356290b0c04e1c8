/* The memory of a texture's images. */
#include "level.h"

#include <stdlib.h>
#include <string.h>

#include "gl/rasterizer.h"

Level describe_level(GLint internal_format, const GLsizei size[3], GLint border, int dimensions)
{
    const InternalFormat *format = find_internal_format(internal_format);
    Level level = {.internal_format = internal_format, .format = format};
    for (int axis = 0; axis < 3; axis++) {
        level.size[axis] = size[axis];
        level.border[axis] = axis < dimensions ? border : 0;
    }
    if (format && is_depth_or_stencil(format->base))
        level.depth = choose_depth_format(format->is_float ? ZS_DEPTH_FLOAT : ZS_DEPTH_FIXED,
                                          format->depth_bits ? format->depth_bits : 24);
    return level;
}

static void destroy_store(Object *object)
{
    zs_texture_destroy(((Store *)object)->texture);
}

Store *create_store(Context *gl, const Level *level, zs_texture_shape shape, bool mipmaps)
{
    const zs_texture_desc desc = {inner_size(level, 0),
                                  inner_size(level, 1),
                                  .mipmaps = mipmaps,
                                  .srgb = level->format->is_srgb,
                                  .shape = shape,
                                  .layers = inner_size(level, 2),
                                  .holds_depth = main_buffer(level) == ZS_BUFFER_DEPTH,
                                  .depth = level->depth,
                                  .samples = level->multisample ? MULTISAMPLES : 1};
    Store *store = object_create(sizeof *store, destroy_store);
    if (!require(gl, store && zs_texture_create(&desc, &store->texture, NULL) == ZS_OK,
                 GL_OUT_OF_MEMORY)) {
        object_release(store);
        return NULL;
    }
    store->shape = shape;
    store->object.bytes = 4 * texel_count(level) * (shape == ZS_TEXTURE_CUBE ? FACE_COUNT : 1);
    return store;
}

/* Gives the level a store to itself, without releasing any that it had. */
static bool create_own_store(Context *gl, TextureKind kind, Level *level)
{
    level->store_level = level->store_layer = 0;
    level->store =
        create_store(gl, level, kind == TEXTURE_3D ? ZS_TEXTURE_VOLUME : ZS_TEXTURE_FLAT, false);
    return level->store != NULL;
}

static bool allocate_level(Context *gl, TextureKind kind, Level *level)
{
    level->store = NULL;
    level->is_raw = true;
    if (texel_count(level) == 0)
        return true;
    if (!level->border[0])
        return create_own_store(gl, kind, level);
    level->framed = calloc(texel_count(level), 4);
    return require(gl, level->framed != NULL, GL_OUT_OF_MEMORY);
}

void release_level(Level *level)
{
    object_release(level->store);
    free(level->framed);
}

/* Programs that stream pictures define the same level again and again. */
static bool can_reuse(const Level *old, const Level *level)
{
    return old->store && !atomic_load(&old->store->object.uses) && !level->border[0] &&
           old->internal_format == level->internal_format &&
           old->multisample == level->multisample &&
           memcmp(old->size, level->size, sizeof old->size) == 0;
}

bool define_level(Context *gl, Texture *texture, Level *level, const Level *described)
{
    if (can_reuse(level, described))
        return true;
    Level defined = *described;
    defined.framed = NULL;
    if (!allocate_level(gl, texture->kind, &defined))
        return false;
    object_assign(&texture->unframed, NULL);
    texture->matched_count = 0;
    release_level(level);
    *level = defined;
    return true;
}

uint8_t *texel_at(const Level *level, int32_t x, int32_t y, int32_t z)
{
    const size_t in_layer = (size_t)y * (size_t)level->size[0] + (size_t)x;
    if (level->framed)
        return level->framed +
               4 * ((size_t)z * (size_t)level->size[0] * (size_t)level->size[1] + in_layer);
    const zs_attachment place = attachment_of(level, z);
    uint8_t *layer = zs_texture_pixels(place.texture, place.level, place.layer).data;
    return layer ? layer + 4 * in_layer : NULL;
}

void prepare_to_read(Context *gl, Level *level)
{
    (void)wait_for_object(gl, (Object *)level->store);
    if (level->is_raw && texel_count(level) && main_buffer(level) == ZS_BUFFER_COLOR)
        reduce_texels(level->format->base, texel_at(level, 0, 0, 0), texel_count(level));
    level->is_raw = false;
    gl->pipeline.stale |= STALE_SURFACE; /* which marks it raw again, if it is drawn to */
}

/* If another context's draws use the store, they keep it. */
bool prepare_to_write(Context *gl, Texture *texture, Level *level)
{
    object_assign(&texture->unframed, NULL);
    if (wait_for_object(gl, (Object *)level->store))
        return true;
    Level moved = *level;
    if (!create_own_store(gl, texture->kind, &moved) || !copy_inside(gl, level, &moved)) {
        release_level(&moved);
        return false;
    }
    release_level(level);
    *level = moved;
    gl->pipeline.stale = STALE_ALL;
    return true;
}

/* The rasterizer keeps depth in tiles, which only a target can reach. Null if memory ran out. */
static zs_target *open_depth(const Level *level, zs_buffer buffer, int32_t z)
{
    zs_target_desc desc = {level->size[0], level->size[1], .no_color = true};
    desc.depth_texture = attachment_of(level, z);
    if (buffer == ZS_BUFFER_STENCIL)
        desc.stencil_texture = desc.depth_texture;
    zs_target *target = NULL;
    (void)zs_target_create(&desc, &target, NULL);
    return target;
}

/* An image with a border keeps no stencil values. */
void *read_level(Context *gl, const Level *level, zs_buffer buffer, zs_rect rect, int32_t z)
{
    const size_t size = region_bytes(buffer, rect);
    uint8_t *data = calloc(size, 1);
    bool complete = data != NULL;
    if (texel_at(level, 0, 0, z)) {
        const size_t stride = 4 * (size_t)rect.width;
        for (int32_t y = 0; data && buffer != ZS_BUFFER_STENCIL && y < rect.height; y++)
            memcpy(data + (size_t)y * stride, texel_at(level, rect.x, rect.y + y, z), stride);
    } else if (data) {
        zs_target *target = open_depth(level, buffer, z);
        complete = zs_target_read(target, &(zs_region){buffer, rect, .bottom_up = true}, data, size,
                                  NULL) == ZS_OK;
        zs_target_destroy(target);
    }
    if (require(gl, complete, GL_OUT_OF_MEMORY))
        return data;
    free(data);
    return NULL;
}

bool write_level(Context *gl, const Level *level, zs_buffer buffer, zs_rect rect, int32_t z,
                 const void *data)
{
    if (texel_at(level, 0, 0, z)) {
        const size_t stride = 4 * (size_t)rect.width;
        for (int32_t y = 0; buffer != ZS_BUFFER_STENCIL && y < rect.height; y++)
            memcpy(texel_at(level, rect.x, rect.y + y, z),
                   (const uint8_t *)data + (size_t)y * stride, stride);
        return true;
    }
    zs_target *target = open_depth(level, buffer, z);
    const zs_status status = zs_target_write(target, &(zs_region){buffer, rect, .bottom_up = true},
                                             data, region_bytes(buffer, rect), NULL);
    zs_target_destroy(target);
    return require(gl, status == ZS_OK, GL_OUT_OF_MEMORY);
}

static bool copy_layer(Context *gl, const Level *from, const Level *to, zs_buffer buffer, int32_t z)
{
    if (buffer == ZS_BUFFER_COLOR && !from->framed)
        return write_level(gl, to, buffer, whole_layer(to), z, texel_at(from, 0, 0, z));
    const zs_rect inside = {from->border[0], from->border[1], to->size[0], to->size[1]};
    void *data = read_level(gl, from, buffer, inside, z + from->border[2]);
    const bool copied = data && write_level(gl, to, buffer, whole_layer(to), z, data);
    free(data);
    return copied;
}

bool copy_inside(Context *gl, const Level *from, const Level *to)
{
    for (int32_t z = 0; z < to->size[2]; z++)
        if (!copy_layer(gl, from, to, main_buffer(from), z))
            return false;
    return from->format->base != GL_DEPTH_STENCIL || copy_layer(gl, from, to, ZS_BUFFER_STENCIL, 0);
}
