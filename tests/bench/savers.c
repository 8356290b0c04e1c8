/* The section that times xscreensaver-gl's programs, each in a window, from swap to swap. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "child.h"
#include "measure.h"
#include "sections.h"

enum { WARM_UP_FRAMES = 10 };

/* The median, or 0 if the program did not draw that many frames. With no PATH, it cannot start
 * the helpers that fetch text and images from the network. */
static double time_saver(const Options *options, Backend backend, const char *path)
{
    const size_t frames = WARM_UP_FRAMES + (size_t)options->frames;
    char limit[48];
    (void)snprintf(limit, sizeof limit, "ZSPAN_BENCH_FRAMES=%zu", frames);
    const char *const preload = "LD_PRELOAD=" BUILD_DIR "/tests/libframe-clock.so";
    const Child child = open_child(
        (Entrant){backend, options->threads, options->simd},
        (const char *const[]){"timeout", "60", "env", "PATH=/absent", limit, preload, path,
                              "-window", "-geometry", "1280x720", "-delay", "0", NULL});
    double *times = must_allocate(frames, sizeof *times);
    const bool is_whole = read_numbers(child, times, frames) == frames;
    const double ms = is_whole ? median(times + WARM_UP_FRAMES, frames - WARM_UP_FRAMES) : 0;
    (void)fclose(child.input);
    (void)fclose(child.output);
    waitpid(child.id, NULL, 0);
    free(times);
    return ms;
}

/* The package's own tools draw nothing, and the other two would use the network. */
static bool is_left_out(const char *name)
{
    return strncmp(name, "xscreensaver", 12) == 0 || strncmp(name, "mapscroller", 11) == 0 ||
           strcmp(name, "sonar") == 0;
}

static void measure_saver(const Options *options, const char *path, Tally *tally)
{
    const char *name = strrchr(path, '/') + 1;
    if (is_left_out(name) || (options->only && !strstr(name, options->only)))
        return;
    const double ours = time_saver(options, BACKEND_GL, path);
    const double theirs = time_saver(options, BACKEND_LLVMPIPE, path);
    if (ours > 0 && theirs > 0) {
        printf("  %-30s %9.2f %11.2f %7.2fx\n", name, ours, theirs, theirs / ours);
        tally_add(tally, theirs / ours);
    } else {
        printf("  %-30s drew too few frames on %s\n", name,
               ours > 0     ? "llvmpipe"
               : theirs > 0 ? "zspan"
                            : "both");
    }
}

bool section_savers(const Options *options)
{
    printf("\nxscreensaver-gl at 1280x720, with the X server's time\n  %-30s %9s %11s %8s\n", "",
           "gl ms", "llvmpipe ms", "gl");
    const pid_t server = start_x_server();
    const Child list =
        open_child((Entrant){0}, (const char *const[]){"dpkg", "-L", "xscreensaver-gl", NULL});
    Tally tally = {0};
    for (char path[PATH_MAX]; fgets(path, sizeof path, list.output);) {
        path[strcspn(path, "\n")] = '\0';
        if (strstr(path, "/libexec/xscreensaver/"))
            measure_saver(options, path, &tally);
    }
    (void)fclose(list.input);
    (void)fclose(list.output);
    (void)await_child(list.id, "dpkg -L xscreensaver-gl");
    stop_x_server(server);
    tally_report(&tally);
    return true;
}
