/* Opens a window for one example. Escape closes it. */
#include <stdlib.h>

#include "example.h"

void look_from(double x, double y, double z, double aspect)
{
    gluPerspective(60, aspect, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(x, y, z, 0, 0, 0, 0, 1, 0);
}

static void display(void)
{
    const int width = glutGet(GLUT_WINDOW_WIDTH);
    const int height = glutGet(GLUT_WINDOW_HEIGHT);
    glViewport(0, 0, width, height);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    example.draw(width, height);
    glutSwapBuffers();
}

static void on_key(unsigned char key, int x, int y)
{
    (void)x;
    (void)y;
    if (key == '\x1b')
        exit(EXIT_SUCCESS);
    if (example.key)
        example.key(key);
    glutPostRedisplay();
}

static void on_mouse(int button, int state, int x, int y)
{
    if (example.click && button == GLUT_LEFT_BUTTON && state == GLUT_DOWN) {
        example.click(x, glutGet(GLUT_WINDOW_HEIGHT) - 1 - y);
        glutPostRedisplay();
    }
}

int main(int argc, char **argv)
{
    glutInitWindowSize(400, 300);
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutCreateWindow(example.title);
    glutDisplayFunc(display);
    glutKeyboardFunc(on_key);
    glutMouseFunc(on_mouse);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
    glEnable(GL_COLOR_MATERIAL);
    glutMainLoop();
    return EXIT_SUCCESS;
}
