/* The context that most OpenGL tests draw in. */
#include "canvas.h"

#include <stdlib.h>

static Picture canvas;

int canvas_open(void **state)
{
    canvas = (Picture){0};
    *state = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, NULL);
    if (!OSMesaMakeCurrent(*state, &canvas, GL_UNSIGNED_BYTE, CANVAS_SIZE, CANVAS_SIZE))
        return -1;
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, CANVAS_SIZE, 0, CANVAS_SIZE, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    return 0;
}

int canvas_close(void **state)
{
    const GLenum error = glGetError();
    OSMesaDestroyContext(*state);
    if (error)
        print_error("the test left OpenGL error 0x%x\n", error);
    return error ? -1 : 0;
}

Picture take_picture(void)
{
    glFinish();
    const Picture picture = canvas;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return picture;
}

uint32_t color_at(int x, int y)
{
    glFinish();
    const uint8_t *pixel = canvas.pixels[y][x];
    return (uint32_t)pixel[0] << 24 | (uint32_t)pixel[1] << 16 | (uint32_t)pixel[2] << 8 | pixel[3];
}

GLint integer_of(GLenum name)
{
    GLint values[16] = {-12345};
    glGetIntegerv(name, values);
    return values[0];
}

uint32_t read_color(int x, int y)
{
    uint32_t color = 0x12345678;
    glReadPixels(x, y, 1, 1, AS_WORDS, &color);
    return color;
}

void fill(uint32_t color)
{
    glColor4ub((GLubyte)(color >> 24), (GLubyte)(color >> 16), (GLubyte)(color >> 8),
               (GLubyte)color);
    glRecti(0, 0, CANVAS_SIZE, CANVAS_SIZE);
}

GLuint new_texture(GLenum target)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

GLuint solid_texture(GLint format, uint32_t color)
{
    const GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, AS_WORDS, &color);
    glEnable(GL_TEXTURE_2D);
    return texture;
}

GLuint new_framebuffer(GLenum attachment, GLuint texture)
{
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
    return framebuffer;
}

GLuint new_renderbuffer(GLenum attachment, GLenum format, GLsizei samples)
{
    GLuint renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, CANVAS_SIZE, CANVAS_SIZE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

void check_color_near(uint32_t actual, uint32_t expected, const char *file, int line)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(actual >> shift & 255) - (int)(expected >> shift & 255)) > 1)
            check_failed(file, line, "the colour is %08x, not %08x", actual, expected);
}
