/* Words the state of the viewer for the status panel. */
#include "status.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lab/heat.h"
#include "palette.h"
#include "scene/identify.h"
#include "viewer/input/moves.h"

/* With commas between the thousands. */
static Word count_text(uint64_t count)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    Word word = {""};
    for (int i = 0, at = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            word.text[at++] = ',';
        word.text[at++] = digits[i];
    }
    return word;
}

static Word distance_text(double distance)
{
    Word word = {"∞"};
    if (!isinf(distance))
        (void)snprintf(word.text, sizeof word.text, "%.4g", distance);
    return word;
}

/* Rounding leaves crumbs, which would show as 1e-16. */
static double tidy(double value, double scale)
{
    return fabs(value) < 1e-9 * scale ? 0 : value;
}

static void describe_frame(const Viewer *viewer, Panel *panel)
{
    const zs_context_desc engine = zs_context_describe(renderer_context(viewer->renderer));
    const zs_stats *stats = &viewer->picture.stats;
    panel_add(panel, "frame", "%.1f ms · %d×%d · %" PRIu32 " thread%s · %s",
              1e3 * viewer->frame_seconds, viewer->frame.width, viewer->frame.height,
              engine.threads, engine.threads == 1 ? "" : "s",
              viewer->picture.is_draft ? "draft" : "h for keys");
    panel_add(panel, "triangles", "%s · %s drawn · %s outside · %s clipped",
              count_text(stats->primitives_in).text, count_text(stats->primitives_drawn).text,
              count_text(stats->primitives_outside).text,
              count_text(stats->primitives_clipped).text);
}

static void describe_camera(const Viewer *viewer, const Camera *camera, Panel *panel)
{
    const double scale = zs_vec3_length(camera->eye);
    Word lens = {""};
    if (!camera->depth.orthographic)
        (void)snprintf(lens.text, sizeof lens.text, " %.3g°", camera_fov_degrees(camera));
    panel_add(panel, viewer->motion.flying ? "flying" : "camera", "%s%s · eye %.4g, %.4g, %.4g",
              choice_name("projection", (int32_t)camera->kind).text, lens.text,
              tidy(camera->eye.x, scale), tidy(camera->eye.y, scale), tidy(camera->eye.z, scale));
}

static void describe_depth(const Camera *camera, Panel *panel)
{
    const zs_depth_scale *depth = &camera->depth;
    Word format = {"float"};
    if (depth->format.type == ZS_DEPTH_FIXED)
        (void)snprintf(format.text, sizeof format.text, "%" PRIu32 "-bit", depth->format.bits);
    panel_add(panel, "depth", "%s %s%s · near %s · far %s", format.text,
              depth->reversed ? "reversed " : "",
              choice_name("depth-mapping", (int32_t)depth->mapping).text,
              distance_text(depth->near_distance).text, distance_text(depth->far_distance).text);
    const double distance = target_distance(camera);
    if (camera->has_depth_scale && distance >= depth->near_distance &&
        distance <= depth->far_distance)
        panel_add(panel, "step", "%s at the target, %s away",
                  distance_text(zs_depth_step(depth, distance)).text, distance_text(distance).text);
}

static void describe_fight(const Viewer *viewer, Panel *panel)
{
    const Fight *fight = &viewer->picture.fight;
    const FightCount *count = &fight->count;
    panel_add(panel, "wrong", "%s px, %.3g%% · mended by more precision",
              count_text(count->wrong).text, fight_percent(count, count->wrong))
        ->label_color = fight_color(VERDICT_WRONG, 0.3);
    panel_add(panel, "coplanar", "%s px, %.3g%% · mended by an offset",
              count_text(count->coplanar).text, fight_percent(count, count->coplanar))
        ->label_color = FRUSTUM_COLOR;
    if (fight->pair_count == 0)
        return;
    const FightPair *worst = fight->pairs;
    panel_add(panel, "worst", "%s hides %s",
              worst->shown < 0 ? "the background"
                               : scene_object_name(viewer->scene, worst->shown).text,
              scene_object_name(viewer->scene, worst->hidden).text);
}

void describe_status(const Viewer *viewer, Panel *panel)
{
    const View *view = chosen_view(viewer, &viewer->frame);
    const Look *look = &view->settings.look;
    describe_frame(viewer, panel);
    describe_camera(viewer, &view->camera, panel);
    describe_depth(&view->camera, panel);
    if (look->style.value != STYLE_SOLID || look->cull.value != ZS_CULL_NONE)
        panel_add(panel, "look", "%s · cull %s", choice_name("style", look->style.value).text,
                  choice_name("cull", look->cull.value).text);
    if (viewer->shows_fight && !viewer->picture.has_failed)
        describe_fight(viewer, panel);
}
