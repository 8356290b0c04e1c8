/* What the scenes are made of. */
#include "props.h"

const float orange[] = {1, 0.48F, 0.12F, 1};
const float teal[] = {0.12F, 0.68F, 0.8F, 0.6F};

void wavy_patch(GLenum mode)
{
    float points[4][4][3];
    for (int u = 0; u < 4; u++) {
        for (int v = 0; v < 4; v++) {
            points[u][v][0] = 0.7F * (float)u - 1.05F;
            points[u][v][1] = 0.7F * (float)v - 1.05F;
            points[u][v][2] = 0.6F * (float)((u + 2 * v) % 3 - 1);
        }
    }
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 12, 4, 0, 1, 3, 4, &points[0][0][0]);
    glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 4, 2, 0, 1, 2, 2,
            (const float[]){0, 0, 0, 2, 2, 0, 2, 2});
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_MAP2_TEXTURE_COORD_2);
    glEnable(GL_AUTO_NORMAL);
    glMapGrid2f(12, 0, 1, 12, 0, 1);
    if (mode != GL_FILL)
        glEvalMesh2(mode, 0, 12, 0, 12);
    for (int v = 0; mode == GL_FILL && v < 12; v++) {
        glBegin(GL_TRIANGLE_STRIP); /* OpenGL does not say how a mesh's quads are split */
        for (int i = 0; i < 2 * 13; i++)
            glEvalPoint2(i / 2, v + i % 2);
        glEnd();
    }
}

void shine(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, orange);
    glMaterialfv(GL_FRONT, GL_SPECULAR, teal);
    glMaterialf(GL_FRONT, GL_SHININESS, 20);
}

const GLubyte *gradient(void)
{
    static GLubyte texels[12 * 10 * 4];
    for (int i = 0; i < 12 * 10; i++) {
        texels[4 * i] = (GLubyte)(i % 12 * 23);
        texels[4 * i + 1] = (GLubyte)(i / 12 * 28);
        texels[4 * i + 2] = (GLubyte)(200 - i);
        texels[4 * i + 3] = (GLubyte)(130 + i);
    }
    return texels;
}

void use_texture(GLint format)
{
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 12, 10, 0, GL_RGBA, GL_UNSIGNED_BYTE, gradient());
}
