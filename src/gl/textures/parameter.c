/* Texture parameters. */
#include "gl/state/parameter.h"
#include "object.h"
#include "sampling.h"

static void set_level_limit(Context *gl, GLint *limit, double value)
{
    if (require(gl, value >= 0, GL_INVALID_VALUE))
        *limit = nearest_int(value);
}

static void set_depth_parameter(Context *gl, Sampling *sampling, GLenum name, GLenum value)
{
    if (name == GL_DEPTH_TEXTURE_MODE)
        set_choice(gl, &sampling->depth_mode, value,
                   value == GL_LUMINANCE || value == GL_INTENSITY || value == GL_ALPHA);
    else if (name == GL_TEXTURE_COMPARE_MODE)
        set_choice(gl, &sampling->compare_mode, value,
                   value == GL_NONE || value == GL_COMPARE_R_TO_TEXTURE);
    else if (require_enum(gl, name == GL_TEXTURE_COMPARE_FUNC, name))
        set_choice(gl, &sampling->compare_function, value, value >= GL_NEVER && value <= GL_ALWAYS);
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
    const bool is_rectangle = texture->kind == TEXTURE_RECTANGLE;
    bool is_mip_filter =
        !is_rectangle && value >= GL_NEAREST_MIPMAP_NEAREST && value <= GL_LINEAR_MIPMAP_LINEAR;
    bool is_wrap = translate_wrap(value) >= 0 &&
                   !(is_rectangle && (value == GL_REPEAT || value == GL_MIRRORED_REPEAT));
    switch (arguments[PARAMETER_NAME].u) {
    case GL_TEXTURE_MIN_FILTER:
        set_choice(gl, &sampling->minify, value, is_filter || is_mip_filter);
        break;
    case GL_TEXTURE_MAG_FILTER: set_choice(gl, &sampling->magnify, value, is_filter); break;
    case GL_TEXTURE_WRAP_S: set_choice(gl, &sampling->wraps[0], value, is_wrap); break;
    case GL_TEXTURE_WRAP_T: set_choice(gl, &sampling->wraps[1], value, is_wrap); break;
    case GL_TEXTURE_WRAP_R: set_choice(gl, &sampling->wraps[2], value, is_wrap); break;
    case GL_TEXTURE_BORDER_COLOR: copy_clamped_color(arguments, sampling->border); break;
    case GL_TEXTURE_PRIORITY: sampling->priority = (float)clamp_unit(number); break;
    case GL_TEXTURE_MIN_LOD: copy_parameter(arguments, &sampling->min_lod); break;
    case GL_TEXTURE_MAX_LOD: copy_parameter(arguments, &sampling->max_lod); break;
    case GL_TEXTURE_LOD_BIAS: copy_parameter(arguments, &sampling->lod_bias); break;
    case GL_GENERATE_MIPMAP: sampling->generates_mipmaps = number != 0; break;
    case GL_TEXTURE_BASE_LEVEL:
        if (require(gl, !is_rectangle || number == 0, GL_INVALID_OPERATION))
            set_level_limit(gl, &sampling->base_level, number);
        break;
    case GL_TEXTURE_MAX_LEVEL: set_level_limit(gl, &sampling->max_level, number); break;
    default: set_depth_parameter(gl, sampling, arguments[PARAMETER_NAME].u, value);
    }
}

void glTexParameterf(GLenum target, GLenum pname, GLfloat param)
{
    submit_scalar(TEXTURING, set_texture_parameter, target, pname, param);
}

void glTexParameteri(GLenum target, GLenum pname, GLint param)
{
    submit_scalar(TEXTURING, set_texture_parameter, target, pname, param);
}

void glTexParameterfv(GLenum target, GLenum pname, const GLfloat *params)
{
    submit_vector(TEXTURING, set_texture_parameter, target, pname, GL_FLOAT, params);
}

void glTexParameteriv(GLenum target, GLenum pname, const GLint *params)
{
    submit_vector(TEXTURING, set_texture_parameter, target, pname, GL_INT, params);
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
    case GL_TEXTURE_WRAP_S: return answer_number(sampling->wraps[0]);
    case GL_TEXTURE_WRAP_T: return answer_number(sampling->wraps[1]);
    case GL_TEXTURE_WRAP_R: return answer_number(sampling->wraps[2]);
    case GL_DEPTH_TEXTURE_MODE: return answer_number(sampling->depth_mode);
    case GL_TEXTURE_COMPARE_MODE: return answer_number(sampling->compare_mode);
    case GL_TEXTURE_COMPARE_FUNC: return answer_number(sampling->compare_function);
    case GL_TEXTURE_BORDER_COLOR: return answer_parameter(name, sampling->border);
    case GL_TEXTURE_PRIORITY: return (Answer){1, true, {sampling->priority}};
    case GL_TEXTURE_RESIDENT: return answer_number(GL_TRUE);
    case GL_TEXTURE_MIN_LOD: return answer_number(sampling->min_lod);
    case GL_TEXTURE_MAX_LOD: return answer_number(sampling->max_lod);
    case GL_TEXTURE_LOD_BIAS: return answer_number(sampling->lod_bias);
    case GL_GENERATE_MIPMAP: return answer_number(sampling->generates_mipmaps);
    case GL_TEXTURE_BASE_LEVEL: return answer_number(sampling->base_level);
    case GL_TEXTURE_MAX_LEVEL: return answer_number(sampling->max_level);
    default: return answer_unknown(gl, name);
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
