/* Renderbuffers, and multisample textures, which without shaders are no more than those. Any number
 * of samples that is asked for gives four. */
#include "gl/named.h"
#include "gl/state/parameter.h"
#include "gl/textures/inspect.h"
#include "gl/textures/level.h"
#include "gl/textures/object.h"
#include "object.h"

static void *create_renderbuffer(int kind)
{
    Texture *renderbuffer = create_texture(kind);
    if (renderbuffer)
        renderbuffer->is_renderbuffer = true;
    return renderbuffer;
}

void glGenRenderbuffers(GLsizei n, GLuint *renderbuffers)
{
    generate_names(RENDERBUFFER_NAMES, n, renderbuffers);
}
ALSO(glGenRenderbuffers, EXT);

GLboolean glIsRenderbuffer(GLuint renderbuffer)
{
    return names_an_object(RENDERBUFFER_NAMES, renderbuffer);
}
ALSO(glIsRenderbuffer, EXT);

void glBindRenderbuffer(GLenum target, GLuint renderbuffer)
{
    Context *gl = idle_context();
    if (!gl || !require_enum(gl, target == GL_RENDERBUFFER, target))
        return;
    Texture *found = renderbuffer ? find_or_create(gl, RENDERBUFFER_NAMES, renderbuffer,
                                                   create_renderbuffer, TEXTURE_2D)
                                  : NULL;
    if (found || !renderbuffer)
        object_assign(&gl->renderbuffer, found);
    object_release(found);
}
ALSO(glBindRenderbuffer, EXT);

static void unbind_renderbuffer(Context *gl, void *renderbuffer)
{
    if (gl->renderbuffer == renderbuffer)
        object_assign(&gl->renderbuffer, NULL);
    detach_from_bound(gl, renderbuffer);
}

void glDeleteRenderbuffers(GLsizei n, const GLuint *renderbuffers)
{
    delete_objects(RENDERBUFFER_NAMES, n, renderbuffers, unbind_renderbuffer);
}
ALSO(glDeleteRenderbuffers, EXT);

static bool require_renderbuffer(Context *gl, GLenum target)
{
    return require_enum(gl, target == GL_RENDERBUFFER, target) &&
           require(gl, gl->renderbuffer != NULL, GL_INVALID_OPERATION);
}

static void define_storage(Context *gl, Texture *texture, GLsizei samples, GLenum format,
                           GLsizei width, GLsizei height)
{
    Level level = describe_level((GLint)format, (const GLsizei[]){width, height, 1}, 0, 2);
    level.multisample = samples > 0;
    if (!require_enum(gl, format > 4 && level.format && !level.format->is_compressed, format) ||
        !require(gl,
                 (GLuint)width <= ZS_MAX_TEXTURE_SIZE && (GLuint)height <= ZS_MAX_TEXTURE_SIZE &&
                     (GLuint)samples <= MULTISAMPLES,
                 GL_INVALID_VALUE))
        return;
    flush_batch(gl);
    pthread_mutex_lock(&texture->lock);
    (void)define_level(gl, texture, texture->levels, &level);
    pthread_mutex_unlock(&texture->lock);
    gl->pipeline.stale = STALE_ALL;
}

/* Not advertised. MiniWorld calls it unasked, for floats that it then reads as bytes. */
void glTexImage2DMultisample(GLenum target, GLsizei samples, GLenum internalformat, GLsizei width,
                             GLsizei height, GLboolean fixedsamplelocations)
{
    (void)fixedsamplelocations;
    Context *gl = idle_context();
    if (gl && require_enum(gl, target == GL_TEXTURE_2D_MULTISAMPLE, target) &&
        require(gl, samples > 0, GL_INVALID_VALUE))
        define_storage(gl, bound_texture(gl, target), samples,
                       internalformat == GL_RGBA32F ? GL_RGBA8 : internalformat, width, height);
}

void glRenderbufferStorageMultisample(GLenum target, GLsizei samples, GLenum internalformat,
                                      GLsizei width, GLsizei height)
{
    Context *gl = idle_context();
    if (gl && require_renderbuffer(gl, target))
        define_storage(gl, gl->renderbuffer, samples, internalformat, width, height);
}
ALSO(glRenderbufferStorageMultisample, EXT);

void glRenderbufferStorage(GLenum target, GLenum internalformat, GLsizei width, GLsizei height)
{
    glRenderbufferStorageMultisample(target, 0, internalformat, width, height);
}
ALSO(glRenderbufferStorage, EXT);

static Answer get_renderbuffer_parameter(Context *gl, GLenum target, GLenum name)
{
    if (!require_renderbuffer(gl, target))
        return (Answer){0};
    const Level *level = gl->renderbuffer->levels;
    switch (name) {
    case GL_RENDERBUFFER_WIDTH: return answer_number(level->size[0]);
    case GL_RENDERBUFFER_HEIGHT: return answer_number(level->size[1]);
    case GL_RENDERBUFFER_SAMPLES: return answer_number(level->multisample ? MULTISAMPLES : 0);
    case GL_RENDERBUFFER_INTERNAL_FORMAT:
        return answer_number(level->format ? level->internal_format : GL_RGBA);
    case GL_RENDERBUFFER_RED_SIZE:
    case GL_RENDERBUFFER_GREEN_SIZE:
    case GL_RENDERBUFFER_BLUE_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_RED_SIZE));
    case GL_RENDERBUFFER_ALPHA_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_ALPHA_SIZE));
    case GL_RENDERBUFFER_DEPTH_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_DEPTH_SIZE));
    case GL_RENDERBUFFER_STENCIL_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_STENCIL_SIZE));
    default: return answer_unknown(gl, name);
    }
}

void glGetRenderbufferParameteriv(GLenum target, GLenum pname, GLint *params)
{
    ask(get_renderbuffer_parameter, target, pname, GL_INT, params);
}
ALSO(glGetRenderbufferParameteriv, EXT);
