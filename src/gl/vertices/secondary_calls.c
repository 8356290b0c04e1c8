/* Every form of glSecondaryColor. */
#include "gl/number.h"
#include "immediate.h"

void glSecondaryColor3b(GLbyte red, GLbyte green, GLbyte blue)
{
    give_field(SECONDARY, (Float4){from_byte(red), from_byte(green), from_byte(blue)}, 0);
}
ALSO(glSecondaryColor3b, EXT);

void glSecondaryColor3bv(const GLbyte *v)
{
    glSecondaryColor3b(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3bv, EXT);

void glSecondaryColor3ub(GLubyte red, GLubyte green, GLubyte blue)
{
    give_field(SECONDARY, (Float4){from_ubyte(red), from_ubyte(green), from_ubyte(blue)}, 0);
}
ALSO(glSecondaryColor3ub, EXT);

void glSecondaryColor3ubv(const GLubyte *v)
{
    glSecondaryColor3ub(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3ubv, EXT);

void glSecondaryColor3s(GLshort red, GLshort green, GLshort blue)
{
    give_field(SECONDARY, (Float4){from_short(red), from_short(green), from_short(blue)}, 0);
}
ALSO(glSecondaryColor3s, EXT);

void glSecondaryColor3sv(const GLshort *v)
{
    glSecondaryColor3s(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3sv, EXT);

void glSecondaryColor3us(GLushort red, GLushort green, GLushort blue)
{
    give_field(SECONDARY, (Float4){from_ushort(red), from_ushort(green), from_ushort(blue)}, 0);
}
ALSO(glSecondaryColor3us, EXT);

void glSecondaryColor3usv(const GLushort *v)
{
    glSecondaryColor3us(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3usv, EXT);

void glSecondaryColor3i(GLint red, GLint green, GLint blue)
{
    give_field(SECONDARY, (Float4){from_int(red), from_int(green), from_int(blue)}, 0);
}
ALSO(glSecondaryColor3i, EXT);

void glSecondaryColor3iv(const GLint *v)
{
    glSecondaryColor3i(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3iv, EXT);

void glSecondaryColor3ui(GLuint red, GLuint green, GLuint blue)
{
    give_field(SECONDARY, (Float4){from_uint(red), from_uint(green), from_uint(blue)}, 0);
}
ALSO(glSecondaryColor3ui, EXT);

void glSecondaryColor3uiv(const GLuint *v)
{
    glSecondaryColor3ui(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3uiv, EXT);

void glSecondaryColor3f(GLfloat red, GLfloat green, GLfloat blue)
{
    give_field(SECONDARY, (Float4){red, green, blue}, 0);
}
ALSO(glSecondaryColor3f, EXT);

void glSecondaryColor3fv(const GLfloat *v)
{
    glSecondaryColor3f(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3fv, EXT);

void glSecondaryColor3d(GLdouble red, GLdouble green, GLdouble blue)
{
    give_field(SECONDARY, (Float4){(float)red, (float)green, (float)blue}, 0);
}
ALSO(glSecondaryColor3d, EXT);

void glSecondaryColor3dv(const GLdouble *v)
{
    glSecondaryColor3d(v[0], v[1], v[2]);
}
ALSO(glSecondaryColor3dv, EXT);
