/* What happens to fragments: fog, the tests, blending, logic ops and write masks. */
#include "parameter.h"
#include "translate.h"

static void set_fog(Context *gl, const Argument *arguments)
{
    FogGroup *fog = &gl->state.fog;
    GLenum mode = parameter_enum(arguments);
    switch (arguments[PARAMETER_NAME].u) {
    case GL_FOG_MODE:
        set_choice(gl, &fog->mode, mode, mode == GL_LINEAR || mode == GL_EXP || mode == GL_EXP2);
        break;
    case GL_FOG_COORD_SRC:
        set_choice(gl, &fog->source, mode, mode == GL_FOG_COORD || mode == GL_FRAGMENT_DEPTH);
        break;
    case GL_FOG_DENSITY:
        if (require(gl, arguments[PARAMETER_VALUE].d >= 0, GL_INVALID_VALUE))
            copy_parameter(arguments, &fog->density);
        break;
    case GL_FOG_START: copy_parameter(arguments, &fog->start); break;
    case GL_FOG_END: copy_parameter(arguments, &fog->end); break;
    case GL_FOG_INDEX: copy_parameter(arguments, &fog->index); break;
    case GL_FOG_COLOR: copy_clamped_color(arguments, fog->color); break;
    default: refuse_enum(gl, arguments[PARAMETER_NAME].u);
    }
}

void glFogf(GLenum pname, GLfloat param)
{
    submit_scalar(SETTING, set_fog, GL_NONE, pname, param);
}

void glFogi(GLenum pname, GLint param)
{
    submit_scalar(SETTING, set_fog, GL_NONE, pname, param);
}

void glFogfv(GLenum pname, const GLfloat *params)
{
    submit_vector(SETTING, set_fog, GL_NONE, pname, GL_FLOAT, params);
}

void glFogiv(GLenum pname, const GLint *params)
{
    submit_vector(SETTING, set_fog, GL_NONE, pname, GL_INT, params);
}

static bool require_comparison(Context *gl, GLenum function)
{
    return require_enum(gl, function >= GL_NEVER && function <= GL_ALWAYS, function);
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

static void set_sample_coverage(Context *gl, const Argument *arguments)
{
    gl->state.multisample = (MultisampleGroup){(float)clamp_unit(arguments[0].f), arguments[1].u};
}

void glSampleCoverage(GLfloat value, GLboolean invert)
{
    submit(SETTING, set_sample_coverage, ARGUMENTS({.f = value}, {.u = invert}));
}
ALSO(glSampleCoverage, ARB);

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
        if (!require_enum(gl, translate_stencil_op(arguments[i].u) >= 0, arguments[i].u))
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

/* Its arguments are the source and destination factors for colour, then for alpha. */
static void set_blend_function(Context *gl, const Argument *arguments)
{
    for (size_t i = 0; i < 4; i++) {
        const GLenum factor = arguments[i].u;
        if (!require_enum(gl,
                          translate_blend_factor(factor) >= 0 &&
                              (i % 2 == 0 || factor != GL_SRC_ALPHA_SATURATE),
                          factor))
            return;
    }
    for (size_t i = 0; i < 2; i++) {
        gl->state.color.blend_source[i] = arguments[2 * i].u;
        gl->state.color.blend_destination[i] = arguments[2 * i + 1].u;
    }
}

void glBlendFuncSeparate(GLenum sfactorRGB, GLenum dfactorRGB, GLenum sfactorAlpha,
                         GLenum dfactorAlpha)
{
    submit(
        SETTING, set_blend_function,
        ARGUMENTS({.u = sfactorRGB}, {.u = dfactorRGB}, {.u = sfactorAlpha}, {.u = dfactorAlpha}));
}
ALSO(glBlendFuncSeparate, EXT);

void glBlendFunc(GLenum sfactor, GLenum dfactor)
{
    glBlendFuncSeparate(sfactor, dfactor, sfactor, dfactor);
}

static void set_blend_color(Context *gl, const Argument *arguments)
{
    for (int i = 0; i < 4; i++)
        gl->state.color.blend_color[i] = (float)clamp_unit(arguments[i].f);
}

void glBlendColor(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    submit(SETTING, set_blend_color,
           ARGUMENTS({.f = red}, {.f = green}, {.f = blue}, {.f = alpha}));
}
ALSO(glBlendColor, EXT);

static void set_blend_equation(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, translate_blend_equation(arguments[0].u) >= 0, arguments[0].u))
        gl->state.color.blend_equation = arguments[0].u;
}

void glBlendEquation(GLenum mode)
{
    submit(SETTING, set_blend_equation, ARGUMENTS({.u = mode}));
}
ALSO(glBlendEquation, EXT);

static void set_logic_op(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, arguments[0].u >= GL_CLEAR && arguments[0].u <= GL_SET, arguments[0].u))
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
