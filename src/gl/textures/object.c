/* Names, binds and deletes texture objects. */
#include "object.h"

#include "gl/command.h"
#include "gl/framebuffers/object.h"
#include "gl/named.h"
#include "gl/number.h"
#include "level.h"

static const struct {
    GLenum target, proxy;
    GLsizei largest;
} kinds[KIND_COUNT] = {
    [TEXTURE_1D] = {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, ZS_MAX_TEXTURE_SIZE},
    [TEXTURE_2D] = {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, ZS_MAX_TEXTURE_SIZE},
    [TEXTURE_RECTANGLE] = {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE, ZS_MAX_TEXTURE_SIZE},
    [TEXTURE_3D] = {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, ZS_MAX_VOLUME_SIZE},
    [TEXTURE_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, MAX_CUBE_SIZE},
    [TEXTURE_MULTISAMPLE] = {GL_TEXTURE_2D_MULTISAMPLE, GL_PROXY_TEXTURE_2D_MULTISAMPLE,
                             ZS_MAX_TEXTURE_SIZE},
};

static void destroy_texture(Object *object)
{
    Texture *texture = (Texture *)object;
    object_release(texture->unframed);
    for (size_t i = 0; i < face_count(texture->kind) * MAX_TEXTURE_LEVELS; i++)
        release_level(&texture->levels[i]);
    pthread_mutex_destroy(&texture->lock);
}

void *create_texture(int kind)
{
    const size_t level_count = face_count((TextureKind)kind) * MAX_TEXTURE_LEVELS;
    Texture *texture =
        object_create(sizeof *texture + level_count * sizeof(Level), destroy_texture);
    if (!texture)
        return NULL;
    const GLenum wrap = kind == TEXTURE_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    texture->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    texture->kind = (TextureKind)kind;
    texture->sampling = (Sampling){kind == TEXTURE_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
                                   GL_LINEAR,
                                   {wrap, wrap, wrap},
                                   .priority = 1,
                                   .min_lod = -1000,
                                   .max_lod = 1000,
                                   .max_level = 1000,
                                   .depth_mode = GL_LUMINANCE,
                                   .compare_function = GL_LEQUAL};
    return texture;
}

bool create_default_textures(Context *gl)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        gl->unnamed[kind] = create_texture(kind);
        gl->proxies[kind] = create_texture(kind);
        if (!gl->unnamed[kind] || !gl->proxies[kind])
            return false;
        for (size_t unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            gl->bound[unit][kind] = object_retain(gl->unnamed[kind]);
    }
    return true;
}

void release_textures(Context *gl)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        for (size_t unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            object_release(gl->bound[unit][kind]);
        object_release(gl->unnamed[kind]);
        object_release(gl->proxies[kind]);
    }
}

TextureKind kind_of_target(GLenum target, bool as_image)
{
    if (as_image && target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < FACE_COUNT)
        return TEXTURE_CUBE;
    TextureKind kind = 0;
    while (kind < KIND_COUNT && kinds[kind].target != target)
        kind++;
    return as_image && kind == TEXTURE_CUBE ? KIND_COUNT : kind;
}

TextureKind kind_of_proxy(GLenum target)
{
    TextureKind kind = 0;
    while (kind < KIND_COUNT && kinds[kind].proxy != target)
        kind++;
    return kind;
}

GLsizei largest_size(TextureKind kind)
{
    return kinds[kind].largest;
}

bool has_level(TextureKind kind, GLint index)
{
    return index >= 0 &&
           index < (kind == TEXTURE_RECTANGLE || kind == TEXTURE_MULTISAMPLE
                        ? 1
                        : MAX_TEXTURE_LEVELS) &&
           largest_size(kind) >> index;
}

Texture *bound_texture(Context *gl, GLenum target)
{
    const TextureKind kind = kind_of_target(target, false);
    return require_enum(gl, kind < KIND_COUNT, target) ? gl->bound[gl->state.texture.active][kind]
                                                       : NULL;
}

LevelName find_level(Context *gl, GLenum target, GLint index, int dimensions, bool allows_proxy)
{
    const bool is_proxy = allows_proxy && kind_of_proxy(target) < KIND_COUNT;
    const TextureKind kind = is_proxy ? kind_of_proxy(target) : kind_of_target(target, true);
    if (!require_enum(
            gl, kind < TEXTURE_MULTISAMPLE && (!dimensions || dimensions == dimensions_of(kind)),
            target) ||
        !require(gl, has_level(kind, index), GL_INVALID_VALUE))
        return (LevelName){0};
    return (LevelName){is_proxy ? gl->proxies[kind] : gl->bound[gl->state.texture.active][kind],
                       face_of_target(target), index, is_proxy};
}

static void bind_texture(Context *gl, const Argument *arguments)
{
    const Texture *old = bound_texture(gl, arguments[0].u);
    if (!old)
        return;
    Texture *texture = arguments[1].u ? find_or_create(gl, TEXTURE_NAMES, arguments[1].u,
                                                       create_texture, (int)old->kind)
                                      : object_retain(gl->unnamed[old->kind]);
    if (texture && require(gl, texture->kind == old->kind, GL_INVALID_OPERATION))
        object_assign(&gl->bound[gl->state.texture.active][texture->kind], texture);
    object_release(texture);
}

void glBindTexture(GLenum target, GLuint texture)
{
    submit(TEXTURING, bind_texture, ARGUMENTS({.u = target}, {.u = texture}));
}
ALSO(glBindTexture, EXT);

void glGenTextures(GLsizei n, GLuint *textures)
{
    generate_names(TEXTURE_NAMES, n, textures);
}
ALSO(glGenTextures, EXT);

static void unbind_texture(Context *gl, void *object)
{
    const Texture *texture = object;
    for (size_t unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (gl->bound[unit][texture->kind] == texture)
            object_assign(&gl->bound[unit][texture->kind], gl->unnamed[texture->kind]);
    detach_from_bound(gl, texture);
}

void glDeleteTextures(GLsizei n, const GLuint *textures)
{
    delete_objects(TEXTURE_NAMES, n, textures, unbind_texture);
}
ALSO(glDeleteTextures, EXT);

GLboolean glIsTexture(GLuint texture)
{
    return names_an_object(TEXTURE_NAMES, texture);
}
ALSO(glIsTexture, EXT);

/* Every texture is resident, and then OpenGL leaves `residences` as it is. */
GLboolean glAreTexturesResident(GLsizei n, const GLuint *textures, GLboolean *residences)
{
    (void)residences;
    Context *gl = idle_context();
    if (!gl || !require(gl, n >= 0, GL_INVALID_VALUE))
        return GL_FALSE;
    for (GLsizei i = 0; i < n; i++)
        if (!require(gl, glIsTexture(textures[i]), GL_INVALID_VALUE))
            return GL_FALSE;
    return GL_TRUE;
}
ALSO(glAreTexturesResident, EXT);

static void prioritize_texture(Context *gl, const Argument *arguments)
{
    Texture *texture = names_find(gl->names[TEXTURE_NAMES], arguments[0].u);
    if (texture)
        texture->sampling.priority = (float)clamp_unit(arguments[1].f);
    object_release(texture);
}

void glPrioritizeTextures(GLsizei n, const GLuint *textures, const GLclampf *priorities)
{
    if (n <= 0)
        submit_error(n < 0 ? GL_INVALID_VALUE : GL_NO_ERROR);
    for (GLsizei i = 0; i < n; i++)
        submit(ACTION, prioritize_texture, ARGUMENTS({.u = textures[i]}, {.f = priorities[i]}));
}
ALSO(glPrioritizeTextures, EXT);

static void set_active_unit(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, arguments[0].u - GL_TEXTURE0 < MAX_TEXTURE_UNITS, arguments[0].u))
        gl->state.texture.active = arguments[0].u - GL_TEXTURE0;
}

void glActiveTexture(GLenum texture)
{
    submit(ACTION, set_active_unit, ARGUMENTS({.u = texture}));
}
ALSO(glActiveTexture, ARB);
