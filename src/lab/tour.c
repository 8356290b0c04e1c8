/* Counts the frames of a tour, and gives each its camera. */
#include "tour.h"

#include "system/fail.h"

enum { MAX_TURNTABLE_FRAMES = 100000 };

static const Option options[] = {
    {"turntable", "N", "N frames that go once round the up axis", OPTION_INTEGER,
     offsetof(Tour, turntable), .min = 1, .max = MAX_TURNTABLE_FRAMES},
    {"poses", "FILE", "a frame for each camera in a JSON list, or each --pose on a line of text",
     OPTION_TEXT, .offset = offsetof(Tour, poses_path)},
};

const OptionTable tour_table = {options, LENGTH(options),
                                (const char *const[]){"Frames; the worst is reported"}};

zs_status tour_prepare(Tour *tour, const Scene *scene, Settings *flags, zs_error *error)
{
    const zs_status status =
        tour->poses_path.given ? poses_load(tour->poses_path.value, &tour->poses, error) : ZS_OK;
    if (status != ZS_OK || !tour->turntable.given)
        return status;
    if (tour->poses && poses_count(tour->poses) != tour_length(tour))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "--turntable and --poses advance together, but ask for %zu and %zu frames",
                    tour_length(tour), poses_count(tour->poses));
    if (!flags->fit.given && !scene->settings.fit.given)
        flags->fit = (Integer){true, FIT_STEADY};
    return ZS_OK;
}

size_t tour_length(const Tour *tour)
{
    if (tour->turntable.given)
        return (size_t)tour->turntable.value;
    return tour->poses ? poses_count(tour->poses) : 1;
}

zs_status tour_visit(const Tour *tour, size_t frame, Settings *flags, zs_error *error)
{
    const zs_status status = tour->poses ? poses_apply(tour->poses, frame, flags, error) : ZS_OK;
    if (tour->turntable.given)
        flags->turn =
            (Number){true, flags->turn.value + 360.0 * (double)frame / tour->turntable.value};
    return status;
}
