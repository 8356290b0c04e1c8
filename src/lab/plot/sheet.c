/* Lays out pictures of z-fighting with their labels: one heat map, or a contact sheet. */
#include "sheet.h"

#include <math.h>
#include <string.h>

#include "image/label.h"
#include "lab/fight/heat.h"
#include "scene/identify.h"
#include "system/fail.h"

enum { LINE = 22, KEY_WIDTH = 640, KEY_HEIGHT = 34, NAMED_PAIRS = 4 };
enum { WIDEST_CELL = 480, CELL_GAP = 16, CELL_LABEL = 48 };

static const TextStyle plain = {FIGURE_TEXT, .color = {28, 32, 38, 255}};

Phrase fight_title(const Scene *scene)
{
    const char *slash = strrchr(scene->path, '/');
    Phrase title = {""};
    phrase_add(&title, "Z-fighting in %.38s", slash ? slash + 1 : scene->path);
    return title;
}

/* Returns where the text ends. */
static int32_t write_on(Figure *figure, int32_t x, int32_t y, const char *text)
{
    figure_text(figure, (CanvasPoint){x, y}, text, plain);
    return x + (int32_t)canvas_text_width(text, plain.size);
}

static void draw_key(Figure *figure, int32_t y)
{
    enum { SHADES = 24, SHADE_WIDTH = 5 };
    int32_t x = write_on(figure, FIGURE_MARGIN, y, "wrong: few") + 8;
    for (int i = 0; i < SHADES; i++, x += SHADE_WIDTH)
        figure_box(figure, (CanvasRect){x, y + 1, SHADE_WIDTH, 14},
                   fight_color(VERDICT_WRONG, i / (SHADES - 1.0)));
    x = write_on(figure, x + 8, y, "all nearby") + 32;
    figure_box(figure, (CanvasRect){x, y + 1, 24, 14}, fight_color(VERDICT_COPLANAR, 1));
    x = write_on(figure, x + 32, y, "coplanar") + 32;
    figure_box(figure, (CanvasRect){x, y + 1, 24, 14}, fight_color(VERDICT_AT_RISK, 1));
    (void)write_on(figure, x + 32, y, "at risk");
}

static Phrase describe_count(const FightCount *count)
{
    Phrase phrase = {""};
    phrase_add(&phrase, count->wrong ? "%.3g%% wrong" : "none wrong",
               fight_percent(count, count->wrong));
    if (count->coplanar > 0)
        phrase_add(&phrase, "%.3g%% coplanar", fight_percent(count, count->coplanar));
    if (count->at_risk > 0)
        phrase_add(&phrase, "%.3g%% at risk", fight_percent(count, count->at_risk));
    return phrase;
}

Phrase pair_phrase(const Scene *scene, const FightPair *pair)
{
    static const char *const verbs[] = {[VERDICT_WRONG] = "hides",
                                        [VERDICT_COPLANAR] = "is coplanar with",
                                        [VERDICT_AT_RISK] = "may lose to"};
    static const char background[] = "the background";
    Phrase phrase = {""};
    phrase_add(&phrase, "%.22s %s %.22s",
               pair->shown < 0 ? background : scene_object_name(scene, pair->shown).text,
               verbs[pair->verdict],
               pair->hidden < 0 ? background : scene_object_name(scene, pair->hidden).text);
    return phrase;
}

static void name_pair(Figure *figure, int32_t y, const Scene *scene, const FightPair *pair)
{
    Phrase line = {""};
    phrase_add(&line, "%zu px: %s", pair->pixels, pair_phrase(scene, pair).text);
    figure_box(figure, (CanvasRect){FIGURE_MARGIN, y + 3, 10, 10}, fight_color(pair->verdict, 0.6));
    (void)write_on(figure, FIGURE_MARGIN + 18, y, line.text);
}

zs_status draw_heat_map(const Fight *fight, const Scene *scene, const Setup *setup,
                        const zs_image *picture, const char *path, Figure *figure, zs_error *error)
{
    const int32_t named =
        fight->pair_count < NAMED_PAIRS ? (int32_t)fight->pair_count : NAMED_PAIRS;
    Phrase title = setup_phrase(setup, ALL_ASPECTS);
    const size_t used = strlen(title.text);
    (void)snprintf(title.text + used, sizeof title.text - used, ": %.60s",
                   describe_count(&fight->count).text);
    const double text_width = canvas_text_width(title.text, FIGURE_TEXT) + 2 * FIGURE_MARGIN;
    const int32_t width = (int32_t)fmax(fmax(picture->width, KEY_WIDTH), text_width);
    const int32_t top = picture->height + 14;
    const zs_status status =
        figure_begin(figure, path, width, top + (named + 1) * LINE + KEY_HEIGHT, error);
    if (status != ZS_OK)
        return status;
    figure_picture(figure, 0, 0, picture, 1);
    figure_box(figure, (CanvasRect){0, picture->height, width, 1}, figure_soft_ink);
    figure_text(figure, (CanvasPoint){FIGURE_MARGIN, top}, title.text,
                (TextStyle){FIGURE_TEXT, figure_ink, .bold = true});
    for (int32_t i = 0; i < named; i++)
        name_pair(figure, top + (i + 1) * LINE, scene, &fight->pairs[i]);
    draw_key(figure, top + (named + 1) * LINE + 4);
    return ZS_OK;
}

/* ---- Contact sheets ---- */

typedef struct Grid {
    int32_t shrink, columns, rows;
    int32_t width, height; /* of a shrunken picture */
    int32_t pitch_x, pitch_y;
} Grid;

/* Variants in a row differ in one aspect, if the fastest-changing list is short enough for that. */
static int32_t choose_columns(const Variants *variants)
{
    const Variant *items = variants->items;
    size_t run = 1;
    const AspectSet first =
        variants->count > 1 ? setup_differences(&items[0].setup, &items[1].setup) : 0;
    while (run < variants->count && !(setup_differences(&items[0].setup, &items[run].setup) &
                                      ~(first | 1U << ASPECT_PRECISION)))
        run++;
    if (run > 2 && run <= 6 && run < variants->count && variants->count % run == 0)
        return (int32_t)run;
    return variants->count == 3 ? 3 : (int32_t)ceil(sqrt((double)variants->count));
}

static Grid plan_grid(const Sweep *sweep)
{
    const int32_t side = sweep->width > sweep->height ? sweep->width : sweep->height;
    Grid grid = {(side + WIDEST_CELL - 1) / WIDEST_CELL,
                 .columns = choose_columns(sweep->variants)};
    grid.rows = ((int32_t)sweep->variants->count + grid.columns - 1) / grid.columns;
    grid.width = (sweep->width + grid.shrink - 1) / grid.shrink;
    grid.height = (sweep->height + grid.shrink - 1) / grid.shrink;
    double widest = fmax(grid.width, 280);
    for (size_t i = 0; i < sweep->variants->count; i++)
        widest =
            fmax(widest, canvas_text_width(variant_label(sweep->variants, i, 0).text, FIGURE_TEXT));
    grid.pitch_x = (int32_t)widest + CELL_GAP;
    grid.pitch_y = grid.height + CELL_LABEL + CELL_GAP / 2;
    return grid;
}

zs_status sheet_begin(const Sweep *sweep, const char *path, Figure *figure, zs_error *error)
{
    if (sweep->variants->count > MAX_SHEET_CELLS)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the lists make %zu pictures, and a contact sheet holds at most %d",
                    sweep->variants->count, MAX_SHEET_CELLS);
    const Grid grid = plan_grid(sweep);
    const int32_t width = 2 * FIGURE_MARGIN + grid.columns * grid.pitch_x - CELL_GAP;
    const int32_t bottom = FIGURE_HEADER + grid.rows * grid.pitch_y;
    const zs_status status = figure_begin(figure, path, width > KEY_WIDTH ? width : KEY_WIDTH,
                                          bottom + (sweep->has_heat ? KEY_HEIGHT : 0), error);
    if (status != ZS_OK)
        return status;
    figure_heading(figure, fight_title(sweep->scene).text, variants_caption(sweep->variants).text);
    if (sweep->has_heat)
        draw_key(figure, bottom + 2);
    return ZS_OK;
}

void sheet_fill(const Sweep *sweep, size_t variant, const zs_image *picture, Figure *figure)
{
    const Grid grid = plan_grid(sweep);
    const Reading *reading = &sweep->readings[variant];
    const CanvasRect cell = {FIGURE_MARGIN + (int32_t)variant % grid.columns * grid.pitch_x,
                             FIGURE_HEADER + (int32_t)variant / grid.columns * grid.pitch_y,
                             grid.width, grid.height};
    Phrase result = describe_count(&reading->count);
    if (reading->clipped > 0)
        phrase_add(&result, "clipped");
    figure_picture(figure, cell.x, cell.y, picture, grid.shrink);
    figure_outline(figure, cell, figure_soft_ink);
    figure_text(figure, (CanvasPoint){cell.x, cell.y + cell.height + 6},
                variant_label(sweep->variants, variant, 0).text,
                (TextStyle){FIGURE_TEXT, figure_ink, .bold = true});
    const double fitting = (grid.pitch_x - CELL_GAP) / canvas_text_width(result.text, 1);
    figure_text(figure, (CanvasPoint){cell.x, cell.y + cell.height + 25}, result.text,
                (TextStyle){fmin(15, floor(fitting)), .color = figure_soft_ink});
}
