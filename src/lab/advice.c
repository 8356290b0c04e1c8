/* Searches for the smallest change of settings that cures z-fighting, and tries each for real. */
#include "advice.h"

#include <stdlib.h>

#include "math/elementary.h"
#include "order.h"
#include "system/fail.h"
#include "variants.h"

typedef struct Search {
    zs_status (*try_flags)(void *subject, const Settings *flags, Trial *trial, zs_error *error);
    void *subject;
    const Settings *flags;
    Settings view; /* the flags with what a scene adds, where its frustum must follow near */
    Trial start;
    zs_error *error;
} Search;

/* Near planes are sought among the numbers of two digits: rung 0 is 1.0, and rung 90 is 10. */
enum { RUNGS_A_DECADE = 90, DECADES_SEARCHED = 12 };

static double rung_value(int32_t rung)
{
    const double decade = floor((double)rung / RUNGS_A_DECADE);
    const double digits = 10 + rung - RUNGS_A_DECADE * decade;
    return round_to_digits(digits * elementary_pow(10, decade - 1), 2);
}

/* The highest that is at most `value`. */
static int32_t rung_below(double value)
{
    int32_t rung = RUNGS_A_DECADE * (int32_t)(floor(elementary_log10(value)) + 1);
    while (rung_value(rung) > value)
        rung--;
    return rung;
}

/* `amount` is a rung or a count of bits, for the remedies that have one. */
static Settings change_for(const Search *search, Remedy remedy, int32_t amount)
{
    const zs_depth_scale *start = &search->start.setup.scale;
    Settings change = {0};
    if (remedy == REMEDY_NEAR || remedy == REMEDY_NEAR_DOUBLE) {
        change.near = (Number){true, rung_value(amount)};
        change.frustum = frustum_at(&search->view, change.near.value);
        change.precision = (Integer){remedy == REMEDY_NEAR_DOUBLE, ZS_PRECISION_DOUBLE};
    } else if (remedy == REMEDY_BITS) {
        change.depth_bits = (Integer){true, amount};
        change.depth_format = (Integer){start->format.type != ZS_DEPTH_FIXED, ZS_DEPTH_FIXED};
    } else if (remedy == REMEDY_REVERSED_FLOAT) {
        change.depth_format = (Integer){true, ZS_DEPTH_FLOAT};
        change.reversed_z = (Integer){true, 1};
        change.depth_mapping = (Integer){start->mapping != ZS_MAPPING_PROJECTIVE, 0};
        change.depth_range = (Vector){start->range.enabled, 2, {0, 1}};
    } else if (remedy == REMEDY_LOG) {
        change.depth_mapping = (Integer){true, ZS_MAPPING_LOG};
    }
    return change;
}

static zs_status try_remedy(const Search *search, Remedy remedy, int32_t amount, Suggestion *result)
{
    *result = (Suggestion){remedy, .change = change_for(search, remedy, amount)};
    Settings flags = *search->flags;
    settings_overlay(&flags, &result->change);
    return search->try_flags(search->subject, &flags, &result->trial, search->error);
}

/* Bisects for the least amount that passes. If even `high` fails, the result is that of `high`. */
static zs_status find_least(const Search *search, Remedy remedy, int32_t low, int32_t high,
                            Suggestion *best)
{
    zs_status status = try_remedy(search, remedy, high, best);
    while (status == ZS_OK && best->trial.passes && low < high) {
        const int32_t middle = low + (high - low) / 2;
        Suggestion next;
        status = try_remedy(search, remedy, middle, &next);
        if (status == ZS_OK && next.trial.passes) {
            *best = next;
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return status;
}

static zs_status suggest_near(const Search *search, double limit, Advice *advice)
{
    const int32_t high = rung_below(limit);
    const int32_t low = high - DECADES_SEARCHED * RUNGS_A_DECADE;
    Suggestion *single = &advice->suggestions[advice->count++];
    zs_status status = find_least(search, REMEDY_NEAR, low, high, single);
    if (status != ZS_OK || search->start.setup.precision == ZS_PRECISION_DOUBLE)
        return status;
    Suggestion *wide = &advice->suggestions[advice->count];
    status = find_least(search, REMEDY_NEAR_DOUBLE, low, high, wide);
    if (status == ZS_OK && wide->trial.passes &&
        (!single->trial.passes || wide->change.near.value < single->change.near.value))
        advice->count++;
    return status;
}

/* `near_limit` is the farthest that the near plane may go; NaN to leave it alone. */
static zs_status suggest(const Search *search, double near_limit, Advice *advice)
{
    const zs_depth_scale *start = &search->start.setup.scale;
    Suggestion *suggestions = advice->suggestions;
    suggestions[0] = (Suggestion){REMEDY_NONE, .trial = search->start};
    advice->count = 1;
    zs_status status = ZS_OK;
    if (near_limit > 1e-30 && near_limit < 1e30 && !start->orthographic)
        status = suggest_near(search, near_limit, advice);
    if (status == ZS_OK)
        status = find_least(search, REMEDY_BITS, 1, 32, &suggestions[advice->count++]);
    if (status == ZS_OK && !search->view.projection_matrix.given)
        status = try_remedy(search, REMEDY_REVERSED_FLOAT, 0, &suggestions[advice->count++]);
    if (status == ZS_OK && !start->orthographic && isfinite(start->far_distance) &&
        start->mapping != ZS_MAPPING_LOG && !search->view.projection_matrix.given)
        status = try_remedy(search, REMEDY_LOG, 0, &suggestions[advice->count++]);
    return status;
}

/* ---- A gap ---- */

typedef struct Gap {
    zs_context *context;
    double distance, width;
} Gap;

static zs_status try_on_gap(void *subject, const Settings *flags, Trial *trial, zs_error *error)
{
    const Gap *gap = subject;
    Probe probe = {.context = gap->context};
    zs_status status = setup_of_flags(flags, &probe.setup, error);
    if (status != ZS_OK)
        return status;
    const zs_depth_scale *scale = &probe.setup.scale;
    if (gap->distance - gap->width < scale->near_distance || gap->distance > scale->far_distance)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "surfaces at %g and %g are not both between near %g and far %g; give --near "
                    "and --far",
                    gap->distance - gap->width, gap->distance, scale->near_distance,
                    scale->far_distance);
    OrderCount order = {0};
    status = order_gap(&probe, gap->distance, gap->width, &order, error);
    *trial = (Trial){probe.setup, .step = zs_depth_step(scale, gap->distance),
                     .count = {.covered = order.pairs, .wrong = order.equal + order.swapped}};
    trial->passes = trial->step <= gap->width && trial->count.wrong == 0;
    return status;
}

zs_status advise_gap(zs_context *context, const Settings *flags, double distance, double gap,
                     Advice *advice, zs_error *error)
{
    if (!(gap > 0) || !isfinite(gap) || !isfinite(distance))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the gap is %g at distance %g, but both must be finite and the gap above 0",
                    gap, distance);
    Search search = {try_on_gap, &(Gap){context, distance, gap}, flags, .error = error};
    const zs_status status = try_on_gap(search.subject, flags, &search.start, error);
    /* Short of the nearer surface, so that near stays below far however small the gap is. */
    return status == ZS_OK ? suggest(&search, (distance - gap) * (1 - 1e-9), advice) : status;
}

/* ---- A scene ---- */

typedef struct Stage {
    Renderer *renderer;
    Scene *scene;
    double tolerance_percent;
    size_t coplanar; /* pixels, as the scene is; more than these mean that a polygon offset has
                        failed */
    Frame frame;
    Fight fight;
} Stage;

static zs_status try_on_scene(void *subject, const Settings *flags, Trial *trial, zs_error *error)
{
    Stage *stage = subject;
    zs_status status = frame_plan(stage->scene, flags, &stage->frame, error);
    if (status == ZS_OK)
        status = fight_analyse(&stage->fight, stage->renderer, stage->scene, &stage->frame, error);
    if (status != ZS_OK)
        return status;
    const FightCount *count = &stage->fight.count;
    const size_t newly_coplanar =
        count->coplanar > stage->coplanar ? count->coplanar - stage->coplanar : 0;
    *trial =
        (Trial){setup_of_view(stage->frame.views),
                fight_percent(count, count->wrong + newly_coplanar) <= stage->tolerance_percent,
                NAN, *count};
    if (count->covered > 0 && stage->frame.views[0].camera.has_depth_scale)
        trial->step = zs_depth_step(&trial->setup.scale, count->farthest);
    return ZS_OK;
}

/* One --near must suit every view, and leave each its lens. */
static bool near_can_move(const Frame *frame)
{
    for (const View *view = frame->views; view < frame->views + frame->view_count; view++)
        if (view->camera.depth.orthographic || view->settings.projection_matrix.given ||
            (view->settings.frustum.given && frame->view_count > 1))
            return false;
    return true;
}

zs_status advise_scene(Renderer *renderer, Scene *scene, const Settings *flags,
                       double tolerance_percent, Advice *advice, zs_error *error)
{
    Stage *stage = calloc(1, sizeof *stage);
    if (!stage)
        return FAIL_MEMORY(error);
    stage->renderer = renderer;
    stage->scene = scene;
    stage->tolerance_percent = tolerance_percent;
    stage->coplanar = SIZE_MAX;
    Search search = {try_on_scene, stage, flags, .error = error};
    zs_status status = try_on_scene(stage, flags, &search.start, error);
    if (status == ZS_OK && search.start.count.covered == 0)
        status =
            FAIL(error, ZS_ERROR_ARGUMENT,
                 "nothing is in view, so there is nothing to advise on; zspan render says why");
    if (status == ZS_OK) {
        search.view = stage->frame.views[0].settings;
        stage->coplanar = search.start.count.coplanar;
        /* Only pixel centres were seen, and a corner between them may be a little nearer. */
        status =
            suggest(&search, near_can_move(&stage->frame) ? 0.99 * search.start.count.nearest : NAN,
                    advice);
    }
    fight_free(&stage->fight);
    free(stage);
    return status;
}
