/* Layers settings on each other, refuses contradictions, and prints them as a command. */
#include "settings.h"

#include <math.h>
#include <stdlib.h>

#include "system/fail.h"
#include "words.h"

static const Option *first_option(void)
{
    return settings_table.options;
}

static const Option *end_of_options(void)
{
    return settings_table.options + settings_table.count;
}

/* The first of `rivals` from `option` on that is given; null if none is. */
static const Option *given_rival(const Settings *settings, uint8_t rivals, const Option *option)
{
    for (; option < end_of_options(); option++)
        if (option->rivals == rivals && option_given(option, settings))
            return option;
    return NULL;
}

static void clear_rivals(Settings *settings, uint8_t rivals)
{
    for (const Option *option = first_option(); option < end_of_options(); option++)
        if (option->rivals == rivals)
            option_clear(option, settings);
}

bool settings_give_view_matrix(const Settings *settings)
{
    return settings->spherical.given || settings->polar.given || settings->pilot.given ||
           settings->view_matrix.given || settings->pose.given;
}

static bool has_perspective_lens(const Settings *settings)
{
    return settings->fov.given || settings->frustum.given || settings->intrinsics.given;
}

static bool asks_perspective(const Settings *settings)
{
    return settings->projection.given && settings->projection.value < PROJECTION_ORTHOGRAPHIC;
}

static bool asks_parallel(const Settings *settings)
{
    return settings->projection.given && !asks_perspective(settings);
}

static bool asks_float(const Settings *settings)
{
    return settings->depth_format.given && settings->depth_format.value == ZS_DEPTH_FLOAT;
}

static bool asks_fixed(const Settings *settings)
{
    return settings->depth_rounding.given ||
           (settings->depth_bits.given && settings->depth_bits.value != 32);
}

static bool asks_negative_one(const Settings *settings)
{
    return settings->clip_depth.given && settings->clip_depth.value == ZS_CLIP_DEPTH_NEGATIVE_ONE;
}

static void drop_contradicted_camera(Settings *settings, const Settings *over)
{
    if (given_rival(over, RIVALS_PLACE, first_option()))
        clear_rivals(settings, RIVALS_PLACE);
    if (settings_give_view_matrix(over))
        settings->target = settings->up = (Vector){0};
    if (over->view.given || over->orbit.given)
        settings->up = (Vector){0};
    if ((over->target.given || over->up.given) && settings_give_view_matrix(settings))
        clear_rivals(settings, RIVALS_PLACE);

    const bool parallel = asks_parallel(over) || over->oblique.given;
    if (given_rival(over, RIVALS_LENS, first_option()) ||
        (parallel && has_perspective_lens(settings)) ||
        (asks_perspective(over) && settings->ortho.given) ||
        ((over->projection.given || parallel) && settings->projection_matrix.given))
        clear_rivals(settings, RIVALS_LENS);
    if ((has_perspective_lens(over) && asks_parallel(settings)) ||
        (over->ortho.given && asks_perspective(settings)) || over->oblique.given ||
        over->projection_matrix.given)
        settings->projection = (Integer){0};
    if (has_perspective_lens(over) || over->projection_matrix.given ||
        (over->projection.given && over->projection.value != PROJECTION_OBLIQUE))
        settings->oblique = (Vector){0};
    if (over->projection_matrix.given)
        settings->near = settings->far = (Number){0};
}

static void drop_contradicted_depth(Settings *settings, const Settings *over)
{
    if (asks_float(over))
        settings->depth_bits = settings->depth_rounding = (Integer){0};
    if (asks_fixed(over))
        settings->depth_format = (Integer){0};
    if (over->reversed_z.value)
        settings->clip_depth = (Integer){0};
    if (asks_negative_one(over))
        settings->reversed_z = (Integer){0};
}

void settings_overlay(Settings *settings, const Settings *over)
{
    drop_contradicted_camera(settings, over);
    drop_contradicted_depth(settings, over);
    for (const Option *option = first_option(); option < end_of_options(); option++)
        if (option_given(option, over))
            option_copy(option, settings, over);
}

void look_overlay(Look *look, const Look *over)
{
    for (const Option *option = first_option(); option < end_of_options(); option++)
        if (option->group == GROUP_LOOK && option_given(option, over))
            option_copy(option, look, over);
}

void settings_clear_camera(Settings *settings)
{
    const Settings old = *settings;
    for (const Option *option = first_option(); option < end_of_options(); option++)
        if (option->group == GROUP_CAMERA)
            option_clear(option, settings);
    settings->up_axis = old.up_axis;
    settings->near = old.near;
    settings->far = old.far;
}

/* ---- Contradictions ---- */

static zs_status check_rivals(const Settings *settings, uint8_t rivals, const char *job,
                              zs_error *error)
{
    const Option *first = given_rival(settings, rivals, first_option());
    const Option *second = first ? given_rival(settings, rivals, first + 1) : NULL;
    if (second)
        return FAIL(error, ZS_ERROR_ARGUMENT, "--%s and --%s both %s; give one of them",
                    first->name, second->name, job);
    return ZS_OK;
}

static const char *camera_contradiction(const Settings *s)
{
    if (settings_give_view_matrix(s) && (s->target.given || s->up.given))
        return "--target and --up go with --eye, --view or --orbit; the other cameras aim "
               "themselves";
    if (settings_give_view_matrix(s) && asks_perspective(s) &&
        s->projection.value != PROJECTION_PERSPECTIVE)
        return "one- and two-point perspective turn the camera, so place it with --eye or --orbit";
    if (has_perspective_lens(s) && (asks_parallel(s) || s->oblique.given))
        return "a parallel projection has no --fov, --frustum or --intrinsics; size it with "
               "--ortho";
    if (s->ortho.given && asks_perspective(s))
        return "--ortho is not a perspective projection; use --frustum or --fov";
    if (s->oblique.given && s->projection.given && s->projection.value != PROJECTION_OBLIQUE)
        return "--oblique goes only with --projection oblique";
    if (s->projection_matrix.given &&
        (s->near.given || s->far.given || s->projection.given || s->oblique.given))
        return "--projection-matrix is the whole projection, so leave out --near, --far, "
               "--projection and --oblique";
    return NULL;
}

static const char *depth_contradiction(const Settings *s)
{
    if (asks_float(s) && s->depth_rounding.given)
        return "float depth always rounds to nearest; --depth-rounding is for fixed depth";
    if (asks_float(s) && asks_fixed(s))
        return "float depth has 32 bits; leave out --depth-bits, or use --depth-format fixed";
    if (s->reversed_z.value && asks_negative_one(s))
        return "--reversed-z needs --clip-depth zero: adding 1 to z would lose what it gains";
    if (s->depth_range.given && s->depth_range.values[0] == s->depth_range.values[1])
        return "--depth-range has no width, so every distance would get the same code";
    if (s->depth_mapping.value != ZS_MAPPING_PROJECTIVE && isinf(s->far.value))
        return "linear and log depth spread their codes from near to far, so --far cannot be inf";
    return NULL;
}

static zs_status check_image(const Settings *s, zs_error *error)
{
    if (s->samples.given && s->samples.value != 1 && s->samples.value != 4)
        return FAIL(error, ZS_ERROR_ARGUMENT, "--samples is 1 or 4, not %d", s->samples.value);
    if (s->viewport.given && (s->viewport.values[2] < 1 || s->viewport.values[3] < 1))
        return FAIL(error, ZS_ERROR_ARGUMENT, "--viewport needs a width and height of at least 1");
    if (s->crop.given && (s->crop.values[2] < 1 || s->crop.values[3] < 1))
        return FAIL(error, ZS_ERROR_ARGUMENT, "--crop needs a width and height of at least 1");
    return ZS_OK;
}

zs_status settings_check(const Settings *settings, zs_error *error)
{
    zs_status status = check_rivals(settings, RIVALS_PLACE, "place the camera", error);
    if (status == ZS_OK)
        status = check_rivals(settings, RIVALS_LENS, "set the projection", error);
    if (status != ZS_OK)
        return status;
    const char *reason = camera_contradiction(settings);
    if (!reason)
        reason = depth_contradiction(settings);
    if (reason)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s", reason);
    return check_image(settings, error);
}

/* ---- As text ---- */

zs_status settings_set(Settings *settings, const char *name, const char *text, zs_error *error)
{
    const Option *option = option_find(&settings_table, name);
    if (!option) {
        Guess guess = {.word = name};
        for (option = first_option(); option < end_of_options(); option++)
            guess_consider(&guess, option->name);
        return FAIL(error, ZS_ERROR_ARGUMENT, "unknown setting '%.60s'; the nearest is '%s'", name,
                    guess.best);
    }
    if (!text) {
        option_clear(option, settings);
        return ZS_OK;
    }
    const zs_status status = option_parse(option, text, settings, error);
    return status == ZS_OK ? ZS_OK : prefix_error(error, status, "%s: ", name);
}

static void print_path(FILE *stream, const char *path)
{
    if (path[0] == '-' && path[1])
        (void)fputs("./", stream);
    print_shell_word(stream, path);
}

char *settings_command_line(const Settings *flags, const char *input, const char *output)
{
    char *line = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&line, &size);
    if (!stream)
        return NULL;
    (void)fputs("zspan render ", stream);
    print_path(stream, input);
    for (const Option *option = first_option(); option < end_of_options(); option++)
        if (option_given(option, flags))
            option_print(stream, option, flags);
    (void)fputs(" -o ", stream);
    print_path(stream, output);
    return close_memory_stream(stream, &line) ? line : NULL;
}
