/* Lays the table of keys out in as many columns as the window needs. */
#include "help.h"

#include "palette.h"
#include "viewer/input/keys.h"

enum { SMALLEST_TEXT = 10 };

static bool is_heading(size_t index)
{
    return index == binding_count || !bindings[index].keys;
}

static size_t end_of_section(size_t index)
{
    do
        index++;
    while (!is_heading(index));
    return index;
}

static bool is_taken_by_scene(const Scene *scene, const Binding *binding)
{
    for (const Chord *chord = binding->chords; chord->key; chord++)
        if (parameter_for_key(scene, chord->key))
            return true;
    return false;
}

/* Whole sections from `index` on, up to `rows` rows but at least one. Returns the next index. */
static size_t fill_column(const Scene *scene, size_t index, size_t rows, Panel *panel)
{
    panel->count = 0;
    while (index < binding_count &&
           (panel->count == 0 || panel->count + 1 + end_of_section(index) - index <= rows)) {
        if (panel->count > 0)
            panel_add(panel, "", " ");
        panel_add(panel, "", "%s", bindings[index].help)->text_color = FRUSTUM_COLOR;
        for (index++; !is_heading(index); index++) {
            const Binding *binding = &bindings[index];
            char keys[sizeof panel->rows->label];
            (void)snprintf(keys, sizeof keys, "%s%s",
                           is_taken_by_scene(scene, binding) ? "Alt+" : "", binding->keys);
            panel_add(panel, keys, "%s", binding->help)->label_color = CUT_COLOR;
        }
    }
    return index;
}

/* The size of all the columns side by side. They are drawn if `place` is given. */
static CanvasRect lay_out(Viewer *viewer, size_t rows, const CanvasRect *place)
{
    CanvasRect whole = {0};
    Panel panel = {0};
    for (size_t index = 0; index < binding_count;) {
        index = fill_column(viewer->scene, index, rows, &panel);
        const CanvasRect rect = panel_measure(&panel, &viewer->lettering, ZS_MAX_IMAGE_SIZE);
        whole.width += whole.width ? viewer->lettering.size / 2 : 0;
        if (place)
            panel_draw_text(
                &panel, &viewer->lettering, &viewer->screen,
                (CanvasRect){place->x + whole.width, place->y, rect.width, place->height});
        whole.width += rect.width;
        whole.height = rect.height > whole.height ? rect.height : whole.height;
    }
    return whole;
}

/* The fewest rows that fit the window's width, or the most that there can be. */
static size_t choose_rows(Viewer *viewer)
{
    size_t rows = binding_count / 3 + 4;
    while (rows < MAX_PANEL_ROWS && lay_out(viewer, rows, NULL).width > viewer->width)
        rows++;
    return rows;
}

/* For a window that cannot hold it all: one column at a time. */
static void draw_page(Viewer *viewer)
{
    Lettering *lettering = &viewer->lettering;
    const size_t rows = (size_t)(viewer->height / (lettering->size + lettering->size / 8));
    Panel panel = {0};
    const size_t next =
        fill_column(viewer->scene, viewer->help_page,
                    rows < MAX_PANEL_ROWS ? rows - (rows > 1 ? 2 : 0) : MAX_PANEL_ROWS - 2, &panel);
    viewer->next_help_page = next < binding_count ? next : 0;
    panel_add(&panel, "", next < binding_count ? "h shows more, and Esc closes" : "h or Esc closes")
        ->text_color = DIM_COLOR;
    const CanvasRect whole = {0, 0, viewer->width, viewer->height};
    canvas_rect(&viewer->screen, whole, faded(BACKDROP_COLOR, 0.97));
    panel_draw_text(&panel, lettering, &viewer->screen, whole);
}

void draw_help(Viewer *viewer)
{
    Lettering *lettering = &viewer->lettering;
    const int32_t usual_size = lettering->size;
    size_t rows = 0;
    CanvasRect rect;
    for (;; lettering->size -= 2) {
        rows = choose_rows(viewer);
        rect = lay_out(viewer, rows, NULL);
        if (lettering->size <= SMALLEST_TEXT ||
            (rect.width <= viewer->width && rect.height <= viewer->height))
            break;
    }
    viewer->next_help_page = 0;
    if (rect.width > viewer->width || rect.height > viewer->height) {
        draw_page(viewer);
    } else {
        rect.x = (viewer->width - rect.width) / 2;
        rect.y = (viewer->height - rect.height) / 2;
        panel_draw_box(lettering, &viewer->screen, rect, faded(BACKDROP_COLOR, 0.97));
        (void)lay_out(viewer, rows, &rect);
    }
    lettering->size = usual_size;
}
