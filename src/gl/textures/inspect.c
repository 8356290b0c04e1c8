/* Reads back a texture's images, and what is known of them. */
#include "inspect.h"

#include <stdlib.h>

#include "gl/pixels/layout.h"
#include "gl/pixels/read.h"
#include "gl/pixels/source.h"
#include "gl/pixels/transfer.h"
#include "gl/state/parameter.h"
#include "level.h"
#include "object.h"

static void pack_layer(Context *gl, const Level *level, int32_t z, const Image *image, void *memory)
{
    const zs_rect rect = whole_layer(level);
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_STENCIL; buffer++) {
        uint8_t *values =
            format_has(image->format, buffer) ? read_level(gl, level, buffer, rect, z) : NULL;
        if (values && buffer == ZS_BUFFER_COLOR)
            make_readable(level->format->base, values, region_bytes(buffer, rect) / 4);
        const Snapshot snapshot = snapshot_of(gl, values, buffer, level->depth, rect);
        pack_snapshot(gl, &snapshot, false, image, memory);
        free(snapshot.memory);
    }
}

static bool can_give(const Level *level, GLenum format)
{
    for (zs_buffer buffer = ZS_BUFFER_COLOR; level->format && buffer <= ZS_BUFFER_STENCIL; buffer++)
        if (format_has(format, buffer) && !format_has(level->format->base, buffer))
            return false;
    return true;
}

static void pack_level(Context *gl, LevelName name, GLenum format, GLenum type, void *pixels)
{
    Level *level = level_named(name);
    const PixelStore store =
        name.texture->kind == TEXTURE_3D ? gl->client.pack : flat_store(gl->client.pack);
    const Image image = {level->size[0], level->size[1], level->size[2],
                         format,         type,           .store = store};
    if (!require_enum(gl, format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX, format) ||
        !require_image(gl, &image) || !require(gl, can_give(level, format), GL_INVALID_OPERATION))
        return;
    uint8_t *memory = packing_memory(gl, &image, pixels);
    prepare_to_read(gl, level);
    for (int32_t z = 0; memory && z < image.depth; z++)
        pack_layer(gl, level, z, &image, memory + layer_offset(&image, z));
}

void glGetTexImage(GLenum target, GLint level, GLenum format, GLenum type, GLvoid *pixels)
{
    Context *gl = idle_context();
    const LevelName name = gl ? find_level(gl, target, level, 0, false) : (LevelName){0};
    if (!name.texture)
        return;
    flush_batch(gl);
    pthread_mutex_lock(&name.texture->lock);
    pack_level(gl, name, format, type, pixels);
    pthread_mutex_unlock(&name.texture->lock);
}

GLuint component_bits(const Level *level, GLenum size_name)
{
    if (!has_component(base_format_of(level), size_name))
        return 0;
    return size_name == GL_TEXTURE_DEPTH_SIZE ? level->depth.bits : 8;
}

static Answer get_level_parameter(Context *gl, const Level *level, GLenum name)
{
    if ((name >= GL_TEXTURE_RED_SIZE && name <= GL_TEXTURE_INTENSITY_SIZE) ||
        name == GL_TEXTURE_DEPTH_SIZE || name == GL_TEXTURE_STENCIL_SIZE)
        return answer_number(component_bits(level, name));
    switch (name) {
    case GL_TEXTURE_WIDTH: return answer_number(level->size[0]);
    case GL_TEXTURE_HEIGHT: return answer_number(level->size[1]);
    case GL_TEXTURE_DEPTH: return answer_number(level->size[2]);
    case GL_TEXTURE_BORDER: return answer_number(level->border[0]);
    case GL_TEXTURE_COMPRESSED: return answer_number(GL_FALSE);
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        raise_error(gl, GL_INVALID_OPERATION);
        return (Answer){0};
    case GL_TEXTURE_INTERNAL_FORMAT:
        if (!level->format)
            return answer_number(1);
        return answer_number(level->format->is_compressed ? (GLint)level->format->base
                                                          : level->internal_format);
    default: return answer_unknown(gl, name);
    }
}

static void ask_level(GLenum target, GLint index, GLenum name, GLenum type, void *result)
{
    Context *gl = idle_context();
    const LevelName level = gl ? find_level(gl, target, index, 0, true) : (LevelName){0};
    if (level.texture)
        give_answer(get_level_parameter(gl, level_named(level), name), type, result);
}

void glGetTexLevelParameterfv(GLenum target, GLint level, GLenum pname, GLfloat *params)
{
    ask_level(target, level, pname, GL_FLOAT, params);
}

void glGetTexLevelParameteriv(GLenum target, GLint level, GLenum pname, GLint *params)
{
    ask_level(target, level, pname, GL_INT, params);
}
