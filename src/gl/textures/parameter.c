/* Texture parameters, level queries and the texture environment. */
#include "gl/state/parameter.h"
#include "format.h"
#include "object.h"
#include "sampling.h"
#include "texture.h"

static void set_choice(Context *gl, GLenum *choice, GLenum value, bool allowed)
{
    if (require(gl, allowed, GL_INVALID_ENUM))
        *choice = value;
}

static void set_level_limit(Context *gl, GLint *limit, double value)
{
    if (require(gl, value >= 0, GL_INVALID_VALUE))
        *limit = nearest_int(value);
}

static void set_texture_parameter(Context *gl, const Argument *arguments)
{
    Texture *texture = bound_texture(gl, arguments[PARAMETER_TARGET].u);
    if (!texture)
        return;
    Sampling *sampling = &texture->sampling;
    double number = arguments[PARAMETER_VALUE].d;
    GLenum value = parameter_enum(arguments);
    bool is_filter = value == GL_NEAREST || value == GL_LINEAR;
    bool is_mip_filter = value >= GL_NEAREST_MIPMAP_NEAREST && value <= GL_LINEAR_MIPMAP_LINEAR;
    bool is_wrap = translate_wrap(value) >= 0;
    switch (arguments[PARAMETER_NAME].u) {
    case GL_TEXTURE_MIN_FILTER:
        set_choice(gl, &sampling->minify, value, is_filter || is_mip_filter);
        break;
    case GL_TEXTURE_MAG_FILTER: set_choice(gl, &sampling->magnify, value, is_filter); break;
    case GL_TEXTURE_WRAP_S: set_choice(gl, &sampling->wrap_s, value, is_wrap); break;
    case GL_TEXTURE_WRAP_T: set_choice(gl, &sampling->wrap_t, value, is_wrap); break;
    case GL_TEXTURE_BORDER_COLOR: copy_clamped_color(arguments, sampling->border); break;
    case GL_TEXTURE_PRIORITY: sampling->priority = (float)clamp_unit(number); break;
    case GL_TEXTURE_MIN_LOD: copy_parameter(arguments, &sampling->min_lod); break;
    case GL_TEXTURE_MAX_LOD: copy_parameter(arguments, &sampling->max_lod); break;
    case GL_TEXTURE_LOD_BIAS: copy_parameter(arguments, &sampling->lod_bias); break;
    case GL_GENERATE_MIPMAP: sampling->generates_mipmaps = number != 0; break;
    case GL_TEXTURE_BASE_LEVEL: set_level_limit(gl, &sampling->base_level, number); break;
    case GL_TEXTURE_MAX_LEVEL: set_level_limit(gl, &sampling->max_level, number); break;
    default: raise_error(gl, GL_INVALID_ENUM);
    }
}

void glTexParameterf(GLenum target, GLenum pname, GLfloat param)
{
    submit_scalar(set_texture_parameter, target, pname, param);
}

void glTexParameteri(GLenum target, GLenum pname, GLint param)
{
    submit_scalar(set_texture_parameter, target, pname, param);
}

void glTexParameterfv(GLenum target, GLenum pname, const GLfloat *params)
{
    submit_vector(set_texture_parameter, target, pname, GL_FLOAT, params);
}

void glTexParameteriv(GLenum target, GLenum pname, const GLint *params)
{
    submit_vector(set_texture_parameter, target, pname, GL_INT, params);
}

static Answer get_texture_parameter(Context *gl, GLenum target, GLenum name)
{
    const Texture *texture = bound_texture(gl, target);
    if (!texture)
        return (Answer){0};
    const Sampling *sampling = &texture->sampling;
    switch (name) {
    case GL_TEXTURE_MIN_FILTER: return answer_number(sampling->minify);
    case GL_TEXTURE_MAG_FILTER: return answer_number(sampling->magnify);
    case GL_TEXTURE_WRAP_S: return answer_number(sampling->wrap_s);
    case GL_TEXTURE_WRAP_T: return answer_number(sampling->wrap_t);
    case GL_TEXTURE_BORDER_COLOR: return answer_parameter(name, sampling->border);
    case GL_TEXTURE_PRIORITY: return (Answer){1, true, {sampling->priority}};
    case GL_TEXTURE_RESIDENT: return answer_number(GL_TRUE);
    case GL_TEXTURE_MIN_LOD: return answer_number(sampling->min_lod);
    case GL_TEXTURE_MAX_LOD: return answer_number(sampling->max_lod);
    case GL_TEXTURE_LOD_BIAS: return answer_number(sampling->lod_bias);
    case GL_GENERATE_MIPMAP: return answer_number(sampling->generates_mipmaps);
    case GL_TEXTURE_BASE_LEVEL: return answer_number(sampling->base_level);
    case GL_TEXTURE_MAX_LEVEL: return answer_number(sampling->max_level);
    default: return answer_error(gl, GL_INVALID_ENUM);
    }
}

void glGetTexParameterfv(GLenum target, GLenum pname, GLfloat *params)
{
    ask(get_texture_parameter, target, pname, GL_FLOAT, params);
}

void glGetTexParameteriv(GLenum target, GLenum pname, GLint *params)
{
    ask(get_texture_parameter, target, pname, GL_INT, params);
}

static Answer get_level_parameter(Context *gl, const Level *level, GLenum name)
{
    if (name >= GL_TEXTURE_RED_SIZE && name <= GL_TEXTURE_INTENSITY_SIZE)
        return answer_number(has_component(level->base_format, name) ? 8 : 0);
    switch (name) {
    case GL_TEXTURE_WIDTH: return answer_number(level->width);
    case GL_TEXTURE_HEIGHT: return answer_number(level->height);
    case GL_TEXTURE_DEPTH_SIZE:
    case GL_TEXTURE_STENCIL_SIZE: return answer_number(0);
    case GL_TEXTURE_BORDER: return answer_number(level->border);
    case GL_TEXTURE_INTERNAL_FORMAT:
        return answer_number(level->base_format ? level->internal_format : 1);
    default: return answer_error(gl, GL_INVALID_ENUM);
    }
}

static void ask_level(GLenum target, GLint level, GLenum name, GLenum type, void *result)
{
    Context *gl = idle_context();
    const Texture *texture = gl ? bound_or_proxy_texture(gl, target) : NULL;
    if (texture && require(gl, level >= 0 && level < MAX_TEXTURE_LEVELS, GL_INVALID_VALUE))
        give_answer(get_level_parameter(gl, &texture->levels[level], name), type, result);
}

void glGetTexLevelParameterfv(GLenum target, GLint level, GLenum pname, GLfloat *params)
{
    ask_level(target, level, pname, GL_FLOAT, params);
}

void glGetTexLevelParameteriv(GLenum target, GLint level, GLenum pname, GLint *params)
{
    ask_level(target, level, pname, GL_INT, params);
}

static bool require_environment(Context *gl, GLenum target, GLenum name)
{
    return require(gl,
                   target == GL_TEXTURE_ENV &&
                       (name == GL_TEXTURE_ENV_MODE || name == GL_TEXTURE_ENV_COLOR),
                   GL_INVALID_ENUM);
}

static void set_environment(Context *gl, const Argument *arguments)
{
    GLenum name = arguments[PARAMETER_NAME].u;
    GLenum mode = parameter_enum(arguments);
    bool is_scale = name == GL_RGB_SCALE || name == GL_ALPHA_SCALE;
    if (is_scale && arguments[PARAMETER_VALUE].d == 1)
        return; /* what there is anyway, and often set when resetting state */
    if (!require_environment(gl, arguments[PARAMETER_TARGET].u, name))
        return;
    if (name == GL_TEXTURE_ENV_COLOR)
        copy_clamped_color(arguments, gl->state.texture.env_color);
    else
        set_choice(gl, &gl->state.texture.env_mode, mode, translate_texture_mode(mode) >= 0);
}

void glTexEnvf(GLenum target, GLenum pname, GLfloat param)
{
    submit_scalar(set_environment, target, pname, param);
}

void glTexEnvi(GLenum target, GLenum pname, GLint param)
{
    submit_scalar(set_environment, target, pname, param);
}

void glTexEnvfv(GLenum target, GLenum pname, const GLfloat *params)
{
    submit_vector(set_environment, target, pname, GL_FLOAT, params);
}

void glTexEnviv(GLenum target, GLenum pname, const GLint *params)
{
    submit_vector(set_environment, target, pname, GL_INT, params);
}

static Answer get_environment(Context *gl, GLenum target, GLenum name)
{
    if (!require_environment(gl, target, name))
        return (Answer){0};
    return name == GL_TEXTURE_ENV_MODE ? answer_number(gl->state.texture.env_mode)
                                       : answer_parameter(name, gl->state.texture.env_color);
}

void glGetTexEnvfv(GLenum target, GLenum pname, GLfloat *params)
{
    ask(get_environment, target, pname, GL_FLOAT, params);
}

void glGetTexEnviv(GLenum target, GLenum pname, GLint *params)
{
    ask(get_environment, target, pname, GL_INT, params);
}
