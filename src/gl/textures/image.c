/* Defines and replaces the images of textures, from memory or from the framebuffer. */
#include <stdlib.h>

#include "gl/command.h"
#include "gl/framebuffers/choice.h"
#include "gl/pixels/layout.h"
#include "gl/pixels/read.h"
#include "gl/pixels/source.h"
#include "gl/pixels/transfer.h"
#include "level.h"
#include "mipmap.h"
#include "object.h"

/* The arguments of the handlers here. The source is an Image, or a rectangle of the framebuffer. */
enum { DIMENSIONS, TARGET, LEVEL, OFFSETS, SOURCE = OFFSETS + 3 };
enum { INTERNAL_FORMAT = OFFSETS, BORDER };

static LevelName level_to_change(Context *gl, const Argument *arguments, bool allows_proxy)
{
    return find_level(gl, arguments[TARGET].u, arguments[LEVEL].i, arguments[DIMENSIONS].i,
                      allows_proxy);
}

static bool require_source_for(Context *gl, const Level *level, const Image *image)
{
    const bool suits = !level->format || is_depth_or_stencil(image->format) ==
                                             (main_buffer(level) == ZS_BUFFER_DEPTH);
    return require(gl, suits && image->format != GL_STENCIL_INDEX, GL_INVALID_OPERATION);
}

static bool is_texture_format(const InternalFormat *format)
{
    return format && format->base != GL_STENCIL_INDEX;
}

static bool require_shape(Context *gl, TextureKind kind, const Level *level)
{
    const GLint border = level->border[0];
    bool allowed = border == 0 || (border == 1 && kind != TEXTURE_RECTANGLE);
    for (int axis = 0; allowed && axis < 3; axis++)
        allowed = level->size[axis] >= 2 * level->border[axis];
    return require(gl, allowed && is_texture_format(level->format), GL_INVALID_VALUE) &&
           require(gl, kind != TEXTURE_CUBE || level->size[0] == level->size[1],
                   GL_INVALID_VALUE) &&
           require(gl, kind != TEXTURE_3D || main_buffer(level) == ZS_BUFFER_COLOR,
                   GL_INVALID_OPERATION);
}

/* False if there is nothing more to do: for an error, or for a proxy, which is settled here. */
static bool define_or_try(Context *gl, LevelName name, const Level *level)
{
    bool fits = true;
    double count = 1;
    for (int axis = 0; axis < 3; axis++) {
        fits &= inner_size(level, axis) <= largest_size(name.texture->kind) >> name.index;
        count *= inner_size(level, axis);
    }
    if (name.is_proxy) {
        *level_named(name) = fits && count <= MAX_LEVEL_TEXELS ? *level : (Level){0};
        return false;
    }
    return require(gl, fits, GL_INVALID_VALUE) &&
           require(gl, count <= MAX_LEVEL_TEXELS, GL_OUT_OF_MEMORY) &&
           define_level(gl, name.texture, level_named(name), level);
}

static void store_buffer(Context *gl, const Level *level, zs_buffer buffer, const int32_t at[3],
                         const Image *image)
{
    const zs_rect rect = {at[0], at[1], image->width, image->height};
    void *values = unpack_image(gl, image, buffer, level->depth);
    if (values)
        (void)write_level(gl, level, buffer, rect, at[2], values);
    free(values);
}

static void store_layer(Context *gl, const Level *level, const int32_t at[3], const Image *image)
{
    if (main_buffer(level) == ZS_BUFFER_COLOR) {
        const bool is_reduced = level->format->base == GL_RGB &&
                                (image->format == GL_RGB || image->format == GL_BGR) &&
                                !changes_values(gl, ZS_BUFFER_COLOR);
        for (int32_t y = 0; y < image->height; y++) {
            uint8_t *row = texel_at(level, at[0], at[1] + y, at[2]);
            if (!unpack_row(gl, image, y, row))
                return;
            if (!is_reduced)
                reduce_texels(level->format->base, row, (size_t)image->width);
        }
        return;
    }
    if (image->format != GL_STENCIL_INDEX)
        store_buffer(gl, level, ZS_BUFFER_DEPTH, at, image);
    if (image->format != GL_DEPTH_COMPONENT && level->format->base == GL_DEPTH_STENCIL)
        store_buffer(gl, level, ZS_BUFFER_STENCIL, at, image);
}

/* The image's corner goes at this place, counted from the corner of the border. */
static void store_image(Context *gl, LevelName name, const int32_t at[3], const Image *image)
{
    Level *level = level_named(name);
    if (!image->data || !prepare_to_write(gl, name.texture, level))
        return;
    for (int32_t z = 0; z < image->depth; z++) {
        const Image layer = image_layer(image, z);
        store_layer(gl, level, (const int32_t[]){at[0], at[1], at[2] + z}, &layer);
    }
    if (image->width == level->size[0] && image->height == level->size[1] &&
        image->depth == level->size[2])
        level->is_raw = false;
    gl->pipeline.stale |= STALE_SURFACE;
}

static void begin_change(LevelName name)
{
    pthread_mutex_lock(&name.texture->lock);
}

static void end_change(Context *gl, LevelName name, bool changed)
{
    const Sampling *sampling = &name.texture->sampling;
    if (changed && sampling->generates_mipmaps && name.index == sampling->base_level)
        generate_mipmaps(gl, name.texture, name.face);
    pthread_mutex_unlock(&name.texture->lock);
}

static Level level_asked_for(const Argument *arguments, GLsizei width, GLsizei height,
                             GLsizei depth)
{
    return describe_level(arguments[INTERNAL_FORMAT].i, (const GLsizei[]){width, height, depth},
                          arguments[BORDER].i, arguments[DIMENSIONS].i);
}

static void define_image(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[SOURCE].data;
    const LevelName name = level_to_change(gl, arguments, true);
    const Level level = level_asked_for(arguments, image->width, image->height, image->depth);
    if (!name.texture || !require_image(gl, image) ||
        !require_shape(gl, name.texture->kind, &level) || !require_source_for(gl, &level, image))
        return;
    begin_change(name);
    const bool defined = define_or_try(gl, name, &level);
    if (defined)
        store_image(gl, name, (const int32_t[3]){0}, image);
    end_change(gl, name, defined);
}

/* Checks a part of a level, and finds it counting from the corner of the border. */
static bool find_part(Context *gl, const Level *level, const Argument *arguments,
                      const GLsizei size[3], int32_t at[3])
{
    if (!require(gl, size[0] >= 0 && size[1] >= 0 && size[2] >= 0, GL_INVALID_VALUE) ||
        !require(gl, level->format != NULL, GL_INVALID_OPERATION))
        return false;
    for (int axis = 0; axis < 3; axis++) {
        const int64_t start = (int64_t)arguments[OFFSETS + axis].i + level->border[axis];
        if (!require(gl, start >= 0 && start + size[axis] <= level->size[axis], GL_INVALID_VALUE))
            return false;
        at[axis] = (int32_t)start;
    }
    return true;
}

static void replace_part(Context *gl, const Argument *arguments)
{
    const Image *image = arguments[SOURCE].data;
    const LevelName name = level_to_change(gl, arguments, false);
    if (!name.texture || !require_image(gl, image))
        return;
    int32_t at[3];
    begin_change(name);
    const bool allowed =
        require_source_for(gl, level_named(name), image) &&
        find_part(gl, level_named(name), arguments,
                  (const GLsizei[]){image->width, image->height, image->depth}, at);
    if (allowed)
        store_image(gl, name, at, image);
    end_change(gl, name, allowed && image->data);
}

/* Depth and stencil are taken apart, and the second is otherwise empty. The framebuffer is read
 * before the texture changes, which may be one of its own. */
static bool take_snapshots(Context *gl, const Level *level, const Argument *source,
                           Snapshot snapshots[2])
{
    const GLenum base = level->format->base;
    const zs_rect rect = {source[0].i, source[1].i, source[2].i, source[3].i};
    Surface *surface = start_reading(gl, base);
    if (!surface)
        return false;
    snapshots[0] = take_snapshot(gl, surface, main_buffer(level), rect);
    snapshots[1] = base == GL_DEPTH_STENCIL ? take_snapshot(gl, surface, ZS_BUFFER_STENCIL, rect)
                                            : (Snapshot){0};
    return true;
}

/* Frees them, and stores them first if `described` is null or can be defined. */
static void store_snapshots(Context *gl, LevelName name, const Level *described,
                            const int32_t at[3], Snapshot snapshots[2])
{
    begin_change(name);
    const bool allowed = !described || define_or_try(gl, name, described);
    for (int i = 0; i < 2; i++) {
        const zs_rect place = snapshots[i].place;
        if (allowed)
            store_image(gl, name, (const int32_t[]){at[0] + place.x, at[1] + place.y, at[2]},
                        &snapshots[i].image);
        free(snapshots[i].memory);
    }
    end_change(gl, name, allowed);
}

static void copy_image(Context *gl, const Argument *arguments)
{
    const Argument *source = arguments + SOURCE;
    const LevelName name = level_to_change(gl, arguments, false);
    const Level level = level_asked_for(arguments, source[2].i, source[3].i, 1);
    Snapshot snapshots[2];
    if (name.texture &&
        require_enum(gl, level.internal_format > 4 && is_texture_format(level.format),
                     (GLenum)level.internal_format) &&
        require_shape(gl, name.texture->kind, &level) &&
        take_snapshots(gl, &level, source, snapshots))
        store_snapshots(gl, name, &level, (const int32_t[3]){0}, snapshots);
}

static void copy_part(Context *gl, const Argument *arguments)
{
    const Argument *source = arguments + SOURCE;
    const LevelName name = level_to_change(gl, arguments, false);
    int32_t at[3];
    Snapshot snapshots[2];
    if (name.texture &&
        find_part(gl, level_named(name), arguments, (const GLsizei[]){source[2].i, source[3].i, 1},
                  at) &&
        take_snapshots(gl, level_named(name), source, snapshots))
        store_snapshots(gl, name, NULL, at, snapshots);
}

/* `numbers` are the internal format and border, or the offsets. */
static void submit_image(Handler *handler, int dimensions, GLenum target, GLint level,
                         const GLint numbers[3], Image image)
{
    Argument arguments[] = {{.i = dimensions}, {.u = target},     {.i = level},
                            {.i = numbers[0]}, {.i = numbers[1]}, {.i = numbers[2]},
                            {.data = &image}};
    if (kind_of_proxy(target) < KIND_COUNT) {
        Context *gl = idle_context(); /* lists do not hold proxies */
        if (gl)
            handler(gl, arguments);
        return;
    }
    arguments[SOURCE].data = lasting_image(&image, dimensions == 3);
    if (arguments[SOURCE].data)
        submit(SETTING, handler, arguments, LENGTH(arguments));
}

static void submit_copy(Handler *handler, int dimensions, GLenum target, GLint level,
                        const GLint numbers[3], zs_rect source)
{
    submit(SETTING, handler,
           ARGUMENTS({.i = dimensions}, {.u = target}, {.i = level}, {.i = numbers[0]},
                     {.i = numbers[1]}, {.i = numbers[2]}, {.i = source.x}, {.i = source.y},
                     {.i = source.width}, {.i = source.height}));
}

void glTexImage1D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLint border,
                  GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(define_image, 1, target, level, (const GLint[3]){internalFormat, border},
                 (Image){width, 1, 1, format, type, .data = pixels});
}

void glTexImage2D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLsizei height,
                  GLint border, GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(define_image, 2, target, level, (const GLint[3]){internalFormat, border},
                 (Image){width, height, 1, format, type, .data = pixels});
}

void glTexImage3D(GLenum target, GLint level, GLint internalFormat, GLsizei width, GLsizei height,
                  GLsizei depth, GLint border, GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(define_image, 3, target, level, (const GLint[3]){internalFormat, border},
                 (Image){width, height, depth, format, type, .data = pixels});
}

void glTexSubImage1D(GLenum target, GLint level, GLint xoffset, GLsizei width, GLenum format,
                     GLenum type, const GLvoid *pixels)
{
    submit_image(replace_part, 1, target, level, (const GLint[3]){xoffset},
                 (Image){width, 1, 1, format, type, .data = pixels});
}
ALSO(glTexSubImage1D, EXT);

void glTexSubImage2D(GLenum target, GLint level, GLint xoffset, GLint yoffset, GLsizei width,
                     GLsizei height, GLenum format, GLenum type, const GLvoid *pixels)
{
    submit_image(replace_part, 2, target, level, (const GLint[3]){xoffset, yoffset},
                 (Image){width, height, 1, format, type, .data = pixels});
}
ALSO(glTexSubImage2D, EXT);

void glTexSubImage3D(GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint zoffset,
                     GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                     const GLvoid *pixels)
{
    submit_image(replace_part, 3, target, level, (const GLint[3]){xoffset, yoffset, zoffset},
                 (Image){width, height, depth, format, type, .data = pixels});
}
ALSO(glTexSubImage3D, EXT);

void glCopyTexImage1D(GLenum target, GLint level, GLenum internalformat, GLint x, GLint y,
                      GLsizei width, GLint border)
{
    submit_copy(copy_image, 1, target, level, (const GLint[3]){(GLint)internalformat, border},
                (zs_rect){x, y, width, 1});
}
ALSO(glCopyTexImage1D, EXT);

void glCopyTexImage2D(GLenum target, GLint level, GLenum internalformat, GLint x, GLint y,
                      GLsizei width, GLsizei height, GLint border)
{
    submit_copy(copy_image, 2, target, level, (const GLint[3]){(GLint)internalformat, border},
                (zs_rect){x, y, width, height});
}
ALSO(glCopyTexImage2D, EXT);

void glCopyTexSubImage1D(GLenum target, GLint level, GLint xoffset, GLint x, GLint y, GLsizei width)
{
    submit_copy(copy_part, 1, target, level, (const GLint[3]){xoffset}, (zs_rect){x, y, width, 1});
}
ALSO(glCopyTexSubImage1D, EXT);

void glCopyTexSubImage2D(GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint x, GLint y,
                         GLsizei width, GLsizei height)
{
    submit_copy(copy_part, 2, target, level, (const GLint[3]){xoffset, yoffset},
                (zs_rect){x, y, width, height});
}
ALSO(glCopyTexSubImage2D, EXT);

void glCopyTexSubImage3D(GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint zoffset,
                         GLint x, GLint y, GLsizei width, GLsizei height)
{
    submit_copy(copy_part, 3, target, level, (const GLint[3]){xoffset, yoffset, zoffset},
                (zs_rect){x, y, width, height});
}
ALSO(glCopyTexSubImage3D, EXT);
