/* Words the state of the viewer for the bar. */
#include "status.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "image/color_map.h"
#include "lab/fight/heat.h"
#include "lab/plot/sheet.h"
#include "palette.h"
#include "viewer/input/moves.h"

enum { MAX_LISTED_PARAMETERS = 12 };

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

static const char *frame_remark(const Viewer *viewer)
{
    return viewer->picture.is_draft ? "draft" : "h for keys";
}

static void describe_frame(const Viewer *viewer, const Look *look, Panel *panel)
{
    const zs_context_desc engine = zs_context_describe(renderer_context(viewer->renderer));
    const zs_stats *stats = &viewer->picture.report.stats;
    Phrase unusual = {""};
    if (look->style.value != STYLE_SOLID || look->cull.value != ZS_CULL_NONE)
        phrase_add(&unusual, "%s · cull %s · ", choice_name("style", look->style.value).text,
                   choice_name("cull", look->cull.value).text);
    panel_add(panel, "frame", "%.1f ms · %d×%d · %" PRIu32 " thread%s · %s%s",
              1e3 * viewer->frame_seconds, viewer->frame.width, viewer->frame.height,
              engine.threads, engine.threads == 1 ? "" : "s", unusual.text, frame_remark(viewer));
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

/* At the target; empty if that is not between near and far. */
static Phrase step_text(const Camera *camera, const char *before)
{
    const zs_depth_scale *depth = &camera->depth;
    const double distance = target_distance(camera);
    Phrase phrase = {""};
    if (camera->has_depth_scale && distance >= depth->near_distance &&
        distance <= depth->far_distance)
        phrase_add(&phrase, "%sstep %.4g at %.4g", before, zs_depth_step(depth, distance),
                   distance);
    return phrase;
}

static void describe_depth(const Camera *camera, Panel *panel)
{
    const zs_depth_scale *depth = &camera->depth;
    panel_add(panel, "depth", "%s %s%s · near %s · far %s%s", format_text(depth).text,
              depth->reversed ? "reversed " : "",
              choice_name("depth-mapping", (int32_t)depth->mapping).text,
              distance_text(depth->near_distance).text, distance_text(depth->far_distance).text,
              step_text(camera, " · ").text);
}

/* One column, of as many rows as the bar has. */
static void describe_briefly(const Viewer *viewer, const Camera *camera, Fold fold, Panel *panel)
{
    const zs_depth_scale *depth = &camera->depth;
    const zs_stats *stats = &viewer->picture.report.stats;
    const bool is_short = fold == FOLD_SHORT;
    panel_add(panel, "", "%.1f ms · %s", 1e3 * viewer->frame_seconds, frame_remark(viewer));
    panel_add(panel, "", is_short ? "%s%s · near %s · far %s" : "%s%s, %s to %s",
              format_text(depth).text, depth->reversed ? " reversed" : "",
              distance_text(depth->near_distance).text, distance_text(depth->far_distance).text);
    if (is_short)
        panel_add(panel, "", "%s drawn · %s culled", count_text(stats->primitives_drawn).text,
                  count_text(stats->primitives_culled).text);
    panel_add(panel, "", "%s", step_text(camera, "").text);
    const uint32_t lines = (uint32_t)bar_lines(viewer);
    panel->count = panel->count < lines ? panel->count : lines;
}

void describe_status(const Viewer *viewer, Fold fold, Panel *panel)
{
    const View *view = chosen_view(viewer, &viewer->frame);
    if (fold != FOLD_FULL) {
        describe_briefly(viewer, &view->camera, fold, panel);
        return;
    }
    describe_frame(viewer, &view->settings.look, panel);
    describe_camera(viewer, &view->camera, panel);
    describe_depth(&view->camera, panel);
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
    const bool has_few_lines = bar_lines(viewer) < (int32_t)LENGTH(kinds);
    for (size_t i = 0; i < LENGTH(kinds); i++) {
        const double percent = fight_percent(&fight->count, kinds[i].pixels);
        if (fold != FOLD_BRIEF)
            panel_add(panel, kinds[i].label, "%s px, %.3g%%%s", count_text(kinds[i].pixels).text,
                      percent, fold == FOLD_FULL ? kinds[i].remark : "")
                ->label_color = kinds[i].color;
        else if (!has_few_lines || i == 0 || kinds[i].pixels > 0)
            panel_add(panel, "", "%.3g%% %s", percent, kinds[i].label)->text_color = kinds[i].color;
    }
    if (fight->pair_count > 0 && fold != FOLD_BRIEF)
        panel_add(panel, "worst", "%s", pair_phrase(viewer->scene, fight->pairs).text);
}

void describe_colors(const Viewer *viewer, Fold fold, Panel *panel)
{
    const PictureReport *report = &viewer->picture.report;
    if (viewer->picture.has_failed)
        return;
    if (viewer->shows_fight) {
        describe_fight(viewer, fold, panel);
    } else if (report->lacks_legend) {
        panel_add(panel, "yellow", "%.6g", report->span.nearest)->label_color = canvas_color_map(1);
        panel_add(panel, "violet", "%.6g", report->span.farthest)->label_color = FARTHEST_COLOR;
    }
}

void describe_parameters(const Viewer *viewer, Fold fold, Panel *panel)
{
    const Scene *scene = viewer->scene;
    if (scene->parameter_count == 0)
        return;
    const uint32_t lines = (uint32_t)bar_lines(viewer);
    const uint32_t chosen = viewer->chosen_parameter % scene->parameter_count;
    const uint32_t listed = fold == FOLD_FULL ? MAX_LISTED_PARAMETERS : lines;
    const uint32_t first = chosen - chosen % listed;
    for (uint32_t i = first; i < scene->parameter_count && i < first + listed; i++) {
        const Parameter *parameter = &scene->parameters[i];
        const char *keys = parameter->keys[0] ? parameter->keys : i == chosen ? "><" : "  ";
        PanelRow *row = fold == FOLD_BRIEF
                            ? panel_add(panel, parameter->name, "%4.4g", parameter->value)
                            : panel_add(panel, parameter->name, "%6.4g  %c %c", parameter->value,
                                        keys[0], keys[1]);
        row->label_color = i == chosen ? FRUSTUM_COLOR : DIM_COLOR;
    }
    if (fold != FOLD_BRIEF && panel->count % lines != 0)
        panel_add(panel, "", viewer->motion.playing ? "Space stops" : "Space plays")->text_color =
            DIM_COLOR;
}
