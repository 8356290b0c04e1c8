/* Every form of glColor and glIndex. In RGBA mode the index can only be read back. */
#include "color_calls.h"

#include "gl/number.h"

static void set_index(Context *gl, const Argument *arguments)
{
    gl->state.current.index = arguments[0].f;
}

void give_index(float index)
{
    submit(ANYWHERE, set_index, ARGUMENTS({.f = index}));
}

void glColor3b(GLbyte red, GLbyte green, GLbyte blue)
{
    give_field(COLOR, (Float4){from_byte(red), from_byte(green), from_byte(blue), 1}, 0);
}

void glColor3bv(const GLbyte *v)
{
    give_field(COLOR, (Float4){from_byte(v[0]), from_byte(v[1]), from_byte(v[2]), 1}, 0);
}

void glColor3ub(GLubyte red, GLubyte green, GLubyte blue)
{
    give_field(COLOR, (Float4){from_ubyte(red), from_ubyte(green), from_ubyte(blue), 1}, 0);
}

void glColor3ubv(const GLubyte *v)
{
    give_field(COLOR, (Float4){from_ubyte(v[0]), from_ubyte(v[1]), from_ubyte(v[2]), 1}, 0);
}

void glColor3s(GLshort red, GLshort green, GLshort blue)
{
    give_field(COLOR, (Float4){from_short(red), from_short(green), from_short(blue), 1}, 0);
}

void glColor3sv(const GLshort *v)
{
    give_field(COLOR, (Float4){from_short(v[0]), from_short(v[1]), from_short(v[2]), 1}, 0);
}

void glColor3us(GLushort red, GLushort green, GLushort blue)
{
    give_field(COLOR, (Float4){from_ushort(red), from_ushort(green), from_ushort(blue), 1}, 0);
}

void glColor3usv(const GLushort *v)
{
    give_field(COLOR, (Float4){from_ushort(v[0]), from_ushort(v[1]), from_ushort(v[2]), 1}, 0);
}

void glColor3i(GLint red, GLint green, GLint blue)
{
    give_field(COLOR, (Float4){from_int(red), from_int(green), from_int(blue), 1}, 0);
}

void glColor3iv(const GLint *v)
{
    give_field(COLOR, (Float4){from_int(v[0]), from_int(v[1]), from_int(v[2]), 1}, 0);
}

void glColor3ui(GLuint red, GLuint green, GLuint blue)
{
    give_field(COLOR, (Float4){from_uint(red), from_uint(green), from_uint(blue), 1}, 0);
}

void glColor3uiv(const GLuint *v)
{
    give_field(COLOR, (Float4){from_uint(v[0]), from_uint(v[1]), from_uint(v[2]), 1}, 0);
}

void glColor3f(GLfloat red, GLfloat green, GLfloat blue)
{
    give_field(COLOR, (Float4){red, green, blue, 1}, 0);
}

void glColor3fv(const GLfloat *v)
{
    give_field(COLOR, (Float4){v[0], v[1], v[2], 1}, 0);
}

void glColor3d(GLdouble red, GLdouble green, GLdouble blue)
{
    give_field(COLOR, (Float4){(float)red, (float)green, (float)blue, 1}, 0);
}

void glColor3dv(const GLdouble *v)
{
    give_field(COLOR, (Float4){(float)v[0], (float)v[1], (float)v[2], 1}, 0);
}

void glColor4b(GLbyte red, GLbyte green, GLbyte blue, GLbyte alpha)
{
    give_field(COLOR, (Float4){from_byte(red), from_byte(green), from_byte(blue), from_byte(alpha)},
               0);
}

void glColor4bv(const GLbyte *v)
{
    give_field(COLOR, (Float4){from_byte(v[0]), from_byte(v[1]), from_byte(v[2]), from_byte(v[3])},
               0);
}

void glColor4ub(GLubyte red, GLubyte green, GLubyte blue, GLubyte alpha)
{
    give_field(COLOR,
               (Float4){from_ubyte(red), from_ubyte(green), from_ubyte(blue), from_ubyte(alpha)},
               0);
}

void glColor4ubv(const GLubyte *v)
{
    give_field(COLOR,
               (Float4){from_ubyte(v[0]), from_ubyte(v[1]), from_ubyte(v[2]), from_ubyte(v[3])}, 0);
}

void glColor4s(GLshort red, GLshort green, GLshort blue, GLshort alpha)
{
    give_field(COLOR,
               (Float4){from_short(red), from_short(green), from_short(blue), from_short(alpha)},
               0);
}

void glColor4sv(const GLshort *v)
{
    give_field(COLOR,
               (Float4){from_short(v[0]), from_short(v[1]), from_short(v[2]), from_short(v[3])}, 0);
}

void glColor4us(GLushort red, GLushort green, GLushort blue, GLushort alpha)
{
    give_field(
        COLOR,
        (Float4){from_ushort(red), from_ushort(green), from_ushort(blue), from_ushort(alpha)}, 0);
}

void glColor4usv(const GLushort *v)
{
    give_field(COLOR,
               (Float4){from_ushort(v[0]), from_ushort(v[1]), from_ushort(v[2]), from_ushort(v[3])},
               0);
}

void glColor4i(GLint red, GLint green, GLint blue, GLint alpha)
{
    give_field(COLOR, (Float4){from_int(red), from_int(green), from_int(blue), from_int(alpha)}, 0);
}

void glColor4iv(const GLint *v)
{
    give_field(COLOR, (Float4){from_int(v[0]), from_int(v[1]), from_int(v[2]), from_int(v[3])}, 0);
}

void glColor4ui(GLuint red, GLuint green, GLuint blue, GLuint alpha)
{
    give_field(COLOR, (Float4){from_uint(red), from_uint(green), from_uint(blue), from_uint(alpha)},
               0);
}

void glColor4uiv(const GLuint *v)
{
    give_field(COLOR, (Float4){from_uint(v[0]), from_uint(v[1]), from_uint(v[2]), from_uint(v[3])},
               0);
}

void glColor4f(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    give_field(COLOR, (Float4){red, green, blue, alpha}, 0);
}

void glColor4fv(const GLfloat *v)
{
    give_field(COLOR, (Float4){v[0], v[1], v[2], v[3]}, 0);
}

void glColor4d(GLdouble red, GLdouble green, GLdouble blue, GLdouble alpha)
{
    give_field(COLOR, (Float4){(float)red, (float)green, (float)blue, (float)alpha}, 0);
}

void glColor4dv(const GLdouble *v)
{
    give_field(COLOR, (Float4){(float)v[0], (float)v[1], (float)v[2], (float)v[3]}, 0);
}

void glIndexub(GLubyte c)
{
    give_index(c);
}

void glIndexubv(const GLubyte *c)
{
    give_index(*c);
}

void glIndexs(GLshort c)
{
    give_index(c);
}

void glIndexsv(const GLshort *c)
{
    give_index(*c);
}

void glIndexi(GLint c)
{
    give_index((float)c);
}

void glIndexiv(const GLint *c)
{
    give_index((float)*c);
}

void glIndexf(GLfloat c)
{
    give_index(c);
}

void glIndexfv(const GLfloat *c)
{
    give_index(*c);
}

void glIndexd(GLdouble c)
{
    give_index((float)c);
}

void glIndexdv(const GLdouble *c)
{
    give_index((float)*c);
}
