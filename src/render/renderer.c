/* Draws frames. Each view has a target of its own, so each can have its own depth format. */
#include "renderer.h"

#include <stdlib.h>
#include <string.h>

#include "image/pixels.h"
#include "passes.h"
#include "render/lighting/shadow.h"
#include "settings/color.h"
#include "show.h"
#include "system/fail.h"
#include "system/memory.h"

typedef struct Slot {
    zs_target *target;
    zs_target_desc desc; /* as it was asked for */
} Slot;

struct Renderer {
    zs_context *context;
    PaintMemory memory;
    Slot pictures[MAX_VIEWPORTS], data[MAX_VIEWPORTS];
    FrameData shown; /* for views that show data */
    PictureReport report;
};

zs_status renderer_create(const Settings *flags, Renderer **renderer, zs_error *error)
{
    Renderer *made = calloc(1, sizeof *made);
    if (!made)
        return FAIL_MEMORY(error);
    const zs_context_desc desc = {.threads = (uint32_t)flags->threads.value,
                                  .simd = (zs_simd)flags->simd.value};
    const zs_status status = zs_context_create(&desc, &made->context, error);
    if (status == ZS_OK)
        *renderer = made;
    else
        free(made);
    return status;
}

void renderer_destroy(Renderer *renderer)
{
    if (!renderer)
        return;
    for (size_t i = 0; i < MAX_VIEWPORTS; i++) {
        zs_target_destroy(renderer->pictures[i].target);
        zs_target_destroy(renderer->data[i].target);
    }
    zs_context_destroy(renderer->context);
    frame_data_free(&renderer->shown);
    paint_memory_free(&renderer->memory);
    free(renderer);
}

zs_context *renderer_context(const Renderer *renderer)
{
    return renderer->context;
}

PictureReport renderer_report(const Renderer *renderer)
{
    return renderer->report;
}

static zs_target_desc target_for(const Frame *frame, const View *view)
{
    return (zs_target_desc){frame->width,
                            frame->height,
                            frame_visible_part(frame, view),
                            .depth = view->camera.depth.format,
                            .samples = 1,
                            .stencil = view->settings.cap.given};
}

static bool slot_suits(const Slot *slot, const zs_target_desc *desc)
{
    const zs_target_desc *old = &slot->desc;
    return slot->target && old->width == desc->width && old->height == desc->height &&
           memcmp(&old->crop, &desc->crop, sizeof old->crop) == 0 &&
           memcmp(&old->depth, &desc->depth, sizeof old->depth) == 0 &&
           old->samples == desc->samples && old->stencil == desc->stencil;
}

/* Drops the target, and with it any queued draws, which may point to what the caller will free. */
static zs_status abandon(Slot *slot, zs_status status)
{
    zs_target_destroy(slot->target);
    slot->target = NULL;
    return status;
}

/* Makes the slot's target suit `desc`, sends the painter to it, and clears it. */
static zs_status begin_view(const Painter *painter, Slot *slot, const zs_target_desc *desc)
{
    zs_status status = ZS_OK;
    if (!slot_suits(slot, desc))
        status = abandon(slot, ZS_OK);
    slot->desc = *desc;
    if (!slot->target)
        status = zs_target_create(desc, &slot->target, painter->error);
    else if (desc->pixels.data)
        status = zs_target_set_pixels(slot->target, &desc->pixels, painter->error);
    if (status == ZS_OK)
        status = zs_set_target(painter->context, slot->target, painter->error);
    return status == ZS_OK ? paint_clear(painter) : status;
}

static bool fills_crop(const Frame *frame, const View *view)
{
    const zs_rect part = frame_visible_part(frame, view);
    return part.width == frame->crop.width && part.height == frame->crop.height;
}

/* ---- Data ---- */

void frame_data_free(FrameData *data)
{
    free(data->codes);
    free(data->ids);
    *data = (FrameData){0};
}

/* `rows` has 4 bytes for each pixel of the frame's crop. */
static zs_status read_buffer(const Frame *frame, const Slot *slot, zs_buffer buffer, void *rows,
                             zs_error *error)
{
    const zs_rect part = slot->desc.crop;
    const CanvasRect rect = frame_image_rect(frame, part);
    const size_t stride = 4 * (size_t)frame->crop.width;
    const int32_t band = part.width == frame->crop.width ? part.height : 1;
    zs_status status = ZS_OK;
    for (int32_t row = 0; row < part.height && status == ZS_OK; row += band) {
        const zs_region region = {
            buffer, .rect = {part.x, part.y + part.height - row - band, part.width, band}};
        status = zs_target_read(slot->target, &region,
                                (char *)rows + (size_t)(rect.y + row) * stride + 4 * (size_t)rect.x,
                                4 * (size_t)part.width * (size_t)band, error);
    }
    return status;
}

static zs_status draw_data(const Painter *painter, const Frame *frame, Slot *slot, FrameData *data)
{
    zs_target_desc desc = target_for(frame, painter->view);
    desc.ids = true;
    if (desc.crop.width == 0)
        return ZS_OK;
    zs_status status = begin_view(painter, slot, &desc);
    if (status == ZS_OK)
        status = paint_scene(painter);
    if (status == ZS_OK)
        status = read_buffer(frame, slot, ZS_BUFFER_DEPTH, data->codes, painter->error);
    if (status == ZS_OK)
        status = read_buffer(frame, slot, ZS_BUFFER_IDS, data->ids, painter->error);
    return status == ZS_OK ? ZS_OK : abandon(slot, status);
}

/* `rect` is inside the data. */
static bool is_bare(const FrameData *data, CanvasRect rect)
{
    for (int32_t row = rect.y; row < rect.y + rect.height; row++)
        for (int32_t column = rect.x; column < rect.x + rect.width; column++)
            if (data->ids[(size_t)row * (size_t)data->width + (size_t)column] >= 0)
                return false;
    return true;
}

zs_status renderer_data(Renderer *renderer, Scene *scene, const Frame *frame, FrameData *data,
                        zs_error *error)
{
    const size_t count = (size_t)frame->crop.width * (size_t)frame->crop.height;
    if (data->width != frame->crop.width || data->height != frame->crop.height) {
        frame_data_free(data);
        *data = (FrameData){frame->crop.width, frame->crop.height,
                            .codes = allocate_items(count, sizeof *data->codes),
                            .ids = allocate_items(count, sizeof *data->ids)};
    }
    if (!data->codes || !data->ids) {
        frame_data_free(data);
        return FAIL_MEMORY(error);
    }
    const View *first = frame->views;
    const uint32_t cleared =
        zs_depth_encode(first->camera.depth.format, view_nearer_is_greater(first) ? 0 : 1);
    for (size_t i = fills_crop(frame, first) ? count : 0; i < count; i++) {
        data->codes[i] = cleared;
        data->ids[i] = -1;
    }
    (void)zs_take_stats(renderer->context);
    zs_status status = ZS_OK;
    for (uint32_t i = 0; i < frame->view_count && status == ZS_OK; i++) {
        const Painter painter = {
            renderer->context, &renderer->memory, scene, &frame->views[i], true, error};
        status = draw_data(&painter, frame, &renderer->data[i], data);
    }
    data->report = (PictureReport){
        zs_take_stats(renderer->context),
        .empty = status == ZS_OK && is_bare(data, (CanvasRect){0, 0, data->width, data->height})};
    return status;
}

/* ---- Pictures ---- */

static void add_stats(zs_stats *sum, zs_stats more)
{
    sum->primitives_in += more.primitives_in;
    sum->primitives_outside += more.primitives_outside;
    sum->primitives_culled += more.primitives_culled;
    sum->primitives_drawn += more.primitives_drawn;
    sum->primitives_clipped += more.primitives_clipped;
    sum->geometry_seconds += more.geometry_seconds;
    sum->raster_seconds += more.raster_seconds;
}

/* It stops at the first row with anything in it, which is seldom far down. */
static bool is_all_background(const zs_image *image, const View *view)
{
    const Rgba background = color_bytes(view->settings.background.values);
    if (image->pixels[3] != background.a ||
        (background.a == 255 && memcmp(image->pixels, &background, sizeof background) != 0))
        return false;
    for (int32_t y = 0; y < image->height; y++) {
        const uint8_t *row = image_pixel(image, 0, y);
        if (memcmp(row, image->pixels, 4) != 0 ||
            memcmp(row, row + 4, 4 * (size_t)(image->width - 1)) != 0)
            return false;
    }
    return true;
}

/* Begins the view. The statistics start after its shadow. */
static zs_status draw_backdrop(const Painter *painter, Slot *slot, const zs_target_desc *desc)
{
    const bool has_shadow = painter->view->settings.shadow.value;
    zs_status status = has_shadow ? shadow_prepare(painter) : ZS_OK;
    if (status == ZS_OK)
        status = begin_view(painter, slot, desc);
    if (status == ZS_OK && has_shadow)
        status = shadow_paint(painter);
    if (status == ZS_OK && has_shadow)
        status = zs_finish(painter->context, painter->error);
    (void)zs_take_stats(painter->context);
    return status;
}

static zs_status draw_picture(Renderer *renderer, const Painter *painter, const Frame *frame,
                              const zs_image *image, const Overlay *overlay)
{
    const View *view = painter->view;
    Slot *slot = &renderer->pictures[view - frame->views];
    zs_target_desc desc = target_for(frame, view);
    const zs_image part = canvas_view(image, frame_image_rect(frame, desc.crop));
    desc.pixels = (zs_pixels){.data = part.pixels, .stride = image_stride(image)};
    desc.samples = (uint32_t)view->settings.samples.value;
    desc.srgb = true;
    zs_status status = draw_backdrop(painter, slot, &desc);
    if (status == ZS_OK)
        status = paint_scene(painter);
    if (status == ZS_OK && overlay)
        status = overlay->draw(renderer, view, overlay->user, painter->error);
    if (status == ZS_OK)
        status = zs_finish(painter->context, painter->error);
    if (status != ZS_OK)
        return abandon(slot, status);
    const zs_stats stats = zs_take_stats(painter->context);
    add_stats(&renderer->report.stats, stats);
    renderer->report.empty &= stats.primitives_drawn == 0 || is_all_background(&part, view);
    if (view->settings.background.values[3] < 1)
        unpremultiply(&part);
    return ZS_OK;
}

static zs_status draw_shown_data(Renderer *renderer, Scene *scene, const Frame *frame,
                                 zs_error *error)
{
    bool needed = false;
    for (uint32_t i = 0; i < frame->view_count; i++)
        needed |= frame->views[i].settings.show.value != SHOW_COLOR;
    const zs_status status =
        needed ? renderer_data(renderer, scene, frame, &renderer->shown, error) : ZS_OK;
    renderer->report = needed ? renderer->shown.report : (PictureReport){.empty = true};
    return status;
}

static bool rect_holds(zs_rect outer, zs_rect inner)
{
    return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
           inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

/* Whether nothing shows in `rect`, which is from the top left of the view. If the crop lacks some
 * of it, it is drawn for the purpose, so that all crops agree. */
static zs_status check_bare(Renderer *renderer, const Painter *painter, const Frame *frame,
                            CanvasRect rect, bool *result)
{
    const zs_rect viewport = painter->view->camera.window.viewport;
    const zs_rect place = {viewport.x + rect.x, viewport.y + viewport.height - rect.y - rect.height,
                           rect.width, rect.height};
    *result = false;
    if (!rect_holds((zs_rect){0, 0, frame->width, frame->height}, place))
        return ZS_OK;
    if (rect_holds(frame->crop, place)) {
        *result = is_bare(&renderer->shown, frame_image_rect(frame, place));
        return ZS_OK;
    }
    Frame *part = malloc(sizeof *part);
    if (!part)
        return FAIL_MEMORY(painter->error);
    *part = *frame;
    part->crop = place;
    FrameData data = {0};
    const zs_status status = renderer_data(renderer, painter->scene, part, &data, painter->error);
    *result = status == ZS_OK && is_bare(&data, frame_image_rect(part, place));
    frame_data_free(&data);
    free(part);
    return status;
}

static zs_status draw_depth(Renderer *renderer, const Painter *painter, const Frame *frame,
                            const zs_image *image)
{
    const View *view = painter->view;
    const DepthSpan span = depth_span(painter->scene, &view->camera);
    show_depth(frame, view, span, &renderer->shown, image);
    const LegendPlaces places = legend_places(view);
    for (const LegendPlace *place = places.items; place < places.items + places.count; place++) {
        bool is_free = false;
        const zs_status status = check_bare(renderer, painter, frame, place->rect, &is_free);
        if (status != ZS_OK)
            return status;
        if (is_free) {
            renderer->report.legends[view - frame->views] = place->rect;
            return show_legend(frame, view, span, place, image, painter->error);
        }
    }
    if (places.could_fit) {
        renderer->report.lacks_legend = true;
        renderer->report.span = span;
    }
    return ZS_OK;
}

zs_status renderer_picture(Renderer *renderer, Scene *scene, const Frame *frame,
                           const zs_image *image, const Overlay *overlay, zs_error *error)
{
    if (image->width != frame->crop.width || image->height != frame->crop.height)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the image is %dx%d, but the picture is %dx%d",
                    image->width, image->height, frame->crop.width, frame->crop.height);
    if (!fills_crop(frame, frame->views))
        canvas_clear(image, color_bytes(frame->settings.background.values));
    zs_status status = draw_shown_data(renderer, scene, frame, error);
    for (uint32_t i = 0; i < frame->view_count && status == ZS_OK; i++) {
        const View *view = &frame->views[i];
        if (frame_visible_part(frame, view).width == 0)
            continue;
        const Painter painter = {renderer->context, &renderer->memory, scene, view, false, error};
        if (view->settings.show.value == SHOW_COLOR)
            status = draw_picture(renderer, &painter, frame, image, overlay);
        else if (view->settings.show.value == SHOW_DEPTH)
            status = draw_depth(renderer, &painter, frame, image);
        else
            show_ids(scene, frame, view, &renderer->shown, image);
        if (status == ZS_OK)
            status = show_label(frame, view, image, error);
    }
    return status;
}

zs_status renderer_draw_again(Renderer *renderer, Scene *scene, const View *view, zs_error *error)
{
    return paint_scene(&(Painter){renderer->context, &renderer->memory, scene, view, false, error});
}
