/* A click is turned back into a point in the world, by way of the depth buffer, and marked. */
#include <stdbool.h>
#include <stdio.h>

#include "example.h"

static bool clicked, marked;
static int click_x, click_y;
static GLdouble mark[3];

/* Needs the matrices and the depth buffer of the scene. */
static void find_mark(void)
{
    GLdouble modelview[16];
    GLdouble projection[16];
    GLint viewport[4];
    GLfloat depth = 1;
    glGetDoublev(GL_MODELVIEW_MATRIX, modelview);
    glGetDoublev(GL_PROJECTION_MATRIX, projection);
    glGetIntegerv(GL_VIEWPORT, viewport);
    glReadPixels(click_x, click_y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    marked = depth < 1 && gluUnProject(click_x + 0.5, click_y + 0.5, depth, modelview, projection,
                                       viewport, &mark[0], &mark[1], &mark[2]);
    if (marked)
        printf("%.3f %.3f %.3f\n", mark[0], mark[1], mark[2]);
}

static void draw(int width, int height)
{
    look_from(0, -2.5, 2.5, (double)width / height);
    glEnable(GL_LIGHTING);
    glColor3d(0.6, 0.6, 0.9);
    glutSolidTorus(0.45, 1.1, 24, 48);
    if (clicked)
        find_mark();
    clicked = false;
    if (marked) {
        glTranslated(mark[0], mark[1], mark[2]);
        glColor3d(1, 0.3, 0.1);
        glutSolidSphere(0.15, 16, 12);
    }
}

static void click(int x, int y)
{
    clicked = true;
    click_x = x;
    click_y = y;
}

const Example example = {"Click the ring", .draw = draw, .click = click};
