/* Two crossing triangles, with depth interpolated rightly and wrongly across the screen. */
#include "interpolation.h"

#include <math.h>
#include <stdlib.h>

#include <zspan/math.h>

#include "system/fail.h"

/* The part of the picture to draw, and the triangles in it. */
typedef struct Selection {
    zs_rect crop;
    uint32_t first, count;
} Selection;

const char *crossing_name(int32_t triangle)
{
    return triangle < 0 ? "none" : (triangle == 0 ? "orange" : "blue");
}

/* The wrong method is the same pipeline, given vertices that are already divided: with w = 1, what
 * it takes to be linear across the screen is the distance itself. */
static zs_depth_scale scale_for(const Crossing *crossing, Method method)
{
    return (zs_depth_scale){1, 10 + crossing->tip, method == METHOD_AFFINE, .format.bits = 32};
}

static zs_status queue_triangles(const Crossing *crossing, Method method, Selection selection,
                                 zs_error *error)
{
    /* Normalised device x and y, and the distance. */
    const zs_vec3 corners[3 * CROSSING_TRIANGLES] = {{-0.9, 0.85, CROSSING_NEAREST},
                                                     {-0.9, -0.85, CROSSING_NEAREST},
                                                     {0.9, 0, crossing->tip},
                                                     {0.8, -0.9, 3.2},
                                                     {0.8, 0.9, 4.8},
                                                     {-0.96, 0, 5}};
    zs_vec3 eye[3 * CROSSING_TRIANGLES];
    for (size_t i = 0; i < 3 * CROSSING_TRIANGLES; i++) {
        const double spread = method == METHOD_CORRECT ? corners[i].z : 1;
        eye[i] = (zs_vec3){corners[i].x * spread, corners[i].y * spread, -corners[i].z};
    }
    const zs_depth_scale scale = scale_for(crossing, method);
    const zs_volume volume = {
        -1, 1, -1, 1, scale.near_distance, scale.far_distance, .orthographic = scale.orthographic};
    const zs_draw_desc draw = {.vertex_count = 3 * selection.count,
                               .positions = {eye + 3 * selection.first, .type = ZS_FLOAT64},
                               .first_id = (int32_t)selection.first};
    zs_state state = {0};
    zs_status status = zs_projection(&volume, &state.transform.projection, error);
    if (status == ZS_OK)
        status = zs_set_state(crossing->context, &state, error);
    return status == ZS_OK ? zs_draw(crossing->context, &draw, error) : status;
}

static zs_status read_samples(zs_target *target, const zs_depth_scale *scale, size_t count,
                              Sample *samples, zs_error *error)
{
    int32_t *ids = malloc(count * sizeof *ids);
    uint32_t *codes = malloc(count * sizeof *codes);
    zs_status status = ids && codes ? ZS_OK : FAIL_MEMORY(error);
    if (status == ZS_OK)
        status =
            zs_target_read(target, &(zs_region){.buffer = ZS_BUFFER_IDS}, ids, 4 * count, error);
    if (status == ZS_OK)
        status = zs_target_read(target, &(zs_region){.buffer = ZS_BUFFER_DEPTH}, codes, 4 * count,
                                error);
    for (size_t i = 0; i < count && status == ZS_OK; i++)
        samples[i] = (Sample){ids[i], ids[i] < 0 ? NAN : zs_depth_code_distance(scale, codes[i])};
    free(ids);
    free(codes);
    return status;
}

static zs_status draw_selection(const Crossing *crossing, Method method, Selection selection,
                                Sample *samples, zs_error *error)
{
    const zs_depth_scale scale = scale_for(crossing, method);
    const zs_target_desc desc = {crossing->width, crossing->height, selection.crop,
                                 .depth = scale.format, .ids = true};
    zs_target *target = NULL;
    zs_status status = zs_target_create(&desc, &target, error);
    if (status == ZS_OK)
        status = zs_set_target(crossing->context, target, error);
    if (status == ZS_OK)
        status = queue_triangles(crossing, method, selection, error);
    if (status == ZS_OK)
        status = read_samples(target, &scale, (size_t)desc.crop.width * (size_t)desc.crop.height,
                              samples, error);
    zs_target_destroy(target);
    return status;
}

zs_status crossing_draw(const Crossing *crossing, Method method, Sample *samples, zs_error *error)
{
    const Selection all = {{0, 0, crossing->width, crossing->height}, 0, CROSSING_TRIANGLES};
    return draw_selection(crossing, method, all, samples, error);
}

static zs_status scan_by(const Crossing *crossing, Method method, zs_rect line, Sample *samples,
                         ScanPixel *pixels, zs_error *error)
{
    zs_status status =
        draw_selection(crossing, method, (Selection){line, 0, CROSSING_TRIANGLES}, samples, error);
    for (int32_t x = 0; x < line.width && status == ZS_OK; x++)
        pixels[x].shown[method] = samples[x].triangle;
    for (uint32_t triangle = 0; triangle < CROSSING_TRIANGLES && status == ZS_OK; triangle++) {
        status = draw_selection(crossing, method, (Selection){line, triangle, 1}, samples, error);
        for (int32_t x = 0; x < line.width && status == ZS_OK; x++)
            pixels[x].distances[method][triangle] = samples[x].distance;
    }
    return status;
}

zs_status crossing_scan(const Crossing *crossing, int32_t row, ScanPixel *pixels, zs_error *error)
{
    const zs_rect line = {0, crossing->height - 1 - row, crossing->width, 1};
    Sample *samples = calloc((size_t)line.width, sizeof *samples);
    zs_status status = samples ? ZS_OK : FAIL_MEMORY(error);
    for (Method method = 0; method < METHOD_COUNT && status == ZS_OK; method++)
        status = scan_by(crossing, method, line, samples, pixels, error);
    free(samples);
    return status;
}
