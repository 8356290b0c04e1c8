/* The sections that run `stage` on zspan and on llvmpipe, turn about. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <zspan/image.h>

#include "child.h"
#include "measure.h"
#include "sections.h"

#define MODELS "/usr/share/mujoco/model/"

enum { FRAMES_A_TURN = 5, WARM_UP_FRAMES = 3, PLAIN_DIFFERENCE = 48, CROWD = 6 };

static const double MOST_DIFFERING_PERCENT = 1;

typedef struct Act {
    const char *label, *name;
    int32_t width, height;
} Act;

static Child start_stage(Entrant entrant, const Act *act, const char *picture)
{
    char sizes[2][16];
    (void)snprintf(sizes[0], sizeof sizes[0], "%d", act->width);
    (void)snprintf(sizes[1], sizeof sizes[1], "%d", act->height);
    const char *const stage = BUILD_DIR "/tests/stage";
    const Child child = open_child(
        entrant, (const char *const[]){stage, act->name, sizes[0], sizes[1], picture, NULL});
    char renderer[256];
    (void)fprintf(child.input, "%d\n", WARM_UP_FRAMES);
    (void)fflush(child.input);
    double ignored[WARM_UP_FRAMES];
    if (!fgets(renderer, sizeof renderer, child.output) ||
        !strstr(renderer, entrant.backend == BACKEND_GL ? "zspan" : "llvmpipe") ||
        read_numbers(child, ignored, WARM_UP_FRAMES) < WARM_UP_FRAMES)
        give_up("%s did not start on %s", act->label, backend_names[entrant.backend]);
    return child;
}

static void ask_for_frames(Child child, size_t count)
{
    (void)fprintf(child.input, "%zu\n", count);
    (void)fflush(child.input);
}

/* Returns its peak MiB. */
static double stop_stage(Child child)
{
    (void)fclose(child.input);
    (void)fclose(child.output);
    return await_child(child.id, "the stage");
}

static zs_image take_picture(const char *path, const Act *act)
{
    zs_image image;
    zs_error error;
    must_succeed(zs_image_create(act->width, act->height, &image, &error), &error);
    FILE *file = fopen(path, "rb");
    for (int32_t i = 0; i < act->width * act->height; i++) {
        uint8_t *pixel =
            image.pixels +
            4 * (size_t)((act->height - 1 - i / act->width) * act->width + i % act->width);
        if (!file || fread(pixel, 3, 1, file) != 1)
            give_up("cannot read %s", path);
        pixel[3] = UINT8_MAX;
    }
    (void)fclose(file);
    unlink(path);
    return image;
}

/* Antialiasing is not laid down, so a pixel is held against the nine around it in the other
 * picture. */
static bool stands_out(const uint8_t *pixel, const zs_image *other, int32_t x, int32_t y)
{
    for (int channel = 0; channel < 3; channel++) {
        bool is_above = true;
        bool is_below = true;
        for (int32_t i = 0; i < 9; i++) {
            const int32_t column = x + i % 3 - 1;
            const int32_t row = y + i / 3 - 1;
            if (column < 0 || column >= other->width || row < 0 || row >= other->height)
                continue;
            const int near =
                other->pixels[4 * (size_t)(row * other->width + column) + (size_t)channel];
            is_above &= pixel[channel] > near + PLAIN_DIFFERENCE;
            is_below &= pixel[channel] < near - PLAIN_DIFFERENCE;
        }
        if (is_above || is_below)
            return true;
    }
    return false;
}

/* Of the pixels that are unlike the first in either picture. If there are none, all differ. */
static double differing_percent(const zs_image pictures[2])
{
    size_t drawn = 0;
    size_t differing = 0;
    for (size_t i = 0; i < 4 * (size_t)pictures->width * (size_t)pictures->height; i += 4) {
        const uint8_t *one = pictures[0].pixels + i;
        const uint8_t *other = pictures[1].pixels + i;
        drawn +=
            memcmp(one, pictures[0].pixels, 3) != 0 || memcmp(other, pictures[1].pixels, 3) != 0;
        const int32_t x = (int32_t)(i / 4) % pictures->width;
        const int32_t y = (int32_t)(i / 4) / pictures->width;
        differing += stands_out(one, &pictures[1], x, y) || stands_out(other, &pictures[0], x, y);
    }
    return drawn ? 100.0 * (double)differing / (double)drawn : 100;
}

static void save_picture(const Options *options, const Act *act, Backend backend,
                         const zs_image *image)
{
    char path[PATH_MAX];
    zs_error error;
    (void)snprintf(path, sizeof path, "%s/%s %s.png", options->save_folder, act->label,
                   backend_names[backend]);
    must_succeed(zs_write_files(&(zs_file){.path = path, .png = image}, 1, &error), &error);
}

static void print_heading(const char *title)
{
    printf("\n%s\n  %-30s %9s %11s %8s %8s %7s %12s\n", title, "", "gl ms", "llvmpipe ms", "gl",
           "differ", "gl MiB", "llvmpipe MiB");
}

static bool measure_act(const Options *options, int32_t threads, const Act *act, Tally *tally)
{
    if (options->only && !strstr(act->label, options->only))
        return true;
    const size_t frames = (size_t)options->frames;
    const char *folder = make_scratch_folder();
    char paths[2][PATH_MAX];
    Child children[2];
    double *times = must_allocate(2 * frames, sizeof *times);
    for (size_t i = 0; i < 2; i++) {
        (void)snprintf(paths[i], sizeof paths[i], "%s/%zu", folder, i);
        children[i] = start_stage((Entrant){BACKEND_GL + i, threads, options->simd}, act, paths[i]);
    }
    for (size_t first = 0; first < frames; first += FRAMES_A_TURN) {
        const size_t count = frames - first < FRAMES_A_TURN ? frames - first : FRAMES_A_TURN;
        for (size_t i = 0; i < 2; i++) {
            ask_for_frames(children[i], count);
            (void)read_numbers(children[i], times + i * frames + first, count);
        }
    }
    double peak_mib[2];
    zs_image pictures[2];
    for (size_t i = 0; i < 2; i++) {
        peak_mib[i] = stop_stage(children[i]);
        pictures[i] = take_picture(paths[i], act);
        if (options->save_folder)
            save_picture(options, act, BACKEND_GL + i, &pictures[i]);
    }
    rmdir(folder);
    const double ms[] = {median(times, frames), median(times + frames, frames)};
    const double differing = differing_percent(pictures);
    printf("  %-30s %9.3f %11.2f %7.2fx %7.3f%% %7.0f %12.0f%s\n", act->label, ms[0], ms[1],
           ms[1] / ms[0], differing, peak_mib[0], peak_mib[1],
           differing <= MOST_DIFFERING_PERCENT ? "" : "  PICTURES DISAGREE");
    tally_add(tally, ms[1] / ms[0]);
    zs_image_free(&pictures[0]);
    zs_image_free(&pictures[1]);
    free(times);
    return differing <= MOST_DIFFERING_PERCENT;
}

bool section_everyday(const Options *options)
{
    static const char *const names[] = {"readback", "letters", "cutouts", "sprites",
                                        "stream",   "terrain", "curves",  "spheres"};
    print_heading("Everyday OpenGL at 1280x720");
    bool agree = true;
    Tally tally = {0};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        agree &=
            measure_act(options, options->threads, &(Act){names[i], names[i], 1280, 720}, &tally);
    agree &= measure_act(options, options->threads,
                         &(Act){"spheres at 84x84, read back", "spheres", 84, 84}, &tally);
    tally_report(&tally);
    return agree;
}

static bool measure_models(const Options *options, const char *title, const char *settings)
{
    static const char *const models[] = {"humanoid/humanoid", "humanoid100/humanoid100",
                                         "hammock/hammock", "mug/mug", "tendon_arm/arm26"};
    static const int32_t sizes[][2] = {{84, 84}, {256, 256}, {640, 480}};
    print_heading(title);
    bool agree = true;
    Tally tally = {0};
    for (size_t i = 0; i < 3 * (sizeof models / sizeof *models); i++) {
        const int32_t *size = sizes[i % 3];
        char label[64];
        char name[PATH_MAX];
        (void)snprintf(label, sizeof label, "%s %s %dx%d", settings, strchr(models[i / 3], '/') + 1,
                       size[0], size[1]);
        (void)snprintf(name, sizeof name, "%s:" MODELS "%s.xml", settings, models[i / 3]);
        agree &= measure_act(options, 1, &(Act){label, name, size[0], size[1]}, &tally);
    }
    tally_report(&tally);
    return agree;
}

bool section_mujoco(const Options *options)
{
    const bool agree =
        measure_models(options, "MuJoCo with its defaults, one thread each", "default");
    return measure_models(options,
                          "MuJoCo with no shadows, reflections or samples, one thread each",
                          "plain") &&
           agree;
}

static double time_crowd(const Child *children, size_t frames)
{
    double *times = must_allocate(frames, sizeof *times);
    const double before = now_ms();
    for (size_t i = 0; i < CROWD; i++)
        ask_for_frames(children[i], frames);
    for (size_t i = 0; i < CROWD; i++)
        (void)read_numbers(children[i], times, frames);
    free(times);
    return now_ms() - before;
}

bool section_crowd(const Options *options)
{
    enum { ROUNDS = 9 };
    printf("\n%d processes draw MuJoCo's humanoid: the time with the default threads, against one "
           "each\n",
           CROWD);
    const Act acts[] = {{"84x84", "default:" MODELS "humanoid/humanoid.xml", 84, 84},
                        {"640x480", "default:" MODELS "humanoid/humanoid.xml", 640, 480}};
    for (const Act *act = acts; act < acts + 2; act++) {
        Child crowds[2][CROWD];
        for (int i = 0; i < 2 * CROWD; i++)
            crowds[i / CROWD][i % CROWD] =
                start_stage((Entrant){BACKEND_GL, i / CROWD, options->simd}, act, NULL);
        double times[2][ROUNDS];
        for (int i = 0; i < 2 * ROUNDS; i++)
            times[i % 2][i / 2] =
                time_crowd(crowds[i % 2], (size_t)(options->frames * 320 / act->width));
        for (int i = 0; i < 2 * CROWD; i++)
            (void)stop_stage(crowds[i / CROWD][i % CROWD]);
        report(act->label, median(times[0], ROUNDS) / median(times[1], ROUNDS), "x");
    }
    return true;
}
