/* Arguments for OpenGL's calls, from a fuzzer's bytes: mostly right, and sometimes not. */
#ifndef ZSPAN_TESTS_FUZZ_GL_ARGUMENTS_H
#define ZSPAN_TESTS_FUZZ_GL_ARGUMENTS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "fuzz/input.h"

/* Enough for the largest small image, with the most that can be skipped. */
enum { POOL_WORDS = 1 << 16 };

/* Read as bytes, shorts or words, the indices stay within the source. */
extern float source[POOL_WORDS], results[POOL_WORDS];
extern GLuint indices[64];

void fill_pools(void);

#define ONE_OF(...)                                                                                \
    ((const GLenum[]){__VA_ARGS__})[byte() % (sizeof((GLenum[]){__VA_ARGS__}) / sizeof(GLenum))]

/* One of `count` names from `first`, the one after them, or now and then any at all. */
GLenum near(GLenum first, unsigned count);

/* From -1 to 18. */
GLint small(void);
GLint any(void);
const float *reals(int count);

GLenum pixel_format(void);
GLenum pixel_type(void);
GLenum internal_format(void);

/* Of a texture or of one of its images. */
GLenum target(void);

/* `memory`; or, if that binding has a buffer object, an offset that may be outside it. */
void *memory_for(GLenum binding, void *memory);
const void *unpacked(void);
void *packed(void);

#endif
