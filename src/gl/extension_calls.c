/* The calls of extensions whose parameters changed when OpenGL adopted them. For the rest see ALSO.
 */
#include "opengl.h"

void glColorPointerEXT(GLint size, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    (void)count;
    glColorPointer(size, type, stride, pointer);
}

void glEdgeFlagPointerEXT(GLsizei stride, GLsizei count, const GLboolean *pointer)
{
    (void)count;
    glEdgeFlagPointer(stride, pointer);
}

void glIndexPointerEXT(GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    (void)count;
    glIndexPointer(type, stride, pointer);
}

void glNormalPointerEXT(GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    (void)count;
    glNormalPointer(type, stride, pointer);
}

void glTexCoordPointerEXT(GLint size, GLenum type, GLsizei stride, GLsizei count,
                          const void *pointer)
{
    (void)count;
    glTexCoordPointer(size, type, stride, pointer);
}

void glVertexPointerEXT(GLint size, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    (void)count;
    glVertexPointer(size, type, stride, pointer);
}

void glTexImage3DEXT(GLenum target, GLint level, GLenum internalformat, GLsizei width,
                     GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                     const void *pixels)
{
    glTexImage3D(target, level, (GLint)internalformat, width, height, depth, border, format, type,
                 pixels);
}
