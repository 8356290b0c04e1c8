/* Tries each corner of a view against every primitive of the scene, in homogeneous coordinates. */
#include "legend.h"

#include <string.h>

#include "image/label.h"
#include "math/parts.h"
#include "scene/bounds.h"

enum { CORNERS = 4, MAX_PLACES = 2 * CORNERS, SMALLEST_TEXT = 11 };

int32_t view_text_size(const View *view)
{
    const zs_rect viewport = view->camera.window.viewport;
    const int32_t side = viewport.width < viewport.height ? viewport.width : viewport.height;
    return (int32_t)fmin(fmax(side / 32.0, 15), 256);
}

CanvasRect label_rect(const View *view)
{
    const char *text = view->settings.label.value;
    if (!text || !*text)
        return (CanvasRect){0};
    const zs_rect viewport = view->camera.window.viewport;
    const int32_t size = view_text_size(view);
    double lines = 1;
    for (const char *at = strchr(text, '\n'); at; at = strchr(at + 1, '\n'))
        lines++;
    return (CanvasRect){0, 0, (int32_t)fmin(canvas_text_width(text, size) + size, viewport.width),
                        (int32_t)fmin(lines * size + size, viewport.height)};
}

/* The places that are still free, the best first. */
typedef struct Places {
    LegendPlace items[MAX_PLACES];
    size_t count;
} Places;

/* Bottom right, top right, bottom left and top left. */
static void add_corners(const View *view, LegendPlace place, int32_t margin, Places *places)
{
    const zs_rect viewport = view->camera.window.viewport;
    CanvasRect *rect = &place.rect;
    if (rect->width + margin > viewport.width || 4 * rect->height > viewport.height)
        return;
    for (int corner = 0; corner < CORNERS; corner++) {
        rect->x = corner & 2 ? margin : viewport.width - rect->width - margin;
        rect->y = corner & 1 ? margin : viewport.height - rect->height - margin;
        if (!rects_overlap(*rect, label_rect(view)))
            places->items[places->count++] = place;
    }
}

/* Points are (x w, y w, w) in the view, which also serves behind the eye. */
static bool are_beside(const zs_vec3 *points, size_t count, CanvasRect rect)
{
    uint32_t outside = 0xf;
    for (const zs_vec3 *p = points; p < points + count; p++)
        outside &= (uint32_t)(p->x < rect.x * p->z) | (uint32_t)(p->y < rect.y * p->z) << 1 |
                   (uint32_t)(p->x > (rect.x + rect.width) * p->z) << 2 |
                   (uint32_t)(p->y > (rect.y + rect.height) * p->z) << 3;
    return outside != 0;
}

/* Whether one of its edges has the whole rectangle on the outside. A line has two such sides. */
static bool edge_excludes(const zs_vec3 *points, size_t count, CanvasRect rect)
{
    for (size_t i = 0; i < count && count > 1; i++) {
        const zs_vec3 edge = zs_vec3_cross(points[i], points[(i + 1) % count]);
        const double inward = count == 3 ? zs_vec3_dot(edge, points[(i + 2) % 3]) : 1;
        int outside = 0;
        for (int corner = 0; corner < CORNERS; corner++)
            outside += inward * (edge.x * (rect.x + (corner & 1 ? rect.width : 0)) +
                                 edge.y * (rect.y + (corner & 2 ? rect.height : 0)) + edge.z) <
                       0;
        if (outside == CORNERS)
            return true;
    }
    return false;
}

static zs_vec3 in_view(const zs_mat4 *matrix, zs_vec3 p)
{
    const double *m = matrix->m;
    return (zs_vec3){m[0] * p.x + m[4] * p.y + m[8] * p.z + m[12],
                     m[1] * p.x + m[5] * p.y + m[9] * p.z + m[13],
                     m[3] * p.x + m[7] * p.y + m[11] * p.z + m[15]};
}

static void drop_covered(const zs_model *model, const zs_mat4 *matrix, const uint32_t *indices,
                         size_t primitive_count, size_t corner_count, Places *places)
{
    for (size_t primitive = 0; primitive < primitive_count && places->count > 0; primitive++) {
        zs_vec3 points[3];
        bool is_finite = true;
        for (size_t i = 0; i < corner_count; i++) {
            points[i] = in_view(matrix, vertex_vector(model->positions, *indices++));
            is_finite &= is_finite_vector(points[i]);
        }
        for (size_t i = places->count; i-- > 0 && is_finite;) {
            LegendPlace *place = &places->items[i];
            if (!are_beside(points, corner_count, place->rect) &&
                !edge_excludes(points, corner_count, place->rect))
                memmove(place, place + 1, (--places->count - i) * sizeof *place);
        }
    }
}

static void avoid_instance(const Instance *instance, zs_mat4 to_view, Places *places)
{
    const zs_model *model = instance->asset->model;
    const zs_mat4 matrix = zs_mat4_multiply(to_view, instance->world);
    const zs_bounds bounds = position_bounds(model);
    zs_vec3 box[BOX_CORNERS];
    for (int corner = 0; corner < BOX_CORNERS; corner++)
        box[corner] = in_view(&matrix, bounds_corner(&bounds, corner));
    bool is_near_any = false;
    for (size_t i = 0; i < places->count; i++)
        is_near_any |= !are_beside(box, BOX_CORNERS, places->items[i].rect);
    if (!is_near_any)
        return;
    drop_covered(model, &matrix, model->triangles, model->triangle_count, 3, places);
    drop_covered(model, &matrix, model->lines, model->line_count, 2, places);
    drop_covered(model, &matrix, model->points, model->point_count, 1, places);
}

LegendPlace place_legend(const Scene *scene, const View *view)
{
    const Camera *camera = &view->camera;
    const double width = camera->window.viewport.width;
    const double height = camera->window.viewport.height;
    const int32_t size = view_text_size(view);
    Places places = {0};
    add_corners(view, (LegendPlace){{0, 0, 12 * size + size / 2 * 2, 5 * size / 2}, size, false},
                size / 2, &places);
    /* A fitted camera leaves a twentieth of the height free, which a slim legend does not exceed.
     */
    const int32_t small = (int32_t)fmax(fmin(height / 20 - 1, size), SMALLEST_TEXT);
    const size_t first_slim = places.count;
    add_corners(view, (LegendPlace){{0, 0, 14 * small, small}, small, true}, 0, &places);
    const LegendPlace fallback = places.items[first_slim];

    const zs_mat4 to_view = product_of_three(
        affine_from_rows((zs_vec4){width / 2, 0, 0, width / 2},
                         (zs_vec4){0, -height / 2, 0, height / 2}, (zs_vec4){0, 0, 1, 0}),
        camera->projection, camera->view);
    for (size_t i = 0; i < scene->instance_count && places.count > 0; i++)
        avoid_instance(&scene->instances[i], to_view, &places);
    return places.count > 0 ? places.items[0] : fallback;
}
