/* Plans a picture: layers its settings, lays out its views and resolves their cameras. */
#include "frame.h"

#include <math.h>

#include "settings/words.h"
#include "system/fail.h"

static zs_rect rect_of(const Vector *vector)
{
    const double *v = vector->values;
    return (zs_rect){(int32_t)v[0], (int32_t)v[1], (int32_t)v[2], (int32_t)v[3]};
}

/* `viewport` may be null. */
static zs_status layer_settings(const Scene *scene, const Settings *viewport, const Settings *flags,
                                Settings *settings, zs_error *error)
{
    *settings = scene->settings;
    if (viewport)
        settings_overlay(settings, viewport);
    settings_overlay(settings, flags);
    options_set_defaults(&settings_table, settings);
    return settings_check(settings, error);
}

static zs_status plan_image(Frame *frame, zs_error *error)
{
    const Settings *s = &frame->settings;
    frame->width = (int32_t)s->size.values[0];
    frame->height = (int32_t)s->size.values[1];
    zs_rect crop = s->crop.given ? rect_of(&s->crop) : (zs_rect){0, 0, frame->width, frame->height};
    if (crop.x + crop.width > frame->width || crop.y + crop.height > frame->height)
        return FAIL(error, ZS_ERROR_ARGUMENT, "--crop %d,%d,%d,%d reaches outside the %dx%d image",
                    crop.x, crop.y, crop.width, crop.height, frame->width, frame->height);
    crop.y = frame->height - crop.y - crop.height;
    frame->crop = crop;
    return ZS_OK;
}

static int32_t share_of(int32_t length, double fraction)
{
    return (int32_t)floor(length * fraction + 0.5 + 1e-6); /* thirds must meet however they round */
}

/* Neighbouring areas round alike, so they leave no gap. */
static zs_rect area_rect(const Frame *frame, const double area[4])
{
    const zs_rect whole = frame->settings.viewport.given
                              ? rect_of(&frame->settings.viewport)
                              : (zs_rect){0, 0, frame->width, frame->height};
    const int32_t left = share_of(whole.width, area[0]);
    const int32_t right = share_of(whole.width, area[0] + area[2]);
    const int32_t top = share_of(whole.height, area[1]);
    const int32_t bottom = share_of(whole.height, area[1] + area[3]);
    return (zs_rect){whole.x + left, whole.y + whole.height - bottom, right - left, bottom - top};
}

static zs_status check_planes(const Scene *scene, const View *view, zs_error *error)
{
    for (size_t i = 0; i < scene->instance_count && scene->plane_count; i++)
        if (view->settings.clip_planes.count + scene->instances[i].plane_count > ZS_MAX_CLIP_PLANES)
            return FAIL(error, ZS_ERROR_ARGUMENT, "more than %d clip planes cut '%s'",
                        ZS_MAX_CLIP_PLANES, scene->instances[i].name);
    return ZS_OK;
}

static zs_status add_view(Scene *scene, const Settings *settings, const double area[4],
                          Frame *frame, zs_error *error)
{
    const zs_rect rect = area_rect(frame, area);
    if (rect.width < 1 || rect.height < 1)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a %dx%d image leaves view %u no pixels",
                    frame->width, frame->height, frame->view_count + 1);
    View *view = &frame->views[frame->view_count++];
    view->settings = *settings;
    view->skip_node_planes = false;
    const zs_status status = check_planes(scene, view, error);
    return status == ZS_OK ? camera_resolve(scene, &view->settings, rect, &view->camera, error)
                           : status;
}

static zs_status plan_viewports(Scene *scene, const Settings *flags, Frame *frame, zs_error *error)
{
    for (uint32_t i = 0; i < scene->viewport_count; i++) {
        const Viewport viewport = scene->viewports[i];
        Settings settings;
        zs_status status = layer_settings(scene, &viewport.settings, flags, &settings, error);
        if (status == ZS_OK)
            status = add_view(scene, &settings, viewport.area, frame, error);
        if (status != ZS_OK)
            return prefix_error(error, status, "viewports[%u]: ", i);
    }
    return ZS_OK;
}

/* The settings of one of the sheet's three drawings, which the camera's settings leave alone. */
static Settings drawing_settings(const Frame *frame, NamedView view, const char *label)
{
    Settings settings = frame->settings;
    settings_clear_camera(&settings);
    settings.near = settings.far = (Number){0};
    settings.fit = frame->settings.fit;
    settings.view = (Integer){true, (int32_t)view};
    settings.label = (Text){true, label};
    options_set_defaults(&settings_table, &settings);
    return settings;
}

/* Third-angle projection: top above front, and right beside it. The three share one scale. */
static zs_status plan_sheet(Scene *scene, Frame *frame, zs_error *error)
{
    static const struct {
        NamedView view;
        const char *label;
        double area[4];
    } drawings[] = {{VIEW_TOP, "top", {0, 0, 0.5, 0.5}},
                    {VIEW_FRONT, "front", {0, 0.5, 0.5, 0.5}},
                    {VIEW_RIGHT, "right", {0.5, 0.5, 0.5, 0.5}}};
    zs_status status = ZS_OK;
    double pixel_size = 0;
    for (size_t i = 0; i < LENGTH(drawings) && status == ZS_OK; i++) {
        const Settings settings = drawing_settings(frame, drawings[i].view, drawings[i].label);
        status = add_view(scene, &settings, drawings[i].area, frame, error);
        const Camera *camera = &frame->views[i].camera;
        if (status == ZS_OK)
            pixel_size = fmax(pixel_size, 2 * camera->lens[3] / camera->window.viewport.height);
    }
    for (size_t i = 0; i < LENGTH(drawings) && status == ZS_OK; i++) {
        View *view = &frame->views[i];
        const zs_rect rect = view->camera.window.viewport;
        const double right = pixel_size * rect.width / 2;
        const double top = pixel_size * rect.height / 2;
        view->settings.ortho = (Vector){true, 4, {-right, right, -top, top}};
        status = camera_resolve(scene, &view->settings, rect, &view->camera, error);
    }
    return status == ZS_OK
               ? add_view(scene, &frame->settings, (double[]){0.5, 0, 0.5, 0.5}, frame, error)
               : status;
}

zs_status frame_plan(Scene *scene, const Settings *flags, Frame *frame, zs_error *error)
{
    frame->view_count = 0;
    zs_status status = scene_pose(scene, &flags->parameters, error);
    if (status == ZS_OK)
        status = layer_settings(scene, NULL, flags, &frame->settings, error);
    if (status == ZS_OK)
        status = plan_image(frame, error);
    if (status != ZS_OK)
        return status;
    if (frame->settings.layout.value == LAYOUT_FOUR)
        status = plan_sheet(scene, frame, error);
    else if (frame->settings.layout.value == LAYOUT_SCENE && scene->viewport_count)
        status = plan_viewports(scene, flags, frame, error);
    else
        status = add_view(scene, &frame->settings, (double[]){0, 0, 1, 1}, frame, error);
    for (uint32_t i = 0; i < frame->view_count; i++)
        frame->views[i].forced = flags->look;
    return status;
}

const View *frame_view_at(const Frame *frame, int32_t column, int32_t row)
{
    const int32_t y = frame->height - 1 - row;
    for (uint32_t i = frame->view_count; i-- > 0;) {
        const zs_rect r = frame->views[i].camera.window.viewport;
        if (column >= r.x && column < r.x + r.width && y >= r.y && y < r.y + r.height)
            return &frame->views[i];
    }
    return NULL;
}

/* Narrows one axis of a rectangle to what it shares with another. */
static void overlap(int32_t *start, int32_t *length, int32_t other_start, int32_t other_length)
{
    const int32_t end = *start + *length;
    const int32_t other_end = other_start + other_length;
    *start = *start > other_start ? *start : other_start;
    *length = (end < other_end ? end : other_end) - *start;
}

zs_rect frame_visible_part(const Frame *frame, const View *view)
{
    zs_rect part = view->camera.window.viewport;
    overlap(&part.x, &part.width, frame->crop.x, frame->crop.width);
    overlap(&part.y, &part.height, frame->crop.y, frame->crop.height);
    return part.width > 0 && part.height > 0 ? part : (zs_rect){0};
}

CanvasRect frame_image_rect(const Frame *frame, zs_rect rect)
{
    const zs_rect crop = frame->crop;
    return (CanvasRect){rect.x - crop.x, crop.y + crop.height - rect.y - rect.height, rect.width,
                        rect.height};
}

Look view_look(const View *view, const Instance *instance)
{
    Look look = view->settings.look;
    look_overlay(&look, &instance->look);
    look_overlay(&look, &view->forced);
    return look;
}

uint32_t view_planes(const View *view, const Scene *scene, const Instance *instance,
                     zs_vec4 planes[ZS_MAX_CLIP_PLANES])
{
    uint32_t count = 0;
    for (; count < view->settings.clip_planes.count; count++)
        planes[count] = view->settings.clip_planes.values[count];
    const uint32_t own = view->skip_node_planes ? 0 : instance->plane_count;
    for (uint32_t i = 0; i < own && count < ZS_MAX_CLIP_PLANES; i++)
        planes[count++] = scene->planes[instance->first_plane + i];
    return count;
}

zs_status frame_fit_image(const Frame *frame, zs_image *image, zs_error *error)
{
    if (image->width == frame->crop.width && image->height == frame->crop.height)
        return ZS_OK;
    zs_image_free(image);
    return zs_image_create(frame->crop.width, frame->crop.height, image, error);
}

bool view_mirrors(const View *view, const zs_mat4 *world)
{
    return (zs_mat4_determinant(*world) < 0) != view->camera.mirrors;
}

bool view_nearer_is_greater(const View *view)
{
    const zs_depth_scale *depth = &view->camera.depth;
    return depth->reversed != (depth->range.enabled && depth->range.from > depth->range.to);
}

zs_state view_state(const View *view)
{
    const Camera *camera = &view->camera;
    const zs_depth_scale *scale = &camera->depth;
    zs_state state = {
        .transform = {camera->view, camera->projection, camera->window.viewport,
                      camera->window.clip_depth,
                      .precision = (zs_precision)view->settings.precision.value},
        .depth = {.compare = view_nearer_is_greater(view) ? ZS_COMPARE_GREATER : ZS_COMPARE_LESS,
                  .range = scale->range,
                  .clamp = view->settings.depth_clamp.value,
                  .mapping = scale->mapping}};
    if (scale->mapping != ZS_MAPPING_PROJECTIVE) {
        state.depth.mapping_near = scale->reversed ? scale->far_distance : scale->near_distance;
        state.depth.mapping_far = scale->reversed ? scale->near_distance : scale->far_distance;
    }
    return state;
}

void state_set_planes(zs_state *state, const zs_vec4 *planes, uint32_t count)
{
    zs_transform *transform = &state->transform;
    transform->clip_plane_count = count;
    for (uint32_t i = 0; i < count; i++) {
        transform->clip_planes[i] = planes[i];
        (void)zs_transform_plane(transform->view, planes[i], &transform->clip_planes[i], NULL);
    }
}
