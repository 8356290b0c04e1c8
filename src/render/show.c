/* What is put in a picture without the pipeline: views of data, their legend, and labels. */
#include "show.h"

#include <math.h>
#include <string.h>

#include "settings/color.h"

#include "image/color_map.h"
#include "image/label.h"
#include "image/pixels.h"
#include "normals.h"
#include "scene/camera/fit.h"
#include "scene/identify.h"

enum { SHADES = 1024 };

DepthSpan depth_span(const Scene *scene, const Camera *camera)
{
    double ends[2];
    measure_distances(scene, camera, &ends[0], &ends[1]);
    const zs_depth_scale *scale = &camera->depth;
    for (int i = 0; i < 2 && camera->has_depth_scale; i++) {
        ends[i] = fmin(fmax(ends[i], scale->near_distance), scale->far_distance);
        const double stored = zs_depth_code_distance(scale, zs_depth_code(scale, ends[i]));
        ends[i] = isfinite(stored) ? stored : ends[i];
    }
    return (DepthSpan){ends[0], ends[1]};
}

/* Shade 0 is the farthest. */
static Rgba shade_color(int32_t shade)
{
    return canvas_color_map((double)shade / (SHADES - 1));
}

static int32_t shade_at(DepthSpan span, double distance)
{
    const double share = (span.farthest - distance) / (span.farthest - span.nearest);
    return share > 0 ? (int32_t)(fmin(share, 1) * (SHADES - 1)) : 0;
}

/* Neighbouring numbers get colours far apart, none of them near black or white. */
static Rgba number_color(int32_t number)
{
    const uint32_t n = (uint32_t)number + 1;
    return (Rgba){(uint8_t)(48 + (n * 3518319155U >> 24) * 11 / 16),
                  (uint8_t)(48 + (n * 2882110345U >> 24) * 11 / 16),
                  (uint8_t)(48 + (n * 2360945575U >> 24) * 11 / 16), 255};
}

static Rgba id_color(const Scene *scene, const View *view, NormalCache *normals, int32_t id,
                     CanvasPoint window)
{
    if (view->settings.show.value == SHOW_NORMALS) {
        const zs_vec3 n = normal_at(normals, scene, view, id, window);
        return color_bytes((double[]){(n.x + 1) / 2, (n.y + 1) / 2, (n.z + 1) / 2, 1});
    }
    Hit hit;
    const bool by_object = view->settings.show.value == SHOW_OBJECTS;
    return number_color(by_object && scene_identify(scene, id, &hit) ? hit.object : id);
}

/* Blends `sticker` at (x, y) from the view's top left, within the view, and frees it. Text goes by
 * way of a sticker so that it gets the same pixels wherever the crop starts. */
static void stick(const Frame *frame, const View *view, const zs_image *image, zs_image *sticker,
                  int32_t x, int32_t y)
{
    const CanvasRect whole = frame_image_rect(frame, view->camera.window.viewport);
    const CanvasRect visible = frame_image_rect(frame, frame_visible_part(frame, view));
    const zs_image part = canvas_view(image, visible);
    canvas_blit(&part, whole.x - visible.x + x, whole.y - visible.y + y, sticker);
    zs_image_free(sticker);
}

static void draw_legend(DepthSpan span, const LegendPlace *place, const zs_image *legend)
{
    const int32_t size = place->text_size;
    const int32_t margin = size / 2;
    const int digits = (span.farthest - span.nearest) * 100 < fabs(span.farthest) ? 7 : 4;
    char texts[3][32] = {"", "distance", ""};
    (void)snprintf(texts[TEXT_LEFT], sizeof *texts, "%.*g", digits, span.nearest);
    (void)snprintf(texts[TEXT_RIGHT], sizeof *texts, "%.*g", digits, span.farthest);
    const int32_t inner = legend->width - 2 * margin;
    CanvasRect bar = {margin, margin, inner, 3 * size / 4};
    if (place->is_slim) {
        const int32_t left = (int32_t)canvas_text_width(texts[TEXT_LEFT], size) + margin / 2;
        const int32_t right = (int32_t)canvas_text_width(texts[TEXT_RIGHT], size) + margin / 2;
        bar = (CanvasRect){margin + left, size / 5, inner - left - right, size - size / 5 * 2};
        texts[TEXT_CENTER][0] = '\0';
    }
    canvas_clear(legend, (Rgba){24, 26, 32, 230});
    for (int32_t x = 0; x < bar.width && bar.width > 1; x++)
        canvas_rect(legend, (CanvasRect){bar.x + x, bar.y, 1, bar.height},
                    shade_color((SHADES - 1) * (bar.width - 1 - x) / (bar.width - 1)));
    for (TextAlign align = TEXT_LEFT; align <= TEXT_RIGHT; align++)
        canvas_text(
            legend,
            (CanvasPoint){margin + inner * (int)align / 2.0, place->is_slim ? 0 : 1.35 * size},
            texts[align], (TextStyle){size, {240, 240, 240, 255}, .align = align});
}

zs_status show_legend(const Frame *frame, const View *view, DepthSpan span,
                      const LegendPlace *place, const zs_image *image, zs_error *error)
{
    zs_image legend;
    const zs_status status = zs_image_create(place->rect.width, place->rect.height, &legend, error);
    if (status != ZS_OK)
        return status;
    draw_legend(span, place, &legend);
    stick(frame, view, image, &legend, place->rect.x, place->rect.y);
    return ZS_OK;
}

void show_depth(const Frame *frame, const View *view, DepthSpan span, const FrameData *data,
                const zs_image *image)
{
    Rgba shades[SHADES];
    for (int32_t i = 0; i < SHADES; i++)
        shades[i] = shade_color(i);
    const Rgba background = color_bytes(view->settings.background.values);
    const CanvasRect rect = frame_image_rect(frame, frame_visible_part(frame, view));
    for (int32_t row = rect.y; row < rect.y + rect.height; row++) {
        for (int32_t column = rect.x; column < rect.x + rect.width; column++) {
            const size_t i = (size_t)row * (size_t)data->width + (size_t)column;
            const CanvasPoint at = frame_pixel_centre(frame, column, row);
            const Rgba color = data->ids[i] < 0
                                   ? background
                                   : shades[shade_at(span, camera_distance(&view->camera, at.x,
                                                                           at.y, data->codes[i]))];
            memcpy(image_pixel(image, column, row), &color, sizeof color);
        }
    }
}

void show_ids(const Scene *scene, const Frame *frame, const View *view, const FrameData *data,
              const zs_image *image)
{
    NormalCache normals = {0};
    const Rgba background = color_bytes(view->settings.background.values);
    const CanvasRect rect = frame_image_rect(frame, frame_visible_part(frame, view));
    for (int32_t row = rect.y; row < rect.y + rect.height; row++) {
        for (int32_t column = rect.x; column < rect.x + rect.width; column++) {
            const int32_t id = data->ids[(size_t)row * (size_t)data->width + (size_t)column];
            const Rgba color = id < 0 ? background
                                      : id_color(scene, view, &normals, id,
                                                 frame_pixel_centre(frame, column, row));
            memcpy(image_pixel(image, column, row), &color, sizeof color);
        }
    }
}

zs_status show_label(const Frame *frame, const View *view, const zs_image *image, zs_error *error)
{
    const CanvasRect rect = label_rect(view);
    if (rect.width == 0)
        return ZS_OK;
    const char *text = view->settings.label.value;
    const int32_t size = view_text_size(view);
    zs_image label;
    const zs_status status = zs_image_create(rect.width, rect.height, &label, error);
    if (status != ZS_OK)
        return status;
    const Rgba ink = color_bytes(ink_on(view->settings.background.values));
    canvas_text(&label, (CanvasPoint){floor(size / 2.0), floor(size / 3.0)}, text,
                (TextStyle){size, .color = ink});
    stick(frame, view, image, &label, 0, 0);
    return ZS_OK;
}
