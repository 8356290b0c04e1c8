/* Names the space that the observer view shows, and the things in it. */
#include "legend.h"

#include "guides.h"
#include "math/parts.h"
#include "viewer/overlays/palette.h"
#include "viewer/overlays/places.h"

/* Centred on a homogeneous world point, and then `side` lines lower, or farther if
 * another label is there. */
static void write_at(Viewer *viewer, Places *places, zs_vec4 world, int32_t side, const char *text,
                     Rgba color)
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
    CanvasRect rect = {pane->rect.x + x - 2, (int32_t)at.y - size / 2 + side * 7 * size / 8,
                       width + 4, size};
    for (const CanvasRect *other = NULL; (other = places_obstacle(places, rect));)
        rect.y = side < 0 ? other->y - size : other->y + other->height;
    const int32_t y = rect.y - pane->rect.y;
    if (width > size)
        canvas_rect(&part, (CanvasRect){x - 2, y, width + 4, size}, faded(BACKDROP_COLOR, 0.75));
    lettering_write(&viewer->lettering, &part, x, y, text, INT32_MAX, color);
    places_take(places, rect);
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

static void label_frustum(Viewer *viewer, Places *places, const Camera *camera)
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
        write_at(viewer, places,
                 outermost_corner(&observer->pane, far ? corners + 4 : corners, side), side, text,
                 FRUSTUM_COLOR);
    }
}

static void label_things(Viewer *viewer, Places *places)
{
    const Stage *stage = &viewer->observer.shown;
    const Camera *camera = &chosen_view(viewer, &viewer->shown)->camera;
    label_frustum(viewer, places, camera);
    if (stage->in_ndc > 0.2)
        return;
    write_at(viewer, places, with_w(camera->eye, 1), 3, "camera", TEXT_COLOR);
    for (int axis = 0; axis < 3; axis++)
        write_at(viewer, places, with_w(axis_end(stage, camera, axis), 1), -1,
                 (char[]){(char)('x' + axis), 0}, axis_color(axis));
}

static void describe_space(const Observer *observer, Fold fold, Panel *panel)
{
    static const char *const spaces[][2] = {{"World space", "the scene, with the camera in it"},
                                            {"Eye space", "from the origin, looking down −z"},
                                            {"NDC", "divided by w, the frustum is a cube"}};
    const char *const *space = spaces[(int)round(observer->stage)];
    if (fold != FOLD_FULL) {
        panel_add(panel, "", "%s", space[0]);
        return;
    }
    PanelRow *row = panel_add(panel, space[0], "%s", space[1]);
    row->label_color = TEXT_COLOR;
    row->text_color = DIM_COLOR;
}

static void describe_key(const Observer *observer, Fold fold, Panel *panel)
{
    panel_add(panel, "yellow",
              fold == FOLD_FULL ? "edges that the clipper made: %zu" : "cut edges: %zu",
              observer->split.edge_count)
        ->label_color = CUT_COLOR;
    if (fold != FOLD_LINE)
        panel_add(panel, "dim", "clipped away");
    if (fold == FOLD_FULL)
        panel_add(panel, "m",
                  observer->goal == STAGE_NDC ? "back to the world" : "on to the NDC cube");
}

/* The largest form for which one of the anchors is free; nothing if the scene is everywhere. */
static void put_where_free(const Observer *observer, Places *places, const CanvasPoint anchors[3],
                           void (*describe)(const Observer *observer, Fold fold, Panel *panel))
{
    Panel panel = {0};
    for (Fold fold = FOLD_FULL; fold < FOLD_COUNT; fold++) {
        panel.count = 0;
        describe(observer, fold, &panel);
        for (size_t i = 0; i < 3; i++)
            if (places_put(places, &panel, anchors[i]).width > 0)
                return;
    }
}

void draw_legend(Viewer *viewer)
{
    static const CanvasPoint above[] = {{0.5, 0}, {0, 0}, {1, 0}};
    static const CanvasPoint below[] = {{0, 1}, {1, 1}, {0, 0}};
    const Observer *observer = &viewer->observer;
    Places places = {&viewer->lettering, &viewer->screen, observer->pane.rect,
                     .picture = &observer->image};
    label_things(viewer, &places);
    put_where_free(observer, &places, above, describe_space);
    if (!viewer->hides_panels)
        put_where_free(observer, &places, below, describe_key);
}
