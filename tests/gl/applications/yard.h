/* What gl-draw-yard prints: a frame for each view, of RGBA bytes or, for depth, of floats. */
#ifndef ZSPAN_TESTS_GL_APPLICATIONS_YARD_H
#define ZSPAN_TESTS_GL_APPLICATIONS_YARD_H

enum { YARD_WIDTH = 160, YARD_HEIGHT = 120, YARD_PIXELS = YARD_WIDTH * YARD_HEIGHT };

/* Each up to VIEW_OVERLAY adds one thing to the view before. */
typedef enum View {
    VIEW_BARE,
    VIEW_SKIN,
    VIEW_SKYBOX,
    VIEW_SHADOWS,
    VIEW_REFLECTIONS,
    VIEW_FOG,
    VIEW_OVERLAY,
    VIEW_SEGMENTS,
    VIEW_DEPTH,
    VIEW_COUNT
} View;

#endif
