/* Judges each pixel by the exact geometry of what it shows and of what it should. */
#include "fight.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "facet.h"
#include "scene/identify.h"
#include "setup.h"
#include "system/fail.h"
#include "system/list.h"

enum { REMEMBERED_FACETS = 4096, RECENT_PAIRS = 8 };

typedef struct Referee {
    const Scene *scene;
    const View *view;
    bool is_single;           /* its precision */
    const Instance *instance; /* the one whose look is known */
    Look look;
    Facet *facets; /* REMEMBERED_FACETS of them, by the low bits of their IDs */
} Referee;

/* A pixel, and the IDs that are there: see Layers. */
typedef struct Stack {
    CanvasPoint window;
    int32_t shown, front, first, last;
} Stack;

static Facet recall(Referee *referee, int32_t id)
{
    Facet *facet = &referee->facets[(uint32_t)id % REMEMBERED_FACETS];
    Hit hit;
    if (facet->id == id)
        return *facet;
    if (!scene_identify(referee->scene, id, &hit))
        return (Facet){.id = id};
    if (hit.instance != referee->instance)
        referee->look = view_look(referee->view, hit.instance);
    referee->instance = hit.instance;
    *facet = facet_of(referee->scene, referee->view, &hit, &referee->look, id);
    return *facet;
}

/* Whether the scene is content for `one` to show where it is coplanar with `other`. The faces of a
 * flattened shadow overlap by design, and all have one colour. */
static bool is_meant_to_win(const Facet *one, const Facet *other)
{
    if (one->ink && one->ink == other->ink)
        return true;
    if (one->offset != other->offset)
        return one->offset < other->offset;
    return one->wins_ties && one->id > other->id;
}

/* Single precision may snap an edge to the other side of a pixel centre: no fault of depth. */
static bool may_be_missed(const Referee *referee, const Facet *facet, const Stack *stack)
{
    return referee->is_single && !facet_surely_covers(facet, stack->window);
}

/* Whether their codes are so close that the depth test explains a loss, missed pixel or not. */
static bool all_but_tie(const Referee *referee, double distance, double other_distance)
{
    const zs_depth_scale *scale = &referee->view->camera.depth;
    return llabs((int64_t)zs_depth_code(scale, distance) - zs_depth_code(scale, other_distance)) <=
           1;
}

/* `rival_id` is in the running where another primitive shows. */
static FightPair judge_rival(Referee *referee, const Stack *stack, int32_t rival_id)
{
    const FightPair right = {.verdict = VERDICT_RIGHT};
    const Facet shown = recall(referee, stack->shown);
    const Facet rival = recall(referee, rival_id);
    const bool overruled = rival_id == stack->front;
    if (!shown.tested || !rival.tested || !(overruled || facets_are_parallel(&shown, &rival)))
        return right;
    const zs_vec3 point = facet_point(&shown, &referee->view->camera, stack->window);
    const double distance = -facet_point(&rival, &referee->view->camera, stack->window).z;
    const double gap = -point.z - distance;
    const bool overlap = facets_overlap(&shown, &rival, stack->window);
    const FightPair coplanar = {VERDICT_COPLANAR, shown.object, rival.object, 1, distance, 0};
    if (facets_are_coplanar(&shown, &rival, point))
        return overlap && !is_meant_to_win(&shown, &rival) ? coplanar : right;
    /* Where two surfaces cross, either may show. */
    if (!(gap > 1e-12 * zs_vec3_length(point)))
        return right;
    /* If even the finest buffer has them the wrong way round, snapping has closed the gap. */
    if (!overruled)
        return overlap && stack->shown == stack->front ? coplanar : right;
    if (referee->is_single && !overlap)
        return right;
    if (may_be_missed(referee, &rival, stack) && !all_but_tie(referee, distance, -point.z))
        return right;
    return (FightPair){VERDICT_WRONG, shown.object, rival.object, 1, distance, gap};
}

/* A surface can also lose to the cleared buffer, by getting the code of the far plane. */
static FightPair judge_hole(Referee *referee, const Stack *stack)
{
    const Camera *camera = &referee->view->camera;
    const Facet lost = recall(referee, stack->front);
    if (!lost.filled)
        return (FightPair){.verdict = VERDICT_RIGHT};
    const double distance = -facet_point(&lost, camera, stack->window).z;
    if (may_be_missed(referee, &lost, stack) &&
        !all_but_tie(referee, distance, camera->depth.far_distance))
        return (FightPair){.verdict = VERDICT_RIGHT};
    return (FightPair){VERDICT_WRONG, -1, lost.object, 1, distance, INFINITY};
}

static FightPair judge(Referee *referee, const Stack *stack)
{
    if (stack->shown < 0)
        return judge_hole(referee, stack);
    const int32_t rivals[] = {stack->front, stack->last, stack->first};
    FightPair ruling = {.verdict = VERDICT_RIGHT};
    for (size_t i = 0; i < LENGTH(rivals) && ruling.verdict == VERDICT_RIGHT; i++)
        if (rivals[i] >= 0 && rivals[i] != stack->shown && (i == 0 || rivals[i] != stack->front))
            ruling = judge_rival(referee, stack, rivals[i]);
    /* Neither of two coplanar surfaces is the one that should show, so they make one pair. */
    if (ruling.verdict == VERDICT_COPLANAR && ruling.shown > ruling.hidden)
        return (FightPair){VERDICT_COPLANAR, ruling.hidden, ruling.shown, 1, ruling.distance, 0};
    return ruling;
}

/* ---- Pairs ---- */

static int compare_objects(const void *one, const void *other)
{
    const FightPair *a = one;
    const FightPair *b = other;
    if (a->verdict != b->verdict)
        return a->verdict < b->verdict ? -1 : 1;
    if (a->shown != b->shown)
        return a->shown < b->shown ? -1 : 1;
    return (a->hidden > b->hidden) - (a->hidden < b->hidden);
}

static int compare_pixels(const void *one, const void *other)
{
    const FightPair *a = one;
    const FightPair *b = other;
    if (a->pixels != b->pixels)
        return a->pixels > b->pixels ? -1 : 1;
    return compare_objects(one, other);
}

static bool absorb(FightPair *pair, const FightPair *more)
{
    if (compare_objects(pair, more) != 0)
        return false;
    pair->pixels += more->pixels;
    pair->distance = fmin(pair->distance, more->distance);
    pair->gap = fmax(pair->gap, more->gap);
    return true;
}

/* Looks only at the latest pairs, and leaves the rest to rank_pairs. False if memory ran out. */
static bool record(Fight *fight, const FightPair *ruling)
{
    fight->count.wrong += ruling->verdict == VERDICT_WRONG;
    fight->count.coplanar += ruling->verdict == VERDICT_COPLANAR;
    for (size_t back = 1; back <= RECENT_PAIRS && back <= fight->pair_count; back++)
        if (absorb(&fight->pairs[fight->pair_count - back], ruling))
            return true;
    FightPair *pairs = list_grow(fight->pairs, fight->pair_count, sizeof *pairs);
    if (!pairs)
        return false;
    fight->pairs = pairs;
    pairs[fight->pair_count++] = *ruling;
    return true;
}

static void rank_pairs(Fight *fight)
{
    if (fight->pair_count == 0)
        return;
    qsort(fight->pairs, fight->pair_count, sizeof *fight->pairs, compare_objects);
    size_t kept = 1;
    for (size_t i = 1; i < fight->pair_count; i++)
        if (!absorb(&fight->pairs[kept - 1], &fight->pairs[i]))
            fight->pairs[kept++] = fight->pairs[i];
    fight->pair_count = kept;
    qsort(fight->pairs, kept, sizeof *fight->pairs, compare_pixels);
}

/* ---- Frames ---- */

static zs_status judge_view(Fight *fight, Referee *referee, const Frame *frame, zs_error *error)
{
    const Layers *layers = &fight->layers;
    const CanvasRect rect = frame_image_rect(frame, layers->desc.crop);
    const int32_t top = frame->height - frame->crop.y - frame->crop.height;
    const bool is_last = referee->view == &frame->views[frame->view_count - 1];
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    size_t i = 0;
    for (int32_t row = rect.y; row < rect.y + rect.height; row++) {
        for (int32_t column = rect.x; column < rect.x + rect.width; column++, i++) {
            if (layers->front[i] < 0 || (!is_last && frame_view_at(frame, frame->crop.x + column,
                                                                   top + row) != referee->view))
                continue;
            const size_t pixel = (size_t)row * (size_t)frame->crop.width + (size_t)column;
            const Stack stack = {frame_pixel_centre(frame, column, row), fight->shown.ids[pixel],
                                 layers->front[i], layers->first[i], layers->last[i]};
            const FightPair ruling = judge(referee, &stack);
            fight->verdicts[pixel] = (uint8_t)ruling.verdict;
            fight->count.covered++;
            lowest = layers->codes[i] < lowest ? layers->codes[i] : lowest;
            highest = layers->codes[i] > highest ? layers->codes[i] : highest;
            if (ruling.verdict != VERDICT_RIGHT && !record(fight, &ruling))
                return FAIL_MEMORY(error);
        }
    }
    FightCount *count = &fight->count;
    if (lowest <= highest) {
        count->nearest = fmin(count->nearest, zs_depth_code_distance(&layers->scale, lowest));
        count->farthest = fmax(count->farthest, zs_depth_code_distance(&layers->scale, highest));
    }
    return ZS_OK;
}

zs_status fight_analyse(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                        zs_error *error)
{
    const size_t size = (size_t)frame->crop.width * (size_t)frame->crop.height;
    uint8_t *verdicts = realloc(fight->verdicts, size);
    if (!verdicts)
        return FAIL_MEMORY(error);
    fight->verdicts = memset(verdicts, VERDICT_RIGHT, size);
    fight->count = (FightCount){.nearest = NAN, .farthest = NAN};
    fight->pair_count = 0;
    Facet *facets = malloc(REMEMBERED_FACETS * sizeof *facets);
    if (!facets)
        return FAIL_MEMORY(error);
    zs_status status = renderer_data(renderer, scene, frame, &fight->shown, error);
    for (uint32_t i = 0; i < frame->view_count && status == ZS_OK; i++) {
        Referee referee = {scene, &frame->views[i],
                           setup_of_view(&frame->views[i]).precision == ZS_PRECISION_SINGLE,
                           .facets = facets};
        if (frame_visible_part(frame, referee.view).width == 0)
            continue;
        for (size_t slot = 0; slot < REMEMBERED_FACETS; slot++)
            facets[slot].id = -1;
        status = layers_draw(&fight->layers, renderer_context(renderer), scene, frame, referee.view,
                             error);
        if (status == ZS_OK)
            status = judge_view(fight, &referee, frame, error);
    }
    free(facets);
    rank_pairs(fight);
    return status;
}

void fight_free(Fight *fight)
{
    layers_free(&fight->layers);
    frame_data_free(&fight->shown);
    free(fight->pairs);
    free(fight->verdicts);
    *fight = (Fight){0};
}

double fight_percent(const FightCount *count, size_t pixels)
{
    return count->covered ? 100 * (double)pixels / (double)count->covered : 0;
}
