/* Every allocation of the experiments may fail. */
#include <stdlib.h>

#include "lab/advice/advice.h"
#include "lab/fight/heat.h"
#include "lab/plot/fight_figures.h"
#include "lab/plot/interpolation.h"
#include "lab/plot/sheet.h"
#include "squares.h"
#include "support/failing_memory.h"

static const Settings one_thread = {.threads = {true, 1}};

static zs_status map_fights(const void *user, zs_error *error)
{
    const Stage *stage = user;
    Renderer *renderer = NULL;
    Fight fight = {0};
    Figure figure = {0};
    const Setup setup = setup_of_view(stage->frame.views);
    zs_status status = renderer_create(&one_thread, &renderer, error);
    if (status == ZS_OK)
        status = fight_analyse(&fight, renderer, stage->scene, &stage->frame, error);
    if (status == ZS_OK)
        status = fight_paint(&fight, &stage->image, error);
    if (status == ZS_OK)
        status =
            draw_heat_map(&fight, stage->scene, &setup, &stage->image, "a.png", &figure, error);
    figure_free(&figure);
    fight_free(&fight);
    renderer_destroy(renderer);
    return status;
}

static zs_status advise(const void *user, zs_error *error)
{
    static Advice advice;
    static const Comparison comparison = {.lists[KNOB_BITS] = {2, {4, 5}}};
    const Stage *stage = user;
    Renderer *renderer = NULL;
    Variants variants = {0};
    zs_status status = renderer_create(&one_thread, &renderer, error);
    if (status == ZS_OK)
        status = variants_make(&comparison, &stage->flags, stage->scene, &variants, error);
    if (status == ZS_OK)
        status = advise_scene(&(SceneJob){renderer, .scene = stage->scene},
                              &variants.items[0].flags, &advice, error);
    free(variants.items);
    renderer_destroy(renderer);
    return status;
}

static void fights_and_advice_fail_cleanly(void **state)
{
    (void)state;
    Stage *stage = stage_open(WALL_AND_SIGN(-0.09, ""), FLAT_VIEW "--depth-bits 4 --threads 1");
    (void)stage_picture(stage);
    fail_each_allocation(map_fights, stage);
    fail_each_allocation(advise, stage);
    stage_close(stage);
}

static zs_status draw_triangles(const void *user, zs_error *error)
{
    (void)user;
    Crossing crossing = {.width = 16, .height = 16, .tip = 10};
    ScanPixel pixels[16];
    Figure figure = {0};
    zs_status status =
        zs_context_create(&(zs_context_desc){.threads = 1}, &crossing.context, error);
    if (status == ZS_OK)
        status = crossing_scan(&crossing, 8, pixels, error);
    if (status == ZS_OK)
        status = draw_crossing(&crossing, 8, pixels, "a.png", &figure, error);
    if (status == ZS_OK)
        status = figure_end(&figure, &(zs_file){0}, error);
    figure_free(&figure);
    zs_context_destroy(crossing.context);
    return status;
}

static void the_crossing_triangles_fail_cleanly(void **state)
{
    (void)state;
    fail_each_allocation(draw_triangles, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fights_and_advice_fail_cleanly),
        cmocka_unit_test(the_crossing_triangles_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
