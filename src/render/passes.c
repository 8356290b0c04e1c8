/* The order of a view's draws: solid parts and their caps, outlines, then what is blended. */
#include "passes.h"

#include <stdlib.h>

#include "caps.h"
#include "layers.h"
#include "outline.h"
#include "paint.h"
#include "settings/color.h"

void *scratch_reserve(Scratch *scratch, size_t size)
{
    if (size > scratch->size || !scratch->data) {
        free(scratch->data);
        scratch->data = calloc(1, size + 1);
        scratch->size = scratch->data ? size : 0;
    }
    return scratch->data;
}

void paint_memory_free(PaintMemory *memory)
{
    free(memory->layers.data);
    free(memory->pieces.data);
    free(memory->keys.data);
    free(memory->indices.data);
    free(memory->colors.data);
    free(memory->zeros.data);
}

zs_status paint_clear(const Painter *painter)
{
    const zs_clear_desc clear = {
        .buffers = painter->for_data ? ZS_CLEAR_DEPTH | ZS_CLEAR_STENCIL | ZS_CLEAR_IDS : 0,
        .color = background_color(painter->view->settings.background.values),
        .use_depth = true,
        .depth = view_nearer_is_greater(painter->view) ? 0 : 1};
    return zs_clear(painter->context, &clear, painter->error);
}

/* What the first pass leaves for the others. */
typedef struct Leftovers {
    size_t blended_parts;
    bool outlines;
} Leftovers;

static zs_status paint_solid(const Painter *painter, const Instance *instance, Leftovers *left)
{
    Subject subject;
    prepare_subject(painter, instance, &subject);
    left->outlines |= look_has_outline(&subject.look) && !painter->for_data;
    zs_status status = ZS_OK;
    for (uint32_t part = 0; part < instance->asset->model->part_count && status == ZS_OK; part++) {
        if (part_is_blended(painter, &subject, part))
            left->blended_parts++;
        else
            status = paint_part(painter, &subject, part);
    }
    return status == ZS_OK && painter->view->settings.cap.given ? paint_caps(painter, &subject)
                                                                : status;
}

static zs_status paint_outlines(const Painter *painter, const Instance *instance)
{
    Subject subject;
    prepare_subject(painter, instance, &subject);
    zs_status status = ZS_OK;
    for (uint32_t part = 0; part < instance->asset->model->part_count && status == ZS_OK; part++)
        status = paint_outline(painter, &subject, part);
    return status;
}

zs_status paint_scene(const Painter *painter)
{
    const Scene *scene = painter->scene;
    Leftovers left = {0};
    zs_status status = ZS_OK;
    for (size_t i = 0; i < scene->instance_count && status == ZS_OK; i++)
        status = paint_solid(painter, &scene->instances[i], &left);
    for (size_t i = 0; i < scene->instance_count && status == ZS_OK && left.outlines; i++)
        status = paint_outlines(painter, &scene->instances[i]);
    return status == ZS_OK && left.blended_parts ? paint_blended(painter, left.blended_parts)
                                                 : status;
}
