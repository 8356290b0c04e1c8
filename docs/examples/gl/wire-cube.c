/* The three transforms in their order: a modelling one, a viewing one and a projection. */
#include "example.h"

static void draw(int width, int height)
{
    const double aspect = (double)width / height;
    glFrustum(-aspect, aspect, -1, 1, 1.5, 20);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
    glScaled(1, 2, 1);
    glutWireCube(1);
}

const Example example = {"Wire cube", .draw = draw};
