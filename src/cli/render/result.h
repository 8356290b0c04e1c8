/* The files of one job, from being drawn to being written. */
#ifndef ZSPAN_CLI_RENDER_RESULT_H
#define ZSPAN_CLI_RENDER_RESULT_H

#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

#include "batch.h"
#include "render/renderer.h"

/* Start with zeros. It is reused from job to job, and so is its memory. */
typedef struct Result {
    char paths[OUTPUT_KINDS][PATH_MAX];
    zs_file files[OUTPUT_KINDS];
    size_t file_count;
    PictureReport report;

    zs_image image;
    FrameData data;
    zs_array arrays[OUTPUT_PICTURE];
    void *memory[OUTPUT_KINDS];

    bool writing; /* on `thread` */
    pthread_t thread;
    sem_t awaited;
    sigset_t usual_mask;
    zs_status status;
    zs_error error;
} Result;

/* Draws all that the batch asks for, to go to `paths`. */
zs_status result_draw(Result *result, const Batch *batch, Renderer *renderer, Scene *scene,
                      const Frame *frame, zs_error *error);

/* Writes the files, all or none. In the background it returns at once, if it can have a thread. */
void result_write(Result *result, bool in_background);

/* Waits for the last write and says how it went, once. */
zs_status result_wait(Result *result, zs_error *error);

void result_free(Result *result);

#endif
