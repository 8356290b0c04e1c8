/* The names that extensions gave to calls before OpenGL adopted them. */
#include "opengl.h"

void glArrayElementEXT(GLint i)
{
    glArrayElement(i);
}

void glColorPointerEXT(GLint size, GLenum type, GLsizei stride, GLsizei count, const void *pointer)
{
    (void)count;
    glColorPointer(size, type, stride, pointer);
}

void glDrawArraysEXT(GLenum mode, GLint first, GLsizei count)
{
    glDrawArrays(mode, first, count);
}

void glEdgeFlagPointerEXT(GLsizei stride, GLsizei count, const GLboolean *pointer)
{
    (void)count;
    glEdgeFlagPointer(stride, pointer);
}

void glGetPointervEXT(GLenum pname, void **params)
{
    glGetPointerv(pname, params);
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

GLboolean glAreTexturesResidentEXT(GLsizei n, const GLuint *textures, GLboolean *residences)
{
    return glAreTexturesResident(n, textures, residences);
}

void glBindTextureEXT(GLenum target, GLuint texture)
{
    glBindTexture(target, texture);
}

void glDeleteTexturesEXT(GLsizei n, const GLuint *textures)
{
    glDeleteTextures(n, textures);
}

void glGenTexturesEXT(GLsizei n, GLuint *textures)
{
    glGenTextures(n, textures);
}

GLboolean glIsTextureEXT(GLuint texture)
{
    return glIsTexture(texture);
}

void glPrioritizeTexturesEXT(GLsizei n, const GLuint *textures, const GLclampf *priorities)
{
    glPrioritizeTextures(n, textures, priorities);
}

void glDrawRangeElementsEXT(GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                            const void *indices)
{
    glDrawRangeElements(mode, start, end, count, type, indices);
}

void glBlendEquationEXT(GLenum mode)
{
    glBlendEquation(mode);
}
