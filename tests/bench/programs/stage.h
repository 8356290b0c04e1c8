/* A workload that is an ordinary OSMesa program, and so runs on any library of that name. */
#ifndef ZSPAN_TESTS_BENCH_PROGRAMS_STAGE_H
#define ZSPAN_TESTS_BENCH_PROGRAMS_STAGE_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct Stage {
    const char *name;
    int32_t width, height;
    uint8_t *pixels; /* the context's RGBA buffer */
    uint8_t *colors; /* room for RGB */
    float *depths;
    bool reads_back; /* into those two */
} Stage;

typedef void DrawFrame(Stage *stage, int frame);

/* Each prepares the stage's workload, or returns null if it has none of that name. */
DrawFrame *open_everyday(Stage *stage);
DrawFrame *open_mujoco(Stage *stage);

#endif
