/* A MuJoCo model, a moment after its start, ready to be drawn off screen in the current context. */
#ifndef ZSPAN_TESTS_GL_SIMULATION_H
#define ZSPAN_TESTS_GL_SIMULATION_H

#include <mujoco/mujoco.h>
#include <stdbool.h>

typedef struct Simulation {
    mjModel *model;
    mjData *data;
    mjvCamera camera;
    mjvOption option;
    mjvScene scene;
    mjrContext context;
} Simulation;

/* A plain one has no shadows, reflections or samples. False, having said why, if it fails. */
bool simulation_open(Simulation *simulation, const char *path, int width, int height,
                     bool is_plain);

#endif
