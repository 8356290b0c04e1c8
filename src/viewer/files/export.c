/* Saves pictures, and gives the command that makes the same one. */
#include "export.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "lab/plot/fight_figures.h"
#include "lab/plot/sheet.h"
#include "system/fail.h"
#include "system/file.h"
#include "system/printable.h"
#include "viewer/picture.h"
#include "viewer/screen.h"

enum { MAX_NUMBERED_NAMES = 100000 };

/* Names of the form STEM.EXTENSION, STEM-2.EXTENSION and so on. */
typedef struct Names {
    char stem[PATH_MAX - 32];
    const char *extension;
    char path[PATH_MAX];
} Names;

static void start_names(Names *names, const char *like, const char *suffix, const char *extension)
{
    const char *slash = strrchr(like, '/');
    const char *dot = strrchr(slash ? slash : like, '.');
    const size_t length =
        dot && dot > (slash ? slash + 1 : like) ? (size_t)(dot - like) : strlen(like);
    (void)snprintf(names->stem, sizeof names->stem, "%.*s%s", (int)length, like, suffix);
    names->extension = extension;
}

static void number_name(Names *names, int number)
{
    if (number == 1)
        (void)snprintf(names->path, sizeof names->path, "%s.%s", names->stem, names->extension);
    else
        (void)snprintf(names->path, sizeof names->path, "%s-%d.%s", names->stem, number,
                       names->extension);
}

static bool is_taken(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0;
}

static bool holds(const char *path, const zs_file *file)
{
    Bytes bytes;
    if (!file->data || read_file(path, &bytes, NULL) != ZS_OK)
        return false;
    const bool same = bytes.size == file->size && memcmp(bytes.data, file->data, file->size) == 0;
    free(bytes.data);
    return same;
}

/* Writes the file under the first free name, or finds one that already holds its `data`. With no
 * file, it only finds the name. */
static zs_status write_new(Names *names, const zs_file *content, zs_error *error)
{
    for (int number = 1; number <= MAX_NUMBERED_NAMES; number++) {
        number_name(names, number);
        const bool taken = is_taken(names->path);
        if (taken ? content && holds(names->path, content) : !content)
            return ZS_OK;
        if (taken)
            continue;
        zs_file file = *content;
        file.path = names->path;
        file.keep_existing = true;
        const zs_status status = zs_write_files(&file, 1, error);
        if (status != ZS_ERROR_IO || errno != EEXIST)
            return status;
    }
    return FAIL(error, ZS_ERROR_IO, "%.900s: every numbered name is taken", names->stem);
}

static void start_picture_names(const Viewer *viewer, const char *suffix, Names *names)
{
    const char *output = viewer->desc.output;
    start_names(names, output ? output : viewer->files.shown->name, suffix, "png");
}

/* For free(). A command needs a file, so the built-in scene is written to one. */
static zs_status make_command(const Viewer *viewer, const char *output, char **command,
                              zs_error *error)
{
    const Load *load = viewer->files.shown;
    Names scene_names;
    if (!load->path) {
        start_names(&scene_names, load->name, "", "json");
        const zs_file scene = {.data = built_in_scene, .size = strlen(built_in_scene)};
        const zs_status status = write_new(&scene_names, &scene, error);
        if (status != ZS_OK)
            return status;
    }
    char *render =
        settings_command_line(&viewer->planned, load->path ? load->path : scene_names.path, output);
    if (!render)
        return FAIL_MEMORY(error);
    const char *start = viewer->shows_fight ? "zspan depth fight" : "zspan render";
    const size_t size = strlen(start) + strlen(render);
    *command = malloc(size);
    if (*command)
        (void)snprintf(*command, size, "%s%s", start, render + strlen("zspan render"));
    free(render);
    return *command ? ZS_OK : FAIL_MEMORY(error);
}

static void report_saved(Viewer *viewer, zs_status status, Names *names, const zs_error *error)
{
    const Host *host = &viewer->desc.host;
    if (status != ZS_OK) {
        notify_error(viewer, error);
        host->warn(host->user, error->message);
        return;
    }
    make_printable(names->path);
    notify(viewer, "Saved %s", names->path);
    host->print(host->user, viewer->notice.text);
}

/* With its legend below it, as `zspan depth fight` writes it. */
static zs_status write_heat_map(const Viewer *viewer, Names *names, zs_error *error)
{
    const Picture *picture = &viewer->picture;
    const Setup setup = setup_of_view(viewer->frame.views);
    Figure figure = {0};
    zs_file file;
    number_name(names, 1);
    zs_status status = draw_heat_map(&picture->fight, viewer->scene, &setup, &picture->image,
                                     names->path, &figure, error);
    if (status == ZS_OK)
        status = figure_end(&figure, &file, error);
    if (status == ZS_OK)
        status = write_new(names, &file, error);
    figure_free(&figure);
    return status;
}

void save_picture(Viewer *viewer, int32_t way)
{
    (void)way;
    Names names;
    zs_error error;
    start_picture_names(viewer, "", &names);
    zs_status status = picture_draw(viewer, &viewer->frame, &error);
    if (status == ZS_OK)
        status = viewer->shows_fight
                     ? write_heat_map(viewer, &names, &error)
                     : write_new(&names, &(zs_file){.png = &viewer->picture.image}, &error);
    report_saved(viewer, status, &names, &error);
    mark_stale(viewer, STALE_PICTURE);
}

void save_screen(Viewer *viewer, int32_t way)
{
    (void)way;
    Names names;
    zs_error error;
    start_picture_names(viewer, "-window", &names);
    viewer->notice.text[0] = '\0';
    const zs_image *screen = viewer_draw(viewer);
    zs_status status = ZS_ERROR_MEMORY;
    if (screen)
        status = write_new(&names, &(zs_file){.png = screen}, &error);
    else
        (void)FAIL_MEMORY(&error);
    report_saved(viewer, status, &names, &error);
}

void copy_command(Viewer *viewer, int32_t way)
{
    (void)way;
    const Host *host = &viewer->desc.host;
    Names names;
    zs_error error;
    char *command = NULL;
    start_picture_names(viewer, "", &names);
    if (write_new(&names, NULL, &error) != ZS_OK ||
        make_command(viewer, names.path, &command, &error) != ZS_OK) {
        notify_error(viewer, &error);
        return;
    }
    host->copy(host->user, command);
    host->print(host->user, command);
    notify(viewer, "Copied the command for this picture, and printed it");
    free(command);
}
