/* Generated texture coordinates. */
#include "texgen.h"

#include <zspan/math.h>

#include "gl/state/matrix.h"
#include "gl/state/parameter.h"

bool generates_texcoords(const State *state)
{
    const bool *enabled = &state->enabled[CAP_TEXTURE_GEN];
    return enabled[0] || enabled[1] || enabled[2] || enabled[3];
}

static zs_vec4 plane_vector(const double plane[4])
{
    return (zs_vec4){plane[0], plane[1], plane[2], plane[3]};
}

static Float4 narrow(zs_vec4 vector)
{
    return (Float4){(float)vector.x, (float)vector.y, (float)vector.z, (float)vector.w};
}

static float dot(Float4 a, Float4 b)
{
    const Float4 products = a * b;
    return (products[0] + products[1]) + (products[2] + products[3]);
}

static Float4 unit(Float4 vector)
{
    const float length = sqrtf(dot(vector, vector));
    return length > 0 ? vector / length : vector;
}

/* The first three rows of a matrix, by columns. */
typedef struct Columns {
    Float4 x, y, z, w;
} Columns;

static Columns columns_of(const zs_mat4 *matrix)
{
    Float4 columns[4];
    for (size_t i = 0; i < 4; i++)
        columns[i] =
            narrow((zs_vec4){matrix->m[4 * i], matrix->m[4 * i + 1], matrix->m[4 * i + 2], 0});
    return (Columns){columns[0], columns[1], columns[2], columns[3]};
}

static Float4 transform_direction(const Columns *matrix, Float4 vector)
{
    return matrix->x * vector[0] + matrix->y * vector[1] + matrix->z * vector[2];
}

/* Both linear modes as a plane in object space. */
static zs_vec4 object_plane(const Context *gl, const TexGen *gen)
{
    if (gen->mode == GL_OBJECT_LINEAR)
        return plane_vector(gen->object_plane);
    return zs_mat4_apply(zs_mat4_transpose(*top_matrix(gl, MODELVIEW)),
                         plane_vector(gen->eye_plane));
}

/* Where the view ray, reflected at the vertex, meets a picture of a mirrored ball. */
static Float4 sphere_map(Float4 eye, Float4 normal)
{
    const Float4 ray = unit(eye);
    const Float4 reflected = ray - normal * (2 * dot(normal, ray));
    return (unit(reflected + (Float4){0, 0, 1, 0}) + 1) / 2;
}

static void map_to_sphere(const Context *gl, const Geometry *geometry, const bool mapped[2],
                          Float4 *result)
{
    const zs_mat4 inverse_transpose = normal_transform(gl);
    const Columns for_normals = columns_of(&inverse_transpose);
    const Columns modelview = columns_of(top_matrix(gl, MODELVIEW));
    const float scale = normal_scale(gl);
    for (uint32_t v = 0; v < geometry->vertex_count; v++) {
        const Float4 position = *field_of(geometry, v, POSITION);
        const Float4 normal = transform_direction(&for_normals, *field_of(geometry, v, NORMAL));
        const Float4 place =
            sphere_map(transform_direction(&modelview, position) + modelview.w * position[3],
                       scale == 0 ? unit(normal) : normal * scale);
        for (int i = 0; i < 2; i++)
            if (mapped[i])
                result[v][i] = place[i];
    }
}

void generate_texcoords(const Context *gl, const Geometry *geometry, Float4 *result)
{
    for (uint32_t v = 0; v < geometry->vertex_count; v++)
        result[v] = *field_of(geometry, v, TEXCOORD);
    bool mapped[4] = {false};
    for (int i = 0; i < 4; i++) {
        const TexGen *gen = &gl->state.texture.gen[i];
        if (!gl->state.enabled[CAP_TEXTURE_GEN + i])
            continue;
        mapped[i] = gen->mode == GL_SPHERE_MAP;
        const Float4 plane = narrow(object_plane(gl, gen));
        for (uint32_t v = 0; !mapped[i] && v < geometry->vertex_count; v++)
            result[v][i] = dot(plane, *field_of(geometry, v, POSITION));
    }
    if (mapped[0] || mapped[1])
        map_to_sphere(gl, geometry, mapped, result);
}

static void store_plane(double to[4], zs_vec4 plane)
{
    to[0] = plane.x;
    to[1] = plane.y;
    to[2] = plane.z;
    to[3] = plane.w;
}

static void set_texgen(Context *gl, const Argument *arguments)
{
    GLenum coordinate = arguments[PARAMETER_TARGET].u - GL_S;
    if (!require(gl, coordinate < 4, GL_INVALID_ENUM))
        return;
    TexGen *gen = &gl->state.texture.gen[coordinate];
    GLenum name = arguments[PARAMETER_NAME].u;
    GLenum mode = parameter_enum(arguments);
    bool allowed = mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR ||
                   (mode == GL_SPHERE_MAP && coordinate < 2);
    if (name == GL_OBJECT_PLANE)
        store_plane(gen->object_plane, parameter_vector(arguments));
    else if (name == GL_EYE_PLANE)
        store_plane(gen->eye_plane, plane_to_eye(gl, parameter_vector(arguments)));
    else if (require(gl, name == GL_TEXTURE_GEN_MODE && allowed, GL_INVALID_ENUM))
        gen->mode = mode;
}

void glTexGend(GLenum coord, GLenum pname, GLdouble param)
{
    submit_scalar(set_texgen, coord, pname, param);
}

void glTexGenf(GLenum coord, GLenum pname, GLfloat param)
{
    submit_scalar(set_texgen, coord, pname, param);
}

void glTexGeni(GLenum coord, GLenum pname, GLint param)
{
    submit_scalar(set_texgen, coord, pname, param);
}

void glTexGendv(GLenum coord, GLenum pname, const GLdouble *params)
{
    submit_vector(set_texgen, coord, pname, GL_DOUBLE, params);
}

void glTexGenfv(GLenum coord, GLenum pname, const GLfloat *params)
{
    submit_vector(set_texgen, coord, pname, GL_FLOAT, params);
}

void glTexGeniv(GLenum coord, GLenum pname, const GLint *params)
{
    submit_vector(set_texgen, coord, pname, GL_INT, params);
}

static Answer get_texgen(Context *gl, GLenum coordinate, GLenum name)
{
    if (coordinate - GL_S >= 4 || name < GL_TEXTURE_GEN_MODE || name > GL_EYE_PLANE)
        return answer_error(gl, GL_INVALID_ENUM);
    const TexGen *gen = &gl->state.texture.gen[coordinate - GL_S];
    if (name == GL_TEXTURE_GEN_MODE)
        return answer_number(gen->mode);
    const double *plane = name == GL_OBJECT_PLANE ? gen->object_plane : gen->eye_plane;
    return (Answer){4, .values = {plane[0], plane[1], plane[2], plane[3]}};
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
