/* What a viewer holds, and the few ways in which its parts change that. */
#ifndef ZSPAN_VIEWER_STATE_H
#define ZSPAN_VIEWER_STATE_H

#include "lab/fight/fight.h"
#include "viewer.h"
#include "viewer/files/load.h"
#include "viewer/input/inspect.h"
#include "viewer/observer/observer.h"
#include "viewer/overlays/lettering.h"

/* What must be drawn again. Each includes those before it. */
typedef enum Stale { STALE_NOTHING, STALE_SCREEN, STALE_OBSERVER, STALE_PICTURE } Stale;

typedef enum Gesture {
    GESTURE_NONE,
    GESTURE_ORBIT,
    GESTURE_PAN,
    GESTURE_TURN_PLANE,
    GESTURE_SLIDE_PLANE
} Gesture;

typedef struct Drag {
    Gesture gesture;
    bool in_observer;
    bool is_click; /* a press that would inspect, and has hardly moved */
    bool has_moved;
    CanvasPoint last;
    double distance; /* along the view axis, of the point that a pan holds */
    double side;     /* 1 if the tip of a plane that turns began on the near side, -1 if not */
} Drag;

/* The flags already have the new camera; only the screen is still on its way from the old one. */
typedef struct Glide {
    bool active;
    double start_seconds;
    Camera from;
} Glide;

typedef struct Motion {
    bool turning, playing, flying;
    uint32_t steering;   /* a bit for each Steer that is held */
    double flight_speed; /* in the world, a second */
    uint64_t falling;    /* a bit for each parameter that plays back toward its minimum */
    Glide glide;
} Motion;

/* The camera's picture, with nothing of the viewer's on it. */
typedef struct Picture {
    zs_image image;
    PictureReport report;
    CanvasRect captions[2 * MAX_VIEWPORTS]; /* its labels and legends */
    size_t caption_count;
    Fight fight;                                 /* if the viewer shows z-fighting */
    char problem[sizeof((zs_error){0}.message)]; /* why it shows nothing, or empty */
    double drawn_seconds;                        /* when it was finished */
    double lateness_seconds;                     /* of the frames of the present motion */
    bool is_draft, has_failed;
} Picture;

typedef struct Notice {
    char text[sizeof((zs_error){0}.message)]; /* empty for none */
    bool is_error;
    double end_seconds;
} Notice;

typedef struct Files {
    Load *shown;   /* owns the scene */
    Load *pending; /* null unless one is loading */
    bool pending_is_reload;
    double pending_since_seconds;
    Watch watch;
    double next_look_seconds;
    zs_error failure; /* of the last load; its status is ZS_OK if that went well */
} Files;

struct Viewer {
    ViewerDesc desc;
    double now_seconds;
    bool quit;

    /* `flags` are the one record of the picture. Their size is the one that their lens suits, and
     * `planned` is them at the size of the window. Without a scene the frames are empty. */
    Scene *scene;
    Settings flags, planned;
    Frame frame;   /* of `planned` */
    Frame shown;   /* on the screen: the same, but for a glide or a draft */
    Frame scratch; /* for the length of one call */
    uint32_t chosen_view, chosen_plane, chosen_parameter;
    int32_t named_view; /* the last NamedView that a key gave */

    Files files;
    Drag drag;
    Motion motion;
    Pick pick;
    Notice notice;
    bool observing, shows_fight, shows_help, hides_panels;
    size_t help_page, next_help_page; /* the first binding of each; 0 if there is no next */

    Stale stale;
    int32_t width, height;
    double scale;
    double frame_seconds; /* that the last new picture took, with all that is drawn on it */
    Renderer *renderer;
    Picture picture;
    Observer observer;
    Lettering lettering;
    zs_image screen;
};

double viewer_clock(const Viewer *viewer);
void mark_stale(Viewer *viewer, Stale stale);

/* Each shows one message for a few seconds. */
__attribute__((format(printf, 2, 3))) void notify(Viewer *viewer, const char *format, ...);
void notify_error(Viewer *viewer, const zs_error *error);

/* The parts of the screen. The observer's has no width unless it is shown. */
CanvasRect picture_rect(const Viewer *viewer);
CanvasRect observer_rect(const Viewer *viewer);

/* Plans `flags` for `scene`, and if that works makes them both the viewer's. */
zs_status adopt_flags(Viewer *viewer, Scene *scene, const Settings *flags, zs_error *error);

/* Replaces the flags. If they make no sense it says why, keeps the old ones and returns false. */
bool apply_flags(Viewer *viewer, const Settings *flags);

/* The same for the flags with `change` laid over them. */
bool change_flags(Viewer *viewer, const Settings *change);

/* Whether the picture is made of the scene's own viewports. */
bool shows_viewports(const Viewer *viewer);

/* The view of `frame`, which is one of the viewer's, that keys and drags act on. */
const View *chosen_view(const Viewer *viewer, const Frame *frame);

/* The flags with the chosen view's camera replaced. Of a scene's viewports, only that one stays. */
Settings flags_with_camera(const Viewer *viewer, const Camera *camera);

/* The word for one choice of a setting. */
Word choice_name(const char *setting, int32_t choice);

/* Of the scene's bounds; never 0. */
double scene_radius(const Scene *scene);

#endif
