/* A current OSMesa context for one test, with a unit of object space to each pixel. */
#ifndef ZSPAN_TESTS_GL_CANVAS_H
#define ZSPAN_TESTS_GL_CANVAS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "support/check.h"

enum { CANVAS_SIZE = 32 };

/* Colours are written 0xRRGGBBAA. */
#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU
#define WHITE 0xffffffffU
#define BLANK 0U

typedef struct Picture {
    uint8_t pixels[CANVAS_SIZE][CANVAS_SIZE][4];
} Picture;

/* Such a test also fails if it leaves an OpenGL error. */
#define canvas_test(test) cmocka_unit_test_setup_teardown(test, canvas_open, canvas_close)

int canvas_open(void **state);
int canvas_close(void **state);

/* Finishes, returns the picture and clears the buffers. */
Picture take_picture(void);

uint32_t color_at(int x, int y);
GLint integer_of(GLenum name);

#define assert_gl_error(call, expected) ((call), assert_int_equal(glGetError(), expected))

#endif
