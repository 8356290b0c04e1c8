/* The real program, in an X server of its own, worked with xdotool. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "session.h"
#include "support/command.h"

static const char zspan[] = BUILD_DIR "/zspan";

/* Only a failure waits this long. */
enum { POLL_MICROSECONDS = 20000, MOST_POLLS = 3000 };

static pid_t server, program;
static char window[32];

/* It ends with this process at the latest. */
static pid_t start_process(const char *const *arguments, const char *output_path)
{
    file_write_text(output_path, "");
    const pid_t child = fork();
    assert_that(child >= 0, "cannot fork");
    if (child == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGTERM);
        (void)dup2(open(output_path, O_WRONLY), STDOUT_FILENO);
        (void)dup2(STDOUT_FILENO, STDERR_FILENO);
        (void)execvp(arguments[0], (char *const *)arguments);
        _exit(127);
    }
    return child;
}

static void stop_process(pid_t *process)
{
    if (*process > 0 && kill(*process, SIGTERM) == 0)
        (void)waitpid(*process, NULL, 0);
    *process = 0;
}

/* The whole line of the file that starts with `start`, once it is there. */
static const char *wait_for_line(const char *path, const char *start)
{
    static char found[4096];
    for (int poll = 0; poll < MOST_POLLS; poll++, (void)usleep(POLL_MICROSECONDS)) {
        char *text = file_read(path, NULL);
        found[0] = '\0';
        for (char *line = text, *end = NULL; (end = strchr(line, '\n')); line = end + 1)
            if (strncmp(line, start, strlen(start)) == 0)
                (void)snprintf(found, sizeof found, "%.*s", (int)(end - line), line);
        free(text);
        if (found[0])
            return found;
    }
    check_failed(__FILE__, __LINE__, "%s never had a line with '%s'", path, start);
}

/* Runs a shell command until it succeeds, and returns the first line that it printed. */
static const char *wait_for_success(const char *command)
{
    static char line[4096];
    for (int poll = 0; poll < MOST_POLLS; poll++, (void)usleep(POLL_MICROSECONDS)) {
        Outcome outcome = command_shell("W=%s; %s", window, command);
        const int status = outcome.status;
        (void)snprintf(line, sizeof line, "%.*s", (int)strcspn(outcome.out, "\n"), outcome.out);
        outcome_free(&outcome);
        if (status == 0)
            return line;
    }
    check_failed(__FILE__, __LINE__, "never succeeded: %s", command);
}

/* `$W` is the window. */
static void xdotool(const char *commands)
{
    Outcome outcome = command_shell("W=%s; xdotool %s", window, commands);
    assert_that(outcome.status == 0, "xdotool %s: %s", commands, outcome.err);
    outcome_free(&outcome);
}

/* The window gets its title with its first frame of the scene. */
static void open_viewer(const char *const *arguments)
{
    program = start_process(arguments, "printed");
    window[0] = '\0';
    const char *found = wait_for_success("xdotool search --onlyvisible --name ' - zspan$'");
    (void)snprintf(window, sizeof window, "%.30s", found);
    xdotool("windowfocus --sync $W");
}

static int wait_for_exit(void)
{
    int ending = 0;
    for (int poll = 0; poll < MOST_POLLS; poll++, (void)usleep(POLL_MICROSECONDS)) {
        if (waitpid(program, &ending, WNOHANG) == program) {
            program = 0;
            return WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending);
        }
    }
    check_failed(__FILE__, __LINE__, "the viewer did not quit");
}

static int start_server_of_depth(void **state, const char *screen)
{
    if (scratch_enter(state) != 0 || !command_exists("Xvfb") || !command_exists("xdotool"))
        return 0;
    static const char command[] =
        "exec Xvfb -displayfd 1 -screen 0 $0 -dpi 96 -nolisten tcp -noreset 2>server.log";
    server = start_process(FLAGS("sh", "-c", command, screen), "display");
    char display[32];
    (void)snprintf(display, sizeof display, ":%.20s", wait_for_line("display", ""));
    return setenv("DISPLAY", display, 1);
}

static int start_server(void **state)
{
    return start_server_of_depth(state, "1024x768x24");
}

static int start_deep_server(void **state)
{
    return start_server_of_depth(state, "1024x768x30");
}

static int stop_server(void **state)
{
    stop_process(&program);
    stop_process(&server);
    (void)unsetenv("DISPLAY");
    return scratch_leave(state);
}

static void need_server(void)
{
    if (!server) {
        print_message("Skipped: this needs Xvfb and xdotool\n");
        skip();
    }
}

static void a_session_saves_the_picture_that_its_command_renders(void **state)
{
    (void)state;
    need_server();
    file_write_text("wall.json", wall_scene);
    open_viewer(FLAGS(zspan, "view", "wall.json", "--size", "320x240", "--depth-bits", "18"));
    xdotool("key bracketleft bracketleft mousemove --window $W 140 100 click 1");
    assert_contains(wait_for_line("printed", "pixel 140, 100;"),
                    "object wall; triangle 1; code 48544 of 65535;");
    xdotool("mousemove --window $W 20 20 mousedown 1 mousemove --window $W 70 20 "
            "mousemove --window $W 120 20 mouseup 1 key alt+N windowsize --sync $W 400 300");
    wait_for_success("xdotool key ctrl+c; grep -q -e '--size 400x300' printed");
    xdotool("key ctrl+s");
    (void)wait_for_line("printed", "Saved wall.png");
    const char *command = wait_for_line("printed", "zspan render wall.json ");
    /* 3 sin 35 degrees, for a drag of 100 pixels. */
    assert_contains(command, "--eye -1.72072930");
    assert_contains(command, "--near 0.5 ");
    assert_contains(command, "--depth-bits 16 ");
    if (command_exists("xclip"))
        assert_string_equal(wait_for_success("xclip -o -selection clipboard"), command);
    xdotool("key q");
    assert_int_equal(wait_for_exit(), 0);

    assert_int_equal(rename("wall.png", "saved.png"), 0);
    Outcome outcome = command_shell("PATH='%s':\"$PATH\"; %s", BUILD_DIR, command);
    assert_int_equal(outcome.status, 0);
    assert_true(files_equal("wall.png", "saved.png"));
    outcome_free(&outcome);
}

static void the_window_shows_the_very_pixels_that_render_makes(void **state)
{
    (void)state;
    need_server();
    if (!command_exists("import") || !command_exists("compare")) {
        print_message("Skipped: this needs ImageMagick\n");
        skip();
    }
    const char *knot = SOURCE_DIR "/assets/knot.obj";
    Outcome outcome = COMMAND(zspan, "render", knot, "--size", "333x222", "--background", "#f08010",
                              "-o", "render.png");
    assert_int_equal(outcome.status, 0);
    outcome_free(&outcome);
    open_viewer(FLAGS(zspan, "view", knot, "--size", "333x222", "--background", "#f08010"));
    xdotool("key i");
    wait_for_success("import -silent -window $W window.png && "
                     "compare -metric AE window.png render.png null:");
    xdotool("key Escape");
    assert_int_equal(wait_for_exit(), 0);
}

static void it_opens_on_a_30_bit_screen(void **state)
{
    (void)state;
    need_server();
    Outcome outcome = COMMAND(zspan, "view", "--size", "160x120", "--benchmark", "2");
    assert_that(outcome.status == 0, "%s", outcome.err);
    outcome_free(&outcome);
}

/* The server itself says 96. The message for an empty picture has no times in it to differ. */
static void the_scale_follows_xft_dpi_to_the_nearest_quarter(void **state)
{
    (void)state;
    need_server();
    file_write_text("wall.json", wall_scene);
    file_write_text("resources", "Xft.dpi: 191.8\n");
    static const char *const names[] = {"1", "2", "desktop"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const bool is_given = i < 2;
        assert_int_equal(is_given ? 0 : setenv("XENVIRONMENT", "resources", 1), 0);
        open_viewer(FLAGS(zspan, "view", "wall.json", "--size", "900x300", "--target", "0,0,9",
                          is_given ? "--ui-scale" : NULL, names[i]));
        xdotool("key i key ctrl+S");
        (void)wait_for_line("printed", "Saved wall-window.png");
        assert_int_equal(rename("wall-window.png", names[i]), 0);
        stop_process(&program);
    }
    (void)unsetenv("XENVIRONMENT");
    assert_true(files_equal("desktop", "2") && !files_equal("desktop", "1"));
}

static void an_edit_on_disk_shows_with_no_input(void **state)
{
    (void)state;
    need_server();
    file_write_text("model.obj", cube_model);
    open_viewer(FLAGS(zspan, "view", "model.obj", "--size", "200x200"));
    file_write_text("model.obj", "f 1 2 3\n");
    assert_contains(wait_for_line("printed", "zspan: warning: "), "model.obj");
    xdotool("mousemove --window $W 100 100 click 1");
    assert_contains(wait_for_line("printed", "pixel 100, 100;"), "triangle");
}

static void the_benchmark_times_its_frames_and_quits(void **state)
{
    (void)state;
    need_server();
    Outcome outcome = COMMAND(zspan, "view", "--size", "160x120", "--benchmark", "5");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "5 frames at 160x120: ");
    outcome_free(&outcome);
}

static void a_bad_file_is_status_1_and_bad_usage_2(void **state)
{
    (void)state;
    need_server();
    Outcome missing = COMMAND(zspan, "view", "missing.obj");
    Outcome two = COMMAND(zspan, "view", "a.obj", "b.obj");
    Outcome senseless = COMMAND(zspan, "view", "--near", "5", "--far", "2");
    assert_int_equal(missing.status, 1);
    assert_contains(missing.err, "missing.obj");
    assert_int_equal(two.status, 2);
    assert_int_equal(senseless.status, 2);
    outcome_free(&missing);
    outcome_free(&two);
    outcome_free(&senseless);
}

static void with_no_display_it_points_to_render(void **state)
{
    (void)state;
    Outcome outcome = COMMAND(zspan, "view");
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "no display");
    assert_contains(outcome.err, "zspan render");
    assert_ptr_equal(strchr(outcome.err, '\n'), outcome.err + strlen(outcome.err) - 1);
    outcome_free(&outcome);
}

#define server_test(test) cmocka_unit_test_setup_teardown(test, start_server, stop_server)

int main(void)
{
    (void)unsetenv("DISPLAY");
    (void)unsetenv("WAYLAND_DISPLAY");
    (void)unsetenv("SDL_VIDEODRIVER");
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_no_display_it_points_to_render),
        server_test(a_session_saves_the_picture_that_its_command_renders),
        server_test(the_window_shows_the_very_pixels_that_render_makes),
        cmocka_unit_test_setup_teardown(it_opens_on_a_30_bit_screen, start_deep_server,
                                        stop_server),
        server_test(the_scale_follows_xft_dpi_to_the_nearest_quarter),
        server_test(an_edit_on_disk_shows_with_no_input),
        server_test(the_benchmark_times_its_frames_and_quits),
        server_test(a_bad_file_is_status_1_and_bad_usage_2),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    const bool ran_all = command_exists("Xvfb") && command_exists("xdotool");
    return failures || ran_all ? failures : EXIT_SKIPPED;
}
