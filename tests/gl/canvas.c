/* The context that most OpenGL tests draw in. */
#include "canvas.h"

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
