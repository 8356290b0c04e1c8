/* The GLUT examples, on the system's freeglut and GLU: their windows must look as on llvmpipe. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "likeness.h"
#include "server.h"
#include "support/command.h"

enum { WIDTH = 400, HEIGHT = 300 };

typedef struct Screenshot {
    uint8_t pixels[WIDTH * HEIGHT * 4];
} Screenshot;

static Server server;

static void take_screenshot(Screenshot *shot)
{
    XImage *image = XGetImage(server.display, DefaultRootWindow(server.display), 0, 0, WIDTH,
                              HEIGHT, 0xffffff, ZPixmap);
    assert_that(image && image->bytes_per_line == 4 * WIDTH, "cannot read the screen");
    memcpy(shot->pixels, image->data, sizeof shot->pixels);
    XDestroyImage(image);
}

/* Replaces the screenshot by the next different one that holds still. */
static void wait_for_change(Screenshot *shot)
{
    static Screenshot seen[2];
    seen[0] = seen[1] = *shot;
    for (int tries = 0;
         memcmp(seen, shot, sizeof *shot) == 0 || memcmp(seen, seen + 1, sizeof *shot) != 0;
         tries++) {
        assert_that(tries < 3000, "the screen never changed");
        usleep(20000);
        take_screenshot(&seen[tries % 2]);
    }
    *shot = seen[0];
}

static void click(int x, int y)
{
    Window root = DefaultRootWindow(server.display);
    Window window = None;
    XTranslateCoordinates(server.display, root, root, x, y, &x, &y, &window);
    XEvent event = {.xbutton = {ButtonPress, .window = window, .x = x, .y = y, .button = Button1}};
    XSendEvent(server.display, window, False, ButtonPressMask, &event);
}

static void run_example(const char *const *arguments, bool clicks, Screenshot *shot)
{
    static Screenshot empty;
    memset(shot, 0, sizeof *shot);
    const pid_t process = program_start(arguments);
    wait_for_change(shot);
    if (clicks) {
        click(270, 170);
        wait_for_change(shot);
    }
    program_stop(process);
    empty = *shot;
    wait_for_change(&empty);
}

static void the_example_looks_as_on_llvmpipe(void **state)
{
    static Screenshot ours;
    static Screenshot theirs;
    const char *name = *state;
    char path[sizeof BUILD_DIR + 64];
    (void)snprintf(path, sizeof path, BUILD_DIR "/examples/gl/%s", name);
    const bool clicks = strcmp(name, "unproject") == 0;
    run_example((const char *const[]){BUILD_DIR "/zspan", "gl", path, NULL}, clicks, &ours);
    run_example((const char *const[]){"env", ON_LLVMPIPE, path, NULL}, clicks, &theirs);
    assert_alike(name, ours.pixels, theirs.pixels, (size_t)WIDTH * HEIGHT, 3, 0.02);
}

int main(void)
{
    static char *const names[] = {"wire-cube", "stippled-triangles", "clipped-sphere", "planets",
                                  "robot-arm", "four-viewports",     "unproject"};
    if (!command_exists("Xvfb")) {
        print_message("skipped: Xvfb is not installed\n");
        return EXIT_SKIPPED;
    }
    struct CMUnitTest tests[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        tests[i] = (struct CMUnitTest){names[i], the_example_looks_as_on_llvmpipe,
                                       .initial_state = names[i]};
    server = server_start(true);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    server_stop(&server);
    return failures;
}
