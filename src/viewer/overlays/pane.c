/* Marks over a rectangle of the screen that shows the world. */
#include "pane.h"

#include "math/parts.h"

Pane pane_of_view(const Frame *frame, const View *view)
{
    const Camera *camera = &view->camera;
    return (Pane){frame_image_rect(frame, camera->window.viewport),
                  zs_mat4_multiply(camera->projection, camera->view), camera->view};
}

static CanvasPoint to_screen(const Pane *pane, zs_vec4 clip)
{
    return (CanvasPoint){pane->rect.x + pane->rect.width * (1 + clip.x / clip.w) / 2,
                         pane->rect.y + pane->rect.height * (1 - clip.y / clip.w) / 2};
}

bool pane_project_homogeneous(const Pane *pane, zs_vec4 world, CanvasPoint *point)
{
    const zs_vec4 clip = zs_mat4_apply(pane->to_clip, world);
    *point = to_screen(pane, clip);
    return clip.w > 0;
}

bool pane_project(const Pane *pane, zs_vec3 world, CanvasPoint *point)
{
    return pane_project_homogeneous(pane, with_w(world, 1), point);
}

/* Like canvas_line, but it stays inside the pane. */
static void stroke(const zs_image *screen, const Pane *pane, CanvasPoint from, CanvasPoint to,
                   double width, Rgba color)
{
    const zs_image part = canvas_view(screen, pane->rect);
    const CanvasPoint corner = {fmax(pane->rect.x, 0), fmax(pane->rect.y, 0)};
    canvas_line(&part, (CanvasPoint){from.x - corner.x, from.y - corner.y},
                (CanvasPoint){to.x - corner.x, to.y - corner.y}, width, color);
}

void pane_line(const zs_image *screen, const Pane *pane, zs_vec3 from, zs_vec3 to, double width,
               Rgba color)
{
    zs_vec4 front = zs_mat4_apply(pane->to_clip, with_w(from, 1));
    zs_vec4 other = zs_mat4_apply(pane->to_clip, with_w(to, 1));
    if (other.w > front.w) {
        const zs_vec4 swapped = front;
        front = other;
        other = swapped;
    }
    const double least_w = 1e-4 * front.w;
    if (front.w <= 0)
        return;
    if (other.w < least_w) {
        const double share = (front.w - least_w) / (front.w - other.w);
        other = (zs_vec4){front.x + (other.x - front.x) * share,
                          front.y + (other.y - front.y) * share, 0, least_w};
    }
    stroke(screen, pane, to_screen(pane, front), to_screen(pane, other), width, color);
}

void pane_knob(const zs_image *screen, const Pane *pane, zs_vec3 centre, double radius, Rgba color)
{
    CanvasPoint at;
    if (!pane_project(pane, centre, &at))
        return;
    stroke(screen, pane, at, at, 2.6 * radius, (Rgba){20, 23, 30, color.a});
    stroke(screen, pane, at, at, 2 * radius, color);
}

bool rect_contains(CanvasRect rect, CanvasPoint point)
{
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

double distance_between(CanvasPoint a, CanvasPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}
