/* What glGen*, glIs*, glBind* and glDelete* do alike for every kind of object. */
#ifndef ZSPAN_GL_NAMED_H
#define ZSPAN_GL_NAMED_H

#include "context.h"

void generate_names(NameKind kind, GLsizei count, GLuint *names);
GLboolean names_an_object(NameKind kind, GLuint name);

/* A new reference to the name's object, or else to what `create` makes of `argument`. Null, with
 * the error raised, if memory ran out. */
void *find_or_create(Context *gl, NameKind kind, GLuint name, void *(*create)(int argument),
                     int argument);

/* `unbind` takes an object out of the current context's state. */
void delete_objects(NameKind kind, GLsizei count, const GLuint *names,
                    void (*unbind)(Context *gl, void *object));

#endif
