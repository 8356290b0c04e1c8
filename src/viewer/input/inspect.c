/* Finds what is at a pixel by drawing that pixel alone, with IDs. */
#include "inspect.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "scene/identify.h"
#include "viewer/state.h"

/* Crops viewer->scratch to a pixel of its picture. Returns the view there, or null. */
static View *crop_to_pixel(Viewer *viewer, int32_t column, int32_t row)
{
    Frame *frame = &viewer->scratch;
    *frame = viewer->frame;
    if (column < 0 || column >= frame->crop.width || row < 0 || row >= frame->crop.height)
        return NULL;
    const CanvasPoint centre = frame_pixel_centre(frame, column, row);
    frame->crop = (zs_rect){(int32_t)centre.x, (int32_t)centre.y, 1, 1};
    const View *view = frame_view_at(frame, frame->crop.x, frame->height - 1 - frame->crop.y);
    return view ? &frame->views[view - frame->views] : NULL;
}

/* Draws viewer->scratch, and fills in all that comes from its one pixel. */
static bool read_pixel(Viewer *viewer, const View *view, Pick *pick)
{
    const Frame *frame = &viewer->scratch;
    const Camera *camera = &view->camera;
    FrameData *data = &viewer->pick.data;
    zs_error error;
    if (renderer_data(viewer->renderer, viewer->scene, frame, data, &error) != ZS_OK) {
        notify_error(viewer, &error);
        return false;
    }
    const CanvasPoint centre = frame_pixel_centre(frame, 0, 0);
    pick->view = (uint32_t)(view - frame->views);
    pick->id = scene_identify(viewer->scene, data->ids[0], &pick->hit) ? data->ids[0] : -1;
    pick->format = camera->depth.format;
    pick->code = data->codes[0];
    pick->distance = camera_distance(camera, centre.x, centre.y, pick->code);
    pick->world = camera_point(camera, centre.x, centre.y, pick->distance);
    /* Toward the next code up, which is the one that floor rounding stopped short of. */
    const uint32_t top = zs_depth_encode(pick->format, 1);
    const uint32_t neighbour = pick->code < top ? pick->code + 1 : pick->code - 1;
    pick->step = fabs(camera_distance(camera, centre.x, centre.y, neighbour) - pick->distance);
    return true;
}

void pick_refresh(Viewer *viewer)
{
    Pick *pick = &viewer->pick;
    const View *view = pick->active ? crop_to_pixel(viewer, pick->column, pick->row) : NULL;
    pick->active = view && read_pixel(viewer, view, pick);
}

bool surface_at(Viewer *viewer, CanvasPoint at, zs_vec3 *point)
{
    View *view = crop_to_pixel(viewer, (int32_t)floor(at.x), (int32_t)floor(at.y));
    if (!view)
        return false;
    view->camera.depth.format = (zs_depth_format){.bits = 32};
    view->settings.precision.value = ZS_PRECISION_DOUBLE;
    Pick exact;
    const bool found =
        read_pixel(viewer, view, &exact) && exact.id >= 0 && isfinite(exact.distance);
    if (found)
        *point = exact.world;
    return found;
}

static void describe_primitive(const Pick *pick, Panel *panel)
{
    static const char *const kinds[] = {"point", "line", "triangle"};
    if (pick->hit.is_cap)
        panel_add(panel, "cap", "of clip plane %" PRIu32, pick->hit.cap_plane + 1);
    else if (pick->id == (int32_t)pick->hit.primitive)
        panel_add(panel, kinds[pick->hit.corner_count - 1], "%" PRId32, pick->id);
    else
        panel_add(panel, kinds[pick->hit.corner_count - 1],
                  "%" PRId32 " (%" PRIu32 " of its model)", pick->id, pick->hit.primitive);
}

/* An object with no name is called "object 3", and the label has the first word already. */
static void describe_object(const Scene *scene, int32_t object, Panel *panel)
{
    const ObjectName name = scene_object_name(scene, object);
    char unnamed[32];
    (void)snprintf(unnamed, sizeof unnamed, "object %" PRId32, object);
    panel_add(panel, "object", "%s",
              strcmp(name.text, unnamed) == 0 ? unnamed + strlen("object ") : name.text);
}

void describe_pick(const Viewer *viewer, bool is_brief, Panel *panel)
{
    const Pick *pick = &viewer->pick;
    if (is_brief && pick->id >= 0) {
        describe_object(viewer->scene, pick->hit.object, panel);
        panel_add(panel, "distance", "%.6g", pick->distance);
        return;
    }
    panel_add(panel, "pixel", "%" PRId32 ", %" PRId32, pick->column, pick->row);
    if (pick->id < 0) {
        panel_add(panel, "object", "none");
        return;
    }
    describe_object(viewer->scene, pick->hit.object, panel);
    describe_primitive(pick, panel);
    if (pick->format.type == ZS_DEPTH_FLOAT)
        panel_add(panel, "code", "%" PRIu32 " (float %.9g)", pick->code,
                  zs_depth_decode(pick->format, pick->code));
    else
        panel_add(panel, "code", "%" PRIu32 " of %" PRIu32, pick->code,
                  zs_depth_encode(pick->format, 1));
    panel_add(panel, "distance", "%.9g", pick->distance);
    panel_add(panel, "step", "%.4g", pick->step);
    panel_add(panel, "world", "%.7g, %.7g, %.7g", pick->world.x, pick->world.y, pick->world.z);
}

static void print_pick(const Viewer *viewer)
{
    Panel panel = {0};
    describe_pick(viewer, false, &panel);
    char line[sizeof panel.rows];
    size_t length = 0;
    for (uint32_t i = 0; i < panel.count; i++)
        length += (size_t)snprintf(line + length, sizeof line - length, "%s%s %s", i ? "; " : "",
                                   panel.rows[i].label, panel.rows[i].text);
    viewer->desc.host.print(viewer->desc.host.user, line);
}

void pick_pixel(Viewer *viewer, CanvasPoint at)
{
    Pick *pick = &viewer->pick;
    pick->active = true;
    pick->column = (int32_t)floor(at.x);
    pick->row = (int32_t)floor(at.y);
    pick_refresh(viewer);
    pick->active &= pick->id >= 0;
    if (pick->active)
        print_pick(viewer);
    mark_stale(viewer, STALE_SCREEN);
}
