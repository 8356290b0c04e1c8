/* For the fuzzers: draws a scene in every way, small enough to be quick. */
#ifndef ZSPAN_TESTS_SCENE_DRAWING_H
#define ZSPAN_TESTS_SCENE_DRAWING_H

#include <stdlib.h>

#include "render/data.h"
#include "render/reason.h"

static inline void draw_planned(Scene *scene, const Frame *frame, Renderer *renderer)
{
    zs_error error;
    zs_image image = {0};
    if (frame_fit_image(frame, &image, &error) == ZS_OK &&
        renderer_picture(renderer, scene, frame, &image, NULL, &error) == ZS_OK) {
        const PictureReport report = renderer_report(renderer);
        (void)empty_reason(scene, frame->views, &report.stats);
    }
    FrameData data = {0};
    void *memory = NULL;
    zs_array array;
    if (renderer_data(renderer, scene, frame, &data, &error) == ZS_OK)
        for (zs_scene_data kind = ZS_DATA_DEPTH; kind <= ZS_DATA_NORMALS; kind++)
            (void)frame_array(scene, frame, &data, kind, &memory, &array, &error);
    free(memory);
    frame_data_free(&data);
    zs_image_free(&image);
}

static inline void draw_small(Scene *scene, Settings flags)
{
    static Frame frame;
    flags.threads = (Integer){true, 1};
    if (!flags.size.given)
        flags.size = (Vector){true, 2, {32, 24}};
    Renderer *renderer = NULL;
    zs_error error;
    if (scene->id_count > 20000 || frame_plan(scene, &flags, &frame, &error) != ZS_OK ||
        (int64_t)frame.crop.width * frame.crop.height > 40000 ||
        renderer_create(&flags, &renderer, &error) != ZS_OK)
        return;
    draw_planned(scene, &frame, renderer);
    renderer_destroy(renderer);
}

#endif
