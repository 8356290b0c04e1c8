/* Loads and stores numbers whose type is a GLenum. */
#include "number.h"

#include <string.h>

typedef union Number {
    GLbyte b;
    GLubyte ub;
    GLshort s;
    GLushort us;
    GLint i;
    GLuint ui;
    GLfloat f;
    GLdouble d;
} Number;

size_t number_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE: return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT: return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT: return 4;
    case GL_DOUBLE: return 8;
    default: return 0;
    }
}

/* The value that stands for 1. */
static double full_scale(GLenum type)
{
    switch (type) {
    case GL_BYTE: return INT8_MAX;
    case GL_UNSIGNED_BYTE: return UINT8_MAX;
    case GL_SHORT: return INT16_MAX;
    case GL_UNSIGNED_SHORT: return UINT16_MAX;
    case GL_INT: return INT32_MAX;
    case GL_UNSIGNED_INT: return UINT32_MAX;
    default: return 1;
    }
}

double load_number(GLenum type, const void *from)
{
    Number number;
    switch (type) {
    case GL_BYTE: return *(const GLbyte *)from;
    case GL_UNSIGNED_BYTE: return *(const GLubyte *)from;
    case GL_SHORT: memcpy(&number, from, sizeof number.s); return number.s;
    case GL_UNSIGNED_SHORT: memcpy(&number, from, sizeof number.us); return number.us;
    case GL_INT: memcpy(&number, from, sizeof number.i); return number.i;
    case GL_UNSIGNED_INT: memcpy(&number, from, sizeof number.ui); return number.ui;
    case GL_FLOAT: memcpy(&number, from, sizeof number.f); return number.f;
    default: memcpy(&number, from, sizeof number.d); return number.d;
    }
}

double load_normalized(GLenum type, const void *from)
{
    double value = load_number(type, from) / full_scale(type);
    return type < GL_FLOAT && value < -1 ? -1 : value;
}

void store_number(GLenum type, double value, void *to)
{
    Number number;
    size_t size = number_size(type);
    int64_t whole = (int64_t)clamp_real(value, INT32_MIN, UINT32_MAX);
    if (type == GL_DOUBLE)
        number.d = value;
    else if (type == GL_FLOAT)
        number.f = (GLfloat)value;
    else if (size == 4)
        number.ui = (GLuint)whole;
    else if (size == 2)
        number.us = (GLushort)whole;
    else
        number.ub = (GLubyte)whole;
    memcpy(to, &number, size);
}

void store_normalized(GLenum type, double value, void *to)
{
    if (type < GL_FLOAT)
        value = floor(clamp_real(value, -1, 1) * full_scale(type) + 0.5);
    store_number(type, value, to);
}
