/* Judges one pixel: first whether it shows the right surface, then whether by a safe margin. */
#include "judge.h"

#include <stdlib.h>
#include <string.h>

#include "math/parts.h"
#include "scene/identify.h"

enum { REMEMBERED_FACETS = 2048 };

/* A straight seam is as thin at one end as at the other, so a small move of the camera can take all
 * of it over the limit at once. */
static const double WARY_SEAM_PIXELS = 0.75;

struct Referee {
    const Scene *scene;
    const View *view;
    Gauge gauge;
    double seam_pixels;
    const Instance *instance; /* the one whose setting is known */
    FacetSetting setting;
    /* By the low bits of their IDs. Those that show have their own, so that no rival evicts one. */
    Facet shown[REMEMBERED_FACETS], rivals[REMEMBERED_FACETS];
};

/* The surface that shows at a pixel, and one other there. */
typedef struct Contest {
    const Stack *stack;
    const Facet *shown, *rival;
    Spot shown_spot, rival_spot;
    Margin margin;
    bool is_clear; /* of every rival so far */
} Contest;

static const FightPair right = {.verdict = VERDICT_RIGHT};

static bool has_margin_to_spare(const Margin *margin)
{
    return margin->gap > 2 * margin->snapping &&
           margin->gap + margin->pull > 1.125 * margin->need + margin->parting;
}

Referee *referee_create(const Scene *scene, const View *view, bool is_wary)
{
    Referee *referee = malloc(sizeof *referee);
    if (!referee)
        return NULL;
    referee->scene = scene;
    referee->view = view;
    referee->gauge = gauge_of(view);
    referee->seam_pixels = is_wary ? WARY_SEAM_PIXELS : 1;
    referee->instance = NULL;
    for (size_t slot = 0; slot < REMEMBERED_FACETS; slot++)
        referee->shown[slot].id = referee->rivals[slot].id = -1;
    return referee;
}

static const Facet *recall(Referee *referee, Facet *memory, int32_t id)
{
    Facet *facet = &memory[(uint32_t)id % REMEMBERED_FACETS];
    Hit hit;
    if (facet->id == id)
        return facet;
    if (!scene_identify(referee->scene, id, &hit)) {
        *facet = (Facet){.id = id};
        return facet;
    }
    if (hit.instance != referee->instance)
        referee->setting = facet_setting(referee->view, hit.instance);
    referee->instance = hit.instance;
    *facet = facet_of(referee->scene, referee->view, &hit, &referee->setting, id);
    return facet;
}

/* The faces of a flattened shadow overlap by design, and all have one colour. */
static bool look_alike(const Facet *one, const Facet *other)
{
    return one->ink && one->ink == other->ink;
}

/* Whether the scene asks for `one` to show where it is coplanar with `other`. */
static bool is_meant_to_win(const Facet *one, const Facet *other)
{
    if (one->factor + one->units != other->factor + other->units)
        return one->factor + one->units < other->factor + other->units;
    return one->wins_ties && one->id > other->id;
}

/* Single precision may snap an edge to the other side of a pixel centre: no fault of depth. */
static bool may_be_missed(const Referee *referee, const Facet *facet, const Stack *stack)
{
    return referee->gauge.is_single && !facet_surely_covers(facet, stack->window);
}

/* Whether their codes are so close that the depth test explains a loss, missed pixel or not. */
static bool all_but_tie(const Referee *referee, double distance, double other_distance)
{
    const zs_depth_scale *scale = &referee->view->camera.depth;
    return llabs((int64_t)zs_depth_code(scale, distance) - zs_depth_code(scale, other_distance)) <=
           1;
}

static Verdict judge_coplanar(const Contest *contest)
{
    const Facet *shown = contest->shown;
    const Facet *rival = contest->rival;
    if (look_alike(shown, rival) || !facets_overlap(shown, rival, contest->stack->window))
        return VERDICT_RIGHT;
    if (!is_meant_to_win(shown, rival))
        return VERDICT_COPLANAR;
    /* A triangle that is drawn twice rounds the same way twice. */
    return margin_is_short(&contest->margin) && !facets_are_twins(shown, rival) ? VERDICT_AT_RISK
                                                                                : VERDICT_RIGHT;
}

/* The rival is the nearer, and yet it lost. */
static Verdict judge_loss(const Referee *referee, const Contest *contest, bool overlap)
{
    const Stack *stack = contest->stack;
    /* If even the finest buffer has them the wrong way round, snapping has closed the gap. */
    if (contest->rival->id != stack->front)
        return overlap && stack->shown == stack->front && !contest->margin.is_angled
                   ? VERDICT_COPLANAR
                   : VERDICT_RIGHT;
    if (referee->gauge.is_single && !overlap)
        return VERDICT_RIGHT;
    if (may_be_missed(referee, contest->rival, stack) &&
        !all_but_tie(referee, contest->rival_spot.distance, contest->shown_spot.distance))
        return VERDICT_RIGHT;
    return VERDICT_WRONG;
}

static Verdict judge_contest(const Referee *referee, const Contest *contest, bool *is_coplanar)
{
    const CanvasPoint window = contest->stack->window;
    const Margin *margin = &contest->margin;
    const double distance = contest->shown_spot.distance;
    *is_coplanar = facets_are_coplanar(contest->shown, contest->rival, window);
    if (*is_coplanar)
        return judge_coplanar(contest);
    const bool has_lost = distance - contest->rival_spot.distance > 1e-12 * fabs(distance);
    if (!has_lost && !margin_is_short(margin))
        return VERDICT_RIGHT;
    /* On a seam either may show, as far as depth explains it. Beyond that the corners moved. */
    const bool is_seam = margin_is_seam(margin, 1);
    if (is_seam && !(has_lost && -margin->gap > margin->need - margin->drift + fabs(margin->pull)))
        return margin_is_seam(margin, referee->seam_pixels) ||
                       !facets_overlap(contest->shown, contest->rival, window)
                   ? VERDICT_RIGHT
                   : VERDICT_AT_RISK;
    const bool overlap = facets_overlap(contest->shown, contest->rival, window);
    const Verdict loss = has_lost ? judge_loss(referee, contest, overlap) : VERDICT_RIGHT;
    return loss == VERDICT_RIGHT && overlap && !is_seam && margin_is_short(margin) ? VERDICT_AT_RISK
                                                                                   : loss;
}

static int32_t upper_object(const Contest *contest, bool is_coplanar)
{
    const Facet *shown = contest->shown;
    const Facet *rival = contest->rival;
    if (!is_coplanar)
        return contest->margin.gap > 0 ? shown->object : rival->object;
    if (is_meant_to_win(shown, rival))
        return shown->object;
    return is_meant_to_win(rival, shown) ? rival->object : -1;
}

static FightPair judge_rival(Referee *referee, Contest *contest, int32_t rival_id)
{
    contest->rival = recall(referee, referee->rivals, rival_id);
    if (!contest->rival->tested)
        return right;
    contest->rival_spot = facet_spot(contest->rival, contest->stack->window);
    contest->margin = margin_between(&referee->gauge, &contest->shown_spot, &contest->rival_spot);
    contest->margin.is_angled = !facets_are_parallel(contest->shown, contest->rival);
    contest->is_clear &= has_margin_to_spare(&contest->margin);
    bool is_coplanar = false;
    const Verdict verdict = judge_contest(referee, contest, &is_coplanar);
    if (verdict == VERDICT_RIGHT)
        return right;
    const Margin *margin = &contest->margin;
    const int32_t shown = contest->shown->object;
    const int32_t hidden = contest->rival->object;
    const double distances[] = {contest->shown_spot.distance, contest->rival_spot.distance};
    /* Neither of two coplanar surfaces is the one that should show, so they make one pair. */
    const bool swaps = verdict == VERDICT_COPLANAR && shown > hidden;
    const bool is_flat = is_coplanar || verdict == VERDICT_COPLANAR;
    return (FightPair){verdict,
                       swaps ? hidden : shown,
                       swaps ? shown : hidden,
                       1,
                       fmin(distances[0], distances[1]),
                       is_flat ? 0 : fabs(distances[1] - distances[0]),
                       is_flat || margin_is_inseparable(margin),
                       !margin->is_angled,
                       upper_object(contest, is_coplanar),
                       margin->lift,
                       contest->shown->outward};
}

/* A surface can also lose to the cleared buffer, by getting the code of the far plane. */
static FightPair judge_hole(Referee *referee, const Stack *stack)
{
    const Camera *camera = &referee->view->camera;
    const Facet *lost = recall(referee, referee->rivals, stack->front);
    if (!lost->filled)
        return right;
    const Spot spot = facet_spot(lost, stack->window);
    const Margin margin = margin_to_background(&referee->gauge, &spot);
    if ((margin_is_short(&margin) && margin_is_seam(&margin, 1)) ||
        (may_be_missed(referee, lost, stack) &&
         !all_but_tie(referee, spot.distance, camera->depth.far_distance)))
        return right;
    return (FightPair){VERDICT_WRONG, -1, lost->object, 1, spot.distance, .gap = INFINITY};
}

static FightPair judge_backdrop(const Referee *referee, Contest *contest)
{
    const Margin margin = margin_to_background(&referee->gauge, &contest->shown_spot);
    contest->is_clear &= has_margin_to_spare(&margin);
    if (!referee->view->camera.has_depth_scale || contest->shown->wins_ties ||
        !margin_is_short(&margin) || margin_is_seam(&margin, 1))
        return right;
    return (FightPair){VERDICT_AT_RISK, contest->shown->object, -1, 1, contest->shown_spot.distance,
                       .gap = INFINITY};
}

FightPair judge(Referee *referee, const Stack *stack, bool *is_clear)
{
    *is_clear = false;
    if (stack->shown < 0)
        return judge_hole(referee, stack);
    Contest contest;
    contest.stack = stack;
    contest.is_clear = true;
    contest.shown = recall(referee, referee->shown, stack->shown);
    if (!contest.shown->tested)
        return right;
    contest.shown_spot = facet_spot(contest.shown, stack->window);
    int32_t ids[4 + EARLY_LAYERS] = {stack->shown, stack->front, stack->last, stack->second};
    memcpy(ids + 4, stack->early, sizeof stack->early);
    FightPair risk = right;
    for (size_t i = 1; i < LENGTH(ids); i++) {
        size_t first = 0;
        while (ids[first] != ids[i])
            first++;
        if (first < i || ids[i] < 0)
            continue;
        const FightPair ruling = judge_rival(referee, &contest, ids[i]);
        if (ruling.verdict == VERDICT_WRONG || ruling.verdict == VERDICT_COPLANAR)
            return ruling;
        /* What shows only by the grace of a seam is hidden elsewhere, and so are its own fights. */
        if (ids[i] == stack->front && !facets_are_parallel(contest.shown, contest.rival))
            return ruling;
        if (risk.verdict == VERDICT_RIGHT || ruling.inseparable > risk.inseparable)
            risk = ruling;
    }
    if (risk.verdict == VERDICT_RIGHT)
        risk = judge_backdrop(referee, &contest);
    *is_clear = contest.is_clear && risk.verdict == VERDICT_RIGHT;
    return risk;
}
