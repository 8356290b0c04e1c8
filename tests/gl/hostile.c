/* Memory that runs out, and calls in any order. Leaks and overruns show under the sanitizers. */
#include <GL/gl.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/entry.h"
#include "scenes/scenes.h"
#include "support/check.h"
#include "support/random.h"

/* The allocation that brings this to zero fails. */
static atomic_long countdown = -1;

static bool fails_now(void)
{
    return atomic_fetch_sub(&countdown, 1) == 1;
}

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);

void *__wrap_malloc(size_t size)
{
    return fails_now() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails_now() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return fails_now() ? NULL : __real_realloc(memory, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return fails_now() ? NULL : __real_aligned_alloc(alignment, size);
}

static void each_failed_allocation_is_reported_or_harmless(void **state)
{
    (void)state;
    static uint8_t expected[SCENE_BYTES];
    static uint8_t pixels[SCENE_BYTES];
    for (size_t i = 0; i < scene_count; i++) {
        const Scene *scene = scene_at(i);
        assert_int_equal(draw_scene(scene, expected), GL_NO_ERROR);
        long failing = 0;
        for (bool reached = true; reached;) {
            countdown = ++failing;
            const GLenum error = draw_scene(scene, pixels);
            reached = atomic_exchange(&countdown, -1) <= 0;
            assert_that(error == GL_OUT_OF_MEMORY ||
                            (!error && memcmp(pixels, expected, sizeof pixels) == 0),
                        "%s, allocation %ld: error 0x%x", scene->name, failing, error);
        }
        assert_true(failing > 10);
    }
}

static void random_calls_leave_no_trace_in_later_contexts(void **state)
{
    (void)state;
    static uint8_t before[SCENE_BYTES];
    static uint8_t after[SCENE_BYTES];
    assert_int_equal(draw_scene(scene_at(0), before), GL_NO_ERROR);
    Random random = {5};
    for (int run = 0; run < 120; run++) {
        uint8_t calls[3000];
        for (size_t i = 0; i < sizeof calls; i++)
            calls[i] = (uint8_t)random_bits(&random);
        countdown = run % 2 ? random_int(&random, 20, 80) : -1;
        LLVMFuzzerTestOneInput(calls, sizeof calls);
    }
    countdown = -1;
    assert_int_equal(draw_scene(scene_at(0), after), GL_NO_ERROR);
    assert_memory_equal(before, after, sizeof before);
}

static void draw_a_corner(void)
{
    static size_t round;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 4, 4);
    scene_at(scene_count - 1 - round++ % 4)->draw();
}

static size_t bytes_in_use_after(int rounds)
{
    static uint8_t pixels[SCENE_BYTES];
    for (int round = 0; round < rounds; round++)
        assert_int_equal(draw_scene(&(Scene){"a corner", draw_a_corner}, pixels), GL_NO_ERROR);
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* The last four scenes leave every kind of object bound. */
static void a_thousand_contexts_leave_none_of_their_objects(void **state)
{
    (void)state;
    const size_t before = bytes_in_use_after(20);
    assert_in_range(bytes_in_use_after(1000), 0, before + 4 * 1000); /* no block in any four */
}

int main(void)
{
    setenv("ZSPAN_THREADS", "1", 1); /* so that allocations come in one order */
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_failed_allocation_is_reported_or_harmless),
        cmocka_unit_test(random_calls_leave_no_trace_in_later_contexts),
        cmocka_unit_test(a_thousand_contexts_leave_none_of_their_objects),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
