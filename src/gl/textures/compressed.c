/* OpenGL 1.3 requires the calls for compressed images, but no format for them. We have none. */
#include "gl/command.h"
#include "object.h"

void glCompressedTexImage1D(GLenum target, GLint level, GLenum internalformat, GLsizei width,
                            GLint border, GLsizei imageSize, const void *data)
{
    (void)target, (void)level, (void)width, (void)border, (void)imageSize, (void)data;
    submit_unknown(internalformat);
}
ALSO(glCompressedTexImage1D, ARB);

void glCompressedTexImage2D(GLenum target, GLint level, GLenum internalformat, GLsizei width,
                            GLsizei height, GLint border, GLsizei imageSize, const void *data)
{
    (void)target, (void)level, (void)width, (void)height, (void)border, (void)imageSize, (void)data;
    submit_unknown(internalformat);
}
ALSO(glCompressedTexImage2D, ARB);

void glCompressedTexImage3D(GLenum target, GLint level, GLenum internalformat, GLsizei width,
                            GLsizei height, GLsizei depth, GLint border, GLsizei imageSize,
                            const void *data)
{
    (void)target, (void)level, (void)width, (void)height, (void)depth, (void)border,
        (void)imageSize, (void)data;
    submit_unknown(internalformat);
}
ALSO(glCompressedTexImage3D, ARB);

void glCompressedTexSubImage1D(GLenum target, GLint level, GLint xoffset, GLsizei width,
                               GLenum format, GLsizei imageSize, const void *data)
{
    (void)target, (void)level, (void)xoffset, (void)width, (void)imageSize, (void)data;
    submit_unknown(format);
}
ALSO(glCompressedTexSubImage1D, ARB);

void glCompressedTexSubImage2D(GLenum target, GLint level, GLint xoffset, GLint yoffset,
                               GLsizei width, GLsizei height, GLenum format, GLsizei imageSize,
                               const void *data)
{
    (void)target, (void)level, (void)xoffset, (void)yoffset, (void)width, (void)height,
        (void)imageSize, (void)data;
    submit_unknown(format);
}
ALSO(glCompressedTexSubImage2D, ARB);

void glCompressedTexSubImage3D(GLenum target, GLint level, GLint xoffset, GLint yoffset,
                               GLint zoffset, GLsizei width, GLsizei height, GLsizei depth,
                               GLenum format, GLsizei imageSize, const void *data)
{
    (void)target, (void)level, (void)xoffset, (void)yoffset, (void)zoffset, (void)width,
        (void)height, (void)depth, (void)imageSize, (void)data;
    submit_unknown(format);
}
ALSO(glCompressedTexSubImage3D, ARB);

void glGetCompressedTexImage(GLenum target, GLint level, void *img)
{
    (void)img;
    Context *gl = idle_context();
    if (gl && find_level(gl, target, level, 0, false).texture)
        raise_error(gl, GL_INVALID_OPERATION);
}
ALSO(glGetCompressedTexImage, ARB);
