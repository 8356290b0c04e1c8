/* Running out of memory or threads, and how much a frame allocates. The linker sends the library's
 * allocations through this file. */
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>

#include "gallery/gallery.h"
#include "rig.h"

static atomic_long requests, held_bytes, peak_bytes;
static atomic_long doomed_request = -1;

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *memory);
int __real_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument);

static bool is_granted(void)
{
    return requests++ != doomed_request;
}

static void *held(void *memory)
{
    const long bytes = (long)malloc_usable_size(memory);
    const long now = atomic_fetch_add(&held_bytes, bytes) + bytes;
    if (now > peak_bytes)
        peak_bytes = now;
    return memory;
}

void *__wrap_malloc(size_t size)
{
    return is_granted() ? held(__real_malloc(size)) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return is_granted() ? held(__real_calloc(count, size)) : NULL;
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return is_granted() ? held(__real_aligned_alloc(alignment, size)) : NULL;
}

void *__wrap_realloc(void *memory, size_t size)
{
    if (!is_granted())
        return NULL;
    held_bytes -= (long)malloc_usable_size(memory);
    return held(__real_realloc(memory, size));
}

void __wrap_free(void *memory)
{
    held_bytes -= (long)malloc_usable_size(memory);
    __real_free(memory);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    return is_granted() ? __real_pthread_create(thread, attributes, run, argument) : EAGAIN;
}

static void assert_out_of_memory(zs_status status, const zs_error *error)
{
    assert_that(status == ZS_ERROR_MEMORY && error->status == status && error->message[0],
                "failing request %ld gave status %d", (long)doomed_request, status);
}

/* After a failure, the same context must draw the right picture. */
static void draw_through_failure(size_t exhibit, uint32_t threads, const Picture *expected)
{
    zs_context *context = NULL;
    zs_error error = {0};
    zs_status status = zs_context_create(&(zs_context_desc){.threads = threads}, &context, &error);
    if (status != ZS_OK) {
        assert_out_of_memory(status, &error);
        return;
    }
    Picture picture;
    status = gallery_draw(exhibit, context, (zs_rect){0}, NULL, &picture, &error);
    if (status != ZS_OK) {
        assert_out_of_memory(status, &error);
        picture_free(&picture);
        assert_int_equal(gallery_draw(exhibit, context, (zs_rect){0}, NULL, &picture, NULL), ZS_OK);
    }
    assert_memory_equal(picture.buffers[ZS_BUFFER_COLOR], expected->buffers[ZS_BUFFER_COLOR],
                        4 * GALLERY_WIDTH * GALLERY_HEIGHT);
    picture_free(&picture);
    zs_context_destroy(context);
}

static void fail_each_request_of(const char *name)
{
    size_t exhibit = 0;
    while (strcmp(gallery_name(exhibit), name) != 0)
        assert_true(++exhibit < gallery_size());
    Rig *rig = rig_of_size(1, 1);
    Picture expected;
    assert_ok(gallery_draw(exhibit, rig->context, (zs_rect){0}, NULL, &expected, &error));
    rig_close(rig);
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        doomed_request = -1;
        do {
            const long before = held_bytes;
            doomed_request++;
            requests = 0;
            draw_through_failure(exhibit, threads, &expected);
            assert_int_equal(held_bytes, before);
        } while (requests > doomed_request);
        assert_true(doomed_request > 10);
    }
    doomed_request = -1;
    picture_free(&expected);
}

static void failing_each_request_in_turn_gives_an_error_and_no_leak(void **state)
{
    (void)state;
    fail_each_request_of("mixed-samples"); /* which has every buffer */
    fail_each_request_of("sketched-depth");
    fail_each_request_of("into-samples");
}

enum { CELLS = 100 };

/* Each layer is nearer than the last, so that none is hidden. */
static void draw_layers(Rig *rig, const Vertex *mesh, int layers)
{
    rig_wipe(rig);
    for (int layer = 0; layer < layers; layer++) {
        zs_draw_desc draw = draw_of(ZS_TRIANGLES, mesh, 6 * CELLS * CELLS);
        draw.model = zs_translate((zs_vec3){0, 0, -0.001 * layer});
        rig_submit(rig, &draw);
    }
    assert_ok(zs_finish(rig->context, &error));
}

static void memory_stops_growing_with_triangles_and_a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    Random random = {1};
    setenv("ZSPAN_THREADS", "1", 1); /* so that the same frame needs the same memory */
    Rig *rig = rig_of_size(200, 200);
    unsetenv("ZSPAN_THREADS");
    Vertex *mesh = jittered_grid(&random, rig->rect, CELLS, RED);
    peak_bytes = held_bytes;
    draw_layers(rig, mesh, 25);
    const long half_million_peak = peak_bytes;
    draw_layers(rig, mesh, 100);
    assert_in_range(peak_bytes, half_million_peak, half_million_peak * 5 / 4);
    requests = 0;
    draw_layers(rig, mesh, 2);
    assert_int_equal(requests, 0);
    assert_drawn_rect(rig, rig->rect);
    free(mesh);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(failing_each_request_in_turn_gives_an_error_and_no_leak),
        cmocka_unit_test(memory_stops_growing_with_triangles_and_a_steady_frame_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
