/* Sends distances through the pipeline's own arithmetic, and sees whether they keep their order. */
#include "order.h"

#include <zspan/trace.h>

#include "math/elementary.h"
#include "math/parts.h"

enum { BATCH = 4096 };

/* Leaves the points' clip coordinates in their place. */
static zs_status trace_points(zs_context *context, const zs_state *state, zs_vec4 *points,
                              uint32_t count, uint32_t *codes, zs_error *error)
{
    const zs_draw_desc draw = {.vertex_count = count,
                               .positions = {points, .components = 4, .type = ZS_FLOAT64}};
    zs_trace_result result;
    zs_status status = zs_set_state(context, state, error);
    if (status == ZS_OK)
        status = zs_trace(context, &draw, NULL, &result, error);
    for (uint32_t i = 0; i < count && status == ZS_OK; i++) {
        points[i] = result.given.vertices[i].clip;
        codes[i] = result.given.vertices[i].code;
    }
    return status;
}

/* The pipeline composes its matrices. So a separate view matrix gets a pass of its own, as the
 * projection of that pass, and its rounded results are the next one's positions. */
static zs_status probe_few(const Probe *probe, zs_state state, const double *distances,
                           uint32_t count, uint32_t *codes, zs_error *error)
{
    const zs_mat4 to_world = probe->composition == COMPOSITION_NONE
                                 ? zs_mat4_identity()
                                 : zs_mat4_invert_rigid(probe->view);
    zs_vec4 points[ZS_MAX_TRACE_VERTICES];
    for (uint32_t i = 0; i < count; i++)
        points[i] = zs_mat4_apply(to_world, (zs_vec4){0, 0, -distances[i], 1});
    zs_status status = ZS_OK;
    if (probe->composition == COMPOSITION_PRECOMPOSED)
        state.transform.view = probe->view;
    if (probe->composition == COMPOSITION_SEPARATE) {
        const zs_state to_eye = {
            .transform = {.projection = probe->view, .precision = probe->setup.precision}};
        status = trace_points(probe->context, &to_eye, points, count, codes, error);
    }
    return status == ZS_OK ? trace_points(probe->context, &state, points, count, codes, error)
                           : status;
}

zs_status probe_codes(const Probe *probe, const double *distances, size_t count, uint32_t *codes,
                      zs_error *error)
{
    View view;
    zs_target *target = NULL;
    zs_status status = setup_view(&probe->setup, &view, error);
    if (status == ZS_OK)
        status = zs_target_create(&(zs_target_desc){1, 1, .depth = probe->setup.scale.format},
                                  &target, error);
    if (status == ZS_OK)
        status = zs_set_target(probe->context, target, error);
    for (size_t done = 0; done < count && status == ZS_OK; done += ZS_MAX_TRACE_VERTICES) {
        const size_t left = count - done;
        status = probe_few(probe, view_state(&view), distances + done,
                           left < ZS_MAX_TRACE_VERTICES ? (uint32_t)left : ZS_MAX_TRACE_VERTICES,
                           codes + done, error);
    }
    zs_target_destroy(target);
    return status;
}

double distance_number(const Distances *distances, size_t number)
{
    const double share = (double)number / (double)(distances->count - 1);
    if (number + 1 == distances->count)
        return distances->last;
    if (distances->spacing == SPACING_LINEAR)
        return distances->first + (distances->last - distances->first) * share;
    return distances->first *
           elementary_exp2(share * elementary_log2(distances->last / distances->first));
}

/* Counts the pairs that start at every `stride`th distance. */
static zs_status count_pairs(const Probe *probe, const double *distances, size_t length,
                             size_t stride, OrderCount *count, zs_error *error)
{
    const bool falls = view_nearer_is_greater(&(View){.camera.depth = probe->setup.scale});
    uint32_t codes[BATCH] = {0};
    const zs_status status = probe_codes(probe, distances, length, codes, error);
    for (size_t i = 0; i + 1 < length && status == ZS_OK; i += stride) {
        count->pairs++;
        count->equal += codes[i] == codes[i + 1];
        count->swapped += falls ? codes[i] < codes[i + 1] : codes[i] > codes[i + 1];
    }
    return status;
}

zs_status order_neighbours(const Probe *probe, const Distances *distances, OrderCount *count,
                           zs_error *error)
{
    *count = (OrderCount){0};
    zs_status status = ZS_OK;
    for (size_t first = 0; first + 1 < distances->count && status == ZS_OK; first += BATCH - 1) {
        double batch[BATCH];
        size_t length = 0;
        for (; length < BATCH && first + length < distances->count; length++)
            batch[length] = distance_number(distances, first + length);
        status = count_pairs(probe, batch, length, 1, count, error);
    }
    return status;
}

zs_status order_gap(const Probe *probe, double distance, double gap, OrderCount *count,
                    zs_error *error)
{
    /* Multiples of the golden ratio never fall into step with the codes. */
    static const double golden = 0.6180339887498949;
    const double room = distance - gap - probe->setup.scale.near_distance;
    const double stretch = fmin(room, fmax(fabs(distance) / 100, 4 * gap));
    double batch[BATCH];
    for (size_t i = 0; i < BATCH / 2; i++) {
        batch[2 * i + 1] = distance - stretch * fmod((double)i * golden, 1);
        batch[2 * i] = batch[2 * i + 1] - gap;
    }
    *count = (OrderCount){0};
    return count_pairs(probe, batch, BATCH, 2, count, error);
}
