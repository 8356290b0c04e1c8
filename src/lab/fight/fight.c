/* Has each pixel of a frame judged, and adds up the verdicts by pairs of objects. */
#include "fight.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "system/fail.h"
#include "system/jobs.h"
#include "system/list.h"

enum { RECENT_PAIRS = 8, LONGEST_RUN = 16, MOST_BANDS = 16, BAND_PIXELS = 1 << 16 };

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
    if ((a->verdict == VERDICT_AT_RISK) != (b->verdict == VERDICT_AT_RISK))
        return a->verdict == VERDICT_AT_RISK ? 1 : -1;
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
    if ((more->inseparable > 0) == (pair->inseparable > 0) ? more->lift > pair->lift
                                                           : more->inseparable > 0) {
        pair->are_parallel = more->are_parallel;
        pair->upper = more->upper;
        pair->lift = more->lift;
        pair->outward = more->outward;
    }
    pair->inseparable += more->inseparable;
    return true;
}

/* Looks only at the latest pairs, and leaves the rest to rank_pairs. False if memory ran out. */
static bool record(Fight *fight, const FightPair *ruling)
{
    fight->count.wrong += ruling->verdict == VERDICT_WRONG ? ruling->pixels : 0;
    fight->count.coplanar += ruling->verdict == VERDICT_COPLANAR ? ruling->pixels : 0;
    fight->count.at_risk += ruling->verdict == VERDICT_AT_RISK ? ruling->pixels : 0;
    fight->count.inseparable += ruling->inseparable;
    fight->count.doubled += ruling->shown == ruling->hidden ? ruling->inseparable : 0;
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

/* One row of a view: where it starts in the layers, and in the frame's picture. */
typedef struct Row {
    size_t in_layers, in_picture;
    CanvasPoint window;
} Row;

static Stack stack_at(const Fight *fight, const Row *row, size_t column)
{
    const Layers *layers = &fight->layers;
    const size_t i = row->in_layers + column;
    Stack stack = {{row->window.x + (double)column, row->window.y},
                   fight->shown.ids[row->in_picture + column],
                   layers->front[i],
                   layers->second[i],
                   .last = layers->last[i]};
    for (size_t k = 0; k < EARLY_LAYERS; k++)
        stack.early[k] = k < layers->early_count ? layers->early[k][i] : -1;
    return stack;
}

static bool have_same_ids(Stack a, Stack b)
{
    return a.shown == b.shown && a.front == b.front && a.second == b.second && a.last == b.last &&
           memcmp(a.early, b.early, sizeof a.early) == 0;
}

/* Pixels with the same IDs. Gaps are linear across the screen, so if the two ends are clear, all
 * are right. False if memory ran out. */
static bool judge_run(Fight *fight, Referee *referee, const Row *row, size_t first, size_t last)
{
    bool ends_are_clear = true;
    for (size_t i = 0; i <= last - first && !(i == 2 && ends_are_clear); i++) {
        const size_t column = i == 0 ? last : first + i - 1;
        const Stack stack = stack_at(fight, row, column);
        bool is_clear = false;
        const FightPair ruling = judge(referee, &stack, &is_clear);
        ends_are_clear &= is_clear;
        fight->verdicts[row->in_picture + column] = (uint8_t)ruling.verdict;
        if (ruling.verdict != VERDICT_RIGHT && !record(fight, &ruling))
            return false;
    }
    return true;
}

/* Leaves out what a later view covers. */
static bool is_judged(const Frame *frame, const View *view, const Stack *stack)
{
    return stack->front >= 0 &&
           (view == &frame->views[frame->view_count - 1] ||
            frame_view_at(frame, (int32_t)stack->window.x,
                          frame->height - 1 - (int32_t)stack->window.y) == view);
}

/* Some rows of a view, judged on one thread. Its fight shares the buffers, and has its own sums. */
typedef struct Band {
    Fight fight;
    uint32_t lowest, highest; /* of the front layer's codes */
    bool has_failed;          /* for want of memory */
} Band;

typedef struct Bands {
    const Scene *scene;
    const Frame *frame;
    const View *view;
    bool is_wary;
    CanvasRect rect;
    size_t count;
    Band items[MOST_BANDS];
} Bands;

static bool judge_row(const Bands *bands, Band *band, Referee *referee, size_t number)
{
    Fight *fight = &band->fight;
    const Frame *frame = bands->frame;
    const size_t width = (size_t)bands->rect.width;
    const int32_t y = bands->rect.y + (int32_t)number;
    const Row row = {number * width, (size_t)y * (size_t)frame->crop.width + (size_t)bands->rect.x,
                     frame_pixel_centre(frame, bands->rect.x, y)};
    for (size_t first = 0, end = 0; first != width; first = end > first ? end : first + 1) {
        if (fight->layers.front[row.in_layers + first] < 0)
            continue;
        const Stack start = stack_at(fight, &row, first);
        for (end = first; end < width && end - first < LONGEST_RUN; end++) {
            const Stack stack = stack_at(fight, &row, end);
            if (!have_same_ids(start, stack) || !is_judged(frame, bands->view, &stack))
                break;
            const uint32_t code = fight->layers.codes[row.in_layers + end];
            band->lowest = code < band->lowest ? code : band->lowest;
            band->highest = code > band->highest ? code : band->highest;
        }
        fight->count.covered += end - first;
        if (end > first && !judge_run(fight, referee, &row, first, end - 1))
            return false;
    }
    return true;
}

static void judge_band(void *user, size_t index)
{
    Bands *bands = user;
    Band band = bands->items[index];
    const size_t height = (size_t)bands->rect.height;
    Referee *referee = referee_create(bands->scene, bands->view, bands->is_wary);
    band.has_failed = !referee;
    for (size_t row = height * index / bands->count;
         row < height * (index + 1) / bands->count && !band.has_failed; row++)
        band.has_failed = !judge_row(bands, &band, referee, row);
    free(referee);
    bands->items[index] = band;
}

/* Frees the band's pairs. False if memory ran out. */
static bool add_band(Fight *fight, const Band *band)
{
    FightCount *count = &fight->count;
    const zs_depth_scale *scale = &fight->layers.scale;
    bool is_whole = !band->has_failed;
    for (size_t i = 0; i < band->fight.pair_count && is_whole; i++)
        is_whole = record(fight, &band->fight.pairs[i]);
    free(band->fight.pairs);
    count->covered += band->fight.count.covered;
    if (band->lowest <= band->highest) {
        count->nearest = fmin(count->nearest, zs_depth_code_distance(scale, band->lowest));
        count->farthest = fmax(count->farthest, zs_depth_code_distance(scale, band->highest));
    }
    return is_whole;
}

/* The bands depend on the size alone, so that the result does not on the threads. */
static zs_status judge_view(Fight *fight, Bands *bands, uint32_t threads, zs_error *error)
{
    bands->rect = frame_image_rect(bands->frame, fight->layers.desc.crop);
    bands->count = 1 + (size_t)bands->rect.width * (size_t)bands->rect.height / BAND_PIXELS;
    bands->count = bands->count < MOST_BANDS ? bands->count : MOST_BANDS;
    for (size_t i = 0; i < bands->count; i++)
        bands->items[i] =
            (Band){{.verdicts = fight->verdicts, .shown = fight->shown, .layers = fight->layers},
                   .lowest = UINT32_MAX};
    run_jobs(job_thread_count(threads), bands->count, judge_band, bands);
    bool is_whole = true;
    for (size_t i = 0; i < bands->count; i++)
        is_whole &= add_band(fight, &bands->items[i]);
    return is_whole ? ZS_OK : FAIL_MEMORY(error);
}

static zs_status analyse(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                         bool has_layers, zs_error *error)
{
    const size_t size = (size_t)frame->crop.width * (size_t)frame->crop.height;
    uint8_t *verdicts = realloc(fight->verdicts, size);
    if (!verdicts)
        return FAIL_MEMORY(error);
    fight->verdicts = memset(verdicts, VERDICT_RIGHT, size);
    fight->count = (FightCount){.nearest = NAN, .farthest = NAN};
    fight->pair_count = 0;
    zs_context *context = renderer_context(renderer);
    zs_status status = renderer_data(renderer, scene, frame, &fight->shown, error);
    for (uint32_t i = 0; i < frame->view_count && status == ZS_OK; i++) {
        Bands bands = {scene, frame, &frame->views[i], .is_wary = fight->is_wary};
        if (frame_visible_part(frame, bands.view).width == 0)
            continue;
        if (!has_layers)
            status = layers_draw(&fight->layers, context, scene, frame, bands.view, error);
        if (status == ZS_OK)
            status = judge_view(fight, &bands, zs_context_describe(context).threads, error);
    }
    rank_pairs(fight);
    return status;
}

zs_status fight_analyse(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                        zs_error *error)
{
    return analyse(fight, renderer, scene, frame, false, error);
}

zs_status fight_analyse_again(Fight *fight, Renderer *renderer, Scene *scene, const Frame *frame,
                              zs_error *error)
{
    return analyse(fight, renderer, scene, frame, frame->view_count == 1, error);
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

size_t fight_pixels(const FightCount *count)
{
    return count->wrong + count->coplanar + count->at_risk;
}

bool fight_is_worse(const FightCount *one, const FightCount *other)
{
    const double own = fight_percent(one, fight_pixels(one));
    const double its = fight_percent(other, fight_pixels(other));
    if (own != its)
        return own > its;
    return fight_percent(one, one->wrong) > fight_percent(other, other->wrong) ||
           (one->covered > 0 && other->covered == 0);
}
