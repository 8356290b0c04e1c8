/* Names the space that the observer view shows, and the things in it. */
#include "legend.h"

#include "guides.h"
#include "math/parts.h"
#include "viewer/overlays/palette.h"

/* Centred on a homogeneous world point, and then `side` lines lower. */
static void write_at(Viewer *viewer, zs_vec4 world, int32_t side, const char *text, Rgba color)
{
    const Pane *pane = &viewer->observer.pane;
    const zs_image part = canvas_view(&viewer->screen, pane->rect);
    const int32_t size = viewer->lettering.size;
    CanvasPoint at;
    if (!pane_project_homogeneous(pane, world, &at) || !rect_contains(pane->rect, at))
        return;
    const int32_t width = count_characters(text) * size / 2;
    const int32_t x =
        (int32_t)fmax(fmin(at.x - pane->rect.x - width / 2.0, part.width - width - 4), 4);
    const int32_t y = (int32_t)at.y - pane->rect.y - size / 2 + side * 7 * size / 8;
    if (width > size)
        canvas_rect(&part, (CanvasRect){x - 2, y, width + 4, size}, faded(BACKDROP_COLOR, 0.75));
    lettering_write(&viewer->lettering, &part, x, y, text, INT32_MAX, color);
}

/* Of four corners, the highest on the screen, or for a `side` of 1 the lowest. */
static zs_vec4 outermost_corner(const Pane *pane, const zs_vec4 corners[4], int32_t side)
{
    zs_vec4 best = corners[0];
    double best_height = -INFINITY;
    for (int i = 0; i < 4; i++) {
        CanvasPoint at;
        if (pane_project_homogeneous(pane, corners[i], &at) && rect_contains(pane->rect, at) &&
            side * at.y > best_height) {
            best = corners[i];
            best_height = side * at.y;
        }
    }
    return best;
}

static void label_frustum(Viewer *viewer, const Camera *camera)
{
    const Observer *observer = &viewer->observer;
    zs_vec4 corners[8];
    if (!frustum_corners(camera, corners))
        return;
    for (int far = 0; far < 2; far++) {
        const char *name = far ? "far" : "near";
        const int32_t side = far ? -1 : 1;
        char text[64];
        if (observer->shown.in_ndc > 0.5)
            (void)snprintf(text, sizeof text, "%s: z = %g", name, plane_ndc_z(camera, far));
        else
            (void)snprintf(text, sizeof text, "%s %.4g", name,
                           far ? camera->depth.far_distance : camera->depth.near_distance);
        write_at(viewer, outermost_corner(&observer->pane, far ? corners + 4 : corners, side), side,
                 text, FRUSTUM_COLOR);
    }
}

static void label_things(Viewer *viewer)
{
    const Stage *stage = &viewer->observer.shown;
    const Camera *camera = &chosen_view(viewer, &viewer->shown)->camera;
    label_frustum(viewer, camera);
    if (stage->in_ndc > 0.2)
        return;
    write_at(viewer, with_w(camera->eye, 1), 3, "camera", TEXT_COLOR);
    for (int axis = 0; axis < 3; axis++)
        write_at(viewer, with_w(axis_end(stage, camera, axis), 1), -1,
                 (char[]){(char)('x' + axis), 0}, axis_color(axis));
}

static void draw_key(Viewer *viewer)
{
    static const char *const spaces[][2] = {{"World space", "the scene, with the camera in it"},
                                            {"Eye space", "from the origin, looking down −z"},
                                            {"NDC", "divided by w, the frustum is a cube"}};
    const Observer *observer = &viewer->observer;
    const char *const *space = spaces[(int)round(observer->stage)];
    Panel panel = {0};
    PanelRow *row = panel_add(&panel, space[0], "%s", space[1]);
    row->label_color = TEXT_COLOR;
    row->text_color = DIM_COLOR;
    (void)panel_place(&panel, &viewer->lettering, &viewer->screen, observer->pane.rect,
                      (CanvasPoint){0.5, 0});
    if (viewer->hides_panels)
        return;
    panel.count = 0;
    panel_add(&panel, "yellow", "edges that the clipper made: %zu", observer->split.edge_count)
        ->label_color = CUT_COLOR;
    panel_add(&panel, "dim", "clipped away");
    panel_add(&panel, "m",
              observer->goal == STAGE_NDC ? "back to the world" : "on to the NDC cube");
    (void)panel_place(&panel, &viewer->lettering, &viewer->screen, observer->pane.rect,
                      (CanvasPoint){0, 1});
}

void draw_legend(Viewer *viewer)
{
    label_things(viewer);
    draw_key(viewer);
}
