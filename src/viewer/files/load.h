/* Loads one scene on a thread of its own, so that the window goes on answering. */
#ifndef ZSPAN_VIEWER_FILES_LOAD_H
#define ZSPAN_VIEWER_FILES_LOAD_H

#include <pthread.h>
#include <stdatomic.h>

#include "scene/scene.h"
#include "watch.h"

enum { MAX_KEPT_WARNINGS = 8 };

typedef struct Load {
    char *path;     /* null for the built-in scene */
    char name[256]; /* without its folder, and printable */

    /* These are the thread's until load_is_done. */
    Scene *scene; /* null if it failed */
    zs_error error;
    Watch watch; /* every file that it read or tried to */
    zs_error warnings[MAX_KEPT_WARNINGS];
    size_t warning_count; /* also those that were not kept */

    zs_load_desc desc;
    pthread_t thread;
    atomic_bool one_side_is_done; /* the thread or the owner; whichever is second frees all this */
} Load;

/* The text of the built-in scene. */
extern const char built_in_scene[];

zs_status load_start(const char *path, const Settings *flags, Load **load, zs_error *error);

bool load_is_done(Load *load);

/* Destroys the load and its scene, or if it is not done leaves that to its thread. Accepts null. */
void load_release(Load *load);

#endif
