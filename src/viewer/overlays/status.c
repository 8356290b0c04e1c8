/* Words the state of the viewer for the status panel. */
#include "status.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lab/fight/heat.h"
#include "lab/plot/sheet.h"
#include "palette.h"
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
    const zs_stats *stats = &viewer->picture.report.stats;
    panel_add(panel, "frame", "%.1f ms · %d×%d · %" PRIu32 " thread%s · %s",
              1e3 * viewer->frame_seconds, viewer->frame.width, viewer->frame.height,
              engine.threads, engine.threads == 1 ? "" : "s",
              viewer->picture.is_draft ? "draft" : "h for keys");
    panel_add(panel, "triangles", "%s · %s drawn · %s culled · %s outside · %s clipped",
              count_text(stats->primitives_in).text, count_text(stats->primitives_drawn).text,
              count_text(stats->primitives_culled).text, count_text(stats->primitives_outside).text,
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

static Word format_text(const zs_depth_scale *depth)
{
    Word format = {"float"};
    if (depth->format.type == ZS_DEPTH_FIXED)
        (void)snprintf(format.text, sizeof format.text, "%" PRIu32 "-bit", depth->format.bits);
    return format;
}

static void describe_depth(const Camera *camera, Panel *panel)
{
    const zs_depth_scale *depth = &camera->depth;
    panel_add(panel, "depth", "%s %s%s · near %s · far %s", format_text(depth).text,
              depth->reversed ? "reversed " : "",
              choice_name("depth-mapping", (int32_t)depth->mapping).text,
              distance_text(depth->near_distance).text, distance_text(depth->far_distance).text);
    const double distance = target_distance(camera);
    if (camera->has_depth_scale && distance >= depth->near_distance &&
        distance <= depth->far_distance)
        panel_add(panel, "step", "%s at the target, %s away",
                  distance_text(zs_depth_step(depth, distance)).text, distance_text(distance).text);
}

static void describe_fight(const Viewer *viewer, Fold fold, Panel *panel)
{
    const Fight *fight = &viewer->picture.fight;
    const struct {
        const char *label, *remark;
        size_t pixels;
        Rgba color;
    } kinds[] = {{"wrong", " · mended by more precision", fight->count.wrong,
                  fight_color(VERDICT_WRONG, 0.3)},
                 {"coplanar", " · mended by an offset", fight->count.coplanar, FRUSTUM_COLOR},
                 {"at risk", " · right only by luck", fight->count.at_risk,
                  fight_color(VERDICT_AT_RISK, 1)}};
    for (size_t i = 0; i < LENGTH(kinds); i++)
        panel_add(panel, kinds[i].label, "%s px, %.3g%%%s", count_text(kinds[i].pixels).text,
                  fight_percent(&fight->count, kinds[i].pixels),
                  fold == FOLD_FULL ? kinds[i].remark : "")
            ->label_color = kinds[i].color;
    if (fight->pair_count > 0)
        panel_add(panel, "worst", "%s", pair_phrase(viewer->scene, fight->pairs).text);
}

/* Stands in for a legend that found no free corner. */
static void describe_colors(const Viewer *viewer, Fold fold, Panel *panel)
{
    const DepthSpan span = viewer->picture.report.span;
    panel_add(panel, fold == FOLD_FULL ? "distance" : "", "yellow %.7g · violet %.7g", span.nearest,
              span.farthest);
}

static bool lacks_legend(const Viewer *viewer)
{
    return viewer->picture.report.lacks_legend && !viewer->shows_fight;
}

/* If there is room for one line only, it says what the colours stand for. */
static void describe_briefly(const Viewer *viewer, Fold fold, Panel *panel)
{
    const zs_depth_scale *depth = &chosen_view(viewer, &viewer->frame)->camera.depth;
    const FightCount *count = &viewer->picture.fight.count;
    const zs_stats *stats = &viewer->picture.report.stats;
    const bool has_fight = viewer->shows_fight && !viewer->picture.has_failed;
    if (fold != FOLD_LINE || !(has_fight || lacks_legend(viewer)))
        panel_add(panel, "", "%.1f ms · %s", 1e3 * viewer->frame_seconds,
                  viewer->picture.is_draft ? "draft" : "h for keys");
    if (fold == FOLD_SHORT && !has_fight)
        panel_add(panel, "", "%s drawn · %s culled", count_text(stats->primitives_drawn).text,
                  count_text(stats->primitives_culled).text);
    if (fold != FOLD_LINE)
        panel_add(panel, "", "%s%s · near %s · far %s", format_text(depth).text,
                  depth->reversed ? " reversed" : "", distance_text(depth->near_distance).text,
                  distance_text(depth->far_distance).text);
    if (has_fight && fold == FOLD_SHORT)
        describe_fight(viewer, fold, panel);
    else if (has_fight)
        panel_add(panel, "", "%.3g%% fight · %.3g%% at risk",
                  fight_percent(count, count->wrong + count->coplanar),
                  fight_percent(count, count->at_risk));
    else if (lacks_legend(viewer))
        describe_colors(viewer, fold, panel);
}

void describe_status(const Viewer *viewer, Fold fold, Panel *panel)
{
    if (fold != FOLD_FULL) {
        describe_briefly(viewer, fold, panel);
        return;
    }
    const View *view = chosen_view(viewer, &viewer->frame);
    const Look *look = &view->settings.look;
    describe_frame(viewer, panel);
    describe_camera(viewer, &view->camera, panel);
    describe_depth(&view->camera, panel);
    if (look->style.value != STYLE_SOLID || look->cull.value != ZS_CULL_NONE)
        panel_add(panel, "look", "%s · cull %s", choice_name("style", look->style.value).text,
                  choice_name("cull", look->cull.value).text);
    if (viewer->shows_fight && !viewer->picture.has_failed)
        describe_fight(viewer, fold, panel);
    else if (lacks_legend(viewer))
        describe_colors(viewer, fold, panel);
}
