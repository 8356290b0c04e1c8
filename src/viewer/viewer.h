/* The whole viewer but its window: input goes in, and an image of the screen comes out.
 *
 * The loop is viewer_input for each event, viewer_advance, viewer_draw if viewer_is_stale, and a
 * sleep of up to viewer_idle_seconds. */
#ifndef ZSPAN_VIEWER_VIEWER_H
#define ZSPAN_VIEWER_VIEWER_H

#include "settings/settings.h"
#include "viewer/input/input.h"

typedef struct Viewer Viewer;

/* The viewer's surroundings. Each is called on the viewer's thread, and none may be null. */
typedef struct Host {
    double (*seconds)(void *user); /* from any fixed moment */
    void (*print)(void *user, const char *line);
    void (*warn)(void *user, const char *line);
    void (*copy)(void *user, const char *text);
    void (*toggle_full_screen)(void *user);
    void *user;
} Host;

typedef struct ViewerDesc {
    Host host;
    Settings flags;     /* their text must outlast the viewer */
    const char *output; /* the name for saved pictures; null for the input's */
    bool observer, play, turn;
    bool no_drafts; /* keep antialiasing on even where that makes motion slow */
} ViewerDesc;

zs_status viewer_create(const ViewerDesc *desc, Viewer **viewer, zs_error *error);

/* Accepts null. A file that is still loading is left to its thread, which frees it. */
void viewer_destroy(Viewer *viewer);

/* Changes the room that a window may take into the size that suits: that of --size, or the largest
 * with the shape that the scene asks for. */
void viewer_choose_size(const Viewer *viewer, int32_t *width, int32_t *height);

/* `scale` is the size of text and handles: 1 at 96 dots an inch. */
void viewer_resize(Viewer *viewer, int32_t width, int32_t height, double scale);

void viewer_input(Viewer *viewer, const Input *input);

/* Moves whatever is in motion up to the present, and looks after the files. */
void viewer_advance(Viewer *viewer);

bool viewer_is_stale(const Viewer *viewer);

/* How long viewer_advance can wait if no input comes: 0 in motion, and possibly INFINITY. */
double viewer_idle_seconds(const Viewer *viewer);

/* The name of what is shown, without its folder; empty until there is a scene. */
const char *viewer_title(const Viewer *viewer);

bool viewer_has_quit(const Viewer *viewer);

#endif
