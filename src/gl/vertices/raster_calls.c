/* Every form of glRasterPos and glWindowPos. */
#include "raster_position.h"

void glRasterPos2s(GLshort x, GLshort y)
{
    give_raster_position(x, y, 0, 1);
}

void glRasterPos2sv(const GLshort *v)
{
    give_raster_position(v[0], v[1], 0, 1);
}

void glRasterPos2i(GLint x, GLint y)
{
    give_raster_position((float)x, (float)y, 0, 1);
}

void glRasterPos2iv(const GLint *v)
{
    give_raster_position((float)v[0], (float)v[1], 0, 1);
}

void glRasterPos2f(GLfloat x, GLfloat y)
{
    give_raster_position(x, y, 0, 1);
}

void glRasterPos2fv(const GLfloat *v)
{
    give_raster_position(v[0], v[1], 0, 1);
}

void glRasterPos2d(GLdouble x, GLdouble y)
{
    give_raster_position((float)x, (float)y, 0, 1);
}

void glRasterPos2dv(const GLdouble *v)
{
    give_raster_position((float)v[0], (float)v[1], 0, 1);
}

void glRasterPos3s(GLshort x, GLshort y, GLshort z)
{
    give_raster_position(x, y, z, 1);
}

void glRasterPos3sv(const GLshort *v)
{
    give_raster_position(v[0], v[1], v[2], 1);
}

void glRasterPos3i(GLint x, GLint y, GLint z)
{
    give_raster_position((float)x, (float)y, (float)z, 1);
}

void glRasterPos3iv(const GLint *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], 1);
}

void glRasterPos3f(GLfloat x, GLfloat y, GLfloat z)
{
    give_raster_position(x, y, z, 1);
}

void glRasterPos3fv(const GLfloat *v)
{
    give_raster_position(v[0], v[1], v[2], 1);
}

void glRasterPos3d(GLdouble x, GLdouble y, GLdouble z)
{
    give_raster_position((float)x, (float)y, (float)z, 1);
}

void glRasterPos3dv(const GLdouble *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], 1);
}

void glRasterPos4s(GLshort x, GLshort y, GLshort z, GLshort w)
{
    give_raster_position(x, y, z, w);
}

void glRasterPos4sv(const GLshort *v)
{
    give_raster_position(v[0], v[1], v[2], v[3]);
}

void glRasterPos4i(GLint x, GLint y, GLint z, GLint w)
{
    give_raster_position((float)x, (float)y, (float)z, (float)w);
}

void glRasterPos4iv(const GLint *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], (float)v[3]);
}

void glRasterPos4f(GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    give_raster_position(x, y, z, w);
}

void glRasterPos4fv(const GLfloat *v)
{
    give_raster_position(v[0], v[1], v[2], v[3]);
}

void glRasterPos4d(GLdouble x, GLdouble y, GLdouble z, GLdouble w)
{
    give_raster_position((float)x, (float)y, (float)z, (float)w);
}

void glRasterPos4dv(const GLdouble *v)
{
    give_raster_position((float)v[0], (float)v[1], (float)v[2], (float)v[3]);
}

void glWindowPos2s(GLshort x, GLshort y)
{
    give_window_position(x, y, 0);
}
ALSO(glWindowPos2s, ARB);

void glWindowPos2sv(const GLshort *v)
{
    give_window_position(v[0], v[1], 0);
}
ALSO(glWindowPos2sv, ARB);

void glWindowPos2i(GLint x, GLint y)
{
    give_window_position(x, y, 0);
}
ALSO(glWindowPos2i, ARB);

void glWindowPos2iv(const GLint *v)
{
    give_window_position(v[0], v[1], 0);
}
ALSO(glWindowPos2iv, ARB);

void glWindowPos2f(GLfloat x, GLfloat y)
{
    give_window_position(x, y, 0);
}
ALSO(glWindowPos2f, ARB);

void glWindowPos2fv(const GLfloat *v)
{
    give_window_position(v[0], v[1], 0);
}
ALSO(glWindowPos2fv, ARB);

void glWindowPos2d(GLdouble x, GLdouble y)
{
    give_window_position(x, y, 0);
}
ALSO(glWindowPos2d, ARB);

void glWindowPos2dv(const GLdouble *v)
{
    give_window_position(v[0], v[1], 0);
}
ALSO(glWindowPos2dv, ARB);

void glWindowPos3s(GLshort x, GLshort y, GLshort z)
{
    give_window_position(x, y, z);
}
ALSO(glWindowPos3s, ARB);

void glWindowPos3sv(const GLshort *v)
{
    give_window_position(v[0], v[1], v[2]);
}
ALSO(glWindowPos3sv, ARB);

void glWindowPos3i(GLint x, GLint y, GLint z)
{
    give_window_position(x, y, z);
}
ALSO(glWindowPos3i, ARB);

void glWindowPos3iv(const GLint *v)
{
    give_window_position(v[0], v[1], v[2]);
}
ALSO(glWindowPos3iv, ARB);

void glWindowPos3f(GLfloat x, GLfloat y, GLfloat z)
{
    give_window_position(x, y, z);
}
ALSO(glWindowPos3f, ARB);

void glWindowPos3fv(const GLfloat *v)
{
    give_window_position(v[0], v[1], v[2]);
}
ALSO(glWindowPos3fv, ARB);

void glWindowPos3d(GLdouble x, GLdouble y, GLdouble z)
{
    give_window_position(x, y, z);
}
ALSO(glWindowPos3d, ARB);

void glWindowPos3dv(const GLdouble *v)
{
    give_window_position(v[0], v[1], v[2]);
}
ALSO(glWindowPos3dv, ARB);
