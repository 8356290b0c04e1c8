/* Contexts: their settings, their statistics, their targets, and two of them at once. */
#include <pthread.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

static zs_context_desc settings_from(zs_context_desc desc)
{
    zs_context *context = NULL;
    assert_ok(zs_context_create(&desc, &context, &error));
    const zs_context_desc settings = zs_context_describe(context);
    zs_context_destroy(context);
    return settings;
}

static void the_environment_fills_in_what_the_descriptor_leaves_out(void **state)
{
    (void)state;
    setenv("ZSPAN_THREADS", "3", 1);
    setenv("ZSPAN_SIMD", "baseline", 1);
    setenv("ZSPAN_FAST_PATHS", "off", 1);
    const zs_context_desc settings = settings_from((zs_context_desc){0});
    assert_int_equal(settings.threads, 3);
    assert_int_equal(settings.simd, ZS_SIMD_BASELINE);
    assert_true(settings.no_fast_paths);
    assert_int_equal(settings_from((zs_context_desc){.threads = 5}).threads, 5);

    zs_context *context = NULL;
    zs_error error;
    setenv("ZSPAN_SIMD", "mmx", 1);
    assert_refused(zs_context_create(NULL, &context, &error), "ZSPAN_SIMD");
    unsetenv("ZSPAN_SIMD");
    setenv("ZSPAN_THREADS", "many", 1);
    assert_refused(zs_context_create(NULL, &context, &error), "ZSPAN_THREADS");
    unsetenv("ZSPAN_THREADS");
    unsetenv("ZSPAN_FAST_PATHS");
}

static void the_default_thread_count_respects_affinity(void **state)
{
    (void)state;
    unsetenv("ZSPAN_THREADS");
    cpu_set_t allowed;
    cpu_set_t one = {0};
    assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    const int cpu = sched_getcpu();
    CPU_SET(cpu, &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    const zs_context_desc confined = settings_from((zs_context_desc){0});
    assert_int_equal(sched_setaffinity(0, sizeof allowed, &allowed), 0);
    assert_int_equal(confined.threads, 1);
    assert_int_not_equal(confined.simd, ZS_SIMD_AUTO);
    assert_in_range(settings_from((zs_context_desc){0}).threads, 1, CPU_COUNT(&allowed));
}

static void statistics_count_each_fate_once(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.raster.cull = ZS_CULL_BACK;
    const double corners[][6] = {
        {1, 1, 9, 1, 1, 9},             /* drawn */
        {20, 20, 9000, 20, 20, 28},     /* clipped and drawn */
        {1, 1, 1, 9, 9, 1},             /* back-facing */
        {3.6, 3.6, 3.9, 3.6, 3.6, 3.9}, /* between centres */
        {40, 1, 49, 1, 40, 9},          /* outside */
        {1, 1, NAN, 1, 1, 9},
    };
    Vertex vertices[3 * COUNT_OF(corners)];
    for (size_t i = 0; i < COUNT_OF(vertices); i++)
        vertices[i] = vertex_at(corners[i / 3][i % 3 * 2], corners[i / 3][i % 3 * 2 + 1], 0.5, RED);
    rig_draw(rig, ZS_TRIANGLES, vertices, COUNT_OF(vertices));
    rig_draw_rect(rig, RECT(2, 2, 9, 9), 0.5, RED);
    const zs_stats stats = rig_stats(rig);
    assert_int_equal(stats.primitives_in, 8);
    assert_int_equal(stats.primitives_drawn, 4);
    assert_int_equal(stats.primitives_culled, 2);
    assert_int_equal(stats.primitives_outside, 2);
    assert_int_equal(stats.primitives_clipped, 1);
    assert_true(stats.geometry_seconds > 0 && stats.raster_seconds > 0);
    assert_int_equal(rig_stats(rig).primitives_in, 0);
    rig_close(rig);
}

static void statistics_balance_for_every_primitive_and_mode(void **state)
{
    (void)state;
    Random random = {1};
    const uint64_t counts[] = {200, 598, 598, 300, 598, 0, 300, 599, 600, 600};
    Vertex vertices[600];
    for (size_t i = 0; i < COUNT_OF(vertices); i++) {
        const zs_vec3 place = random_vec3(&random, 4);
        vertices[i] = vertex_at(place.x, place.y, i % 50 == 7 ? NAN : place.z - 2, RED);
    }
    Rig *rig = rig_of_size(16, 16);
    rig_set_frustum(rig, 1, 5);
    for (int i = 0; i < 3 * (ZS_POINTS + 1); i++) {
        rig->state.raster =
            (zs_raster){.cull = ZS_CULL_BACK, .front_mode = (zs_polygon_mode)(i % 3)};
        rig_draw(rig, (zs_primitive)(i / 3), vertices, counts[i / 3] ? 600 : 0);
        const zs_stats stats = rig_stats(rig);
        assert_int_equal(stats.primitives_in, counts[i / 3]);
        assert_int_equal(stats.primitives_outside + stats.primitives_culled +
                             stats.primitives_drawn,
                         counts[i / 3]);
    }
    rig_close(rig);
}

static void taking_a_target_finishes_the_context_that_had_it(void **state)
{
    (void)state;
    Rig *first = rig_of_size(16, 16);
    Rig *second = rig_of_size(16, 16);
    rig_draw_rect(first, RECT(0, 0, 8, 16), 0.25, RED);
    rig_fill(second, 0.5, BLUE);
    assert_ok(zs_set_target(second->context, first->target, &error));
    rig_fill(second, 0.5, GREEN);
    assert_color(first, 3, 3, RED, 0);
    assert_color(first, 12, 3, GREEN, 0);
    assert_color(second, 3, 3, BLUE, 0);
    zs_error error;
    assert_refused(zs_clear(first->context, NULL, &error), "target");
    rig_close(first);
    assert_refused(zs_clear(second->context, NULL, &error), "target");
    rig_close(second);
}

static void a_state_outlasts_a_change_of_target(void **state)
{
    (void)state;
    Rig *small = rig_open((zs_target_desc){8, 8, .depth.bits = 4});
    Rig *large = rig_open((zs_target_desc){200, 100, .depth.bits = 32, .samples = 4});
    const float left_half[] = {-1, -1, 0, 0, -1, 0, 0, 1, 0, -1, 1, 0};
    const zs_draw_desc draw = {ZS_QUADS, .vertex_count = 4, .positions.data = left_half};
    assert_ok(zs_set_state(small->context, &(zs_state){.output.keep_channels = ZS_RED}, &error));
    assert_ok(zs_draw(small->context, &draw, &error));
    assert_ok(zs_set_target(small->context, large->target, &error));
    assert_ok(zs_draw(small->context, &draw, &error));
    assert_drawn_rect(small, RECT(0, 0, 4, 8));
    assert_drawn_rect(large, RECT(0, 0, 100, 100));
    assert_color(large, 9, 9, RGBA(0, 1, 1, 1), 0);
    assert_int_equal(depth_at(large, 9, 9), 0x7FFFFFFF);
    rig_close(small);
    rig_close(large);
}

static void either_can_be_destroyed_with_draws_queued(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(64, 64);
    rig_fill(rig, 0.5, RED);
    zs_target_destroy(rig->target);
    assert_ok(zs_target_create(&(zs_target_desc){64, .height = 64}, &rig->target, &error));
    assert_ok(zs_set_target(rig->context, rig->target, &error));
    rig_draw_rect(rig, RECT(1, 2, 3, 4), 0.5, RED);
    assert_drawn_rect(rig, RECT(1, 2, 3, 4));
    rig_draw_rect(rig, RECT(1, 2, 3, 4), 0.5, RED);
    zs_context_destroy(rig->context);
    rig->context = NULL;
    assert_drawn_rect(rig, RECT(1, 2, 3, 4));
    rig_close(rig);
    zs_target_destroy(NULL);
    zs_texture_destroy(NULL);
}

enum { FRAMES = 40, CELLS = 30 };

typedef struct Job {
    Rig *rig;
    zs_draw_desc draw;
    int failures;
} Job;

static void *draw_frames(void *argument)
{
    Job *job = argument;
    zs_context *context = job->rig->context;
    job->failures += zs_set_state(context, &job->rig->state, NULL) != ZS_OK;
    for (int frame = 0; frame < FRAMES; frame++)
        job->failures +=
            zs_draw(context, &job->draw, NULL) != ZS_OK || zs_finish(context, NULL) != ZS_OK;
    return NULL;
}

static void two_contexts_on_two_threads_can_share_a_texture(void **state)
{
    (void)state;
    Random random = {2};
    zs_texture *texture = NULL;
    assert_ok(zs_texture_create(&(zs_texture_desc){1, 1, .texels = (const uint8_t[]){1, 2, 3, 4}},
                                &texture, &error));
    Vertex *mesh = jittered_grid(&random, RECT(0, 0, 150, 150), CELLS, WHITE);
    Job jobs[2];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++) {
        jobs[i] =
            (Job){rig_of_size(150, 150), .draw = draw_of(ZS_TRIANGLES, mesh, 6 * CELLS * CELLS)};
        rig_accumulate(jobs[i].rig);
        jobs[i].rig->state.texturing.color.texture = texture;
        assert_int_equal(pthread_create(&threads[i], NULL, draw_frames, &jobs[i]), 0);
    }
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_int_equal(jobs[0].failures + jobs[1].failures, 0);
    assert_color(jobs[0].rig, 70, 70, RGBA(40 / 255.0, 80 / 255.0, 120 / 255.0, 160 / 255.0), 0);
    assert_same_picture(jobs[0].rig, jobs[1].rig);
    rig_close(jobs[0].rig);
    rig_close(jobs[1].rig);
    free(mesh);
    zs_texture_destroy(texture);
}

static void a_forked_child_can_draw_with_and_destroy_a_finished_context(void **state)
{
    (void)state;
    Rig *rig = rig_with_engine((zs_target_desc){.width = 256, .height = 256},
                               (zs_context_desc){.threads = 3});
    rig_fill(rig, 0.5, RED);
    assert_color(rig, 0, 0, RED, 0);
    usleep(50000); /* for the helpers to fall asleep */
    const pid_t child = fork();
    if (child == 0) {
        alarm(5);
        int drawn = 0;
        for (int frame = 0; frame < 5; frame++) {
            rig_wipe(rig);
            rig_fill(rig, 0.5, GREEN);
            drawn += is_drawn(rig, 200, 200);
        }
        rig_close(rig);
        _exit(drawn != 5);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_environment_fills_in_what_the_descriptor_leaves_out),
        cmocka_unit_test(the_default_thread_count_respects_affinity),
        cmocka_unit_test(statistics_count_each_fate_once),
        cmocka_unit_test(statistics_balance_for_every_primitive_and_mode),
        cmocka_unit_test(taking_a_target_finishes_the_context_that_had_it),
        cmocka_unit_test(a_state_outlasts_a_change_of_target),
        cmocka_unit_test(either_can_be_destroyed_with_draws_queued),
        cmocka_unit_test(two_contexts_on_two_threads_can_share_a_texture),
        cmocka_unit_test(a_forked_child_can_draw_with_and_destroy_a_finished_context),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
