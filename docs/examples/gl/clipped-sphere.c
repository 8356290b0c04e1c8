/* Two clip planes leave a quarter of a sphere. They stay put when the sphere is turned. */
#include "example.h"

static void draw(int width, int height)
{
    look_from(0, 0, 2.6, (double)width / height);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){0, 1, 0, 0});
    glClipPlane(GL_CLIP_PLANE1, (const GLdouble[]){1, 0, 0, 0});
    glEnable(GL_CLIP_PLANE0);
    glEnable(GL_CLIP_PLANE1);
    glRotated(80, 1, 0.2, 0);
    glutWireSphere(1, 20, 16);
}

const Example example = {"Clipped sphere", .draw = draw};
