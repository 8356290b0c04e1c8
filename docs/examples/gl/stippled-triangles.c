/* One triangle under three modelling transforms, each told apart by its line stipple. */
#include "example.h"

/* Draws under the modelview matrix, and then resets it. */
static void outline(GLushort pattern)
{
    static const double corners[3][2] = {{0, 22}, {22, -22}, {-22, -22}};
    glLineStipple(2, pattern);
    glBegin(GL_LINES);
    for (int i = 0; i < 3; i++) {
        glVertex2dv(corners[i]);
        glVertex2dv(corners[(i + 1) % 3]);
    }
    glEnd();
    glLoadIdentity();
}

static void draw(int width, int height)
{
    const double reach = 41.0 * width / height;
    gluOrtho2D(-reach, reach, -41, 41);
    glMatrixMode(GL_MODELVIEW);
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_LINE_STIPPLE);
    outline(0xFFFF);
    glTranslated(-20, 0, 0);
    outline(0xF0F0);
    glScaled(1.5, 0.5, 1);
    outline(0xF00F);
    glRotated(90, 0, 0, 1);
    outline(0x8888);
}

const Example example = {"Stippled triangles", .draw = draw};
