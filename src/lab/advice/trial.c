/* Tries settings for real: on a scene from many cameras, or on two surfaces a gap apart. */
#include "trial.h"

#include <math.h>

#include "lab/order.h"
#include "system/fail.h"

zs_status trial_on_gap(const Gap *gap, const Question *question, Trial *trial, zs_error *error)
{
    const double farther = gap->distance + question->back;
    const double nearer = farther - gap->width;
    Probe probe = {.context = gap->context};
    const zs_depth_scale *scale = &probe.setup.scale;
    View view;
    zs_status status = setup_of_flags(&question->flags, &probe.setup, error);
    if (status == ZS_OK)
        status = setup_view(&probe.setup, &view, error);
    if (status != ZS_OK)
        return status;
    if (nearer < scale->near_distance || gap->distance > scale->far_distance)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "surfaces at %g and %g are not both between near %g and far %g; give --near "
                    "and --far",
                    nearer, farther, scale->near_distance, scale->far_distance);
    OrderCount order = {0};
    status = order_gap(&probe, farther, gap->width, &order, error);
    const Gauge gauge = gauge_of(&view);
    const Spot spots[] = {spot_facing(nearer), spot_facing(farther)};
    const Margin margin = margin_between(&gauge, &spots[0], &spots[1]);
    /* On the far plane itself reversed float has z = 0, and a step that holds nowhere else. */
    *trial = (Trial){probe.setup,
                     .step = fmax(zs_depth_step(scale, nearer), zs_depth_step(scale, farther)),
                     .count = {.covered = order.pairs,
                               .wrong = order.equal + order.swapped,
                               .nearest = nearer,
                               .farthest = farther},
                     .room = scale->far_distance - farther};
    trial->count.at_risk = margin_is_short(&margin) ? order.pairs - trial->count.wrong : 0;
    trial->is_safe = trial->passes = trial->step <= gap->width && !fight_pixels(&trial->count);
    return status;
}

/* ---- Cameras ---- */

/* Nearby cameras go back by up to this share of the distance to the target. They go sideways by a
 * share of the nearest distance, and never forward, so as to stay out of the scene's solids. */
static const double BACK_SHARE = 0.05, SIDE_SHARE = 0.01, TURN_DEGREES = 0.3;

/* In those units. No two are in step, so each finds the codes and the subpixels in another phase.
 */
static const struct {
    double back, right, up, pitch, heading, roll;
} nudges[] = {{1, 0.13, 0.29, 0.11, -0.17, 0.07},     {0.09, -0.91, 0.37, -0.83, 0.59, 0.31},
              {0.71, 0.67, -0.79, 0.47, 0.97, -0.61}, {0.23, -0.41, -0.53, 0.89, -0.73, 1},
              {0.55, 1, 0.83, -0.37, -1, -0.19},      {0.38, -0.19, 1, -1, 0.23, -0.89}};

/* Cameras are numbered: first each frame's own, then each frame's first nudge, and so on. The
 * frames of a long tour are each other's nudges, and need fewer. */
size_t trial_camera_count(const Tour *tour)
{
    const size_t frames = tour_length(tour);
    return frames * (1 + (LENGTH(nudges) + frames - 1) / frames);
}

/* From the old eye space to the new. */
static zs_mat4 nudge_move(const Trials *trials, size_t number)
{
    const double side = SIDE_SHARE * fabs(trials->nearest);
    const zs_vec3 place = {side * nudges[number].right, side * nudges[number].up,
                           trials->reach * nudges[number].back};
    return zs_view_pilot(place, TURN_DEGREES * nudges[number].roll,
                         TURN_DEGREES * nudges[number].pitch,
                         TURN_DEGREES * nudges[number].heading);
}

static zs_status plan_camera(Trials *trials, const Question *question, size_t camera,
                             zs_error *error)
{
    const SceneJob *job = &trials->job;
    const size_t nudge = camera / tour_length(&job->tour);
    Frame *frame = &trials->frame;
    Settings flags = question->flags;
    zs_status status = tour_visit(&job->tour, camera % tour_length(&job->tour), &flags, error);
    if (status == ZS_OK)
        status = frame_plan(job->scene, &flags, frame, error);
    if (nudge == 0 && question->back == 0)
        return status;
    const zs_mat4 move =
        nudge ? nudge_move(trials, nudge - 1) : zs_translate((zs_vec3){0, 0, -question->back});
    for (View *view = frame->views; view < frame->views + frame->view_count && !status; view++)
        status = camera_move(job->scene, &view->settings, move, &view->camera, error);
    return status;
}

/* ---- One camera ---- */

static bool is_tolerable(const Trials *trials, const FightCount *count, size_t pixels)
{
    return fight_percent(count, pixels) <= trials->job.tolerance_percent;
}

/* Whether there is work for edits, which cannot part an object from itself. */
static bool calls_for_edits(const Trials *trials, const FightCount *count)
{
    return !is_tolerable(trials, count, count->inseparable - count->doubled);
}

static double room_behind(const View *view, const FightCount *count)
{
    const Camera *camera = &view->camera;
    const double far = camera->depth.far_distance;
    if (count->covered == 0 || !camera->has_depth_scale ||
        !(view->settings.far.given || view->settings.projection_matrix.given))
        return INFINITY;
    /* Where the far plane cuts the scene already, there is room until it has cut all of it. */
    return fmax(far - (camera->farthest > far ? count->nearest : count->farthest), 0);
}

/* The steps of a bisection see the same surfaces, and a full trial checks where it ends. */
static bool repeats(Trials *trials, const Question *question, size_t camera)
{
    const bool could_repeat = trials->can_repeat && camera == trials->last_camera &&
                              question->mending.means == trials->last_mending.means &&
                              question->mending.strength == trials->last_mending.strength;
    trials->can_repeat = question->is_quick && question->back == 0;
    trials->last_camera = camera;
    trials->last_mending = question->mending;
    return could_repeat && trials->can_repeat;
}

static zs_status look(Trials *trials, const Question *question, size_t camera, Trial *trial,
                      zs_error *error)
{
    const SceneJob *job = &trials->job;
    /* The cameras that are moved stand for all those around them. */
    trials->fight.is_wary = camera >= tour_length(&job->tour) || question->back > 0;
    zs_status status = plan_camera(trials, question, camera, error);
    if (status == ZS_OK)
        status = (repeats(trials, question, camera) ? fight_analyse_again : fight_analyse)(
            &trials->fight, job->renderer, job->scene, &trials->frame, error);
    if (status != ZS_OK)
        return status;
    const View *view = trials->frame.views;
    const FightCount *count = &trials->fight.count;
    const size_t beyond_help = is_tolerable(trials, count, count->doubled) ? 0 : count->doubled;
    const bool is_right = count->wrong == 0 || job->tolerates_wrong;
    *trial = (Trial){setup_of_view(view),
                     question->mending,
                     is_right && is_tolerable(trials, count, fight_pixels(count)),
                     (is_right || beyond_help > 0) &&
                         is_tolerable(trials, count, fight_pixels(count) - beyond_help),
                     NAN,
                     *count,
                     camera % tour_length(&job->tour),
                     room_behind(view, count)};
    if (count->covered > 0 && view->camera.has_depth_scale)
        trial->step = zs_depth_step(&trial->setup.scale, count->farthest);
    if (job->progress)
        job->progress(++trials->analysis_count, job->user);
    return ZS_OK;
}

/* ---- All of them ---- */

static void keep_worst(Trials *trials, size_t camera, const Trial *next, Trial *worst)
{
    const bool is_own = camera < tour_length(&trials->job.tour);
    const bool is_safe = worst->is_safe && next->is_safe;
    const bool passes = worst->passes && next->passes;
    const double room = is_own ? fmin(worst->room, next->room) : worst->room;
    const bool is_first_failure =
        (worst->passes && !next->passes) || (worst->is_safe && !next->is_safe);
    if (is_own ? fight_is_worse(&next->count, &worst->count) : is_first_failure)
        *worst = *next;
    worst->is_safe = is_safe;
    worst->passes = passes;
    worst->room = room;
    trials->hardest = next->passes ? trials->hardest : camera;
}

static zs_status look_around(Trials *trials, const Question *question, Trial *trial,
                             zs_error *error)
{
    const size_t frames = tour_length(&trials->job.tour);
    if (question->is_quick)
        return look(trials, question, trials->hardest % (question->back > 0 ? frames : SIZE_MAX),
                    trial, error);
    const size_t count = question->back > 0 ? frames : trial_camera_count(&trials->job.tour);
    zs_status status = look(trials, question, 0, trial, error);
    trials->hardest = status == ZS_OK && !trial->passes ? 0 : trials->hardest;
    for (size_t i = 1; i < count && status == ZS_OK && (i < frames || trial->passes); i++) {
        Trial next;
        status = look(trials, question, i, &next, error);
        if (status == ZS_OK)
            keep_worst(trials, i, &next, trial);
    }
    return status;
}

zs_status trial_on_scene(Trials *trials, const Question *question, Trial *trial, zs_error *error)
{
    Scene *scene = trials->job.scene;
    for (Question asked = *question;; asked.mending.strength++) {
        zs_status status =
            edits_apply(&trials->edits, asked.mending, scene, &trials->unedited, error);
        if (status == ZS_OK)
            status = look_around(trials, &asked, trial, error);
        edits_undo(scene, &trials->unedited);
        if (status != ZS_OK || asked.mending.means == MEANS_NONE || asked.back > 0 ||
            asked.mending.strength == MAX_STRENGTH || !calls_for_edits(trials, &trial->count))
            return status;
    }
}

/* ---- The survey ---- */

static void note_distances(Trials *trials, const Trial *trial)
{
    const Camera *camera = &trials->frame.views[0].camera;
    const FightCount *count = &trial->count;
    if (count->covered == 0)
        return;
    const double target = -zs_mat4_apply_point(camera->view, camera->target).z;
    const double distance = fmin(fmax(target, count->nearest), count->farthest);
    trials->nearest = fmin(trials->nearest, count->nearest);
    trials->reach = fmin(trials->reach, fmin(BACK_SHARE * fabs(distance), trial->room / 2));
}

/* Edits can uncover pairs that were hidden behind the first ones, as among three coplanar sheets.
 */
static zs_status add_hidden_edits(Trials *trials, const Settings *flags, zs_error *error)
{
    const Question question = {*flags, .mending = {MEANS_OFFSET, 1}};
    Scene *scene = trials->job.scene;
    zs_status status = ZS_OK;
    for (size_t i = 0; i < tour_length(&trials->job.tour) + 2 && status == ZS_OK; i++) {
        Trial trial;
        status = edits_apply(&trials->edits, question.mending, scene, &trials->unedited, error);
        if (status == ZS_OK)
            status = look(trials, &question, i % tour_length(&trials->job.tour), &trial, error);
        edits_undo(scene, &trials->unedited);
        if (status == ZS_OK && !trial.passes)
            edits_add(&trials->edits, scene, &trials->fight, trials->job.tolerance_percent);
    }
    return status;
}

zs_status trials_survey(Trials *trials, const Settings *flags, Trial *trial, zs_error *error)
{
    const Question question = {.flags = *flags};
    const Tour *tour = &trials->job.tour;
    trials->nearest = trials->reach = INFINITY;
    for (size_t i = 0; i < trial_camera_count(tour); i++) {
        if (i == tour_length(tour) && isinf(trials->nearest))
            return FAIL(error, ZS_ERROR_ARGUMENT,
                        "nothing is in view, so there is nothing to advise on; zspan render says "
                        "why");
        Trial next;
        const zs_status status = look(trials, &question, i, &next, error);
        if (status != ZS_OK)
            return status;
        if (i == 0)
            *trial = next;
        if (i < tour_length(tour))
            note_distances(trials, &next);
        if (calls_for_edits(trials, &next.count))
            edits_add(&trials->edits, trials->job.scene, &trials->fight,
                      trials->job.tolerance_percent);
        keep_worst(trials, i, &next, trial);
    }
    /* The nudge that goes farthest back is the likeliest to fail. */
    trials->hardest = tour_length(tour) + trial->frame;
    return trials->edits.count > 0 ? add_hidden_edits(trials, flags, error) : ZS_OK;
}
