/* Joints as nested transforms. s, e and f bend the shoulder, elbow and fingers; capitals undo. */
#include "example.h"

static double shoulder_degrees = 30, elbow_degrees = -50, finger_degrees = 25;

/* Bends at the origin, draws a box along x, and moves the origin to its far end. */
static void limb(double degrees, double length, double thickness)
{
    glRotated(degrees, 0, 0, 1);
    glTranslated(length / 2, 0, 0);
    glPushMatrix();
    glScaled(length, thickness, 1.5 * thickness);
    glutSolidCube(1);
    glPopMatrix();
    glTranslated(length / 2, 0, 0);
}

static void draw(int width, int height)
{
    look_from(1, 1.5, 4.5, (double)width / height);
    glEnable(GL_LIGHTING);
    glTranslated(-2.2, -0.5, 0);
    glColor3d(0.9, 0.4, 0.2);
    limb(shoulder_degrees, 2, 0.45);
    glColor3d(0.9, 0.7, 0.3);
    limb(elbow_degrees, 1.6, 0.35);
    glColor3d(0.7, 0.8, 0.9);
    for (int side = -1; side <= 1; side += 2) {
        glPushMatrix();
        glTranslated(0, 0.12 * side, 0);
        limb(side * finger_degrees, 0.4, 0.1);
        limb(-2 * side * finger_degrees, 0.3, 0.08);
        glPopMatrix();
    }
}

static void key(unsigned char letter)
{
    shoulder_degrees += 5 * ((letter == 's') - (letter == 'S'));
    elbow_degrees += 5 * ((letter == 'e') - (letter == 'E'));
    finger_degrees += 5 * ((letter == 'f') - (letter == 'F'));
}

const Example example = {"Robot arm", .draw = draw, .key = key};
