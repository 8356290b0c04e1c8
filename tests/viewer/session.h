/* A viewer with no window, a clock that the test moves, and a user's hands. */
#ifndef ZSPAN_TESTS_VIEWER_SESSION_H
#define ZSPAN_TESTS_VIEWER_SESSION_H

#include "support/check.h"
#include "support/scratch.h"
#include "viewer/state.h"

enum { SESSION_WIDTH = 320, SESSION_HEIGHT = 240 };

typedef struct Session {
    Viewer *viewer;
    double seconds;
    double seconds_per_reading;                     /* makes every piece of work seem slow */
    char printed[4096], warned[4096], copied[4096]; /* the last of each */
    int full_screen_toggles;
} Session;

/* A square of side 2 in z = 0, called "wall", seen from (0, 0, 3) with near 1, far 10 and a field
 * of view of 90 degrees. So a unit on it is SESSION_HEIGHT / 6 pixels. */
extern const char wall_scene[];

/* A cube of side 2 about the origin, as an OBJ file. */
extern const char cube_model[];

ViewerDesc session_desc(Session *session);

/* Writes the file unless `text` is null, and opens it. `flags` are names and values, with a null
 * after the last; it may be null itself. */
void session_open(Session *session, const char *path, const char *text, const char *const *flags);
void session_close(Session *session);

#define FLAGS(...) ((const char *const[]){__VA_ARGS__, NULL})

void wait_for_load(Session *session);

/* Lets time go by in steps of 50 ms, then draws. */
const zs_image *pass_time(Session *session, double seconds);

void press_chord(Session *session, int32_t key, int32_t modifiers);
void type_keys(Session *session, const char *keys);
void click_at(Session *session, CanvasPoint at, int32_t clicks);
void drag_with(Session *session, Button button, int32_t modifiers, CanvasPoint from,
               CanvasPoint to);
void turn_wheel_at(Session *session, CanvasPoint at, double notches);

const Camera *session_camera(const Session *session);
const Settings *session_settings(const Session *session);

/* Where the camera shows a world point, by zs_project. */
CanvasPoint screen_position(const Session *session, zs_vec3 world);

/* How many pixels of a rectangle are within `tolerance` of a colour in every channel. */
size_t count_color(const zs_image *image, CanvasRect rect, Rgba color, int tolerance);

#define assert_vec3(actual, X, Y, Z, tolerance)                                                    \
    check_vec3(actual, (zs_vec3){X, Y, Z}, tolerance, __FILE__, __LINE__)
#define assert_point(actual, X, Y, tolerance)                                                      \
    check_point(actual, (CanvasPoint){X, Y}, tolerance, __FILE__, __LINE__)

void check_vec3(zs_vec3 actual, zs_vec3 expected, double tolerance, const char *file, int line);
void check_point(CanvasPoint actual, CanvasPoint expected, double tolerance, const char *file,
                 int line);

#endif
