/* Lights, materials and the lighting model. */
#include "lighting.h"

#include <string.h>

#include <zspan/math.h>

#include "gl/vertices/material.h"
#include "parameter.h"

/* Null, with the error raised, if there is no such light or name. */
static float *light_values(Context *gl, GLenum number, GLenum name)
{
    if (!require_enum(gl, number - GL_LIGHT0 < MAX_LIGHTS, number))
        return NULL;
    Light *light = &gl->state.lighting.lights[number - GL_LIGHT0];
    switch (name) {
    case GL_AMBIENT: return light->ambient;
    case GL_DIFFUSE: return light->diffuse;
    case GL_SPECULAR: return light->specular;
    case GL_POSITION: return light->position;
    case GL_SPOT_DIRECTION: return light->spot_direction;
    case GL_SPOT_EXPONENT: return &light->spot_exponent;
    case GL_SPOT_CUTOFF: return &light->spot_cutoff_degrees;
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION: return &light->attenuation[name - GL_CONSTANT_ATTENUATION];
    default: refuse_enum(gl, name); return NULL;
    }
}

static bool is_in_range(GLenum name, double value)
{
    switch (name) {
    case GL_SHININESS:
    case GL_SPOT_EXPONENT: return value >= 0 && value <= 128;
    case GL_SPOT_CUTOFF: return (value >= 0 && value <= 90) || value == 180;
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION: return value >= 0;
    default: return true;
    }
}

static void set_light(Context *gl, const Argument *arguments)
{
    GLenum name = arguments[PARAMETER_NAME].u;
    float *values = light_values(gl, arguments[PARAMETER_TARGET].u, name);
    if (!values || !require(gl, is_in_range(name, arguments[PARAMETER_VALUE].d), GL_INVALID_VALUE))
        return;
    if (name != GL_POSITION && name != GL_SPOT_DIRECTION) {
        copy_parameter(arguments, values);
        return;
    }
    zs_vec4 eye = zs_mat4_apply(*top_matrix(gl, MODELVIEW), parameter_vector(arguments));
    const float narrow[] = {(float)eye.x, (float)eye.y, (float)eye.z, (float)eye.w};
    memcpy(values, narrow, (name == GL_POSITION ? 4 : 3) * sizeof *values);
}

void glLightf(GLenum light, GLenum pname, GLfloat param)
{
    submit_scalar(SETTING, set_light, light, pname, param);
}

void glLighti(GLenum light, GLenum pname, GLint param)
{
    submit_scalar(SETTING, set_light, light, pname, param);
}

void glLightfv(GLenum light, GLenum pname, const GLfloat *params)
{
    submit_vector(SETTING, set_light, light, pname, GL_FLOAT, params);
}

void glLightiv(GLenum light, GLenum pname, const GLint *params)
{
    submit_vector(SETTING, set_light, light, pname, GL_INT, params);
}

static Answer get_light(Context *gl, GLenum light, GLenum name)
{
    const float *values = light_values(gl, light, name);
    return values ? answer_parameter(name, values) : (Answer){0};
}

void glGetLightfv(GLenum light, GLenum pname, GLfloat *params)
{
    ask(get_light, light, pname, GL_FLOAT, params);
}

void glGetLightiv(GLenum light, GLenum pname, GLint *params)
{
    ask(get_light, light, pname, GL_INT, params);
}

static void set_light_model(Context *gl, const Argument *arguments)
{
    LightingGroup *lighting = &gl->state.lighting;
    bool flag = arguments[PARAMETER_VALUE].d != 0;
    GLenum control = parameter_enum(arguments);
    switch (arguments[PARAMETER_NAME].u) {
    case GL_LIGHT_MODEL_AMBIENT: copy_parameter(arguments, lighting->ambient); break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER: lighting->local_viewer = flag; break;
    case GL_LIGHT_MODEL_TWO_SIDE: lighting->two_side = flag; break;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        set_choice(gl, &lighting->color_control, control,
                   control == GL_SINGLE_COLOR || control == GL_SEPARATE_SPECULAR_COLOR);
        break;
    default: refuse_enum(gl, arguments[PARAMETER_NAME].u);
    }
}

void glLightModelf(GLenum pname, GLfloat param)
{
    submit_scalar(SETTING, set_light_model, GL_NONE, pname, param);
}

void glLightModeli(GLenum pname, GLint param)
{
    submit_scalar(SETTING, set_light_model, GL_NONE, pname, param);
}

void glLightModelfv(GLenum pname, const GLfloat *params)
{
    submit_vector(SETTING, set_light_model, GL_NONE, pname, GL_FLOAT, params);
}

void glLightModeliv(GLenum pname, const GLint *params)
{
    submit_vector(SETTING, set_light_model, GL_NONE, pname, GL_INT, params);
}

float *material_values(Material *material, GLenum name)
{
    switch (name) {
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_AMBIENT: return material->ambient;
    case GL_DIFFUSE: return material->diffuse;
    case GL_SPECULAR: return material->specular;
    case GL_EMISSION: return material->emission;
    case GL_SHININESS: return &material->shininess;
    case GL_COLOR_INDEXES: return material->color_indexes;
    default: return NULL;
    }
}

bool is_color_term(GLenum name)
{
    return (name >= GL_AMBIENT && name <= GL_SPECULAR) || name == GL_EMISSION ||
           name == GL_AMBIENT_AND_DIFFUSE;
}

/* The terms that a face and a name stand for. */
typedef struct Terms {
    float *values[4];
    size_t count, length;
} Terms;

static inline Terms terms_named(Material materials[2], GLenum face, GLenum name)
{
    Terms terms = {.length = name == GL_SHININESS ? 1 : name == GL_COLOR_INDEXES ? 3 : 4};
    for (Side side = SIDE_FRONT; side <= SIDE_BACK; side++) {
        if (!face_has(face, side))
            continue;
        terms.values[terms.count++] = material_values(&materials[side], name);
        if (name == GL_AMBIENT_AND_DIFFUSE)
            terms.values[terms.count++] = materials[side].diffuse;
    }
    return terms;
}

/* Colours change with each vertex, so their size is one that the compiler knows. */
static inline bool terms_are(const Terms *terms, const float *values)
{
    for (size_t i = 0; i < terms->count; i++)
        if (terms->length == 4
                ? memcmp(terms->values[i], values, sizeof(float[4])) != 0
                : memcmp(terms->values[i], values, terms->length * sizeof *values) != 0)
            return false;
    return true;
}

static inline void assign_terms(const Terms *terms, const float *values)
{
    for (size_t i = 0; i < terms->count; i++) {
        if (terms->length == 4)
            memcpy(terms->values[i], values, sizeof(float[4]));
        else
            memcpy(terms->values[i], values, terms->length * sizeof *values);
    }
}

void track_current_color(Context *gl)
{
    if (!gl->state.enabled[CAP_COLOR_MATERIAL])
        return;
    LightingGroup *lighting = &gl->state.lighting;
    float color[4];
    memcpy(color, &gl->state.current.vertex.field[COLOR], sizeof color);
    const Terms terms =
        terms_named(lighting->materials, lighting->tracked_face, lighting->tracked_term);
    assign_terms(&terms, color);
}

/* Programs often repeat a material, and that must not end a batch. */
static void set_material(Context *gl, const Argument *arguments)
{
    GLenum face = arguments[PARAMETER_TARGET].u;
    GLenum name = arguments[PARAMETER_NAME].u;
    Material *materials = gl->state.lighting.materials;
    if (!require_enum(gl, is_face(face), face) ||
        !require_enum(gl, material_values(materials, name) != NULL, name) ||
        !require(gl, is_in_range(name, arguments[PARAMETER_VALUE].d), GL_INVALID_VALUE))
        return;
    float values[4];
    copy_parameter(arguments, values);
    const Terms terms = terms_named(materials, face, name);
    if (terms_are(&terms, values))
        return;
    if (gl->batch.count && gl->state.enabled[CAP_LIGHTING])
        settle_materials(gl, face, name);
    assign_terms(&terms, values);
    gl->pipeline.stale |= STALE_MATERIAL;
}

void glMaterialf(GLenum face, GLenum pname, GLfloat param)
{
    submit_scalar(ANYWHERE, set_material, face, pname, param);
}

void glMateriali(GLenum face, GLenum pname, GLint param)
{
    submit_scalar(ANYWHERE, set_material, face, pname, param);
}

void glMaterialfv(GLenum face, GLenum pname, const GLfloat *params)
{
    submit_vector(ANYWHERE, set_material, face, pname, GL_FLOAT, params);
}

void glMaterialiv(GLenum face, GLenum pname, const GLint *params)
{
    submit_vector(ANYWHERE, set_material, face, pname, GL_INT, params);
}

static Answer get_material(Context *gl, GLenum face, GLenum name)
{
    const float *values = material_values(
        &gl->state.lighting.materials[face == GL_BACK ? SIDE_BACK : SIDE_FRONT], name);
    if (face != GL_FRONT && face != GL_BACK)
        return answer_unknown(gl, face);
    if (!values || name == GL_AMBIENT_AND_DIFFUSE)
        return answer_unknown(gl, name);
    track_current_color(gl);
    return answer_parameter(name, values);
}

void glGetMaterialfv(GLenum face, GLenum pname, GLfloat *params)
{
    ask(get_material, face, pname, GL_FLOAT, params);
}

void glGetMaterialiv(GLenum face, GLenum pname, GLint *params)
{
    ask(get_material, face, pname, GL_INT, params);
}

static void set_color_material(Context *gl, const Argument *arguments)
{
    LightingGroup *lighting = &gl->state.lighting;
    GLenum term = arguments[1].u;
    if (!require_enum(gl, is_face(arguments[0].u), arguments[0].u) ||
        !require_enum(gl, is_color_term(term), term))
        return;
    track_current_color(gl);
    lighting->tracked_face = arguments[0].u;
    lighting->tracked_term = term;
}

void glColorMaterial(GLenum face, GLenum mode)
{
    submit(SETTING, set_color_material, ARGUMENTS({.u = face}, {.u = mode}));
}

static void set_shade_model(Context *gl, const Argument *arguments)
{
    GLenum mode = arguments[0].u;
    if (require_enum(gl, mode == GL_FLAT || mode == GL_SMOOTH, mode))
        gl->state.lighting.shade_model = mode;
}

void glShadeModel(GLenum mode)
{
    submit(SETTING, set_shade_model, ARGUMENTS({.u = mode}));
}
