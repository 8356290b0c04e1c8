/* A box of labelled lines of text. */
#ifndef ZSPAN_VIEWER_OVERLAYS_PANEL_H
#define ZSPAN_VIEWER_OVERLAYS_PANEL_H

#include "lettering.h"

enum { MAX_PANEL_ROWS = 40 };

typedef struct PanelRow {
    char label[40]; /* with none, the text starts in the labels' column */
    char text[400];
    Rgba label_color, text_color;
} PanelRow;

/* Start with zeros. */
typedef struct Panel {
    uint32_t count;
    PanelRow rows[MAX_PANEL_ROWS];
    bool is_error;
} Panel;

/* Returns the row, whose colours may be changed. When the panel is full it replaces the last. */
__attribute__((format(printf, 3, 4))) PanelRow *panel_add(Panel *panel, const char *label,
                                                          const char *format, ...);

/* Its size, with lines broken so that it is at most `max_width` wide. */
CanvasRect panel_measure(const Panel *panel, Lettering *lettering, int32_t max_width);

/* The box and the text in it, or each alone. `rect` is at least as large as it measured. */
void panel_draw(const Panel *panel, Lettering *lettering, const zs_image *screen, CanvasRect rect);
void panel_draw_box(const Lettering *lettering, const zs_image *screen, CanvasRect rect,
                    Rgba color);
void panel_draw_text(const Panel *panel, Lettering *lettering, const zs_image *screen,
                     CanvasRect rect);

/* Where it goes inside `area`: (0, 0) is the top left corner and (1, 1) the bottom right. */
CanvasRect panel_locate(const Panel *panel, Lettering *lettering, CanvasRect area,
                        CanvasPoint place);

/* Draws it there, and returns where. */
CanvasRect panel_place(const Panel *panel, Lettering *lettering, const zs_image *screen,
                       CanvasRect area, CanvasPoint place);

#endif
