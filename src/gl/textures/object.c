/* Names, binds and deletes texture objects. */
#include "object.h"

#include <stdlib.h>

#include "gl/command.h"
#include "gl/number.h"
#include "sampling.h"

static void destroy_texture(Object *object)
{
    Texture *texture = (Texture *)object;
    object_release(texture->texels);
    for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
        free(texture->levels[level].texels);
}

static Texture *create_texture(GLuint name, int dimension)
{
    Texture *texture = object_create(sizeof *texture, destroy_texture);
    if (!texture)
        return NULL;
    texture->name = name;
    texture->dimension = dimension;
    texture->sampling = (Sampling){
        GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR,       GL_REPEAT,        GL_REPEAT, .priority = 1,
        .min_lod = -1000,         .max_lod = 1000, .max_level = 1000};
    return texture;
}

bool create_default_textures(Context *gl)
{
    for (int dimension = 0; dimension < 2; dimension++) {
        gl->unnamed[dimension] = create_texture(0, dimension);
        gl->proxies[dimension] = create_texture(0, dimension);
        gl->bound[dimension] = object_retain(gl->unnamed[dimension]);
        if (!gl->unnamed[dimension] || !gl->proxies[dimension])
            return false;
    }
    return true;
}

void release_textures(Context *gl)
{
    for (int dimension = 0; dimension < 2; dimension++) {
        object_release(gl->bound[dimension]);
        object_release(gl->unnamed[dimension]);
        object_release(gl->proxies[dimension]);
    }
    gl->pipeline.state.texturing.color.texture = NULL;
    release_sampled_texels(gl);
    buffer_release(&gl->pipeline.texels);
}

Texture *bound_texture(Context *gl, GLenum target)
{
    if (!require(gl, target == GL_TEXTURE_1D || target == GL_TEXTURE_2D, GL_INVALID_ENUM))
        return NULL;
    return gl->bound[target - GL_TEXTURE_1D];
}

Texture *bound_or_proxy_texture(Context *gl, GLenum target)
{
    if (target == GL_PROXY_TEXTURE_1D || target == GL_PROXY_TEXTURE_2D)
        return gl->proxies[target - GL_PROXY_TEXTURE_1D];
    return bound_texture(gl, target);
}

void bind_texture_object(Context *gl, Texture *texture)
{
    Texture *old = gl->bound[texture->dimension];
    gl->bound[texture->dimension] = object_retain(texture);
    object_release(old);
    gl->pipeline.stale = true;
}

/* A new reference, or null if memory ran out. */
static Texture *find_or_create_texture(Context *gl, GLuint name, int dimension)
{
    Texture *texture =
        name ? names_find(gl->texture_names, name) : object_retain(gl->unnamed[dimension]);
    if (texture)
        return texture;
    texture = create_texture(name, dimension);
    if (texture && names_assign(gl->texture_names, name, texture))
        return texture;
    object_release(texture);
    return NULL;
}

static void bind_texture(Context *gl, const Argument *arguments)
{
    const Texture *old = bound_texture(gl, arguments[0].u);
    if (!old)
        return;
    Texture *texture = find_or_create_texture(gl, arguments[1].u, old->dimension);
    if (require(gl, texture != NULL, GL_OUT_OF_MEMORY) &&
        require(gl, texture->dimension == old->dimension, GL_INVALID_OPERATION))
        bind_texture_object(gl, texture);
    object_release(texture);
}

void glBindTexture(GLenum target, GLuint texture)
{
    submit(ACTION, bind_texture, ARGUMENTS({.u = target}, {.u = texture}));
}

static Context *context_for_names(GLsizei count)
{
    Context *gl = idle_context();
    return gl && require(gl, count >= 0, GL_INVALID_VALUE) ? gl : NULL;
}

void glGenTextures(GLsizei n, GLuint *textures)
{
    Context *gl = context_for_names(n);
    if (!gl || n == 0)
        return;
    GLuint first = names_take(gl->texture_names, (GLuint)n);
    for (GLsizei i = 0; require(gl, first != 0, GL_OUT_OF_MEMORY) && i < n; i++)
        textures[i] = first + (GLuint)i;
}

void glDeleteTextures(GLsizei n, const GLuint *textures)
{
    Context *gl = context_for_names(n);
    if (!gl)
        return;
    flush_batch(gl);
    for (GLsizei i = 0; i < n; i++) {
        Texture *texture = names_find(gl->texture_names, textures[i]);
        if (texture && texture == gl->bound[texture->dimension])
            bind_texture_object(gl, gl->unnamed[texture->dimension]);
        object_release(texture);
        names_remove(gl->texture_names, textures[i], 1);
    }
}

GLboolean glIsTexture(GLuint texture)
{
    Context *gl = idle_context();
    Texture *found = gl ? names_find(gl->texture_names, texture) : NULL;
    bool exists = found != NULL;
    object_release(found);
    return exists;
}

/* Every texture is resident, and then OpenGL leaves `residences` as it is. */
GLboolean glAreTexturesResident(GLsizei n, const GLuint *textures, GLboolean *residences)
{
    (void)residences;
    Context *gl = context_for_names(n);
    for (GLsizei i = 0; gl && i < n; i++)
        if (!require(gl, glIsTexture(textures[i]), GL_INVALID_VALUE))
            return GL_FALSE;
    return gl != NULL;
}

static void prioritize_texture(Context *gl, const Argument *arguments)
{
    Texture *texture = names_find(gl->texture_names, arguments[0].u);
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

/* There is one texture unit, and programs written for more often select it. */
void glActiveTexture(GLenum texture)
{
    submit_error(texture == GL_TEXTURE0 ? GL_NO_ERROR : GL_INVALID_ENUM);
}

void glClientActiveTexture(GLenum texture)
{
    if (current_context)
        require(current_context, texture == GL_TEXTURE0, GL_INVALID_ENUM);
}
