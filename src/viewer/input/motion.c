/* All that moves by itself. */
#include "motion.h"

#include <math.h>

#include "moves.h"
#include "navigate.h"
#include "parameters.h"

static const double TURN_DEGREES_PER_SECOND = 40;
static const double GLIDE_SECONDS = 0.3;
static const double STAGE_SECONDS = 1.8;
static const double FAST_FLIGHT = 4;
/* So that a tap moves the camera even if no frame comes while the key is down. */
static const double TAP_SECONDS = 0.02;
/* After a stall, motion goes on from where it was. */
static const double LONGEST_STEP_SECONDS = 0.5;

static bool holds(const Viewer *viewer, Steer key)
{
    return viewer->motion.steering >> key & 1;
}

bool is_steering(const Viewer *viewer)
{
    return viewer->motion.flying && (viewer->motion.steering & ~(1U << STEER_FAST));
}

static bool changes_stage(const Viewer *viewer)
{
    return viewer->observing && viewer->observer.stage != viewer->observer.goal;
}

bool motion_is_active(const Viewer *viewer)
{
    const Motion *motion = &viewer->motion;
    return viewer->scene && (motion->turning || motion->playing || motion->glide.active ||
                             is_steering(viewer) || changes_stage(viewer));
}

double glide_share(const Viewer *viewer)
{
    return ease((viewer->now_seconds - viewer->motion.glide.start_seconds) / GLIDE_SECONDS);
}

static void fly(Viewer *viewer, double seconds)
{
    const double length =
        seconds * viewer->motion.flight_speed * (holds(viewer, STEER_FAST) ? FAST_FLIGHT : 1);
    Camera camera = chosen_camera(viewer);
    move_fly(&camera, length * (holds(viewer, STEER_RIGHT) - holds(viewer, STEER_LEFT)),
             length * (holds(viewer, STEER_UP) - holds(viewer, STEER_DOWN)),
             length * (holds(viewer, STEER_FORWARD) - holds(viewer, STEER_BACK)));
    (void)set_camera(viewer, &camera);
}

static void turn(Viewer *viewer, double seconds)
{
    Camera camera = chosen_camera(viewer);
    move_orbit(&camera, -TURN_DEGREES_PER_SECOND * seconds, 0);
    viewer->motion.turning = set_camera(viewer, &camera);
}

void motion_advance(Viewer *viewer, double seconds)
{
    Motion *motion = &viewer->motion;
    Observer *observer = &viewer->observer;
    seconds = fmin(seconds, LONGEST_STEP_SECONDS);
    if (motion->glide.active) {
        motion->glide.active = glide_share(viewer) < 1;
        mark_stale(viewer, STALE_PICTURE);
    } else if (motion->turning && viewer->drag.gesture == GESTURE_NONE) {
        turn(viewer, seconds);
    }
    if (is_steering(viewer))
        fly(viewer, seconds);
    if (motion->playing)
        play_parameters(viewer, seconds);
    if (changes_stage(viewer)) {
        const double step = seconds / STAGE_SECONDS;
        observer->stage =
            fmin(fmax(observer->goal, observer->stage - step), observer->stage + step);
        mark_stale(viewer, STALE_OBSERVER);
    }
}

void steer(Viewer *viewer, Steer key, bool held)
{
    const bool is_new = held && !holds(viewer, key);
    viewer->motion.steering &= ~(1U << key);
    viewer->motion.steering |= (uint32_t)held << key;
    if (is_new && is_steering(viewer))
        fly(viewer, TAP_SECONDS);
}

void toggle_flight(Viewer *viewer, int32_t way)
{
    (void)way;
    Motion *motion = &viewer->motion;
    if (!motion->flying && chosen_camera(viewer).depth.orthographic)
        next_projection(viewer, chosen_camera(viewer).kind == PROJECTION_OBLIQUE ? 1 : -1);
    const Camera camera = chosen_camera(viewer);
    motion->flight_speed = fmin(scene_radius(viewer->scene), target_distance(&camera));
    motion->flying = !motion->flying;
    motion->turning = false;
    notify(viewer, motion->flying ? "Flying: w a s d to move, e and c for up and down, drag to look"
                                  : "Orbiting");
}

void toggle_turntable(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->motion.turning = !viewer->motion.turning;
}

void toggle_observer(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->observing = !viewer->observing;
    viewer->pick.active = false;
    observer_reset(&viewer->observer);
    if (!apply_flags(viewer, &viewer->flags))
        viewer->observing = !viewer->observing;
}

void run_stages(Viewer *viewer, int32_t way)
{
    if (!viewer->observing)
        toggle_observer(viewer, way);
    viewer->observer.goal = viewer->observer.goal == STAGE_NDC ? STAGE_WORLD : STAGE_NDC;
}

void next_stage(Viewer *viewer, int32_t way)
{
    if (!viewer->observing)
        toggle_observer(viewer, way);
    viewer->observer.goal = (viewer->observer.goal + 1) % (STAGE_NDC + 1);
}
