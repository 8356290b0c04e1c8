/* Every form of glVertex, glNormal and glRect. */
#include "gl/number.h"
#include "immediate.h"

/* Its arguments are two opposite corners. */
static void draw_rectangle(Context *gl, const Argument *corners)
{
    if (!require(gl, !gl->batch.open, GL_INVALID_OPERATION))
        return;
    const float x[] = {corners[0].f, corners[2].f, corners[2].f, corners[0].f};
    const float y[] = {corners[1].f, corners[1].f, corners[3].f, corners[3].f};
    Vertex vertex = gl->state.current.vertex;
    begin_primitive(gl, &(Argument){.u = GL_POLYGON});
    for (int i = 0; i < 4; i++) {
        vertex.field[POSITION] = (Float4){x[i], y[i], 0, 1};
        append_vertex(gl, &vertex, 0);
    }
    end_primitive(gl, NULL);
}

static void give_rectangle(float x1, float y1, float x2, float y2)
{
    submit(ANYWHERE, draw_rectangle, ARGUMENTS({.f = x1}, {.f = y1}, {.f = x2}, {.f = y2}));
}

void glVertex2s(GLshort x, GLshort y)
{
    give_position((Float4){x, y, 0, 1}, 0);
}

void glVertex2sv(const GLshort *v)
{
    give_position((Float4){v[0], v[1], 0, 1}, 0);
}

void glVertex2i(GLint x, GLint y)
{
    give_position((Float4){(float)x, (float)y, 0, 1}, 0);
}

void glVertex2iv(const GLint *v)
{
    give_position((Float4){(float)v[0], (float)v[1], 0, 1}, 0);
}

void glVertex2f(GLfloat x, GLfloat y)
{
    give_position((Float4){x, y, 0, 1}, 0);
}

void glVertex2fv(const GLfloat *v)
{
    give_position((Float4){v[0], v[1], 0, 1}, 0);
}

void glVertex2d(GLdouble x, GLdouble y)
{
    give_position((Float4){(float)x, (float)y, 0, 1}, 0);
}

void glVertex2dv(const GLdouble *v)
{
    give_position((Float4){(float)v[0], (float)v[1], 0, 1}, 0);
}

void glVertex3s(GLshort x, GLshort y, GLshort z)
{
    give_position((Float4){x, y, z, 1}, 0);
}

void glVertex3sv(const GLshort *v)
{
    give_position((Float4){v[0], v[1], v[2], 1}, 0);
}

void glVertex3i(GLint x, GLint y, GLint z)
{
    give_position((Float4){(float)x, (float)y, (float)z, 1}, 0);
}

void glVertex3iv(const GLint *v)
{
    give_position((Float4){(float)v[0], (float)v[1], (float)v[2], 1}, 0);
}

void glVertex3f(GLfloat x, GLfloat y, GLfloat z)
{
    give_position((Float4){x, y, z, 1}, 0);
}

void glVertex3fv(const GLfloat *v)
{
    give_position((Float4){v[0], v[1], v[2], 1}, 0);
}

void glVertex3d(GLdouble x, GLdouble y, GLdouble z)
{
    give_position((Float4){(float)x, (float)y, (float)z, 1}, 0);
}

void glVertex3dv(const GLdouble *v)
{
    give_position((Float4){(float)v[0], (float)v[1], (float)v[2], 1}, 0);
}

void glVertex4s(GLshort x, GLshort y, GLshort z, GLshort w)
{
    give_position((Float4){x, y, z, w}, USES_W);
}

void glVertex4sv(const GLshort *v)
{
    give_position((Float4){v[0], v[1], v[2], v[3]}, USES_W);
}

void glVertex4i(GLint x, GLint y, GLint z, GLint w)
{
    give_position((Float4){(float)x, (float)y, (float)z, (float)w}, USES_W);
}

void glVertex4iv(const GLint *v)
{
    give_position((Float4){(float)v[0], (float)v[1], (float)v[2], (float)v[3]}, USES_W);
}

void glVertex4f(GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    give_position((Float4){x, y, z, w}, USES_W);
}

void glVertex4fv(const GLfloat *v)
{
    give_position((Float4){v[0], v[1], v[2], v[3]}, USES_W);
}

void glVertex4d(GLdouble x, GLdouble y, GLdouble z, GLdouble w)
{
    give_position((Float4){(float)x, (float)y, (float)z, (float)w}, USES_W);
}

void glVertex4dv(const GLdouble *v)
{
    give_position((Float4){(float)v[0], (float)v[1], (float)v[2], (float)v[3]}, USES_W);
}

void glNormal3b(GLbyte nx, GLbyte ny, GLbyte nz)
{
    give_field(NORMAL, (Float4){from_byte(nx), from_byte(ny), from_byte(nz)}, 0);
}

void glNormal3bv(const GLbyte *v)
{
    give_field(NORMAL, (Float4){from_byte(v[0]), from_byte(v[1]), from_byte(v[2])}, 0);
}

void glNormal3s(GLshort nx, GLshort ny, GLshort nz)
{
    give_field(NORMAL, (Float4){from_short(nx), from_short(ny), from_short(nz)}, 0);
}

void glNormal3sv(const GLshort *v)
{
    give_field(NORMAL, (Float4){from_short(v[0]), from_short(v[1]), from_short(v[2])}, 0);
}

void glNormal3i(GLint nx, GLint ny, GLint nz)
{
    give_field(NORMAL, (Float4){from_int(nx), from_int(ny), from_int(nz)}, 0);
}

void glNormal3iv(const GLint *v)
{
    give_field(NORMAL, (Float4){from_int(v[0]), from_int(v[1]), from_int(v[2])}, 0);
}

void glNormal3f(GLfloat nx, GLfloat ny, GLfloat nz)
{
    give_field(NORMAL, (Float4){nx, ny, nz}, 0);
}

void glNormal3fv(const GLfloat *v)
{
    give_field(NORMAL, (Float4){v[0], v[1], v[2]}, 0);
}

void glNormal3d(GLdouble nx, GLdouble ny, GLdouble nz)
{
    give_field(NORMAL, (Float4){(float)nx, (float)ny, (float)nz}, 0);
}

void glNormal3dv(const GLdouble *v)
{
    give_field(NORMAL, (Float4){(float)v[0], (float)v[1], (float)v[2]}, 0);
}

void glRects(GLshort x1, GLshort y1, GLshort x2, GLshort y2)
{
    give_rectangle(x1, y1, x2, y2);
}

void glRectsv(const GLshort *v1, const GLshort *v2)
{
    glRects(v1[0], v1[1], v2[0], v2[1]);
}

void glRecti(GLint x1, GLint y1, GLint x2, GLint y2)
{
    give_rectangle((float)x1, (float)y1, (float)x2, (float)y2);
}

void glRectiv(const GLint *v1, const GLint *v2)
{
    glRecti(v1[0], v1[1], v2[0], v2[1]);
}

void glRectf(GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    give_rectangle(x1, y1, x2, y2);
}

void glRectfv(const GLfloat *v1, const GLfloat *v2)
{
    glRectf(v1[0], v1[1], v2[0], v2[1]);
}

void glRectd(GLdouble x1, GLdouble y1, GLdouble x2, GLdouble y2)
{
    give_rectangle((float)x1, (float)y1, (float)x2, (float)y2);
}

void glRectdv(const GLdouble *v1, const GLdouble *v2)
{
    glRectd(v1[0], v1[1], v2[0], v2[1]);
}
