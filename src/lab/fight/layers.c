/* Draws what a view should show, with far more precision than any of its settings give. */
#include "layers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/caps.h"
#include "render/paint.h"
#include "render/painter.h"
#include "render/passes.h"
#include "system/fail.h"

/* The polygon offset that means "all but touching": well above what snapping vertices to 1/256
 * pixel does to a sloped plane, and what float32 positions do to any plane. */
static const Vector touching = {true, 2, {-0.125, -16384}};
static const Vector no_offset = {.given = true, .count = 2};

/* Log depth gives every distance the same relative step, which is then under 1e-8. So does linear
 * depth, which is quicker, if the scene is not deep. */
static zs_depth_scale finest_scale(const Camera *camera)
{
    zs_depth_scale scale = {.orthographic = camera->depth.orthographic, .format.bits = 32};
    if (scale.orthographic) {
        const double spare = camera->farthest - camera->nearest + 1e-3 * fabs(camera->farthest);
        scale.mapping = ZS_MAPPING_LINEAR;
        scale.near_distance = camera->nearest - (spare > 0 ? spare : 1);
        scale.far_distance = camera->farthest + (spare > 0 ? spare : 1);
    } else if (camera->nearest > 0 && camera->farthest < 16 * camera->nearest) {
        scale.mapping = ZS_MAPPING_LINEAR;
        scale.near_distance = camera->nearest / 2;
        scale.far_distance = 2 * camera->farthest;
    } else {
        scale.mapping = ZS_MAPPING_LOG;
        scale.near_distance = fmax(camera->nearest, camera->depth.near_distance / 1000) / 2;
        scale.far_distance = 4 * fmax(camera->farthest, scale.near_distance);
    }
    return scale;
}

void layers_free(Layers *layers)
{
    zs_target_destroy(layers->target);
    free(layers->front);
    free(layers->codes);
    free(layers->second);
    free(layers->last);
    for (size_t i = 0; i < EARLY_LAYERS; i++)
        free(layers->early[i]);
    *layers = (Layers){0};
}

static size_t buffer_size(const Layers *layers)
{
    return 4 * (size_t)layers->desc.crop.width * (size_t)layers->desc.crop.height;
}

static zs_status reserve(Layers *layers, const Frame *frame, zs_rect part, zs_error *error)
{
    if (layers->target && layers->desc.width == frame->width &&
        layers->desc.height == frame->height && !memcmp(&layers->desc.crop, &part, sizeof part))
        return ZS_OK;
    layers_free(layers);
    layers->desc = (zs_target_desc){frame->width,     frame->height,   part,
                                    .depth.bits = 32, .stencil = true, .ids = true};
    layers->front = malloc(buffer_size(layers));
    layers->codes = malloc(buffer_size(layers));
    layers->second = malloc(buffer_size(layers));
    layers->last = malloc(buffer_size(layers));
    if (!layers->front || !layers->codes || !layers->second || !layers->last)
        return FAIL_MEMORY(error);
    return zs_target_create(&layers->desc, &layers->target, error);
}

static zs_status read_layer(const Layers *layers, zs_buffer buffer, void *data, zs_error *error)
{
    return zs_target_read(layers->target, &(zs_region){.buffer = buffer}, data, buffer_size(layers),
                          error);
}

/* The second layer is the scene without each pixel's front fragment, and the stencil finds that by
 * its place in the order of drawing. The front pass counts the fragments that come after it. The
 * next pass takes away them all, which leaves -1 less those before it. The last pass counts up
 * from there, so -1 is what the front fragment meets. */
typedef struct Pass {
    zs_stencil stencil;
    bool read_only;
    uint32_t cleared; /* the buffers, before it */
} Pass;

static const Pass front_pass = {{.depth_fail = ZS_STENCIL_INCREMENT_WRAP, .pass = ZS_STENCIL_ZERO},
                                .cleared = ZS_CLEAR_DEPTH | ZS_CLEAR_STENCIL | ZS_CLEAR_IDS};
static const Pass last_pass = {
    {.depth_fail = ZS_STENCIL_DECREMENT_WRAP, .pass = ZS_STENCIL_DECREMENT_WRAP},
    true,
    ZS_CLEAR_IDS};
static const Pass second_pass = {
    {ZS_COMPARE_NOT_EQUAL, UINT8_MAX, .fail = ZS_STENCIL_INCREMENT_WRAP,
     .depth_fail = ZS_STENCIL_INCREMENT_WRAP, .pass = ZS_STENCIL_INCREMENT_WRAP},
    .cleared = ZS_CLEAR_DEPTH | ZS_CLEAR_IDS};

/* Draws all but the caps, which need the stencil for themselves. */
static zs_status draw_pass(const Layers *layers, const Painter *painter, const Pass *pass,
                           int32_t *ids)
{
    const Scene *scene = painter->scene;
    const zs_clear_desc clear = {.buffers = pass->cleared, .use_depth = true, .depth = 1};
    zs_status status = zs_clear(painter->context, &clear, painter->error);
    for (size_t i = 0; i < scene->instance_count && status == ZS_OK; i++) {
        Subject subject;
        prepare_subject(painter, &scene->instances[i], &subject);
        subject.state.depth.read_only = pass->read_only;
        subject.state.stencil = pass->stencil;
        const uint32_t part_count = subject.instance->asset->model->part_count;
        for (uint32_t part = 0; part < part_count && status == ZS_OK; part++)
            status = paint_part(painter, &subject, part);
    }
    return status == ZS_OK ? read_layer(layers, ZS_BUFFER_IDS, ids, painter->error) : status;
}

/* `view` is the painter's, and is left with the offset for touching. */
static zs_status draw_front_and_last(const Layers *layers, const Painter *painter, View *view)
{
    view->forced.polygon_offset = no_offset;
    const zs_status status = draw_pass(layers, painter, &front_pass, layers->front);
    view->forced.polygon_offset = touching;
    return status == ZS_OK ? draw_pass(layers, painter, &last_pass, layers->last) : status;
}

/* Otherwise any two coplanar surfaces fight, and which two of a stack are known does not matter. */
static bool can_settle_ties(const Scene *scene, const View *view)
{
    for (size_t i = 0; i < scene->instance_count && scene->instance_count > 1; i++) {
        const Look look = view_look(view, &scene->instances[i]);
        if (look.polygon_offset.values[0] != 0 || look.polygon_offset.values[1] != 0 ||
            look.depth_test.value == DEPTH_TEST_NEARER_OR_EQUAL ||
            (look.color.given && look.lighting.value == LIGHTING_OFF))
            return true;
    }
    return false;
}

/* Each pass lets one more touching fragment through than the one before, until that is them all. */
static zs_status draw_early(Layers *layers, const Painter *painter)
{
    for (; layers->early_count < EARLY_LAYERS; layers->early_count++) {
        int32_t **ids = &layers->early[layers->early_count];
        if (!*ids && !(*ids = malloc(buffer_size(layers))))
            return FAIL_MEMORY(painter->error);
        const Pass pass = {
            {ZS_COMPARE_GREATER, (uint8_t)(layers->early_count + 1), .pass = ZS_STENCIL_INCREMENT},
            true,
            ZS_CLEAR_STENCIL | ZS_CLEAR_IDS};
        const zs_status status = draw_pass(layers, painter, &pass, *ids);
        if (status != ZS_OK || memcmp(*ids, layers->last, buffer_size(layers)) == 0)
            return status;
    }
    return ZS_OK;
}

/* The target has the second layer. Where a cap is in front, what was in front becomes second. */
static zs_status add_caps(const Layers *layers, const Painter *painter)
{
    const Scene *scene = painter->scene;
    zs_status status = ZS_OK;
    for (size_t i = 0; i < scene->instance_count && status == ZS_OK; i++) {
        Subject subject;
        prepare_subject(painter, &scene->instances[i], &subject);
        status = paint_caps(painter, &subject);
    }
    if (status == ZS_OK)
        status = read_layer(layers, ZS_BUFFER_IDS, layers->second, painter->error);
    if (status == ZS_OK)
        status = paint_clear(painter);
    if (status == ZS_OK)
        status = paint_scene(painter);
    int32_t *capped = (int32_t *)layers->codes;
    if (status == ZS_OK)
        status = read_layer(layers, ZS_BUFFER_IDS, capped, painter->error);
    for (size_t i = 0; i < buffer_size(layers) / sizeof *capped && status == ZS_OK; i++) {
        layers->second[i] = capped[i] == layers->front[i] ? layers->second[i] : layers->front[i];
        layers->front[i] = capped[i];
    }
    return status == ZS_OK ? read_layer(layers, ZS_BUFFER_DEPTH, layers->codes, painter->error)
                           : status;
}

zs_status layers_draw(Layers *layers, zs_context *context, Scene *scene, const Frame *frame,
                      const View *view, zs_error *error)
{
    View exact = *view;
    exact.camera.depth = finest_scale(&view->camera);
    exact.settings.precision.value = ZS_PRECISION_DOUBLE;
    PaintMemory unused = {0}; /* only blending needs any */
    const Painter painter = {context, &unused, scene, &exact, true, error};

    zs_status status = reserve(layers, frame, frame_visible_part(frame, view), error);
    layers->scale = exact.camera.depth;
    if (status == ZS_OK)
        status = zs_set_target(context, layers->target, error);
    if (status == ZS_OK)
        status = draw_front_and_last(layers, &painter, &exact);
    layers->early_count = 0;
    if (status == ZS_OK && can_settle_ties(scene, view)) {
        status = draw_early(layers, &painter);
        if (status == ZS_OK) /* again, for the stencil that it leaves */
            status = draw_front_and_last(layers, &painter, &exact);
    }
    if (status == ZS_OK)
        status = read_layer(layers, ZS_BUFFER_DEPTH, layers->codes, error);
    exact.forced.polygon_offset = no_offset;
    if (status == ZS_OK)
        status = draw_pass(layers, &painter, &second_pass, layers->second);
    if (status == ZS_OK && view->settings.cap.given)
        status = add_caps(layers, &painter);
    if (status != ZS_OK)
        layers_free(layers);
    return status;
}

size_t layers_count_outside(const Layers *layers, const zs_depth_scale *scale)
{
    if (!layers->target)
        return 0;
    const uint32_t lowest = scale->near_distance > layers->scale.near_distance
                                ? zs_depth_code(&layers->scale, scale->near_distance)
                                : 0;
    const uint32_t highest = scale->far_distance < layers->scale.far_distance
                                 ? zs_depth_code(&layers->scale, scale->far_distance)
                                 : UINT32_MAX;
    size_t count = 0;
    for (size_t i = 0; i < buffer_size(layers) / sizeof *layers->codes; i++)
        count += layers->front[i] >= 0 && (layers->codes[i] < lowest || layers->codes[i] > highest);
    return count;
}
