/* The keys that change the depth buffer and the look. */
#include "experiment.h"

#include <math.h>

#include "navigate.h"
#include "settings/words.h"

static const double STEPS_THROUGH_SCENE = 24;

static const Settings *settings_in_force(const Viewer *viewer)
{
    return &chosen_view(viewer, &viewer->frame)->settings;
}

static Integer cycled(Integer choice, int32_t way, int32_t count)
{
    return (Integer){true, (choice.value + way + count) % count};
}

/* ---- Depth ---- */

void change_bits(Viewer *viewer, int32_t way)
{
    const int32_t bits = (int32_t)chosen_camera(viewer).depth.format.bits + way;
    Settings change = {.depth_bits = {true, (int32_t)fmin(fmax(bits, 1), 32)}};
    if (settings_in_force(viewer)->depth_format.value == ZS_DEPTH_FLOAT)
        change = (Settings){.depth_bits = {true, 32}, .depth_format = {true, ZS_DEPTH_FIXED}};
    if (change_flags(viewer, &change))
        notify(viewer, "Depth bits: %d", change.depth_bits.value);
}

/* The flags with the camera held still, which a fit or a --frustum would not be as near moves. */
static Settings flags_with_range(const Viewer *viewer, Number near, Number far)
{
    const View *view = chosen_view(viewer, &viewer->frame);
    Settings flags = viewer->flags;
    if (!shows_viewports(viewer)) {
        flags = flags_with_camera(viewer, &view->camera);
        camera_pin(&view->camera,
                   &(Settings){.near = near.given ? near : view->settings.near,
                               .turn = view->settings.turn,
                               .zoom = view->settings.zoom},
                   &flags);
    }
    flags.near = near.given ? near : flags.near;
    flags.far = far.given ? far : flags.far;
    return flags;
}

static double to_digits(double value, int digits)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%.*g", digits, value);
    (void)scan_number(text, &value);
    return value;
}

/* Inside the scene a plane takes small steps, to cut through it. Outside it takes ever larger ones,
 * to show what distance does to precision. */
static double next_distance(const Camera *camera, double distance, int32_t way)
{
    const double depth = fmax(camera->farthest - camera->nearest, 1e-3 * fabs(camera->farthest));
    const double gap = fmax(camera->nearest - distance, distance - camera->farthest);
    const bool approaches = way * (camera->farthest - distance) > 0;
    const double next =
        distance + way * fmax(depth / STEPS_THROUGH_SCENE, approaches ? gap / 2 : gap);
    const bool positive = !camera->depth.orthographic || camera->depth.mapping == ZS_MAPPING_LOG;
    return to_digits(positive ? fmin(fmax(next, distance / 2), distance * 2) : next,
                     depth < 0.5 * fabs(next) ? 6 : 3);
}

void move_near(Viewer *viewer, int32_t way)
{
    const Camera camera = chosen_camera(viewer);
    const double near = next_distance(&camera, camera.depth.near_distance, way);
    const Settings flags = flags_with_range(viewer, (Number){true, near}, (Number){0});
    if (apply_flags(viewer, &flags))
        notify(viewer, "Near: %g", near);
}

static void set_far(Viewer *viewer, double far)
{
    const Settings flags = flags_with_range(viewer, (Number){0}, (Number){true, far});
    if (apply_flags(viewer, &flags))
        notify(viewer, isinf(far) ? "Far: ∞" : "Far: %g", far);
}

void move_far(Viewer *viewer, int32_t way)
{
    const Camera camera = chosen_camera(viewer);
    const double far = camera.depth.far_distance;
    if (isinf(far) && way > 0)
        set_far(viewer, far);
    else
        set_far(viewer, next_distance(&camera, isinf(far) ? 4 * camera.farthest : far, way));
}

void toggle_infinite_far(Viewer *viewer, int32_t way)
{
    (void)way;
    if (!isinf(chosen_camera(viewer).depth.far_distance)) {
        set_far(viewer, INFINITY);
        return;
    }
    Settings flags = viewer->flags;
    flags.far = (Number){0};
    if (apply_flags(viewer, &flags) && isinf(chosen_camera(viewer).depth.far_distance))
        move_far(viewer, -1);
    notify(viewer, "Far: %g", chosen_camera(viewer).depth.far_distance);
}

void toggle_float(Viewer *viewer, int32_t way)
{
    const Integer format = cycled(settings_in_force(viewer)->depth_format, way, 2);
    if (change_flags(viewer, &(Settings){.depth_format = format}))
        notify(viewer, "Depth format: %s", choice_name("depth-format", format.value).text);
}

void toggle_reversed(Viewer *viewer, int32_t way)
{
    const Integer reversed = cycled(settings_in_force(viewer)->reversed_z, way, 2);
    if (change_flags(viewer, &(Settings){.reversed_z = reversed}))
        notify(viewer, "Reversed Z: %s", reversed.value ? "on" : "off");
}

void next_mapping(Viewer *viewer, int32_t way)
{
    const Integer mapping =
        cycled(settings_in_force(viewer)->depth_mapping, way, ZS_MAPPING_LOG + 1);
    if (change_flags(viewer, &(Settings){.depth_mapping = mapping}))
        notify(viewer, "Depth mapping: %s", choice_name("depth-mapping", mapping.value).text);
}

/* ---- Look ---- */

void next_style(Viewer *viewer, int32_t way)
{
    const Integer style = cycled(settings_in_force(viewer)->look.style, way, STYLE_POINTS + 1);
    Settings flags = viewer->flags;
    /* Round at the scene's own style, its nodes get theirs back. */
    const bool is_own =
        style.value == viewer->scene->settings.look.style.value && !shows_viewports(viewer);
    flags.look.style = is_own ? (Integer){0} : style;
    if (apply_flags(viewer, &flags))
        notify(viewer, "Style: %s", choice_name("style", style.value).text);
}

void next_cull(Viewer *viewer, int32_t way)
{
    const Integer cull = cycled(settings_in_force(viewer)->look.cull, way, ZS_CULL_FRONT + 1);
    if (change_flags(viewer, &(Settings){.look.cull = cull}))
        notify(viewer, "Cull: %s", choice_name("cull", cull.value).text);
}

/* The z-fighting view comes after depth, and is no value of --show. */
void next_show(Viewer *viewer, int32_t way)
{
    enum { FIGHT_PLACE = SHOW_DEPTH + 1, PLACES = SHOW_OBJECTS + 2 };
    const int32_t old = settings_in_force(viewer)->show.value;
    const Integer from = {true, viewer->shows_fight ? FIGHT_PLACE : old + (old >= FIGHT_PLACE)};
    const int32_t place = cycled(from, way, PLACES).value;
    const int32_t show = place == FIGHT_PLACE ? SHOW_COLOR : place - (place > FIGHT_PLACE);
    if (!change_flags(viewer, &(Settings){.show = {true, show}}))
        return;
    viewer->shows_fight = place == FIGHT_PLACE;
    notify(viewer, "Showing %s",
           viewer->shows_fight ? "z-fighting" : choice_name("show", show).text);
}

void next_background(Viewer *viewer, int32_t way)
{
    static const char *const backgrounds[] = {"white", "#20242c", "black", "transparent"};
    const double *old = settings_in_force(viewer)->background.values;
    const int32_t place = old[3] < 1 ? 3 : (old[1] < 0.5) + (old[1] == 0);
    const char *name = backgrounds[cycled((Integer){true, place}, way, LENGTH(backgrounds)).value];
    Settings change = {0};
    if (settings_set(&change, "background", name, NULL) == ZS_OK && change_flags(viewer, &change))
        notify(viewer, "Background: %s", name);
}

void toggle_samples(Viewer *viewer, int32_t way)
{
    (void)way;
    const bool smooth = settings_in_force(viewer)->samples.value == 1;
    if (change_flags(viewer, &(Settings){.samples = {true, smooth ? 4 : 1}}))
        notify(viewer, "Antialiasing: %s", smooth ? "on" : "off");
}

void toggle_shadow(Viewer *viewer, int32_t way)
{
    const Integer shadow = cycled(settings_in_force(viewer)->shadow, way, 2);
    if (change_flags(viewer, &(Settings){.shadow = shadow}))
        notify(viewer, "Shadow: %s", shadow.value ? "on" : "off");
}
