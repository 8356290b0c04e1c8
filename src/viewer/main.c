/* The `zspan-view` program: its flags, and the loop between the window and the viewer. */
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "console/command.h"
#include "events.h"
#include "screen.h"
#include "system/clock.h"
#include "system/fail.h"
#include "system/memory.h"
#include "timings.h"
#include "viewer/files/files.h"
#include "window.h"

/* A file that loads within this decides the window's size, and a bad one opens no window. */
static const double FIRST_WAIT_SECONDS = 0.25;
/* The first frames of a benchmark wait for memory, and for the window to appear. */
enum { UNTIMED_FRAMES = 10 };

typedef struct Run {
    ViewOptions options;
    Window window;
    Viewer *viewer;
    int32_t width, height; /* of the last frame */
    size_t frame_count;    /* since the scene came */
    Timings timings;
} Run;

static void sleep_for(double seconds)
{
    if (seconds > 0)
        (void)nanosleep(&(struct timespec){.tv_nsec = (long)(1e9 * fmin(seconds, 0.5))}, NULL);
}

static zs_status check_failure(const Viewer *viewer, zs_error *error)
{
    const zs_error *failure = viewer_failure(viewer);
    if (failure)
        *error = *failure;
    return failure ? failure->status : ZS_OK;
}

static zs_status open_window(Run *run, zs_error *error)
{
    const double start = seconds_now();
    while (viewer_is_loading(run->viewer) && seconds_now() - start < FIRST_WAIT_SECONDS) {
        sleep_for(1e-3);
        viewer_advance(run->viewer);
    }
    zs_status status = check_failure(run->viewer, error);
    if (status == ZS_OK)
        status = window_open(&run->window, run->viewer, error);
    if (status != ZS_OK)
        return status;
    if (run->options.full_screen.value)
        window_host(&run->window).toggle_full_screen(&run->window);
    window_measure(&run->window, run->viewer);
    return ZS_OK;
}

/* `start_seconds` is when the work for this frame began. */
static zs_status show_frame(Run *run, double start_seconds, zs_error *error)
{
    const zs_image *screen = viewer_draw(run->viewer);
    if (!screen)
        return FAIL_MEMORY(error);
    const double drawn = seconds_now();
    const zs_status status = window_show(&run->window, screen, viewer_title(run->viewer), error);
    const double shown = seconds_now();
    run->width = screen->width;
    run->height = screen->height;
    run->frame_count += !viewer_is_loading(run->viewer);
    if (run->frame_count > (run->options.benchmark.given ? UNTIMED_FRAMES : 0))
        timings_add(&run->timings, shown - start_seconds, shown - drawn);
    return status;
}

static zs_status run_loop(Run *run, zs_error *error)
{
    const Integer benchmark = run->options.benchmark;
    Viewer *viewer = run->viewer;
    zs_status status = ZS_OK;
    double next_frame = 0;
    while (status == ZS_OK && !(benchmark.given && run->timings.count >= (size_t)benchmark.value)) {
        /* No faster than the display, and what comes meanwhile makes one frame. */
        sleep_for(next_frame - seconds_now());
        const double idle = viewer_idle_seconds(viewer);
        const double before_events = seconds_now();
        if (!window_take_events(&run->window, viewer, idle) || viewer_has_quit(viewer))
            break;
        const double start = idle > 0 ? seconds_now() : before_events;
        viewer_advance(viewer);
        status = check_failure(viewer, error);
        const bool draws = viewer_is_stale(viewer) || run->window.needs_showing;
        if (status == ZS_OK && draws)
            status = show_frame(run, start, error);
        if (!benchmark.given && (draws || idle == 0))
            next_frame = fmax(next_frame + window_refresh_seconds(&run->window), start + 1e-3);
    }
    return status;
}

static zs_status run_viewer(Run *run, const Settings *flags, const char *input, zs_error *error)
{
    const ViewOptions *options = &run->options;
    const ViewerDesc desc = {
        window_host(&run->window), *flags,
        options->output.value,     options->observer.value,
        options->play.value,       options->spin.value || options->benchmark.given,
        options->benchmark.given};
    run->window.given_scale = options->ui_scale.value;
    zs_status status = viewer_create(&desc, &run->viewer, error);
    if (status != ZS_OK)
        return status;
    viewer_open(run->viewer, input);
    status = display_connect(error);
    if (status == ZS_OK)
        status = open_window(run, error);
    if (status == ZS_OK)
        status = run_loop(run, error);
    if (status == ZS_OK && (options->stats.value || options->benchmark.given))
        timings_print(&run->timings, run->width, run->height, stdout);
    return status;
}

int main(int argc, char **argv)
{
    static Run run;
    Settings flags = {0};
    Arguments arguments;
    int status = EXIT_OK;
    prefer_huge_pages();
    /* What is printed is a courtesy, so a closed pipe must not take the window with it. */
    (void)signal(SIGPIPE, SIG_IGN);
    if (!command_parse(&view_command, (size_t)argc - 1, argv + 1, (void *[]){&run.options, &flags},
                       &arguments, &status))
        return status;
    if (arguments.operand_count > 1)
        return report_usage("zspan view opens one input, but got %zu", arguments.operand_count);
    zs_error error;
    if (run_viewer(&run, &flags, arguments.operand_count ? arguments.operands[0] : NULL, &error) !=
        ZS_OK)
        status = report_error(&error);
    viewer_destroy(run.viewer);
    display_disconnect();
    /* A file may still be loading, and exit handlers would pull libraries from under its thread. */
    (void)fflush(stdout);
    _Exit(status);
}
