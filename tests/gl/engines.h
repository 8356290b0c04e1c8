/* Runs an OpenGL program on zspan in each way that must change no pixel. */
#ifndef ZSPAN_TESTS_GL_ENGINES_H
#define ZSPAN_TESTS_GL_ENGINES_H

/* It must succeed and print the same bytes on each instruction set that the CPU has, with fast
 * paths on and off, and a new number of threads each time. `program` ends with null. */
void assert_same_on_every_engine(const char *const *program);

#endif
