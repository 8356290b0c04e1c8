/* Advice holds, and is not timid: seeded stacks of sheets that are all but parallel.
 *
 * The right picture owes nothing to the lab or to a depth buffer. It is the sheets painted from
 * back to front with the depth test off. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lab/advice/advice.h"
#include "scene/stage.h"
#include "support/random.h"

enum { SCENES = 40, CAMERAS = 24, MOST_SHEETS = 4, PIXELS = 64 * 48 };
/* In the first two piles, snapping at its worst leaves little of the gap. The third loses the
 * margin at the very distance where a search for `move_back` ends. */
static const int hard_seeds[] = {155, 357, 484};

/* The first sheet is at the back. */
typedef struct Pile {
    int32_t count;
    char sheets[MOST_SHEETS][200];
    int32_t order[MOST_SHEETS];
    double distance;
    zs_vec3 centre, turn; /* of the whole pile, and of the camera with it */
    zs_vec3 tilt;         /* from facing the camera */
    double near, far;
    int32_t bits;
} Pile;

static double random_power(Random *random, double low, double high)
{
    return pow(10, random_real(random, low, high));
}

/* Each sheet is turned so little that it stays within a quarter of the gap from its place. */
static Pile random_pile(Random *random)
{
    Pile pile = {.count = random_int(random, 2, MOST_SHEETS)};
    pile.distance = random_power(random, 0, 3.5);
    pile.centre = random_vec3(random, 3 * pile.distance);
    pile.turn = random_vec3(random, random_bool(random) ? 40 : 0);
    pile.tilt = random_vec3(random, 20 * random_int(random, 0, 2));
    pile.near = pile.distance * random_power(random, -5, -3);
    pile.far = pile.distance * random_power(random, 0.7, 3);
    pile.bits = 16 + 4 * random_int(random, 0, 2);
    const double gap = pile.distance * random_power(random, -4.5, -2.7);
    for (int32_t i = 0; i < pile.count; i++) {
        const double size = pile.distance * (0.9 - 0.15 * i) * random_real(random, 0.9, 1);
        const double lean = 0.25 * gap / size * 180 / M_PI * random_real(random, -1, 1);
        (void)snprintf(pile.sheets[i], sizeof *pile.sheets,
                       "{'shape': {'type': 'plane', 'size': %.9g, 'slices': %d}, 'transforms': "
                       "[{'translate': [0, 0, %.9g]}, {'rotate-y': %.9g}, {'rotate-x': 90}]}",
                       size, random_int(random, 1, 3), i * gap, lean);
        const int32_t place = random_int(random, 0, i);
        pile.order[i] = pile.order[place];
        pile.order[place] = i;
    }
    return pile;
}

/* `offset` and `aim` move the eye and the target, in the camera's own axes. */
static Settings camera_flags(const Pile *pile, zs_vec3 offset, zs_vec3 aim)
{
    const zs_mat4 place = zs_mat4_multiply(
        zs_translate(pile->centre), zs_rotate_cardan(pile->turn.x, pile->turn.y, pile->turn.z));
    offset.z += pile->distance;
    return (Settings){.eye = vector_of(zs_mat4_apply_point(place, offset)),
                      .target = vector_of(zs_mat4_apply_point(place, aim)),
                      .up = vector_of(zs_mat4_apply_direction(place, (zs_vec3){0, 1, 0}))};
}

static Stage *open_pile(const Pile *pile, bool is_shuffled)
{
    char json[2048];
    int used =
        snprintf(json, sizeof json,
                 "{'nodes': [{'transforms': [{'translate': [%.17g, %.17g, %.17g]}, {'cardan': "
                 "[%.17g, %.17g, %.17g]}, {'cardan': [%g, %g, %g]}], 'children': [",
                 pile->centre.x, pile->centre.y, pile->centre.z, pile->turn.x, pile->turn.y,
                 pile->turn.z, pile->tilt.x, pile->tilt.y, pile->tilt.z);
    for (int32_t i = 0; i < pile->count; i++)
        used += snprintf(json + used, sizeof json - (size_t)used, "%s%s",
                         pile->sheets[is_shuffled ? pile->order[i] : i],
                         i + 1 < pile->count ? "," : "]}]}");
    char flags[256];
    (void)snprintf(flags, sizeof flags,
                   "--size 64x48 --threads 1 --fov 40 --near %g --far %g --depth-bits %d",
                   pile->near, pile->far, pile->bits);
    Stage *stage = stage_open(json, flags);
    const Settings camera = camera_flags(pile, (zs_vec3){0}, (zs_vec3){0});
    settings_overlay(&stage->flags, &camera);
    return stage;
}

static const int32_t *objects_with(Stage *stage, const Settings *change, const Settings *camera)
{
    Settings flags = stage->flags;
    settings_overlay(&flags, change);
    settings_overlay(&flags, camera);
    zs_error error;
    assert_ok(frame_plan(stage->scene, &flags, &stage->frame, &error), error);
    return stage_array(stage, ZS_DATA_OBJECTS);
}

typedef struct Case {
    Pile pile;
    Stage *shuffled, *sorted;
    Random random;
    Unedited unedited[2];
} Case;

/* A lift moves a sheet's outline too, so the right picture needs the same. */
static void edit_both(Case *c, const Edits *edits, Mending mending)
{
    Edits sorted = *edits;
    for (Edit *edit = sorted.items; edit < sorted.items + sorted.count; edit++) {
        edit->object = c->pile.order[edit->object];
        edit->beneath = c->pile.order[edit->beneath];
    }
    zs_error error;
    assert_ok(edits_apply(edits, mending, c->shuffled->scene, &c->unedited[0], &error), error);
    assert_ok(edits_apply(&sorted, mending, c->sorted->scene, &c->unedited[1], &error), error);
}

/* Over cameras that are up to `back` farther away. Back to front is the order that loses ties. */
static size_t count_wrong(Case *c, Stage *stage, const Settings *change, double back)
{
    size_t wrong = 0;
    for (int i = 0; i < CAMERAS; i++) {
        zs_vec3 offset = random_vec3(&c->random, 0.01 * c->pile.distance);
        offset.z = i == 0 ? back : random_real(&c->random, -0.02 * c->pile.distance, back);
        const Settings camera =
            camera_flags(&c->pile, offset, random_vec3(&c->random, 0.01 * c->pile.distance));
        int32_t shown[PIXELS];
        memcpy(shown, objects_with(stage, change, &camera), sizeof shown);
        Settings painted = *change;
        painted.look.depth_test = (Integer){true, DEPTH_TEST_OFF};
        const int32_t *right = objects_with(c->sorted, &painted, &camera);
        for (size_t pixel = 0; pixel < PIXELS; pixel++) {
            const bool is_moved = stage == c->shuffled && shown[pixel] >= 0;
            wrong += (is_moved ? c->pile.order[shown[pixel]] : shown[pixel]) != right[pixel];
        }
    }
    return wrong;
}

typedef struct Tally {
    size_t safe, edited, nears, bits;
} Tally;

static void check_row(Case *c, const Advice *advice, const Suggestion *row, int seed, Tally *tally)
{
    const double nearby = 0.05 * c->pile.distance;
    const bool is_edited = row->trial.mending.means != MEANS_NONE;
    edit_both(c, &advice->edits, row->trial.mending);
    size_t wrong = count_wrong(c, c->shuffled, &row->change, nearby) +
                   count_wrong(c, c->shuffled, &row->change, row->move_back);
    edits_undo(c->shuffled->scene, &c->unedited[0]);
    edits_undo(c->sorted->scene, &c->unedited[1]);
    wrong += is_edited ? 0 : count_wrong(c, c->sorted, &row->change, nearby);
    assert_that(wrong == 0, "seed %d, remedy %d: %zu wrong pixels", seed, row->remedy, wrong);
    tally->safe++;
    tally->edited += is_edited;

    Settings bolder = row->change;
    if (is_edited || !(bolder.near.given || bolder.depth_bits.given))
        return;
    bolder.near.value /= 10;
    bolder.depth_bits.value -= 4;
    assert_that(count_wrong(c, c->sorted, &bolder, nearby) > 0, "seed %d, remedy %d is timid", seed,
                row->remedy);
    tally->nears += bolder.near.given;
    tally->bits += bolder.depth_bits.given;
}

static void safe_rows_hold_from_nearby_and_much_less_does_not(void **state)
{
    (void)state;
    static Advice advice;
    Tally tally = {0};
    for (int number = 0; number < SCENES + (int)COUNT_OF(hard_seeds); number++) {
        const int seed = number < SCENES ? number : hard_seeds[number - SCENES];
        Case c = {.random = {(uint64_t)seed}};
        c.pile = random_pile(&c.random);
        c.shuffled = open_pile(&c.pile, true);
        c.sorted = open_pile(&c.pile, false);
        const SceneJob job = {c.shuffled->renderer, .scene = c.shuffled->scene};
        zs_error error;
        assert_ok(advise_scene(&job, &c.shuffled->flags, &advice, &error), error);
        const size_t before = tally.safe;
        for (size_t i = 0; i < advice.count; i++)
            if (advice.suggestions[i].trial.is_safe)
                check_row(&c, &advice, &advice.suggestions[i], seed, &tally);
        assert_that(tally.safe > before, "seed %d has no cure", seed);
        stage_close(c.shuffled);
        stage_close(c.sorted);
    }
    print_message("%zu safe rows, %zu with edits; %zu near planes and %zu widths were not timid\n",
                  tally.safe, tally.edited, tally.nears, tally.bits);
    assert_true(tally.nears >= SCENES / 2 && tally.bits >= SCENES / 2 && tally.edited > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(safe_rows_hold_from_nearby_and_much_less_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
