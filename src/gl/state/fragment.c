/* What happens to fragments: fog, the tests, blending, logic ops and write masks. */
#include "parameter.h"
#include "translate.h"

static void set_fog(Context *gl, const Argument *arguments)
{
    FogGroup *fog = &gl->state.fog;
    GLenum mode = parameter_enum(arguments);
    switch (arguments[PARAMETER_NAME].u) {
    case GL_FOG_MODE:
        if (require(gl, mode == GL_LINEAR || mode == GL_EXP || mode == GL_EXP2, GL_INVALID_ENUM))
            fog->mode = mode;
        break;
    case GL_FOG_DENSITY:
        if (require(gl, arguments[PARAMETER_VALUE].d >= 0, GL_INVALID_VALUE))
            copy_parameter(arguments, &fog->density);
        break;
    case GL_FOG_START: copy_parameter(arguments, &fog->start); break;
    case GL_FOG_END: copy_parameter(arguments, &fog->end); break;
    case GL_FOG_INDEX: copy_parameter(arguments, &fog->index); break;
    case GL_FOG_COLOR: copy_clamped_color(arguments, fog->color); break;
    default: raise_error(gl, GL_INVALID_ENUM);
    }
}

void glFogf(GLenum pname, GLfloat param)
{
    submit_scalar(set_fog, GL_NONE, pname, param);
}

void glFogi(GLenum pname, GLint param)
{
    submit_scalar(set_fog, GL_NONE, pname, param);
}

void glFogfv(GLenum pname, const GLfloat *params)
{
    submit_vector(set_fog, GL_NONE, pname, GL_FLOAT, params);
}

void glFogiv(GLenum pname, const GLint *params)
{
    submit_vector(set_fog, GL_NONE, pname, GL_INT, params);
}

static bool require_comparison(Context *gl, GLenum function)
{
    return require(gl, function >= GL_NEVER && function <= GL_ALWAYS, GL_INVALID_ENUM);
}

static void set_alpha_function(Context *gl, const Argument *arguments)
{
    if (!require_comparison(gl, arguments[0].u))
        return;
    gl->state.color.alpha_function = arguments[0].u;
    gl->state.color.alpha_reference = (float)clamp_unit(arguments[1].f);
}

void glAlphaFunc(GLenum func, GLclampf ref)
{
    submit(SETTING, set_alpha_function, ARGUMENTS({.u = func}, {.f = ref}));
}

static void set_stencil_function(Context *gl, const Argument *arguments)
{
    if (!require_comparison(gl, arguments[0].u))
        return;
    gl->state.stencil.function = arguments[0].u;
    gl->state.stencil.reference = arguments[1].i;
    gl->state.stencil.value_mask = arguments[2].u;
}

void glStencilFunc(GLenum func, GLint ref, GLuint mask)
{
    submit(SETTING, set_stencil_function, ARGUMENTS({.u = func}, {.i = ref}, {.u = mask}));
}

static void set_stencil_operations(Context *gl, const Argument *arguments)
{
    for (int i = 0; i < 3; i++)
        if (!require(gl, translate_stencil_op(arguments[i].u) >= 0, GL_INVALID_ENUM))
            return;
    gl->state.stencil.fail = arguments[0].u;
    gl->state.stencil.depth_fail = arguments[1].u;
    gl->state.stencil.pass = arguments[2].u;
}

void glStencilOp(GLenum fail, GLenum zfail, GLenum zpass)
{
    submit(SETTING, set_stencil_operations, ARGUMENTS({.u = fail}, {.u = zfail}, {.u = zpass}));
}

static void set_stencil_mask(Context *gl, const Argument *arguments)
{
    gl->state.stencil.write_mask = arguments[0].u;
}

void glStencilMask(GLuint mask)
{
    submit(SETTING, set_stencil_mask, ARGUMENTS({.u = mask}));
}

static void set_depth_function(Context *gl, const Argument *arguments)
{
    if (require_comparison(gl, arguments[0].u))
        gl->state.depth.function = arguments[0].u;
}

void glDepthFunc(GLenum func)
{
    submit(SETTING, set_depth_function, ARGUMENTS({.u = func}));
}

static void set_depth_mask(Context *gl, const Argument *arguments)
{
    gl->state.depth.write = arguments[0].u;
}

void glDepthMask(GLboolean flag)
{
    submit(SETTING, set_depth_mask, ARGUMENTS({.u = flag}));
}

static void set_blend_function(Context *gl, const Argument *arguments)
{
    GLenum source = arguments[0].u;
    GLenum destination = arguments[1].u;
    if (!require(gl,
                 translate_blend_factor(source) >= 0 && translate_blend_factor(destination) >= 0 &&
                     destination != GL_SRC_ALPHA_SATURATE,
                 GL_INVALID_ENUM))
        return;
    gl->state.color.blend_source = source;
    gl->state.color.blend_destination = destination;
}

void glBlendFunc(GLenum sfactor, GLenum dfactor)
{
    submit(SETTING, set_blend_function, ARGUMENTS({.u = sfactor}, {.u = dfactor}));
}

static void set_blend_equation(Context *gl, const Argument *arguments)
{
    if (require(gl, translate_blend_equation(arguments[0].u) >= 0, GL_INVALID_ENUM))
        gl->state.color.blend_equation = arguments[0].u;
}

void glBlendEquation(GLenum mode)
{
    submit(SETTING, set_blend_equation, ARGUMENTS({.u = mode}));
}

static void set_logic_op(Context *gl, const Argument *arguments)
{
    if (require(gl, arguments[0].u >= GL_CLEAR && arguments[0].u <= GL_SET, GL_INVALID_ENUM))
        gl->state.color.logic_op = arguments[0].u;
}

void glLogicOp(GLenum opcode)
{
    submit(SETTING, set_logic_op, ARGUMENTS({.u = opcode}));
}

static void set_color_mask(Context *gl, const Argument *arguments)
{
    for (int i = 0; i < 4; i++)
        gl->state.color.write[i] = arguments[i].u;
}

void glColorMask(GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha)
{
    submit(SETTING, set_color_mask, ARGUMENTS({.u = red}, {.u = green}, {.u = blue}, {.u = alpha}));
}

static void set_index_mask(Context *gl, const Argument *arguments)
{
    gl->state.color.index_mask = arguments[0].u;
}

void glIndexMask(GLuint mask)
{
    submit(ACTION, set_index_mask, ARGUMENTS({.u = mask}));
}
