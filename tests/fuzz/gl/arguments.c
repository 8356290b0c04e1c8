/* Arguments for OpenGL's calls, from a fuzzer's bytes. */
#include "arguments.h"

float source[POOL_WORDS], results[POOL_WORDS];
GLuint indices[64];

void fill_pools(void)
{
    if (indices[1])
        return;
    for (int i = 0; i < POOL_WORDS; i++)
        source[i] = (float)(i * 37 % 41 - 20) / 16;
    for (GLuint i = 0; i < 64; i++)
        indices[i] = i * 7 % 23;
}

GLenum near(GLenum first, unsigned count)
{
    const uint8_t code = byte();
    if (code < 248)
        return first + code % (count + (code > 240));
    const GLenum high = byte();
    return high << 8 | byte();
}

GLint small(void)
{
    return byte() % 20 - 1;
}

GLint any(void)
{
    static const GLint extremes[] = {INT32_MIN, INT32_MAX, -40000, 40000};
    const uint8_t code = byte();
    return code < 248 ? code % 40 - 8 : extremes[code % 4];
}

const float *reals(int count)
{
    static float values[16];
    for (int i = 0; i < count; i++)
        values[i] = (float)real();
    return values;
}

GLenum pixel_format(void)
{
    return byte() < 208 ? near(GL_COLOR_INDEX, 11) : ONE_OF(GL_BGR, GL_BGRA, GL_DEPTH_STENCIL);
}

GLenum pixel_type(void)
{
    if (byte() < 192)
        return near(GL_BYTE, 7);
    return ONE_OF(GL_BITMAP, near(GL_UNSIGNED_BYTE_3_3_2, 5), near(GL_UNSIGNED_BYTE_2_3_3_REV, 7),
                  GL_UNSIGNED_INT_24_8, GL_FLOAT_32_UNSIGNED_INT_24_8_REV);
}

GLenum internal_format(void)
{
    return ONE_OF(GL_RGBA, GL_RGB, GL_DEPTH24_STENCIL8, GL_STENCIL_INDEX8, near(GL_ALPHA, 5),
                  near(GL_ALPHA4, 33), near(1, 4), near(GL_SRGB, 12), near(GL_DEPTH_COMPONENT16, 3),
                  near(GL_DEPTH_COMPONENT32F, 2));
}

GLenum target(void)
{
    return ONE_OF(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_1D, GL_PROXY_TEXTURE_2D,
                  GL_TEXTURE_3D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_CUBE_MAP,
                  near(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 7));
}

/* Indices are read from whole words alone, as others would be too large for the source. */
void *memory_for(GLenum binding, void *memory)
{
    GLint buffer = 0;
    glGetIntegerv(binding, &buffer);
    const intptr_t step = binding == GL_ELEMENT_ARRAY_BUFFER_BINDING || flag() ? 4 : 1;
    return buffer ? (void *)(step * any()) : memory;
}

const void *unpacked(void)
{
    return memory_for(GL_PIXEL_UNPACK_BUFFER_BINDING, source);
}

void *packed(void)
{
    return memory_for(GL_PIXEL_PACK_BUFFER_BINDING, results);
}
