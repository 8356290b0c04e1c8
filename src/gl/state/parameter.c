/* Converts the values of parameter calls and queries to and from double. */
#include "parameter.h"

static bool is_color(GLenum name)
{
    switch (name) {
    case GL_AMBIENT:
    case GL_DIFFUSE:
    case GL_SPECULAR:
    case GL_EMISSION:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_FOG_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_BORDER_COLOR: return true;
    default: return false;
    }
}

static size_t value_count(GLenum name)
{
    if (is_color(name) || name == GL_POSITION || name == GL_OBJECT_PLANE || name == GL_EYE_PLANE)
        return 4;
    return name == GL_SPOT_DIRECTION || name == GL_COLOR_INDEXES ||
                   name == GL_POINT_DISTANCE_ATTENUATION
               ? 3
               : 1;
}

void submit_vector(CommandKind kind, Handler *handler, GLenum target, GLenum name, GLenum type,
                   const void *values)
{
    Argument arguments[PARAMETER_VALUE + 4] = {{.u = target}, {.u = name}, {.d = 0},
                                               {.d = 0},      {.d = 0},    {.d = 0}};
    size_t count = value_count(name);
    size_t size = number_size(type);
    bool normalized = type == GL_INT && is_color(name);
    for (size_t i = 0; i < count; i++) {
        const char *value = (const char *)values + i * size;
        arguments[PARAMETER_VALUE + i].d = type == GL_FLOAT ? ((const GLfloat *)values)[i]
                                           : normalized     ? load_normalized(type, value)
                                                            : load_number(type, value);
    }
    submit(kind, handler, arguments, LENGTH(arguments));
}

void submit_scalar(CommandKind kind, Handler *handler, GLenum target, GLenum name, double value)
{
    const double values[4] = {value};
    submit_vector(kind, handler, target, name, GL_DOUBLE, values);
}

void set_choice(Context *gl, GLenum *choice, GLenum value, bool allowed)
{
    if (require_enum(gl, allowed, value))
        *choice = value;
}

void copy_parameter(const Argument *arguments, float *values)
{
    size_t count = value_count(arguments[PARAMETER_NAME].u);
    for (size_t i = 0; i < count; i++)
        values[i] = (float)arguments[PARAMETER_VALUE + i].d;
}

void copy_clamped_color(const Argument *arguments, float color[4])
{
    for (int i = 0; i < 4; i++)
        color[i] = (float)clamp_unit(arguments[PARAMETER_VALUE + i].d);
}

Answer answer_number(double value)
{
    return (Answer){.count = 1, .values = {value}};
}

Answer answer_parameter(GLenum name, const float *values)
{
    Answer answer = {.count = value_count(name), .normalized = is_color(name)};
    for (size_t i = 0; i < answer.count; i++)
        answer.values[i] = values[i];
    return answer;
}

Answer answer_unknown(Context *gl, GLenum name)
{
    refuse_enum(gl, name);
    return (Answer){0};
}

void give_answer(Answer answer, GLenum type, void *result)
{
    for (size_t i = 0; i < answer.count; i++) {
        double value = answer.values[i];
        if (type == GL_UNSIGNED_BYTE)
            value = value != 0;
        else if (type == GL_INT)
            value = nearest_int(answer.normalized ? value * INT32_MAX : value);
        store_number(type, value, (char *)result + i * number_size(type));
    }
}

void ask(Question *question, GLenum target, GLenum name, GLenum type, void *result)
{
    Context *gl = idle_context();
    if (gl)
        give_answer(question(gl, target, name), type, result);
}
