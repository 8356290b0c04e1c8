/* One teapot from the top, right and front in parallel projection, and once in perspective. */
#include "example.h"

static const struct {
    const char *name;
    double eye[3], up[3];
} views[] = {{"front", {0, 0, 5}, {0, 1, 0}},
             {"right", {5, 0, 0}, {0, 1, 0}},
             {"top", {0, 5, 0}, {0, 0, -1}},
             {"perspective", {1.7, 1.8, 3}, {0, 1, 0}}};

static void draw_view(int number, double aspect)
{
    const double *eye = views[number].eye;
    const double *up = views[number].up;
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glDisable(GL_LIGHTING);
    glColor3d(1, 1, 1);
    glRasterPos3d(-0.93, 0.81, -1);
    for (const char *letter = views[number].name; *letter; letter++)
        glutBitmapCharacter(GLUT_BITMAP_HELVETICA_12, *letter);

    if (number == 3)
        gluPerspective(50, aspect, 1, 10);
    else
        glOrtho(-1.5 * aspect, 1.5 * aspect, -1.5, 1.5, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(eye[0], eye[1], eye[2], 0, 0, 0, up[0], up[1], up[2]);
    glEnable(GL_LIGHTING);
    glColor3d(0.4, 0.7, 0.6);
    glutSolidTeapot(1);
}

static void draw(int width, int height)
{
    for (int number = 0; number < 4; number++) {
        glViewport(number % 2 * width / 2, number / 2 * height / 2, width / 2, height / 2);
        draw_view(number, (double)width / height);
    }
}

const Example example = {"Four viewports", .draw = draw};
