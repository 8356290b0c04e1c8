/* Finds entry points by name. For the sake of absent.c, it sees no prototype of OpenGL. */
#ifndef ZSPAN_GL_PROCEDURE_H
#define ZSPAN_GL_PROCEDURE_H

typedef void (*Procedure)(void);

/* The function of that name in this library, or null. */
Procedure find_procedure(const char *name);

/* Raises GL_INVALID_OPERATION, if there is a current context. */
void refuse_call(const char *name);

#endif
