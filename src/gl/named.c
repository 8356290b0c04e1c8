/* What glGen*, glIs*, glBind* and glDelete* do alike for every kind of object. */
#include "named.h"

#include "command.h"

void generate_names(NameKind kind, GLsizei count, GLuint *names)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, count >= 0, GL_INVALID_VALUE) || count == 0 || !names)
        return;
    const GLuint first = names_take(gl->names[kind], (GLuint)count);
    for (GLsizei i = 0; require(gl, first != 0, GL_OUT_OF_MEMORY) && i < count; i++)
        names[i] = first + (GLuint)i;
}

GLboolean names_an_object(NameKind kind, GLuint name)
{
    Context *gl = idle_context();
    void *object = gl ? names_find(gl->names[kind], name) : NULL;
    const bool exists = object != NULL;
    object_release(object);
    return exists;
}

void *find_or_create(Context *gl, NameKind kind, GLuint name, void *(*create)(int argument),
                     int argument)
{
    Object *object = names_find(gl->names[kind], name);
    if (object)
        return object;
    object = create(argument);
    if (object)
        object->name = name;
    if (require(gl, object && names_assign(gl->names[kind], name, object), GL_OUT_OF_MEMORY))
        return object;
    object_release(object);
    return NULL;
}

void delete_objects(NameKind kind, GLsizei count, const GLuint *names,
                    void (*unbind)(Context *gl, void *object))
{
    Context *gl = idle_context();
    if (!gl || !require(gl, count >= 0, GL_INVALID_VALUE) || !names)
        return;
    flush_batch(gl);
    for (GLsizei i = 0; i < count; i++) {
        void *object = names_find(gl->names[kind], names[i]);
        if (object)
            unbind(gl, object);
        object_release(object);
        names_remove(gl->names[kind], names[i], 1);
    }
    gl->pipeline.stale = STALE_ALL;
}
