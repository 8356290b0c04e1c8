/* A viewer with no window, a clock that the test moves, and a user's hands. */
#include "session.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "image/pixels.h"
#include "viewer/files/files.h"
#include "viewer/input/actions.h"
#include "viewer/screen.h"

const char wall_scene[] =
    "{\"eye\": [0, 0, 3], \"target\": [0, 0, 0], \"fov\": 90, \"near\": 1, \"far\": 10,"
    " \"nodes\": [{\"name\": \"wall\", \"color\": \"red\", \"lighting\": \"off\", \"mesh\": {"
    "\"vertices\": [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]],"
    " \"faces\": [[0, 1, 2], [0, 2, 3]]}}]}";

const char cube_model[] = "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\n"
                          "v -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
                          "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

static double read_clock(void *user)
{
    Session *session = user;
    return session->seconds += session->seconds_per_reading;
}

static void keep_printed(void *user, const char *line)
{
    Session *session = user;
    (void)snprintf(session->printed, sizeof session->printed, "%s", line);
}

static void keep_warned(void *user, const char *line)
{
    Session *session = user;
    (void)snprintf(session->warned, sizeof session->warned, "%s", line);
}

static void keep_copied(void *user, const char *text)
{
    Session *session = user;
    (void)snprintf(session->copied, sizeof session->copied, "%s", text);
}

static void count_toggle(void *user)
{
    ((Session *)user)->full_screen_toggles++;
}

ViewerDesc session_desc(Session *session)
{
    *session = (Session){.seconds = 100};
    return (ViewerDesc){{read_clock, keep_printed, keep_warned, keep_copied, count_toggle, session},
                        .flags.threads = {true, 1}};
}

void session_open(Session *session, const char *path, const char *text, const char *const *flags)
{
    ViewerDesc desc = session_desc(session);
    zs_error error;
    for (; flags && *flags; flags += 2)
        assert_that(settings_set(&desc.flags, flags[0], flags[1], &error) == ZS_OK, "%s",
                    error.message);
    if (text)
        file_write_text(path, text);
    assert_that(viewer_create(&desc, &session->viewer, &error) == ZS_OK, "%s", error.message);
    viewer_resize(session->viewer, SESSION_WIDTH, SESSION_HEIGHT, 1);
    viewer_open(session->viewer, path);
    wait_for_load(session);
    (void)pass_time(session, 0);
}

void session_close(Session *session)
{
    viewer_destroy(session->viewer);
}

void wait_for_load(Session *session)
{
    while (viewer_is_loading(session->viewer)) {
        (void)usleep(500);
        viewer_advance(session->viewer);
    }
}

const zs_image *pass_time(Session *session, double seconds)
{
    for (int step = 0; step < (int)(seconds * 20 + 0.5); step++) {
        session->seconds += 0.05;
        viewer_advance(session->viewer);
        wait_for_load(session);
    }
    const zs_image *screen = viewer_draw(session->viewer);
    assert_that(screen, "no screen");
    return screen;
}

void press_chord(Session *session, int32_t key, int32_t modifiers)
{
    viewer_input(session->viewer, &(Input){INPUT_KEY, .key = key, .modifiers = modifiers});
}

void type_keys(Session *session, const char *keys)
{
    for (; *keys; keys++)
        press_chord(session, *keys, 0);
}

void click_at(Session *session, CanvasPoint at, int32_t clicks)
{
    for (int32_t i = 1; i <= clicks; i++) {
        viewer_input(session->viewer, &(Input){INPUT_PRESS, .clicks = i, .at = at});
        viewer_input(session->viewer, &(Input){INPUT_RELEASE, .at = at});
    }
}

void drag_with(Session *session, Button button, int32_t modifiers, CanvasPoint from, CanvasPoint to)
{
    const CanvasPoint middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
    viewer_input(session->viewer, &(Input){INPUT_PRESS, .modifiers = modifiers, .button = button,
                                           .clicks = 1, .at = from});
    viewer_input(session->viewer, &(Input){INPUT_MOVE, .at = middle});
    viewer_input(session->viewer, &(Input){INPUT_MOVE, .at = to});
    viewer_input(session->viewer, &(Input){INPUT_RELEASE, .button = button, .at = to});
}

void turn_wheel_at(Session *session, CanvasPoint at, double notches)
{
    viewer_input(session->viewer, &(Input){INPUT_WHEEL, .at = at, .notches = notches});
}

const Camera *session_camera(const Session *session)
{
    return &chosen_view(session->viewer, &session->viewer->frame)->camera;
}

const Settings *session_settings(const Session *session)
{
    return &chosen_view(session->viewer, &session->viewer->frame)->settings;
}

CanvasPoint screen_position(const Session *session, zs_vec3 world)
{
    const Camera *camera = session_camera(session);
    zs_vec3 window = {0};
    assert_int_equal(zs_project(zs_mat4_multiply(camera->projection, camera->view), &camera->window,
                                world, &window, NULL),
                     ZS_OK);
    return (CanvasPoint){window.x, session->viewer->frame.height - window.y};
}

size_t count_color(const zs_image *image, CanvasRect rect, Rgba color, int tolerance)
{
    const zs_image part = canvas_view(image, rect);
    size_t count = 0;
    for (int32_t y = 0; y < part.height; y++) {
        for (int32_t x = 0; x < part.width; x++) {
            const uint8_t *pixel = image_pixel(&part, x, y);
            count += abs(pixel[0] - color.r) <= tolerance && abs(pixel[1] - color.g) <= tolerance &&
                     abs(pixel[2] - color.b) <= tolerance;
        }
    }
    return count;
}

void check_vec3(zs_vec3 actual, zs_vec3 expected, double tolerance, const char *file, int line)
{
    check_point((CanvasPoint){actual.x, actual.y}, (CanvasPoint){expected.x, expected.y}, tolerance,
                file, line);
    check_near(actual.z, expected.z, tolerance, "z", file, line);
}

void check_point(CanvasPoint actual, CanvasPoint expected, double tolerance, const char *file,
                 int line)
{
    check_near(actual.x, expected.x, tolerance, "x", file, line);
    check_near(actual.y, expected.y, tolerance, "y", file, line);
}
