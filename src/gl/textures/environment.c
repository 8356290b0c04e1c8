/* The texture environment: what each unit's texel does to a fragment. */
#include "environment.h"

#include "gl/state/parameter.h"

/* The translations are -1 for a value that OpenGL does not allow. */
static int translate_mode(GLenum mode)
{
    switch (mode) {
    case GL_MODULATE: return ZS_TEXTURE_MODULATE;
    case GL_REPLACE: return ZS_TEXTURE_REPLACE;
    case GL_DECAL: return ZS_TEXTURE_DECAL;
    case GL_BLEND: return ZS_TEXTURE_BLEND;
    case GL_ADD: return ZS_TEXTURE_ADD;
    case GL_COMBINE: return ZS_TEXTURE_COMBINE;
    default: return -1;
    }
}

static int translate_function(GLenum function)
{
    switch (function) {
    case GL_MODULATE: return ZS_COMBINE_MODULATE;
    case GL_REPLACE: return ZS_COMBINE_REPLACE;
    case GL_ADD: return ZS_COMBINE_ADD;
    case GL_ADD_SIGNED: return ZS_COMBINE_ADD_SIGNED;
    case GL_SUBTRACT: return ZS_COMBINE_SUBTRACT;
    case GL_INTERPOLATE: return ZS_COMBINE_INTERPOLATE;
    case GL_DOT3_RGB:
    case GL_DOT3_RGB_EXT: return ZS_COMBINE_DOT3;
    case GL_DOT3_RGBA:
    case GL_DOT3_RGBA_EXT: return ZS_COMBINE_DOT3_RGBA;
    default: return -1;
    }
}

static int translate_source(GLenum source)
{
    switch (source) {
    case GL_TEXTURE: return ZS_SOURCE_TEXEL;
    case GL_PREVIOUS: return ZS_SOURCE_PREVIOUS;
    case GL_PRIMARY_COLOR: return ZS_SOURCE_PRIMARY;
    case GL_CONSTANT: return ZS_SOURCE_CONSTANT;
    default:
        return source - GL_TEXTURE0 < MAX_TEXTURE_UNITS
                   ? (int)(ZS_SOURCE_UNIT + (source - GL_TEXTURE0))
                   : -1;
    }
}

/* The extension's dot products ignore the scale. */
static zs_combiner translate_combiner(const Combiner *combiner)
{
    const bool scales =
        combiner->function != GL_DOT3_RGB_EXT && combiner->function != GL_DOT3_RGBA_EXT;
    zs_combiner result = {(zs_combine)translate_function(combiner->function),
                          .scale = scales ? combiner->scale : 1};
    for (int i = 0; i < 3; i++)
        result.arguments[i] =
            (zs_argument){(zs_source)translate_source(combiner->sources[i]),
                          combiner->operands[i] >= GL_SRC_ALPHA, combiner->operands[i] % 2};
    return result;
}

static zs_texture_channels translate_channels(GLenum base_format)
{
    switch (base_format) {
    case GL_ALPHA: return ZS_CHANNELS_ALPHA;
    case GL_INTENSITY: return ZS_CHANNELS_INTENSITY;
    case GL_LUMINANCE:
    case GL_RGB: return ZS_CHANNELS_RGB;
    default: return ZS_CHANNELS_RGBA;
    }
}

zs_texture_effect translate_environment(const TextureUnit *unit, GLenum base_format)
{
    zs_texture_effect effect = {(zs_texture_mode)translate_mode(unit->env_mode),
                                translate_channels(base_format),
                                .constant = to_color(unit->env_color)};
    if (effect.mode == ZS_TEXTURE_COMBINE) {
        effect.color = translate_combiner(&unit->combiners[0]);
        effect.alpha = translate_combiner(&unit->combiners[1]);
    }
    return effect;
}

/* Null if `name` is no choice of the environment. `allowed` says whether `value` would do. */
static GLenum *find_choice(TextureUnit *unit, GLenum name, GLenum value, bool *allowed)
{
    enum { ALPHA_STEP = GL_SOURCE0_ALPHA - GL_SOURCE0_RGB };
    const bool is_alpha = name == GL_COMBINE_ALPHA || (name >= GL_SOURCE0_RGB && name & ALPHA_STEP);
    Combiner *combiner = &unit->combiners[is_alpha];
    const GLenum of_color = name & ~(GLenum)ALPHA_STEP;
    if (name == GL_TEXTURE_ENV_MODE) {
        *allowed = translate_mode(value) >= 0;
        return &unit->env_mode;
    }
    if (name == GL_COMBINE_RGB || name == GL_COMBINE_ALPHA) {
        *allowed = translate_function(value) >= 0 &&
                   !(is_alpha && translate_function(value) >= ZS_COMBINE_DOT3);
        return &combiner->function;
    }
    if (of_color - GL_SOURCE0_RGB < 3) {
        *allowed = translate_source(value) >= 0;
        return &combiner->sources[of_color - GL_SOURCE0_RGB];
    }
    *allowed = value >= (is_alpha ? GL_SRC_ALPHA : GL_SRC_COLOR) && value <= GL_ONE_MINUS_SRC_ALPHA;
    return of_color - GL_OPERAND0_RGB < 3 ? &combiner->operands[of_color - GL_OPERAND0_RGB] : NULL;
}

static float *find_numbers(TextureUnit *unit, GLenum target, GLenum name)
{
    if (target == GL_TEXTURE_FILTER_CONTROL && name == GL_TEXTURE_LOD_BIAS)
        return &unit->lod_bias;
    if (target == GL_TEXTURE_ENV && (name == GL_RGB_SCALE || name == GL_ALPHA_SCALE))
        return &unit->combiners[name == GL_ALPHA_SCALE].scale;
    return target == GL_TEXTURE_ENV && name == GL_TEXTURE_ENV_COLOR ? unit->env_color : NULL;
}

static void set_environment(Context *gl, const Argument *arguments)
{
    const GLuint active = gl->state.texture.active;
    TextureUnit *unit = &gl->state.texture.units[active];
    const GLenum target = arguments[PARAMETER_TARGET].u;
    const GLenum name = arguments[PARAMETER_NAME].u;
    const double number = arguments[PARAMETER_VALUE].d;
    float *numbers = find_numbers(unit, target, name);
    if (numbers == unit->env_color) {
        copy_clamped_color(arguments, numbers);
    } else if (numbers) {
        if (require(gl, numbers == &unit->lod_bias || number == 1 || number == 2 || number == 4,
                    GL_INVALID_VALUE))
            *numbers = (float)number;
    } else if (target == GL_POINT_SPRITE && name == GL_COORD_REPLACE) {
        if (require(gl, number == GL_FALSE || number == GL_TRUE, GL_INVALID_VALUE))
            gl->state.point.replaces_coordinates[active] = number != 0;
    } else {
        bool allowed = false;
        GLenum *choice = find_choice(unit, name, parameter_enum(arguments), &allowed);
        if (require_enum(gl, target == GL_TEXTURE_ENV, target) &&
            require_enum(gl, choice != NULL, name))
            set_choice(gl, choice, parameter_enum(arguments), allowed);
    }
}

void glTexEnvf(GLenum target, GLenum pname, GLfloat param)
{
    submit_scalar(TEXTURING, set_environment, target, pname, param);
}

void glTexEnvfv(GLenum target, GLenum pname, const GLfloat *params)
{
    submit_vector(TEXTURING, set_environment, target, pname, GL_FLOAT, params);
}

void glTexEnvi(GLenum target, GLenum pname, GLint param)
{
    submit_scalar(TEXTURING, set_environment, target, pname, param);
}

void glTexEnviv(GLenum target, GLenum pname, const GLint *params)
{
    submit_vector(TEXTURING, set_environment, target, pname, GL_INT, params);
}

static Answer get_environment(Context *gl, GLenum target, GLenum name)
{
    TextureUnit *unit = &gl->state.texture.units[gl->state.texture.active];
    const float *numbers = find_numbers(unit, target, name);
    if (numbers)
        return answer_parameter(name, numbers);
    if (target == GL_POINT_SPRITE && name == GL_COORD_REPLACE)
        return answer_number(gl->state.point.replaces_coordinates[gl->state.texture.active]);
    bool allowed = false;
    const GLenum *choice =
        target == GL_TEXTURE_ENV ? find_choice(unit, name, GL_NONE, &allowed) : NULL;
    return choice ? answer_number(*choice) : answer_unknown(gl, name);
}

void glGetTexEnvfv(GLenum target, GLenum pname, GLfloat *params)
{
    ask(get_environment, target, pname, GL_FLOAT, params);
}

void glGetTexEnviv(GLenum target, GLenum pname, GLint *params)
{
    ask(get_environment, target, pname, GL_INT, params);
}
