/* Brings the images that a texture samples into one store. */
#include "gather.h"

#include "level.h"

static bool is_like(const Level *level, const Level *base, int halvings)
{
    bool alike = base_format_of(level) == base_format_of(base) &&
                 level->format->is_srgb == base->format->is_srgb &&
                 level->depth.type == base->depth.type && level->depth.bits == base->depth.bits &&
                 level->border[0] == base->border[0];
    for (int axis = 0; axis < 3; axis++) {
        const GLsizei size = inner_size(base, axis) >> halvings;
        alike &= inner_size(level, axis) == (size ? size : 1);
    }
    return alike;
}

/* Whether every face has the levels from the base to this one. Those found are remembered. */
static bool has_levels_to(Texture *texture, GLint index)
{
    const GLint base = texture->sampling.base_level;
    if (texture->matched_base != base)
        texture->matched_count = 0;
    texture->matched_base = base;
    for (; texture->matched_count <= index - base; texture->matched_count++)
        for (size_t face = 0; face < face_count(texture->kind); face++)
            if (!is_like(level_of(texture, face, base + texture->matched_count),
                         level_of(texture, 0, base), texture->matched_count))
                return false;
    return true;
}

bool faces_match(Texture *texture)
{
    const GLint base = texture->sampling.base_level;
    return base < MAX_TEXTURE_LEVELS && level_of(texture, 0, base)->format &&
           has_levels_to(texture, base);
}

GLint usable_levels(Texture *texture)
{
    const Sampling *sampling = &texture->sampling;
    if (!faces_match(texture))
        return 0;
    if (sampling->minify == GL_NEAREST || sampling->minify == GL_LINEAR)
        return 1;
    const Level *base = level_of(texture, 0, sampling->base_level);
    GLsizei sizes = inner_size(base, 0) | inner_size(base, 1) | inner_size(base, 2);
    GLint last = sampling->base_level;
    for (; sizes > 1 && last < sampling->max_level && last + 1 < MAX_TEXTURE_LEVELS; sizes /= 2)
        if (!has_levels_to(texture, ++last))
            return 0;
    return last > sampling->max_level ? 0 : last - sampling->base_level + 1;
}

static zs_texture_shape shape_of(TextureKind kind)
{
    return kind == TEXTURE_CUBE ? ZS_TEXTURE_CUBE
           : kind == TEXTURE_3D ? ZS_TEXTURE_VOLUME
                                : ZS_TEXTURE_FLAT;
}

/* The i-th image, counting through the faces of each level from the base. */
static Level *image_at(Texture *texture, size_t i)
{
    const size_t faces = face_count(texture->kind);
    return level_of(texture, i % faces, texture->sampling.base_level + (GLint)(i / faces));
}

static Level moved_to(Store *store, Texture *texture, size_t i)
{
    Level level = *image_at(texture, i);
    for (int axis = 0; axis < 3; axis++) {
        level.size[axis] = inner_size(&level, axis);
        level.border[axis] = 0;
    }
    level.framed = NULL;
    level.store = store;
    level.store_level = (uint32_t)(i / face_count(texture->kind));
    level.store_layer = (uint32_t)(i % face_count(texture->kind));
    return level;
}

/* A new reference, or null. */
static Store *copy_images(Context *gl, Texture *texture, size_t image_count)
{
    Store *store = create_store(gl, image_at(texture, 0), shape_of(texture->kind),
                                image_count > face_count(texture->kind));
    for (size_t i = 0; store && i < image_count; i++) {
        const Level copy = moved_to(store, texture, i);
        prepare_to_read(gl, image_at(texture, i));
        if (!copy_inside(gl, image_at(texture, i), &copy))
            object_assign(&store, NULL);
    }
    return store;
}

/* The rasterizer has no border texels, so it gets a copy without them. */
static Store *gather_unframed(Context *gl, Texture *texture, GLint count)
{
    const GLint base = texture->sampling.base_level;
    if (!texture->unframed || texture->unframed_base != base || texture->unframed_count < count) {
        object_release(texture->unframed);
        texture->unframed = copy_images(gl, texture, (size_t)count * face_count(texture->kind));
        texture->unframed_base = base;
        texture->unframed_count = count;
    }
    return texture->unframed;
}

Store *gather_levels(Context *gl, Texture *texture, GLint count)
{
    Store *store = image_at(texture, 0)->store;
    if (!store)
        return gather_unframed(gl, texture, count);
    const size_t faces = face_count(texture->kind);
    const size_t image_count = (size_t)count * faces;
    bool together = store->shape == shape_of(texture->kind);
    for (size_t i = 0; i < image_count; i++) {
        Level *level = image_at(texture, i);
        together &= level->store == store && level->store_level == i / faces;
        if (level->is_raw)
            prepare_to_read(gl, level);
    }
    if (together)
        return store;
    store = copy_images(gl, texture, image_count);
    for (size_t i = 0; store && i < image_count; i++) {
        const Level moved = moved_to(object_retain(store), texture, i);
        release_level(image_at(texture, i));
        *image_at(texture, i) = moved;
    }
    object_release(store);
    return store;
}
