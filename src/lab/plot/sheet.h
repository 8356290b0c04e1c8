/* Lays out pictures of z-fighting with their labels: one heat map, or a contact sheet. */
#ifndef ZSPAN_LAB_PLOT_SHEET_H
#define ZSPAN_LAB_PLOT_SHEET_H

#include "fight_figures.h"

/* The picture at the top left, pixel for pixel, and below it the legend and the worst pairs. */
zs_status draw_heat_map(const Fight *fight, const Scene *scene, const Setup *setup,
                        const zs_image *picture, const char *path, Figure *figure, zs_error *error);

/* Leaves each variant's cell for sheet_fill, so that only one picture is needed at a time. */
zs_status sheet_begin(const Sweep *sweep, const char *path, Figure *figure, zs_error *error);
void sheet_fill(const Sweep *sweep, size_t variant, const zs_image *picture, Figure *figure);

/* Such as "wall hides sign". */
Phrase pair_phrase(const Scene *scene, const FightPair *pair);

/* "Z-fighting in" and the name of the scene's file. */
Phrase fight_title(const Scene *scene);

#endif
