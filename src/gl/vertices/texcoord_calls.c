/* Every form of glTexCoord. */
#include "immediate.h"

void glTexCoord1s(GLshort s)
{
    give_field(TEXCOORD, (Float4){s, 0, 0, 1}, 0);
}

void glTexCoord1sv(const GLshort *v)
{
    give_field(TEXCOORD, (Float4){v[0], 0, 0, 1}, 0);
}

void glTexCoord1i(GLint s)
{
    give_field(TEXCOORD, (Float4){(float)s, 0, 0, 1}, 0);
}

void glTexCoord1iv(const GLint *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], 0, 0, 1}, 0);
}

void glTexCoord1f(GLfloat s)
{
    give_field(TEXCOORD, (Float4){s, 0, 0, 1}, 0);
}

void glTexCoord1fv(const GLfloat *v)
{
    give_field(TEXCOORD, (Float4){v[0], 0, 0, 1}, 0);
}

void glTexCoord1d(GLdouble s)
{
    give_field(TEXCOORD, (Float4){(float)s, 0, 0, 1}, 0);
}

void glTexCoord1dv(const GLdouble *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], 0, 0, 1}, 0);
}

void glTexCoord2s(GLshort s, GLshort t)
{
    give_field(TEXCOORD, (Float4){s, t, 0, 1}, 0);
}

void glTexCoord2sv(const GLshort *v)
{
    give_field(TEXCOORD, (Float4){v[0], v[1], 0, 1}, 0);
}

void glTexCoord2i(GLint s, GLint t)
{
    give_field(TEXCOORD, (Float4){(float)s, (float)t, 0, 1}, 0);
}

void glTexCoord2iv(const GLint *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], (float)v[1], 0, 1}, 0);
}

void glTexCoord2f(GLfloat s, GLfloat t)
{
    give_field(TEXCOORD, (Float4){s, t, 0, 1}, 0);
}

void glTexCoord2fv(const GLfloat *v)
{
    give_field(TEXCOORD, (Float4){v[0], v[1], 0, 1}, 0);
}

void glTexCoord2d(GLdouble s, GLdouble t)
{
    give_field(TEXCOORD, (Float4){(float)s, (float)t, 0, 1}, 0);
}

void glTexCoord2dv(const GLdouble *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], (float)v[1], 0, 1}, 0);
}

void glTexCoord3s(GLshort s, GLshort t, GLshort r)
{
    give_field(TEXCOORD, (Float4){s, t, r, 1}, USES_R_AND_Q);
}

void glTexCoord3sv(const GLshort *v)
{
    give_field(TEXCOORD, (Float4){v[0], v[1], v[2], 1}, USES_R_AND_Q);
}

void glTexCoord3i(GLint s, GLint t, GLint r)
{
    give_field(TEXCOORD, (Float4){(float)s, (float)t, (float)r, 1}, USES_R_AND_Q);
}

void glTexCoord3iv(const GLint *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], (float)v[1], (float)v[2], 1}, USES_R_AND_Q);
}

void glTexCoord3f(GLfloat s, GLfloat t, GLfloat r)
{
    give_field(TEXCOORD, (Float4){s, t, r, 1}, USES_R_AND_Q);
}

void glTexCoord3fv(const GLfloat *v)
{
    give_field(TEXCOORD, (Float4){v[0], v[1], v[2], 1}, USES_R_AND_Q);
}

void glTexCoord3d(GLdouble s, GLdouble t, GLdouble r)
{
    give_field(TEXCOORD, (Float4){(float)s, (float)t, (float)r, 1}, USES_R_AND_Q);
}

void glTexCoord3dv(const GLdouble *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], (float)v[1], (float)v[2], 1}, USES_R_AND_Q);
}

void glTexCoord4s(GLshort s, GLshort t, GLshort r, GLshort q)
{
    give_field(TEXCOORD, (Float4){s, t, r, q}, USES_R_AND_Q);
}

void glTexCoord4sv(const GLshort *v)
{
    give_field(TEXCOORD, (Float4){v[0], v[1], v[2], v[3]}, USES_R_AND_Q);
}

void glTexCoord4i(GLint s, GLint t, GLint r, GLint q)
{
    give_field(TEXCOORD, (Float4){(float)s, (float)t, (float)r, (float)q}, USES_R_AND_Q);
}

void glTexCoord4iv(const GLint *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], (float)v[1], (float)v[2], (float)v[3]},
               USES_R_AND_Q);
}

void glTexCoord4f(GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    give_field(TEXCOORD, (Float4){s, t, r, q}, USES_R_AND_Q);
}

void glTexCoord4fv(const GLfloat *v)
{
    give_field(TEXCOORD, (Float4){v[0], v[1], v[2], v[3]}, USES_R_AND_Q);
}

void glTexCoord4d(GLdouble s, GLdouble t, GLdouble r, GLdouble q)
{
    give_field(TEXCOORD, (Float4){(float)s, (float)t, (float)r, (float)q}, USES_R_AND_Q);
}

void glTexCoord4dv(const GLdouble *v)
{
    give_field(TEXCOORD, (Float4){(float)v[0], (float)v[1], (float)v[2], (float)v[3]},
               USES_R_AND_Q);
}
