/* What --stats prints for one job. */
#include "stats.h"

#include <math.h>

#include "settings/settings.h"
#include "settings/words.h"

typedef struct Figure {
    const char *name;
    double value;
} Figure;

typedef struct Figures {
    Figure primitives[5], milliseconds[7];
    Word simd;
} Figures;

static Figures figures_of(const JobStats *stats)
{
    const zs_stats *p = &stats->pipeline;
    Figures figures = {
        {{"in", (double)p->primitives_in},
         {"outside", (double)p->primitives_outside},
         {"culled", (double)p->primitives_culled},
         {"clipped", (double)p->primitives_clipped},
         {"drawn", (double)p->primitives_drawn}},
        {{"load", stats->load_seconds},
         {"camera", stats->camera_seconds},
         {"geometry", p->geometry_seconds},
         {"raster", p->raster_seconds},
         {"other", fmax(stats->draw_seconds - p->geometry_seconds - p->raster_seconds, 0)},
         {"write", stats->write_seconds},
         {"total", stats->load_seconds + stats->camera_seconds + stats->draw_seconds +
                       stats->write_seconds}},
        choice_word(option_find(&settings_table, "simd")->operand, (int32_t)stats->engine.simd)};
    for (size_t i = 0; i < LENGTH(figures.milliseconds); i++)
        figures.milliseconds[i].value = round(figures.milliseconds[i].value * 1e5) / 100;
    return figures;
}

static void print_figures(FILE *stream, const char *heading, const Figure *figures, size_t count)
{
    (void)fprintf(stream, "  %-14s", heading);
    for (size_t i = 0; i < count; i++)
        (void)fprintf(stream, "%s %.15g%s", figures[i].name, figures[i].value,
                      i + 1 < count ? ", " : "\n");
}

void print_stats(FILE *stream, const JobStats *stats)
{
    const Figures figures = figures_of(stats);
    print_shell_word(stream, stats->input);
    (void)fprintf(stream, ", frame %zu, on %u thread%s with %s\n", stats->frame,
                  stats->engine.threads, stats->engine.threads == 1 ? "" : "s", figures.simd.text);
    print_figures(stream, "primitives", figures.primitives, LENGTH(figures.primitives));
    print_figures(stream, "milliseconds", figures.milliseconds, LENGTH(figures.milliseconds));
}

static void put_figures(Json *json, const char *key, const Figure *figures, size_t count)
{
    json_open(json, key, '{');
    for (size_t i = 0; i < count; i++)
        json_put_number(json, figures[i].name, figures[i].value);
    json_close(json, '}');
}

void put_stats(Json *json, const JobStats *stats)
{
    const Figures figures = figures_of(stats);
    json_open(json, NULL, '{');
    json_put_text(json, "input", stats->input);
    json_put_number(json, "frame", (double)stats->frame);
    json_put_number(json, "threads", stats->engine.threads);
    json_put_text(json, "simd", figures.simd.text);
    put_figures(json, "primitives", figures.primitives, LENGTH(figures.primitives));
    put_figures(json, "milliseconds", figures.milliseconds, LENGTH(figures.milliseconds));
    json_close(json, '}');
}
