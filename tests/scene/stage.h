/* A scene from a line of text, with flags, planned and ready to draw. */
#ifndef ZSPAN_TESTS_SCENE_STAGE_H
#define ZSPAN_TESTS_SCENE_STAGE_H

#include "image/pixels.h"
#include "render/data.h"
#include "support/check.h"

#define CUBE "{'nodes': [{'shape': {'type': 'cube', 'size': 2}}]}"
#define KNOT "{'nodes': [{'model': '" SOURCE_DIR "/assets/knot.obj'}]}"

/* Looks down -z at the square from -2 to 2, at ten pixels a unit. The eye is at z = 5. */
#define FLAT_VIEW "--size 40x40 --eye 0,0,5 --target 0,0,0 --ortho -2,2,-2,2 --near 1 --far 9 "

typedef struct Stage {
    char words[1024]; /* which the flags borrow */
    Settings flags;
    Scene *scene;
    Frame frame;
    const Camera *camera; /* of the first view */
    Renderer *renderer;
    zs_image image;
    FrameData data;
    void *array_memory;
} Stage;

/* Splits `words` at its spaces. */
zs_status parse_flags(char *words, Settings *flags, zs_error *error);

/* `json` has ' for each ". Any failure fails the test. */
Stage *stage_open(const char *json, const char *flags);
void stage_close(Stage *stage);

/* Fails the test unless opening fails with this status, and a message that has `part`. */
void assert_stage_refused(const char *json, const char *flags, zs_status status, const char *part);

const zs_image *stage_picture(Stage *stage);

/* Lasts until the next call. */
const void *stage_array(Stage *stage, zs_scene_data kind);

/* Window coordinates of a world point. */
zs_vec3 stage_project(const Stage *stage, zs_vec3 point);

/* As 0xRRGGBBAA. */
uint32_t pixel_at(const zs_image *image, int32_t column, int32_t row);

void assert_same_pixels(const zs_image *actual, const zs_image *expected);
void assert_vec3_near(zs_vec3 actual, zs_vec3 expected, double tolerance);

#define assert_ok(call, error) assert_that((call) == ZS_OK, "%s", (error).message)

#endif
