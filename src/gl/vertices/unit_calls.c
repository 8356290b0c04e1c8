/* Every form of glMultiTexCoord. */
#include "immediate.h"

static inline void give_texcoord(GLenum target, Float4 value, uint32_t uses)
{
    if (target - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        give_field(TEXCOORD + (target - GL_TEXTURE0), value, uses);
}

void glMultiTexCoord1s(GLenum target, GLshort s)
{
    give_texcoord(target, (Float4){s, 0, 0, 1}, 0);
}
ALSO(glMultiTexCoord1s, ARB);

void glMultiTexCoord1sv(GLenum target, const GLshort *v)
{
    glMultiTexCoord1s(target, v[0]);
}
ALSO(glMultiTexCoord1sv, ARB);

void glMultiTexCoord1i(GLenum target, GLint s)
{
    give_texcoord(target, (Float4){(float)s, 0, 0, 1}, 0);
}
ALSO(glMultiTexCoord1i, ARB);

void glMultiTexCoord1iv(GLenum target, const GLint *v)
{
    glMultiTexCoord1i(target, v[0]);
}
ALSO(glMultiTexCoord1iv, ARB);

void glMultiTexCoord1f(GLenum target, GLfloat s)
{
    give_texcoord(target, (Float4){s, 0, 0, 1}, 0);
}
ALSO(glMultiTexCoord1f, ARB);

void glMultiTexCoord1fv(GLenum target, const GLfloat *v)
{
    glMultiTexCoord1f(target, v[0]);
}
ALSO(glMultiTexCoord1fv, ARB);

void glMultiTexCoord1d(GLenum target, GLdouble s)
{
    give_texcoord(target, (Float4){(float)s, 0, 0, 1}, 0);
}
ALSO(glMultiTexCoord1d, ARB);

void glMultiTexCoord1dv(GLenum target, const GLdouble *v)
{
    glMultiTexCoord1d(target, v[0]);
}
ALSO(glMultiTexCoord1dv, ARB);

void glMultiTexCoord2s(GLenum target, GLshort s, GLshort t)
{
    give_texcoord(target, (Float4){s, t, 0, 1}, 0);
}
ALSO(glMultiTexCoord2s, ARB);

void glMultiTexCoord2sv(GLenum target, const GLshort *v)
{
    glMultiTexCoord2s(target, v[0], v[1]);
}
ALSO(glMultiTexCoord2sv, ARB);

void glMultiTexCoord2i(GLenum target, GLint s, GLint t)
{
    give_texcoord(target, (Float4){(float)s, (float)t, 0, 1}, 0);
}
ALSO(glMultiTexCoord2i, ARB);

void glMultiTexCoord2iv(GLenum target, const GLint *v)
{
    glMultiTexCoord2i(target, v[0], v[1]);
}
ALSO(glMultiTexCoord2iv, ARB);

void glMultiTexCoord2f(GLenum target, GLfloat s, GLfloat t)
{
    give_texcoord(target, (Float4){s, t, 0, 1}, 0);
}
ALSO(glMultiTexCoord2f, ARB);

void glMultiTexCoord2fv(GLenum target, const GLfloat *v)
{
    glMultiTexCoord2f(target, v[0], v[1]);
}
ALSO(glMultiTexCoord2fv, ARB);

void glMultiTexCoord2d(GLenum target, GLdouble s, GLdouble t)
{
    give_texcoord(target, (Float4){(float)s, (float)t, 0, 1}, 0);
}
ALSO(glMultiTexCoord2d, ARB);

void glMultiTexCoord2dv(GLenum target, const GLdouble *v)
{
    glMultiTexCoord2d(target, v[0], v[1]);
}
ALSO(glMultiTexCoord2dv, ARB);

void glMultiTexCoord3s(GLenum target, GLshort s, GLshort t, GLshort r)
{
    give_texcoord(target, (Float4){s, t, r, 1}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord3s, ARB);

void glMultiTexCoord3sv(GLenum target, const GLshort *v)
{
    glMultiTexCoord3s(target, v[0], v[1], v[2]);
}
ALSO(glMultiTexCoord3sv, ARB);

void glMultiTexCoord3i(GLenum target, GLint s, GLint t, GLint r)
{
    give_texcoord(target, (Float4){(float)s, (float)t, (float)r, 1}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord3i, ARB);

void glMultiTexCoord3iv(GLenum target, const GLint *v)
{
    glMultiTexCoord3i(target, v[0], v[1], v[2]);
}
ALSO(glMultiTexCoord3iv, ARB);

void glMultiTexCoord3f(GLenum target, GLfloat s, GLfloat t, GLfloat r)
{
    give_texcoord(target, (Float4){s, t, r, 1}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord3f, ARB);

void glMultiTexCoord3fv(GLenum target, const GLfloat *v)
{
    glMultiTexCoord3f(target, v[0], v[1], v[2]);
}
ALSO(glMultiTexCoord3fv, ARB);

void glMultiTexCoord3d(GLenum target, GLdouble s, GLdouble t, GLdouble r)
{
    give_texcoord(target, (Float4){(float)s, (float)t, (float)r, 1}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord3d, ARB);

void glMultiTexCoord3dv(GLenum target, const GLdouble *v)
{
    glMultiTexCoord3d(target, v[0], v[1], v[2]);
}
ALSO(glMultiTexCoord3dv, ARB);

void glMultiTexCoord4s(GLenum target, GLshort s, GLshort t, GLshort r, GLshort q)
{
    give_texcoord(target, (Float4){s, t, r, q}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord4s, ARB);

void glMultiTexCoord4sv(GLenum target, const GLshort *v)
{
    glMultiTexCoord4s(target, v[0], v[1], v[2], v[3]);
}
ALSO(glMultiTexCoord4sv, ARB);

void glMultiTexCoord4i(GLenum target, GLint s, GLint t, GLint r, GLint q)
{
    give_texcoord(target, (Float4){(float)s, (float)t, (float)r, (float)q}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord4i, ARB);

void glMultiTexCoord4iv(GLenum target, const GLint *v)
{
    glMultiTexCoord4i(target, v[0], v[1], v[2], v[3]);
}
ALSO(glMultiTexCoord4iv, ARB);

void glMultiTexCoord4f(GLenum target, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    give_texcoord(target, (Float4){s, t, r, q}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord4f, ARB);

void glMultiTexCoord4fv(GLenum target, const GLfloat *v)
{
    glMultiTexCoord4f(target, v[0], v[1], v[2], v[3]);
}
ALSO(glMultiTexCoord4fv, ARB);

void glMultiTexCoord4d(GLenum target, GLdouble s, GLdouble t, GLdouble r, GLdouble q)
{
    give_texcoord(target, (Float4){(float)s, (float)t, (float)r, (float)q}, USES_R_AND_Q);
}
ALSO(glMultiTexCoord4d, ARB);

void glMultiTexCoord4dv(GLenum target, const GLdouble *v)
{
    glMultiTexCoord4d(target, v[0], v[1], v[2], v[3]);
}
ALSO(glMultiTexCoord4dv, ARB);
