/* The state of vertex arrays. */
#ifndef ZSPAN_GL_VERTICES_ARRAYS_H
#define ZSPAN_GL_VERTICES_ARRAYS_H

#include "gl/context.h"

/* Null if there is no such array. */
bool *array_flag(Context *gl, GLenum name);

/* For glGet and glGetPointerv. False if the name is not an array's. */
bool find_array_value(const Context *gl, GLenum name, GLuint *value);
bool find_array_pointer(const Context *gl, GLenum name, void **pointer);

#endif
