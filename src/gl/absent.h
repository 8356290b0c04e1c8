/* The stand-in for calls that this library lacks. Its file cannot see OpenGL's prototypes. */
#ifndef ZSPAN_GL_ABSENT_H
#define ZSPAN_GL_ABSENT_H

typedef long AbsentCall(void);

AbsentCall absent_call;

#endif
