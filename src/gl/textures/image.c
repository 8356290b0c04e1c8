/* Defines, replaces and reads back the images of textures. */
#include <stdlib.h>
#include <string.h>

#include "format.h"
#include "gl/command.h"
#include "gl/pixels/layout.h"
#include "gl/pixels/pixels.h"
#include "gl/pixels/read.h"
#include "gl/pixels/transfer.h"
#include "mipmap.h"
#include "object.h"
#include "sampling.h"
#include "texture.h"

/* The arguments of the handlers here. The source is an Image, or a rectangle of the framebuffer. */
enum { DIMENSION, TARGET, LEVEL, INTERNAL_FORMAT, BORDER, SOURCE };
enum { X_OFFSET = INTERNAL_FORMAT, Y_OFFSET };

static bool require_level(Context *gl, GLint level)
{
    return require(gl, level >= 0 && level < MAX_TEXTURE_LEVELS, GL_INVALID_VALUE);
}

static Texture *target_texture(Context *gl, const Argument *arguments, bool allows_proxy)
{
    Texture *texture =
        (allows_proxy ? bound_or_proxy_texture : bound_texture)(gl, arguments[TARGET].u);
    if (texture && require(gl, texture->dimension == arguments[DIMENSION].i, GL_INVALID_ENUM) &&
        require_level(gl, arguments[LEVEL].i))
        return texture;
    return NULL;
}

static bool require_texture_source(Context *gl, const Image *image)
{
    GLenum error = image_error(image);
    return require(gl, error == GL_NO_ERROR, error) &&
           require(gl, image->format != GL_STENCIL_INDEX, GL_INVALID_ENUM) &&
           require(gl, image->format != GL_DEPTH_COMPONENT, GL_INVALID_OPERATION);
}

static size_t texel_count(const Level *level)
{
    return (size_t)level->width * (size_t)level->height;
}

/* False if there is nothing more to do: for an error, or for a proxy, which is settled here. */
static bool describe_level(Context *gl, Texture *texture, const Argument *arguments, GLsizei width,
                           GLsizei height, Level *level)
{
    const GLint border = arguments[BORDER].i;
    const GLint format = arguments[INTERNAL_FORMAT].i;
    *level = (Level){width, height, border, format, base_format_of(format), NULL};
    if (!require(gl, level->base_format && (border == 0 || border == 1), GL_INVALID_VALUE) ||
        !require(gl, width >= 2 * border && height >= 2 * border * texture->dimension,
                 GL_INVALID_VALUE))
        return false;
    GLsizei largest = (ZS_MAX_TEXTURE_SIZE >> arguments[LEVEL].i) + 2 * border;
    bool fits = width <= largest && height <= largest;
    if (texture != gl->proxies[texture->dimension])
        return require(gl, fits, GL_INVALID_VALUE);
    texture->levels[arguments[LEVEL].i] = fits ? *level : (Level){0};
    return false;
}

/* Takes the level's texels, which may be null if memory ran out. */
static void install_level(Context *gl, Texture *texture, GLint index, Level level)
{
    if (!level.texels && texel_count(&level)) {
        raise_error(gl, GL_OUT_OF_MEMORY);
        return;
    }
    discard_texels(gl, texture);
    free(texture->levels[index].texels);
    texture->levels[index] = level;
    generate_mipmaps(gl, texture, index);
}

static uint8_t *blank_texels(const Level *level)
{
    return texel_count(level) ? calloc(texel_count(level), 4) : NULL;
}

static void define_image(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[SOURCE].data;
    Texture *texture = target_texture(gl, arguments, true);
    Level level;
    if (!texture || !require_texture_source(gl, image) ||
        !describe_level(gl, texture, arguments, image->width, image->height, &level))
        return;
    level.texels = image->data ? unpack_colors(gl, image) : blank_texels(&level);
    if (level.texels && image->data)
        reduce_texels(level.base_format, level.texels, texel_count(&level));
    install_level(gl, texture, arguments[LEVEL].i, level);
}

/* The image's corner goes at (x, y), counted from the corner of the border. */
static void replace_texels(Context *gl, Texture *texture, GLint index, int32_t x, int32_t y,
                           const Image *image)
{
    const Level *level = &texture->levels[index];
    uint8_t *texels = image->data ? unpack_colors(gl, image) : NULL;
    if (!texels)
        return;
    const size_t stride = 4 * (size_t)image->width;
    reduce_texels(level->base_format, texels, (size_t)image->width * (size_t)image->height);
    for (int32_t row = 0; row < image->height; row++)
        memcpy(level->texels + 4 * ((ptrdiff_t)(y + row) * level->width + x),
               texels + (size_t)row * stride, stride);
    update_texels(gl, texture, index, (zs_rect){x, y, image->width, image->height}, texels);
    generate_mipmaps(gl, texture, index);
    free(texels);
}

static zs_rect source_rect(const Argument *arguments)
{
    const Argument *source = arguments + SOURCE;
    return (zs_rect){source[0].i, source[1].i, source[2].i, source[3].i};
}

static void copy_texels(Context *gl, Texture *texture, const Argument *arguments, zs_rect place)
{
    Snapshot snapshot = take_snapshot(gl, GL_RGBA, source_rect(arguments));
    replace_texels(gl, texture, arguments[LEVEL].i, place.x + snapshot.place.x,
                   place.y + snapshot.place.y, &snapshot.image);
    free(snapshot.memory);
}

static void copy_image(Context *gl, const Argument *arguments)
{
    const zs_rect source = source_rect(arguments);
    const GLint format = arguments[INTERNAL_FORMAT].i;
    Texture *texture = target_texture(gl, arguments, false);
    Level level;
    if (!texture || !require(gl, format > 4 && base_format_of(format), GL_INVALID_ENUM) ||
        !describe_level(gl, texture, arguments, source.width, source.height, &level))
        return;
    level.texels = blank_texels(&level);
    install_level(gl, texture, arguments[LEVEL].i, level);
    if (level.texels)
        copy_texels(gl, texture, arguments, (zs_rect){0});
}

/* Checks a part of a level, and finds it counting from the corner of the border. */
static bool find_part(Context *gl, const Texture *texture, const Argument *arguments, zs_rect *part)
{
    const Level *level = &texture->levels[arguments[LEVEL].i];
    int64_t x = (int64_t)arguments[X_OFFSET].i + level->border;
    int64_t y = (int64_t)arguments[Y_OFFSET].i + (texture->dimension ? level->border : 0);
    if (!require(gl, part->width >= 0 && part->height >= 0, GL_INVALID_VALUE) ||
        !require(gl, level->base_format != GL_NONE, GL_INVALID_OPERATION) ||
        !require(gl,
                 x >= 0 && y >= 0 && x + part->width <= level->width &&
                     y + part->height <= level->height,
                 GL_INVALID_VALUE))
        return false;
    part->x = (int32_t)x;
    part->y = (int32_t)y;
    return true;
}

static void replace_part(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[SOURCE].data;
    Texture *texture = target_texture(gl, arguments, false);
    zs_rect part = {.width = image->width, .height = image->height};
    if (texture && require_texture_source(gl, image) && find_part(gl, texture, arguments, &part))
        replace_texels(gl, texture, arguments[LEVEL].i, part.x, part.y, image);
}

static void copy_part(Context *gl, const Argument *arguments)
{
    Texture *texture = target_texture(gl, arguments, false);
    zs_rect part = source_rect(arguments);
    if (texture && find_part(gl, texture, arguments, &part))
        copy_texels(gl, texture, arguments, part);
}

/* `first` and `second` are the internal format and border, or the offsets. */
static void submit_image(Handler *handler, int dimension, GLenum target, GLint level, GLint first,
                         GLint second, Image image)
{
    Argument arguments[] = {{.i = dimension}, {.u = target}, {.i = level},
                            {.i = first},     {.i = second}, {.data = &image}};
    if (target == GL_PROXY_TEXTURE_1D || target == GL_PROXY_TEXTURE_2D) {
        Context *gl = idle_context(); /* lists do not hold proxies */
        if (gl)
            handler(gl, arguments);
        return;
    }
    arguments[SOURCE].data = lasting_image(&image);
    if (arguments[SOURCE].data)
        submit(SETTING, handler, arguments, LENGTH(arguments));
}

static void submit_copy(Handler *handler, int dimension, GLenum target, GLint level, GLint first,
                        GLint second, zs_rect source)
{
    submit(SETTING, handler,
           ARGUMENTS({.i = dimension}, {.u = target}, {.i = level}, {.i = first}, {.i = second},
                     {.i = source.x}, {.i = source.y}, {.i = source.width}, {.i = source.height}));
}

void glTexImage1D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLint border,
                  GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(define_image, 0, target, level, internalFormat, border,
                 (Image){width, 1, format, type, .data = pixels});
}

void glTexImage2D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLsizei height,
                  GLint border, GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(define_image, 1, target, level, internalFormat, border,
                 (Image){width, height, format, type, .data = pixels});
}

void glTexSubImage1D(GLenum target, GLint level, GLint xoffset, GLsizei width, GLenum format,
                     GLenum type, const GLvoid *pixels)
{
    submit_image(replace_part, 0, target, level, xoffset, 0,
                 (Image){width, 1, format, type, .data = pixels});
}

void glTexSubImage2D(GLenum target, GLint level, GLint xoffset, GLint yoffset, GLsizei width,
                     GLsizei height, GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(replace_part, 1, target, level, xoffset, yoffset,
                 (Image){width, height, format, type, .data = pixels});
}

void glCopyTexImage1D(GLenum target, GLint level, GLenum internalformat, GLint x, GLint y,
                      GLsizei width, GLint border)
{
    submit_copy(copy_image, 0, target, level, (GLint)internalformat, border,
                (zs_rect){x, y, width, 1});
}

void glCopyTexImage2D(GLenum target, GLint level, GLenum internalformat, GLint x, GLint y,
                      GLsizei width, GLsizei height, GLint border)
{
    submit_copy(copy_image, 1, target, level, (GLint)internalformat, border,
                (zs_rect){x, y, width, height});
}

void glCopyTexSubImage1D(GLenum target, GLint level, GLint xoffset, GLint x, GLint y, GLsizei width)
{
    submit_copy(copy_part, 0, target, level, xoffset, 0, (zs_rect){x, y, width, 1});
}

void glCopyTexSubImage2D(GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint x, GLint y,
                         GLsizei width, GLsizei height)
{
    submit_copy(copy_part, 1, target, level, xoffset, yoffset, (zs_rect){x, y, width, height});
}

/* Read back, a luminance or intensity is red alone. */
static uint8_t *readable_texels(const Level *level)
{
    const bool colored = has_component(level->base_format, GL_TEXTURE_RED_SIZE);
    const bool has_alpha = has_component(level->base_format, GL_TEXTURE_ALPHA_SIZE);
    const size_t size = 4 * texel_count(level);
    uint8_t *texels = malloc(size);
    for (size_t i = 0; texels && i < size; i += 4) {
        memcpy(texels + i, level->texels + i, 4);
        if (!colored)
            texels[i + 1] = texels[i + 2] = 0;
        if (!has_alpha)
            texels[i + 3] = UINT8_MAX;
    }
    return texels;
}

void glGetTexImage(GLenum target, GLint level, GLenum format, GLenum type, GLvoid *pixels)
{
    Context *gl = idle_context();
    const Texture *texture = gl ? bound_texture(gl, target) : NULL;
    if (!texture || !require_level(gl, level))
        return;
    const Level *found = &texture->levels[level];
    const Image image = {found->width, found->height, format, type, gl->client.pack, NULL};
    if (!require(gl, format != GL_COLOR_INDEX, GL_INVALID_ENUM) ||
        !require_texture_source(gl, &image) || !found->texels || !pixels)
        return;
    uint8_t *texels = readable_texels(found);
    if (require(gl, texels != NULL, GL_OUT_OF_MEMORY))
        pack_colors(gl, texels, false, &image, (zs_rect){0, 0, image.width, image.height}, pixels);
    free(texels);
}
