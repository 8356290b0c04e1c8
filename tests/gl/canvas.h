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

/* The same of whatever is bound for reading. */
uint32_t read_color(int x, int y);

/* Covers the canvas. */
void fill(uint32_t color);

/* Binds a new texture to the target, with nearest filtering and no image. */
GLuint new_texture(GLenum target);

/* That, enabled, in 2D and with one texel. */
GLuint solid_texture(GLint format, uint32_t color);

/* Binds a new framebuffer object, with that 2D texture attached unless it is 0. */
GLuint new_framebuffer(GLenum attachment, GLuint texture);

/* Attaches a new one of the canvas's size. */
GLuint new_renderbuffer(GLenum attachment, GLenum format, GLsizei samples);

/* For arrays of colours that are written as above. */
#define AS_WORDS GL_RGBA, GL_UNSIGNED_INT_8_8_8_8

/* Each channel is within one level, for results that round. */
#define assert_color_near(actual, expected) check_color_near(actual, expected, __FILE__, __LINE__)

void check_color_near(uint32_t actual, uint32_t expected, const char *file, int line);

#define assert_gl_error(call, expected) ((call), assert_int_equal(glGetError(), expected))

#endif
