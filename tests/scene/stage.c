/* A scene from a line of text, with flags, planned and ready to draw. */
#include "stage.h"

#include <stdlib.h>
#include <string.h>

#include "settings/arguments.h"

zs_status parse_flags(char *words, Settings *flags, zs_error *error)
{
    char *list[128];
    size_t count = 0;
    for (char *word = strsep(&words, " "); word; word = strsep(&words, " "))
        if (*word && count < COUNT_OF(list))
            list[count++] = word;
    Arguments arguments;
    return parse_arguments(count, list, &(OptionSet){&settings_table, flags}, 1, &arguments, error);
}

static zs_status try_open(Stage *stage, const char *json, const char *flags, zs_error *error)
{
    const size_t size = strlen(json);
    char *text = memcpy(allocate_or_fail(size + 1, 1), json, size + 1);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    (void)snprintf(stage->words, sizeof stage->words, "%s", flags);
    stage->camera = &stage->frame.views[0].camera;
    zs_status status = parse_flags(stage->words, &stage->flags, error);
    if (status == ZS_OK)
        status = scene_parse(text, size, "test.json", NULL, &stage->scene, error);
    free(text);
    return status == ZS_OK ? frame_plan(stage->scene, &stage->flags, &stage->frame, error) : status;
}

Stage *stage_open(const char *json, const char *flags)
{
    Stage *stage = allocate_or_fail(1, sizeof *stage);
    zs_error error;
    assert_ok(try_open(stage, json, flags, &error), error);
    assert_ok(renderer_create(&stage->flags, &stage->renderer, &error), error);
    return stage;
}

void stage_close(Stage *stage)
{
    renderer_destroy(stage->renderer);
    scene_destroy(stage->scene);
    zs_image_free(&stage->image);
    frame_data_free(&stage->data);
    free(stage->array_memory);
    free(stage);
}

void assert_stage_refused(const char *json, const char *flags, zs_status status, const char *part)
{
    Stage *stage = allocate_or_fail(1, sizeof *stage);
    zs_error error = {0};
    const zs_status actual = try_open(stage, json, flags, &error);
    stage_close(stage);
    assert_that(actual == status, "%.200s %s: status %d, '%s'", json, flags, actual, error.message);
    assert_contains(error.message, part);
}

const zs_image *stage_picture(Stage *stage)
{
    zs_error error;
    assert_ok(frame_fit_image(&stage->frame, &stage->image, &error), error);
    assert_ok(
        renderer_picture(stage->renderer, stage->scene, &stage->frame, &stage->image, NULL, &error),
        error);
    return &stage->image;
}

const void *stage_array(Stage *stage, zs_scene_data kind)
{
    zs_error error;
    zs_array array;
    assert_ok(renderer_data(stage->renderer, stage->scene, &stage->frame, &stage->data, &error),
              error);
    assert_ok(frame_array(stage->scene, &stage->frame, &stage->data, kind, &stage->array_memory,
                          &array, &error),
              error);
    return array.data;
}

zs_vec3 stage_project(const Stage *stage, zs_vec3 point)
{
    const Camera *camera = stage->camera;
    zs_vec3 window;
    zs_error error;
    assert_ok(zs_project(zs_mat4_multiply(camera->projection, camera->view), &camera->window, point,
                         &window, &error),
              error);
    return window;
}

uint32_t pixel_at(const zs_image *image, int32_t column, int32_t row)
{
    const uint8_t *p = image_pixel(image, column, row);
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

void assert_same_pixels(const zs_image *actual, const zs_image *expected)
{
    assert_int_equal(actual->width, expected->width);
    assert_int_equal(actual->height, expected->height);
    for (int32_t y = 0; y < actual->height; y++)
        for (int32_t x = 0; x < actual->width; x++)
            assert_that(pixel_at(actual, x, y) == pixel_at(expected, x, y),
                        "pixel (%d, %d) is %08x, not %08x", x, y, pixel_at(actual, x, y),
                        pixel_at(expected, x, y));
}

void assert_vec3_near(zs_vec3 actual, zs_vec3 expected, double tolerance)
{
    assert_that(zs_vec3_length(zs_vec3_subtract(actual, expected)) <= tolerance,
                "(%.9g, %.9g, %.9g) is not (%.9g, %.9g, %.9g)", actual.x, actual.y, actual.z,
                expected.x, expected.y, expected.z);
}
