/* Where a unit's texture coordinates come from: generation and the texture matrix. */
#include "texgen.h"

#include "gl/state/matrix.h"
#include "gl/state/parameter.h"

/* ZS_GENERATE_NONE for a mode that this coordinate cannot have. */
static zs_generation translate_generation(GLenum mode, GLenum coordinate)
{
    switch (mode) {
    case GL_OBJECT_LINEAR: return ZS_GENERATE_OBJECT_PLANE;
    case GL_EYE_LINEAR: return ZS_GENERATE_EYE_PLANE;
    case GL_SPHERE_MAP: return coordinate < 2 ? ZS_GENERATE_SPHERE_MAP : ZS_GENERATE_NONE;
    case GL_REFLECTION_MAP: return coordinate < 3 ? ZS_GENERATE_REFLECTION : ZS_GENERATE_NONE;
    case GL_NORMAL_MAP: return coordinate < 3 ? ZS_GENERATE_NORMAL : ZS_GENERATE_NONE;
    default: return ZS_GENERATE_NONE;
    }
}

void translate_coordinates(const Context *gl, uint32_t unit, zs_coordinates *coordinates)
{
    const State *state = &gl->state;
    const bool *generates = unit_capabilities(state, unit) + UNIT_GENERATES;
    coordinates->set = unit;
    coordinates->sprite =
        state->enabled[CAP_POINT_SPRITE] && state->point.replaces_coordinates[unit];
    coordinates->matrix = *top_matrix(gl, TEXTURE_MATRIX + unit);
    for (GLenum i = 0; i < 4; i++) {
        const TexGen *gen = &state->texture.units[unit].gen[i];
        coordinates->generate[i] =
            generates[i] ? translate_generation(gen->mode, i) : ZS_GENERATE_NONE;
        coordinates->planes[i] = !generates[i]                   ? (zs_vec4){0}
                                 : gen->mode == GL_OBJECT_LINEAR ? gen->object_plane
                                                                 : gen->eye_plane;
    }
}

static void set_texgen(Context *gl, const Argument *arguments)
{
    GLenum coordinate = arguments[PARAMETER_TARGET].u - GL_S;
    if (!require_enum(gl, coordinate < 4, arguments[PARAMETER_TARGET].u))
        return;
    TexGen *gen = &gl->state.texture.units[gl->state.texture.active].gen[coordinate];
    GLenum name = arguments[PARAMETER_NAME].u;
    GLenum mode = parameter_enum(arguments);
    if (name == GL_OBJECT_PLANE)
        gen->object_plane = parameter_vector(arguments);
    else if (name == GL_EYE_PLANE)
        gen->eye_plane = plane_to_eye(gl, parameter_vector(arguments));
    else if (require_enum(gl, name == GL_TEXTURE_GEN_MODE, name))
        set_choice(gl, &gen->mode, mode,
                   translate_generation(mode, coordinate) != ZS_GENERATE_NONE);
}

void glTexGend(GLenum coord, GLenum pname, GLdouble param)
{
    submit_scalar(TEXTURING, set_texgen, coord, pname, param);
}

void glTexGenf(GLenum coord, GLenum pname, GLfloat param)
{
    submit_scalar(TEXTURING, set_texgen, coord, pname, param);
}

void glTexGeni(GLenum coord, GLenum pname, GLint param)
{
    submit_scalar(TEXTURING, set_texgen, coord, pname, param);
}

void glTexGendv(GLenum coord, GLenum pname, const GLdouble *params)
{
    submit_vector(TEXTURING, set_texgen, coord, pname, GL_DOUBLE, params);
}

void glTexGenfv(GLenum coord, GLenum pname, const GLfloat *params)
{
    submit_vector(TEXTURING, set_texgen, coord, pname, GL_FLOAT, params);
}

void glTexGeniv(GLenum coord, GLenum pname, const GLint *params)
{
    submit_vector(TEXTURING, set_texgen, coord, pname, GL_INT, params);
}

static Answer get_texgen(Context *gl, GLenum coordinate, GLenum name)
{
    if (coordinate - GL_S >= 4)
        return answer_unknown(gl, coordinate);
    if (name < GL_TEXTURE_GEN_MODE || name > GL_EYE_PLANE)
        return answer_unknown(gl, name);
    const TexGen *gen = &gl->state.texture.units[gl->state.texture.active].gen[coordinate - GL_S];
    if (name == GL_TEXTURE_GEN_MODE)
        return answer_number(gen->mode);
    const zs_vec4 plane = name == GL_OBJECT_PLANE ? gen->object_plane : gen->eye_plane;
    return (Answer){4, .values = {plane.x, plane.y, plane.z, plane.w}};
}

void glGetTexGendv(GLenum coord, GLenum pname, GLdouble *params)
{
    ask(get_texgen, coord, pname, GL_DOUBLE, params);
}

void glGetTexGenfv(GLenum coord, GLenum pname, GLfloat *params)
{
    ask(get_texgen, coord, pname, GL_FLOAT, params);
}

void glGetTexGeniv(GLenum coord, GLenum pname, GLint *params)
{
    ask(get_texgen, coord, pname, GL_INT, params);
}
