/* The files of one job, from being drawn to being written. */
#include "result.h"

#include <stdlib.h>

#include "camera_json.h"
#include "render/data.h"
#include "system/fail.h"
#include "system/threads.h"

enum { WRITER_STACK_BYTES = 1 << 20 };

static zs_status draw_file(Result *result, size_t kind, Renderer *renderer, Scene *scene,
                           const Frame *frame, zs_file *file, zs_error *error)
{
    if (kind == OUTPUT_CAMERA) {
        free(result->memory[kind]);
        file->data = result->memory[kind] = camera_json(scene, frame, &file->size);
        return file->data ? ZS_OK : FAIL_MEMORY(error);
    }
    if (kind != OUTPUT_PICTURE) {
        file->npy = &result->arrays[kind];
        return frame_array(scene, frame, &result->data, (zs_scene_data)kind, &result->memory[kind],
                           &result->arrays[kind], error);
    }
    file->png = &result->image;
    zs_status status = frame_fit_image(frame, &result->image, error);
    if (status == ZS_OK)
        status = renderer_picture(renderer, scene, frame, &result->image, NULL, error);
    result->report = renderer_report(renderer);
    return status;
}

zs_status result_draw(Result *result, const Batch *batch, Renderer *renderer, Scene *scene,
                      const Frame *frame, zs_error *error)
{
    bool needs_data = false;
    for (size_t kind = 0; kind < OUTPUT_PICTURE; kind++)
        needs_data |= batch->outputs[kind].given;
    zs_status status =
        needs_data ? renderer_data(renderer, scene, frame, &result->data, error) : ZS_OK;
    result->report = result->data.report;
    result->file_count = 0;
    for (size_t kind = 0; kind < OUTPUT_KINDS && status == ZS_OK; kind++) {
        if (!batch->outputs[kind].given)
            continue;
        zs_file *file = &result->files[result->file_count++];
        *file = (zs_file){result->paths[kind],
                          .threads = zs_context_describe(renderer_context(renderer)).threads};
        status = draw_file(result, kind, renderer, scene, frame, file, error);
    }
    return status;
}

static void write_files(Result *result)
{
    result->status = zs_write_files(result->files, result->file_count, &result->error);
}

/* zs_write_files holds Ctrl-C while it puts files in place, but can do so only on its own thread.
 * So that thread alone takes signals, and stays to take them until it is waited for. */
static void *run_writer(void *user)
{
    Result *result = user;
    (void)pthread_sigmask(SIG_SETMASK, &result->usual_mask, NULL);
    write_files(result);
    while (sem_wait(&result->awaited) != 0)
        continue;
    return NULL;
}

static void take_signals_back(Result *result)
{
    (void)sem_destroy(&result->awaited);
    (void)pthread_sigmask(SIG_SETMASK, &result->usual_mask, NULL);
}

static bool start_writer(Result *result)
{
    static const int stops[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t held;
    (void)sigemptyset(&held);
    for (size_t i = 0; i < LENGTH(stops); i++)
        (void)sigaddset(&held, stops[i]);
    (void)sem_init(&result->awaited, 0, 0);
    (void)pthread_sigmask(SIG_BLOCK, &held, &result->usual_mask);
    const bool started = start_thread(
        &(ThreadDesc){run_writer, result, .stack_bytes = WRITER_STACK_BYTES}, &result->thread);
    if (!started)
        take_signals_back(result);
    return started;
}

void result_write(Result *result, bool in_background)
{
    result->writing = in_background && result->files[0].threads > 1 && start_writer(result);
    if (!result->writing)
        write_files(result);
}

zs_status result_wait(Result *result, zs_error *error)
{
    if (result->writing) {
        (void)sem_post(&result->awaited);
        (void)pthread_join(result->thread, NULL);
        take_signals_back(result);
    }
    const zs_status status = result->status;
    if (status != ZS_OK)
        *error = result->error;
    result->writing = false;
    result->status = ZS_OK;
    return status;
}

void result_free(Result *result)
{
    zs_image_free(&result->image);
    frame_data_free(&result->data);
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++)
        free(result->memory[kind]);
}
