/* A sun, a tilted planet and its moon on the matrix stack. y and d advance the year and day. */
#include "example.h"

static double year_degrees = 25, day_degrees = 20;

static void draw(int width, int height)
{
    look_from(0, 1.5, 5, (double)width / height);
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0, 0, 0, 1});
    glDisable(GL_LIGHTING);
    glColor3d(1, 0.8, 0.2);
    glutSolidSphere(0.8, 32, 24);

    glEnable(GL_LIGHTING);
    glRotated(year_degrees, 0, 1, 0);
    glTranslated(2.2, 0, 0);
    glPushMatrix();
    glRotated(-year_degrees, 0, 1, 0); /* so that the axis keeps its direction all year */
    glRotated(23, 0, 0, 1);
    glRotated(day_degrees, 0, 1, 0);
    glRotated(90, 1, 0, 0);
    glColor3d(0.3, 0.6, 1);
    glShadeModel(GL_FLAT);
    glutSolidSphere(0.35, 12, 8);
    glShadeModel(GL_SMOOTH);
    glPopMatrix();

    glRotated(13 * year_degrees, 0, 1, 0);
    glTranslated(0.65, 0, 0);
    glColor3d(0.9, 0.9, 0.9);
    glutSolidSphere(0.1, 16, 12);
}

static void key(unsigned char letter)
{
    year_degrees += 5 * ((letter == 'y') - (letter == 'Y'));
    day_degrees += 10 * ((letter == 'd') - (letter == 'D'));
}

const Example example = {"Planets", .draw = draw, .key = key};
