/* Occlusion queries. Ending one finishes the queue, so its result is always ready. */
#include "gl/named.h"
#include "gl/rasterizer.h"
#include "parameter.h"

struct Query {
    Object object;
    GLuint samples;
};

static void *create_query(int unused)
{
    (void)unused;
    return object_create(sizeof(Query), NULL);
}

static void begin_query(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, arguments[0].u == GL_SAMPLES_PASSED, arguments[0].u) &&
        require(gl, !gl->query && arguments[1].u != 0, GL_INVALID_OPERATION))
        gl->query = find_or_create(gl, QUERY_NAMES, arguments[1].u, create_query, 0);
}

void glBeginQuery(GLenum target, GLuint id)
{
    submit(SETTING, begin_query, ARGUMENTS({.u = target}, {.u = id}));
}
ALSO(glBeginQuery, ARB);

static void end_if_begun(Context *gl, void *query)
{
    if (query != gl->query)
        return;
    const uint64_t samples = take_samples_passed(gl);
    gl->query->samples = samples < UINT32_MAX ? (GLuint)samples : UINT32_MAX;
    object_assign(&gl->query, NULL);
}

static void end_query(Context *gl, const Argument *arguments)
{
    if (require_enum(gl, arguments[0].u == GL_SAMPLES_PASSED, arguments[0].u) &&
        require(gl, gl->query != NULL, GL_INVALID_OPERATION))
        end_if_begun(gl, gl->query);
}

void glEndQuery(GLenum target)
{
    submit(SETTING, end_query, ARGUMENTS({.u = target}));
}
ALSO(glEndQuery, ARB);

void glGenQueries(GLsizei n, GLuint *ids)
{
    generate_names(QUERY_NAMES, n, ids);
}
ALSO(glGenQueries, ARB);

GLboolean glIsQuery(GLuint id)
{
    return names_an_object(QUERY_NAMES, id);
}
ALSO(glIsQuery, ARB);

void glDeleteQueries(GLsizei n, const GLuint *ids)
{
    delete_objects(QUERY_NAMES, n, ids, end_if_begun);
}
ALSO(glDeleteQueries, ARB);

static Answer get_query(Context *gl, GLenum target, GLenum name)
{
    if (target != GL_SAMPLES_PASSED)
        return answer_unknown(gl, target);
    switch (name) {
    case GL_QUERY_COUNTER_BITS: return answer_number(32);
    case GL_CURRENT_QUERY: return answer_number(name_of(gl->query));
    default: return answer_unknown(gl, name);
    }
}

void glGetQueryiv(GLenum target, GLenum pname, GLint *params)
{
    ask(get_query, target, pname, GL_INT, params);
}
ALSO(glGetQueryiv, ARB);

static Answer get_result(Context *gl, GLuint id, GLenum name)
{
    Query *query = names_find(gl->names[QUERY_NAMES], id);
    Answer answer = {0};
    if (require(gl, query && query != gl->query, GL_INVALID_OPERATION) &&
        require_enum(gl, name == GL_QUERY_RESULT || name == GL_QUERY_RESULT_AVAILABLE, name))
        answer = answer_number(name == GL_QUERY_RESULT ? query->samples : GL_TRUE);
    object_release(query);
    return answer;
}

void glGetQueryObjectiv(GLuint id, GLenum pname, GLint *params)
{
    ask(get_result, id, pname, GL_INT, params);
}
ALSO(glGetQueryObjectiv, ARB);

void glGetQueryObjectuiv(GLuint id, GLenum pname, GLuint *params)
{
    ask(get_result, id, pname, GL_UNSIGNED_INT, params);
}
ALSO(glGetQueryObjectuiv, ARB);
