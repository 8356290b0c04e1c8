/* Writes a set of files: all of them, or none. */
#include <zspan/image.h>

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "npy.h"
#include "png.h"
#include "system/fail.h"
#include "system/printable.h"
#include "system/sized.h"
#include "system/staging.h"

typedef enum Step { STAGE_UNNAMED, WRITE_STREAMS, STAGE_NAMED, PLACE } Step;

typedef struct Outputs {
    zs_file *files;
    Staging *stagings;
    size_t count;
    zs_error *error;
} Outputs;

static zs_status fail_to_write(const char *path, int failure, zs_error *error)
{
    return fail_on_file(error, strcmp(path, "-") == 0 ? "standard output" : path,
                        failure == ENOENT ? "write, as its folder is missing" : "write", failure);
}

static zs_status encode(const zs_file *file, Staging *staging, zs_error *error)
{
    if (file->png)
        return encode_png_file(file, &staging->head, error);
    if (file->npy) {
        staging->body = file->npy->data;
        return encode_npy_header(file->npy, &staging->head, &staging->body_size, error);
    }
    staging->body = file->data;
    staging->body_size = file->size;
    return file->data || !file->size ? ZS_OK : FAIL(error, ZS_ERROR_ARGUMENT, "data is null");
}

static zs_status prepare(const Outputs *outputs, size_t index)
{
    const zs_file *file = &outputs->files[index];
    Staging *staging = &outputs->stagings[index];
    if (!file->path)
        return FAIL(outputs->error, ZS_ERROR_ARGUMENT, "the path of file %zu is null", index);
    staging->keep_existing = file->keep_existing;
    const int failure = find_destination(staging, file->path);
    if (failure)
        return fail_to_write(file->path, failure, outputs->error);
    for (size_t i = 0; i < index; i++)
        if (same_destination(staging, &outputs->stagings[i]))
            return FAIL(outputs->error, ZS_ERROR_ARGUMENT, "%s: two outputs go to this one file",
                        file->path);
    zs_error cause;
    const zs_status status = encode(file, staging, &cause);
    return status == ZS_OK ? ZS_OK
                           : FAIL(outputs->error, status, "%s: %s", file->path, cause.message);
}

static int take_step(Staging *staging, Step step)
{
    if (staging->is_stream != (step == WRITE_STREAMS))
        return 0;
    switch (step) {
    case STAGE_UNNAMED: return stage_unnamed(staging);
    case WRITE_STREAMS: return write_stream(staging);
    case STAGE_NAMED: return stage_named(staging);
    default: return place(staging);
    }
}

/* The two signals that a failed write raises. Held and then taken, they leave just the error. */
static sigset_t write_signals(void)
{
    sigset_t signals;
    (void)sigemptyset(&signals);
    (void)sigaddset(&signals, SIGPIPE);
    (void)sigaddset(&signals, SIGXFSZ);
    return signals;
}

/* Returns 0 or an errno value. */
static int take_steps(const Outputs *outputs, Step first, Step last)
{
    for (Step step = first; step <= last; step++) {
        for (size_t i = 0; i < outputs->count; i++) {
            const int failure = take_step(&outputs->stagings[i], step);
            if (!failure)
                continue;
            const sigset_t raised = write_signals();
            if (failure == EPIPE || failure == EFBIG)
                (void)sigtimedwait(&raised, NULL, &(struct timespec){0});
            (void)fail_to_write(outputs->files[i].path, failure, outputs->error);
            return failure;
        }
    }
    return 0;
}

static int commit(const Outputs *outputs)
{
    sigset_t held = write_signals();
    sigset_t before;
    (void)pthread_sigmask(SIG_BLOCK, &held, &before);
    int failure = take_steps(outputs, STAGE_UNNAMED, WRITE_STREAMS);

    /* So far an interrupt leaves nothing behind. From here there are names, so it must wait. */
    (void)sigfillset(&held);
    (void)pthread_sigmask(SIG_BLOCK, &held, NULL);
    if (!failure)
        failure = take_steps(outputs, STAGE_NAMED, PLACE);
    for (size_t i = 0; i < outputs->count; i++) {
        if (failure)
            take_back(&outputs->stagings[i]);
        finish_staging(&outputs->stagings[i]);
    }
    (void)pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

zs_status zs_write_files_sized(const zs_file *files, size_t file_size, size_t count,
                               zs_error *error)
{
    if (count == 0)
        return ZS_OK;
    if (!files)
        return FAIL(error, ZS_ERROR_ARGUMENT, "files is null");
    if (file_size > sizeof *files)
        return FAIL_NEWER(error);
    Staging *stagings = calloc(count, sizeof(Staging) + sizeof *files);
    if (!stagings)
        return FAIL_MEMORY(error);
    const Outputs outputs = {(zs_file *)(void *)(stagings + count), stagings, count, error};
    for (size_t i = 0; i < count; i++)
        copy_sized(&outputs.files[i], sizeof *files, (const char *)files + i * file_size,
                   file_size);
    zs_status status = ZS_OK;
    for (size_t i = 0; i < count && status == ZS_OK; i++)
        status = prepare(&outputs, i);
    const int failure = status == ZS_OK ? commit(&outputs) : errno;
    if (status == ZS_OK && failure)
        status = ZS_ERROR_IO;
    for (size_t i = 0; i < count; i++)
        free(outputs.stagings[i].head.data);
    free(outputs.stagings);
    errno = failure;
    return with_printable_message(status, error);
}

zs_status zs_check_writable(const char *path, zs_error *error)
{
    if (!path)
        return FAIL(error, ZS_ERROR_ARGUMENT, "path is null");
    Staging staging = {0};
    const int failure = find_destination(&staging, path);
    return failure ? fail_to_write(path, failure, error) : ZS_OK;
}
