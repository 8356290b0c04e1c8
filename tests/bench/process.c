/* The section that times whole processes: a model file to a PNG, against f3d. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <zspan/image.h>

#include "child.h"
#include "measure.h"
#include "sections.h"

enum { ROUNDS = 7 };

/* In a process of its own, since a child's peak memory starts from its parent's. */
static void read_size(const void *path, void *size)
{
    zs_image image;
    zs_error error;
    must_succeed(zs_image_load(path, &image, &error), &error);
    *(zs_rect *)size = (zs_rect){0, 0, image.width, image.height};
}

static double time_program(const char *const *arguments, const char *picture,
                           const Options *options, double *peak_mib)
{
    const double before = now_ms();
    *peak_mib = await_child(start_program(arguments), arguments[0]);
    const double elapsed_ms = now_ms() - before;
    zs_rect size;
    run_apart(read_size, picture, &size, sizeof size);
    unlink(picture);
    if (size.width != options->width || size.height != options->height)
        give_up("%s made a picture of %dx%d", arguments[0], size.width, size.height);
    return elapsed_ms;
}

bool section_process(const Options *options)
{
    printf("\nThe whole process, from the model's file to a PNG\n");
    const pid_t server = start_x_server();
    const char *folder = make_scratch_folder();
    char picture[PATH_MAX];
    char size[32];
    char resolution[48];
    char threads[16];
    (void)snprintf(picture, sizeof picture, "%s/picture.png", folder);
    (void)snprintf(size, sizeof size, "%dx%d", options->width, options->height);
    (void)snprintf(resolution, sizeof resolution, "--resolution=%d,%d", options->width,
                   options->height);
    (void)snprintf(threads, sizeof threads, "%d", options->threads);
    const char *const command = BUILD_DIR "/zspan";
    const char *const zspan[] = {command,
                                 "render",
                                 options->model_path,
                                 "-o",
                                 picture,
                                 "--size",
                                 size,
                                 "--samples",
                                 "1",
                                 "--threads",
                                 threads,
                                 "--simd",
                                 simd_names[options->simd],
                                 NULL};
    const char *const f3d[] = {"f3d", options->model_path, "--output", picture, resolution, NULL};
    setenv("LP_NUM_THREADS", threads, 1);

    double times[2][ROUNDS];
    double peak_mib[2];
    for (int run = 0; run < 2 * ROUNDS; run++)
        times[run % 2][run / 2] =
            time_program(run % 2 ? f3d : zspan, picture, options, &peak_mib[run % 2]);
    rmdir(folder);
    stop_x_server(server);

    const double own_ms = median(times[0], ROUNDS);
    const double rival_ms = median(times[1], ROUNDS);
    char what[80];
    (void)snprintf(what, sizeof what, "zspan %.1f ms, f3d %.1f ms", own_ms, rival_ms);
    report(what, rival_ms / own_ms, "x");
    (void)snprintf(what, sizeof what, "peak memory, where f3d takes %.0f MiB", peak_mib[1]);
    report(what, peak_mib[0], " MiB");
    return true;
}
