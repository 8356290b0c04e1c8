/* What each example gives to window.c, which holds the GLUT calls that they share. */
#ifndef EXAMPLE_H
#define EXAMPLE_H

#include <GL/glut.h>

typedef struct Example {
    const char *title;
    /* Starts from cleared buffers, identity matrices, and the projection matrix being current. */
    void (*draw)(int width, int height);
    void (*key)(unsigned char key); /* may be null */
    void (*click)(int x, int y);    /* may be null; y counts from the bottom */
} Example;

extern const Example example;

/* A perspective camera that looks at the origin. Leaves the modelview matrix current. */
void look_from(double x, double y, double z, double aspect);

#endif
