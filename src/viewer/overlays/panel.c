/* Lays out and draws a box of labelled lines of text. */
#include "panel.h"

#include <stdarg.h>
#include <string.h>

#include "palette.h"
#include "system/printable.h"

enum { LABEL_GAP = 2, FEWEST_COLUMNS = 8 };

PanelRow *panel_add(Panel *panel, const char *label, const char *format, ...)
{
    panel->count += panel->count < MAX_PANEL_ROWS;
    PanelRow *row = &panel->rows[panel->count - 1];
    *row = (PanelRow){.label_color = DIM_COLOR, .text_color = TEXT_COLOR};
    (void)snprintf(row->label, sizeof row->label, "%s", label);
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(row->text, sizeof row->text, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof row->text)
        memcpy(row->text + sizeof row->text - sizeof "...", "...", sizeof "...");
    return row;
}

static int32_t larger(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static int32_t padding(const Lettering *lettering)
{
    return lettering->size / 2;
}

static int32_t line_height(const Lettering *lettering)
{
    return lettering->size + lettering->size / 8;
}

/* In characters: where the text of rows with labels starts. */
static int32_t text_column(const Panel *panel)
{
    int32_t column = 0;
    for (uint32_t i = 0; i < panel->count; i++)
        column = larger(column, count_characters(panel->rows[i].label) + LABEL_GAP);
    return column;
}

/* How many characters go on the next line, which ends after a space if it can. */
static int32_t line_length(const char *text, int32_t columns)
{
    int32_t count = 0;
    int32_t after_space = 0;
    for (; *text && count < columns; count++)
        if (next_character(&text) == ' ')
            after_space = count + 1;
    return *text && *text != ' ' && after_space ? after_space : count;
}

/* Goes through the lines within a rectangle's width, and draws them if there is a screen. */
static CanvasRect lay_out(const Panel *panel, Lettering *lettering, const zs_image *screen,
                          CanvasRect rect)
{
    const int32_t advance = lettering->size / 2;
    const int32_t edge = padding(lettering);
    const int32_t labels = text_column(panel);
    int32_t widest = 0;
    int32_t y = rect.y + edge;
    for (const PanelRow *row = panel->rows; row < panel->rows + panel->count; row++) {
        const int32_t indent = row->label[0] ? labels : 0;
        const int32_t columns = larger((rect.width - 2 * edge) / advance - indent, FEWEST_COLUMNS);
        const char *text = row->text;
        if (screen)
            lettering_write(lettering, screen, rect.x + edge, y, row->label, labels,
                            row->label_color);
        do {
            const int32_t length = line_length(text, columns);
            if (screen)
                lettering_write(lettering, screen, rect.x + edge + indent * advance, y, text,
                                length, row->text_color);
            for (int32_t i = 0; i < length; i++)
                (void)next_character(&text);
            text += *text == ' ';
            widest = larger(widest, indent + length);
            y += line_height(lettering);
        } while (*text);
    }
    return (CanvasRect){0, 0, widest * advance + 2 * edge, y - rect.y + edge - lettering->size / 8};
}

CanvasRect panel_measure(const Panel *panel, Lettering *lettering, int32_t max_width)
{
    return lay_out(panel, lettering, NULL, (CanvasRect){.width = max_width});
}

void panel_draw_box(const Lettering *lettering, const zs_image *screen, CanvasRect rect, Rgba color)
{
    /* Each of the first and last rows is shorter than the next, which rounds the corners. */
    const int32_t radius = lettering->size / 4;
    for (int32_t i = 0; i < 2 * radius; i++) {
        const int32_t depth = i / 2;
        const int32_t inset = (radius - depth) * (radius - depth) / (radius + 1);
        const int32_t y = i % 2 ? rect.y + depth : rect.y + rect.height - 1 - depth;
        canvas_rect(screen, (CanvasRect){rect.x + inset, y, rect.width - 2 * inset, 1}, color);
    }
    canvas_rect(screen, (CanvasRect){rect.x, rect.y + radius, rect.width, rect.height - 2 * radius},
                color);
}

void panel_draw_text(const Panel *panel, Lettering *lettering, const zs_image *screen,
                     CanvasRect rect)
{
    (void)lay_out(panel, lettering, screen, rect);
}

void panel_draw(const Panel *panel, Lettering *lettering, const zs_image *screen, CanvasRect rect)
{
    panel_draw_box(lettering, screen, rect, panel->is_error ? ERROR_PANEL_COLOR : PANEL_COLOR);
    panel_draw_text(panel, lettering, screen, rect);
}

CanvasRect panel_locate(const Panel *panel, Lettering *lettering, CanvasRect area,
                        CanvasPoint place)
{
    const int32_t margin = padding(lettering);
    CanvasRect rect = panel_measure(panel, lettering, area.width - 2 * margin);
    rect.x = area.x + margin + (int32_t)((area.width - 2 * margin - rect.width) * place.x);
    rect.y = area.y + margin + (int32_t)((area.height - 2 * margin - rect.height) * place.y);
    return rect;
}

CanvasRect panel_place(const Panel *panel, Lettering *lettering, const zs_image *screen,
                       CanvasRect area, CanvasPoint place)
{
    const CanvasRect rect = panel_locate(panel, lettering, area, place);
    panel_draw(panel, lettering, screen, rect);
    return rect;
}
