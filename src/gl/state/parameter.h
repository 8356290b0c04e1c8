/* The families of calls, such as glLight* and glGetLight*, that pass values of several types. */
#ifndef ZSPAN_GL_STATE_PARAMETER_H
#define ZSPAN_GL_STATE_PARAMETER_H

#include "gl/command.h"
#include "gl/number.h"

/* A handler's arguments: two enums, then up to four doubles. */
enum { PARAMETER_TARGET, PARAMETER_NAME, PARAMETER_VALUE };

/* `values` has as many numbers of `type` as `name` takes. */
void submit_vector(CommandKind kind, Handler *handler, GLenum target, GLenum name, GLenum type,
                   const void *values);

/* A name that takes several values gets zeros for the rest: programs rely on Mesa doing so. */
void submit_scalar(CommandKind kind, Handler *handler, GLenum target, GLenum name, double value);

static inline GLenum parameter_enum(const Argument *arguments)
{
    return (GLenum)nearest_int(arguments[PARAMETER_VALUE].d);
}

static inline zs_vec4 parameter_vector(const Argument *arguments)
{
    const Argument *v = arguments + PARAMETER_VALUE;
    return (zs_vec4){v[0].d, v[1].d, v[2].d, v[3].d};
}

/* Stores the value if it is allowed, and otherwise raises the error. */
void set_choice(Context *gl, GLenum *choice, GLenum value, bool allowed);

void copy_parameter(const Argument *arguments, float *values);
void copy_clamped_color(const Argument *arguments, float color[4]);

/* What a query found. No values means that its error has been raised. */
typedef struct Answer {
    size_t count;
    bool normalized; /* as an integer, 1 is the largest */
    double values[16];
} Answer;

Answer answer_number(double value);

/* As many values as `name` takes. */
Answer answer_parameter(GLenum name, const float *values);

/* No values, and GL_INVALID_ENUM for this one. */
Answer answer_unknown(Context *gl, GLenum name);

/* Stores the values as a type of four bytes, GL_DOUBLE or, for GL_UNSIGNED_BYTE, as booleans. */
void give_answer(Answer answer, GLenum type, void *result);

/* Asks the current context, if it may be asked, and stores its answer. */
typedef Answer Question(Context *gl, GLenum target, GLenum name);
void ask(Question *question, GLenum target, GLenum name, GLenum type, void *result);

#endif
