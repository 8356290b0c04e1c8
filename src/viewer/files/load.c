/* Loads one scene on a thread of its own. */
#include "load.h"

#include <stdlib.h>
#include <string.h>

#include "system/fail.h"
#include "system/printable.h"
#include "system/threads.h"

/* Scene files nest, and some C libraries give a thread little stack. */
enum { LOADER_STACK_BYTES = 8 << 20 };

static void destroy(Load *load)
{
    scene_destroy(load->scene);
    watch_free(&load->watch);
    free(load->path);
    free(load);
}

static void keep_warning(void *user, const char *message)
{
    Load *load = user;
    if (load->warning_count < MAX_KEPT_WARNINGS)
        describe_failure(&load->warnings[load->warning_count], ZS_OK, "%s", message);
    load->warning_count++;
}

static void watch_file(void *user, const char *path)
{
    Load *load = user;
    if (!watch_add(&load->watch, path))
        keep_warning(load, "out of memory, so a change to a file may go unnoticed");
}

static void *run(void *user)
{
    Load *load = user;
    if (load->path) {
        watch_file(load, load->path);
        (void)scene_load(load->path, &load->desc, &load->scene, &load->error);
    } else {
        (void)scene_parse(built_in_scene, strlen(built_in_scene), load->name, &load->desc,
                          &load->scene, &load->error);
    }
    if (atomic_exchange(&load->one_side_is_done, true))
        destroy(load);
    return NULL;
}

zs_status load_start(const char *path, const Settings *flags, Load **load, zs_error *error)
{
    Load *made = calloc(1, sizeof *made);
    if (!made)
        return FAIL_MEMORY(error);
    const char *name = path ? path : "welcome.json";
    const char *slash = strrchr(name, '/');
    (void)snprintf(made->name, sizeof made->name, "%s", slash ? slash + 1 : name);
    make_printable(made->name);
    made->path = path ? strdup(path) : NULL;
    made->desc = load_desc_for(flags);
    made->desc.warn = keep_warning;
    made->desc.opening = watch_file;
    made->desc.user = made;
    if ((path && !made->path) ||
        !start_thread(&(ThreadDesc){run, made, .stack_bytes = LOADER_STACK_BYTES}, &made->thread)) {
        destroy(made);
        return FAIL_MEMORY(error);
    }
    *load = made;
    return ZS_OK;
}

bool load_is_done(Load *load)
{
    return load->one_side_is_done;
}

void load_release(Load *load)
{
    if (!load)
        return;
    const pthread_t thread = load->thread;
    if (atomic_exchange(&load->one_side_is_done, true)) {
        (void)pthread_join(thread, NULL);
        destroy(load);
    } else {
        (void)pthread_detach(thread);
    }
}
