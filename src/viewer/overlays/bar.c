/* Shares the bar's width among its sections: they fold until they fit, and then the least go. */
#include "bar.h"

#include <string.h>

#include "palette.h"
#include "status.h"

/* In the order in which they are kept. */
typedef enum Topic { TOPIC_PICK, TOPIC_COLORS, TOPIC_STATUS, TOPIC_PARAMETERS, TOPIC_COUNT } Topic;

static void (*const describers[TOPIC_COUNT])(const Viewer *, Fold, Panel *) = {
    describe_pick, describe_colors, describe_status, describe_parameters};

/* The status has this many characters' room even if it needs fewer, so that the rest stays still
 * while its numbers change. */
static const int32_t status_columns[FOLD_COUNT] = {84, 36, 0};

typedef struct Section {
    Panel panel; /* with no rows if there is nothing to say */
    Fold fold;
    int32_t width;
} Section;

/* Goes through a panel in columns of the bar's height, and draws them from `x` on if there is a
 * screen. Returns their width. */
static int32_t lay_out(Viewer *viewer, const Panel *panel, const zs_image *screen, int32_t x)
{
    Lettering *lettering = &viewer->lettering;
    const uint32_t lines = (uint32_t)bar_lines(viewer);
    CanvasRect rect = {x, bar_rect(viewer).y - lettering->size / 4, .width = ZS_MAX_IMAGE_SIZE};
    Panel column = {0};
    for (uint32_t first = 0; first < panel->count; first += lines) {
        column.count = panel->count - first < lines ? panel->count - first : lines;
        memcpy(column.rows, panel->rows + first, column.count * sizeof *column.rows);
        if (screen)
            panel_draw_text(&column, lettering, screen, rect);
        rect.x += panel_measure(&column, lettering, rect.width).width;
    }
    return rect.x - x;
}

static void set_fold(Viewer *viewer, Section *sections, Topic topic, Fold fold)
{
    Section *section = &sections[topic];
    section->fold = fold;
    section->panel.count = 0;
    describers[topic](viewer, fold, &section->panel);
    section->width = lay_out(viewer, &section->panel, NULL, 0);
    const int32_t least = status_columns[fold] * viewer->lettering.size / 2;
    if (topic == TOPIC_STATUS && section->width < least)
        section->width = least;
}

static int32_t total_width(const Section *sections, Topic count)
{
    int32_t width = 0;
    for (Topic topic = 0; topic < count; topic++)
        width += sections[topic].width;
    return width;
}

/* Whether the first `count` can be made to fit. A pixel was asked for, so it folds only alone. */
static bool fold_to_fit(Viewer *viewer, Section *sections, Topic count)
{
    for (Topic topic = 0; topic < count; topic++)
        set_fold(viewer, sections, topic, FOLD_FULL);
    while (total_width(sections, count) > viewer->width) {
        Topic widest = count;
        for (Topic topic = count > 1 ? TOPIC_COLORS : TOPIC_PICK; topic < count; topic++)
            if (sections[topic].fold != FOLD_BRIEF &&
                (widest == count || sections[topic].width > sections[widest].width))
                widest = topic;
        if (widest == count)
            return false;
        set_fold(viewer, sections, widest, (Fold)(sections[widest].fold + 1));
    }
    return true;
}

int32_t draw_bar(Viewer *viewer)
{
    const CanvasRect rect = bar_rect(viewer);
    canvas_rect(&viewer->screen, rect, BAR_COLOR);
    if (rect.height == 0 || !viewer->scene)
        return 0;
    Section sections[TOPIC_COUNT] = {0};
    Topic count = TOPIC_COUNT;
    while (!fold_to_fit(viewer, sections, count) && total_width(sections, count - 1) > 0)
        count--;
    static const Topic from_the_left[] = {TOPIC_STATUS, TOPIC_COLORS, TOPIC_PICK, TOPIC_PARAMETERS};
    int32_t x = 0;
    for (const Topic *topic = from_the_left; topic < from_the_left + TOPIC_COUNT; topic++) {
        const Section *section = &sections[*topic];
        if (*topic >= count)
            continue;
        x = *topic == TOPIC_PARAMETERS ? rect.width - section->width : x;
        (void)lay_out(viewer, &section->panel, &viewer->screen, x);
        x += section->width;
    }
    return count > TOPIC_STATUS ? sections[TOPIC_STATUS].width : 0;
}
