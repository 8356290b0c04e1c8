/* Searches for the smallest change that cures z-fighting, and tries each for real. */
#include "advice.h"

#include <stdlib.h>

#include "lab/variants.h"
#include "math/elementary.h"
#include "system/fail.h"

typedef struct Search {
    const Gap *gap; /* one of these two is null */
    Trials *trials;
    const Settings *flags;
    Settings view; /* the flags with what a scene adds, where its frustum must follow near */
    Trial start;
    Mending mending; /* under every remedy of settings */
    bool in_double;  /* and they go with double precision */
    zs_error *error;
} Search;

static zs_status ask(const Search *search, const Question *question, Trial *trial)
{
    return search->gap ? trial_on_gap(search->gap, question, trial, search->error)
                       : trial_on_scene(search->trials, question, trial, search->error);
}

/* Near planes are sought among the numbers of two digits: rung 0 is 1.0, and rung 90 is 10. */
enum { RUNGS_A_DECADE = 90 };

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
    if (search->in_double)
        change.precision = (Integer){true, ZS_PRECISION_DOUBLE};
    if (remedy == REMEDY_NEAR || remedy == REMEDY_NEAR_DOUBLE) {
        change.near = (Number){true, rung_value(amount)};
        change.frustum = frustum_at(&search->view, change.near.value);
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

static Question question_for(const Search *search, const Settings *change, Mending mending)
{
    Question question = {*search->flags, .mending = mending};
    settings_overlay(&question.flags, change);
    return question;
}

static zs_status try_remedy(const Search *search, Remedy remedy, int32_t amount, bool is_quick,
                            Suggestion *result)
{
    *result = (Suggestion){remedy, .change = change_for(search, remedy, amount)};
    Question question = question_for(search, &result->change, search->mending);
    question.is_quick = is_quick;
    return ask(search, &question, &result->trial);
}

/* The least amount that passes; if none does, the result is that of `high`. It bisects through one
 * camera, and goes on through any other that then disagrees. */
static zs_status find_least(const Search *search, Remedy remedy, int32_t low, int32_t high,
                            Suggestion *best)
{
    zs_status status = ZS_OK;
    do {
        for (int32_t enough = high; low < enough && status == ZS_OK;) {
            const int32_t middle = low + (enough - low) / 2;
            status = try_remedy(search, remedy, middle, true, best);
            if (best->trial.passes)
                enough = middle;
            else
                low = middle + 1;
        }
        if (status == ZS_OK)
            status = try_remedy(search, remedy, low, false, best);
    } while (status == ZS_OK && !best->trial.passes && low++ < high);
    return status;
}

/* ---- Headroom ---- */

/* Times the farthest distance. Beyond it the picture has too few pixels left to judge by. */
static const double FARTHEST_MOVE = 10;

/* Up to `limit`, through one camera. It climbs from below, since from far enough away what fights
 * is too small to cover a pixel. */
static zs_status climb_back(const Search *search, Question question, double first, double limit,
                            double *good)
{
    enum { HALVINGS = 4 };
    double bad = INFINITY;
    zs_status status = ZS_OK;
    question.is_quick = true;
    *good = 0;
    for (int halvings = 0; halvings < HALVINGS && *good < limit && status == ZS_OK;) {
        Trial trial = {0};
        halvings += isfinite(bad);
        question.back = isfinite(bad) ? (*good + bad) / 2 : fmin(fmax(3 * *good, first), limit);
        status = ask(search, &question, &trial);
        *(trial.is_safe ? good : &bad) = question.back;
    }
    *good = *good > 1e-30 ? rung_value(rung_below(*good)) : 0;
    return status;
}

static zs_status find_move_back(const Search *search, Suggestion *row)
{
    const FightCount *count = &row->trial.count;
    const double farthest = fmax(fabs(count->nearest), fabs(count->farthest));
    const double reach = search->trials ? search->trials->reach : 0;
    Question question = question_for(search, &row->change, row->trial.mending);
    double limit = fmin(row->trial.room, FARTHEST_MOVE * farthest);
    zs_status status = ZS_OK;
    Trial trial = {0};
    while (!trial.is_safe && status == ZS_OK) {
        status =
            climb_back(search, question, reach > 0 ? reach : limit / 256, limit, &question.back);
        if (status != ZS_OK || question.back == 0)
            break;
        status = ask(search, &question, &trial);
        limit = 0.9 * question.back;
    }
    /* It was tried on the axis alone, so leave the reserve that nearby cameras have here. */
    const double reserved = fmax(0.95 * question.back - reach, fmin(question.back, reach));
    row->move_back =
        reach > 0 && reserved > 1e-30 ? rung_value(rung_below(reserved)) : question.back;
    return status;
}

static zs_status find_spare_bits(const Search *search, Advice *advice)
{
    const zs_depth_format format = search->start.setup.scale.format;
    if (format.type != ZS_DEPTH_FIXED)
        return ZS_OK;
    Suggestion fewest;
    const zs_status status = find_least(search, REMEDY_BITS, 1, (int32_t)format.bits, &fewest);
    advice->spare_bits = (double)format.bits - fewest.change.depth_bits.value;
    return status;
}

/* ---- Remedies ---- */

/* The same search in double precision, for where the arithmetic and not the buffer is the limit. */
static Search in_double(const Search *search)
{
    Search wide = *search;
    wide.in_double = true;
    return wide;
}

static zs_status suggest_near(const Search *search, double limit, bool tries_double, Advice *advice)
{
    const int32_t high = rung_below(limit);
    const int32_t low = rung_below(fmax(search->start.setup.scale.near_distance, 1e-30));
    if (low > high)
        return ZS_OK;
    Suggestion *single = &advice->suggestions[advice->count++];
    zs_status status = find_least(search, REMEDY_NEAR, low, high, single);
    if (status != ZS_OK || !tries_double)
        return status;
    const Search wider = in_double(search);
    Suggestion *wide = &advice->suggestions[advice->count];
    status = find_least(&wider, REMEDY_NEAR_DOUBLE, low, high, wide);
    if (status == ZS_OK && wide->trial.passes &&
        (!single->trial.passes || wide->change.near.value < single->change.near.value))
        advice->count++;
    return status;
}

/* Bits that only make up for single precision are wasted, so double is asked for if it saves 3. */
static zs_status suggest_bits(const Search *search, Suggestion *row)
{
    zs_status status = find_least(search, REMEDY_BITS, 1, 32, row);
    const int32_t most = row->trial.passes ? row->change.depth_bits.value - 3 : 32;
    if (status != ZS_OK || search->start.setup.precision == ZS_PRECISION_DOUBLE || most < 1)
        return status;
    const Search wider = in_double(search);
    Suggestion wide;
    status = try_remedy(&wider, REMEDY_BITS, most, true, &wide);
    if (status == ZS_OK && wide.trial.passes)
        status = find_least(&wider, REMEDY_BITS, 1, most, &wide);
    if (status == ZS_OK && wide.trial.passes)
        *row = wide;
    return status;
}

/* Whether double precision may yet cure it, or remove wrong pixels that are within the tolerance.
 */
static bool may_gain_by_double(const Trial *trial)
{
    return trial->setup.precision == ZS_PRECISION_SINGLE &&
           (!trial->passes || trial->count.wrong > 0);
}

static bool gains_by_double(const Trial *single, const Trial *wide)
{
    return wide->passes && (!single->passes || wide->count.wrong == 0);
}

static zs_status suggest_double(const Search *search, Advice *advice, bool *is_suggested)
{
    const Search wider = in_double(search);
    Suggestion *row = &advice->suggestions[advice->count];
    *is_suggested = false;
    if (!may_gain_by_double(&search->start))
        return ZS_OK;
    const zs_status status = try_remedy(&wider, REMEDY_DOUBLE, 0, false, row);
    *is_suggested = status == ZS_OK && gains_by_double(&search->start, &row->trial);
    advice->count += *is_suggested;
    return status;
}

static zs_status suggest_mapping(const Search *search, Remedy remedy, Suggestion *row)
{
    zs_status status = try_remedy(search, remedy, 0, false, row);
    if (status != ZS_OK || !may_gain_by_double(&row->trial))
        return status;
    const Search wider = in_double(search);
    Suggestion wide;
    status = try_remedy(&wider, remedy, 0, false, &wide);
    if (status == ZS_OK && gains_by_double(&row->trial, &wide.trial))
        *row = wide;
    return status;
}

static zs_status suggest_settings(const Search *search, double near_limit, Advice *advice)
{
    const zs_depth_scale *start = &search->start.setup.scale;
    const bool has_lens = !search->view.projection_matrix.given;
    Suggestion *rows = advice->suggestions;
    bool has_double = false;
    zs_status status = suggest_double(search, advice, &has_double);
    const bool tries_double = !has_double && search->start.setup.precision == ZS_PRECISION_SINGLE;
    if (status == ZS_OK && near_limit > 1e-30 && near_limit < 1e30 && !start->orthographic)
        status = suggest_near(search, near_limit, tries_double, advice);
    if (status == ZS_OK)
        status = suggest_bits(search, &rows[advice->count++]);
    if (status == ZS_OK && has_lens &&
        !(start->format.type == ZS_DEPTH_FLOAT && start->reversed && !start->range.enabled &&
          start->mapping == ZS_MAPPING_PROJECTIVE))
        status = suggest_mapping(search, REMEDY_REVERSED_FLOAT, &rows[advice->count++]);
    if (status == ZS_OK && has_lens && !start->orthographic && isfinite(start->far_distance) &&
        start->mapping != ZS_MAPPING_LOG)
        status = suggest_mapping(search, REMEDY_LOG, &rows[advice->count++]);
    return status;
}

/* Leaves in the search the mending that the remedies of settings are to go with. A lift is shown
 * beside an offset only if it is a cure. */
static zs_status suggest_edits(Search *search, Advice *advice, bool *is_cured)
{
    const bool has_offsets = edits_have_offsets(&advice->edits);
    Suggestion *row = &advice->suggestions[advice->count++];
    search->mending.means = has_offsets ? MEANS_OFFSET : MEANS_LIFT;
    zs_status status = try_remedy(search, has_offsets ? REMEDY_OFFSET : REMEDY_LIFT, 0, false, row);
    *is_cured = row->trial.passes;
    if (status != ZS_OK || !has_offsets)
        return status;
    Search lifted = *search;
    lifted.mending.means = MEANS_LIFT;
    status = try_remedy(&lifted, REMEDY_LIFT, 0, false, ++row);
    advice->count += row->trial.passes;
    return status;
}

/* `near_limit` is the farthest that the near plane may go; NaN to leave it alone. */
static zs_status suggest(Search *search, double near_limit, Advice *advice)
{
    advice->suggestions[0] = (Suggestion){REMEDY_NONE, .trial = search->start};
    advice->count = 1;
    advice->spare_bits = NAN;
    bool is_cured = search->start.passes;
    zs_status status = search->start.is_safe ? find_spare_bits(search, advice) : ZS_OK;
    bool has_double = false;
    if (status == ZS_OK && is_cured)
        status = suggest_double(search, advice, &has_double);
    if (!is_cured && advice->edits.count > 0)
        status = suggest_edits(search, advice, &is_cured);
    if (status == ZS_OK && !is_cured)
        status = suggest_settings(search, near_limit, advice);
    for (size_t i = 0; i < advice->count && status == ZS_OK; i++) {
        advice->suggestions[i].move_back = NAN;
        if (advice->suggestions[i].trial.is_safe)
            status = find_move_back(search, &advice->suggestions[i]);
    }
    return status;
}

zs_status advise_gap(zs_context *context, const Settings *flags, double distance, double gap,
                     Advice *advice, zs_error *error)
{
    if (!(gap > 0) || !isfinite(gap) || !isfinite(distance))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the gap is %g at distance %g, but both must be finite and the gap above 0",
                    gap, distance);
    Search search = {&(Gap){context, distance, gap}, .flags = flags, .error = error};
    advice->edits.count = 0;
    const zs_status status = ask(&search, &(Question){.flags = *flags}, &search.start);
    /* Short of the nearer surface, so that near stays below far however small the gap is. */
    return status == ZS_OK ? suggest(&search, (distance - gap) * (1 - 1e-9), advice) : status;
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

zs_status advise_scene(const SceneJob *job, const Settings *flags, Advice *advice, zs_error *error)
{
    Trials *trials = calloc(1, sizeof *trials);
    if (!trials)
        return FAIL_MEMORY(error);
    trials->job = *job;
    Search search = {.trials = trials, .flags = flags, .error = error};
    zs_status status = trials_survey(trials, flags, &search.start, error);
    if (status == ZS_OK) {
        search.view = trials->frame.views[0].settings;
        advice->edits = trials->edits;
        /* Only pixel centres were seen, and a corner between them may be a little nearer. */
        status =
            suggest(&search, near_can_move(&trials->frame) ? 0.99 * trials->nearest : NAN, advice);
    }
    fight_free(&trials->fight);
    free(trials);
    return status;
}
