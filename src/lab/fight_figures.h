/* The figures of z-fighting: a heat map with its legend, a contact sheet, and a sweep's curves. */
#ifndef ZSPAN_LAB_FIGHT_FIGURES_H
#define ZSPAN_LAB_FIGHT_FIGURES_H

#include "fight.h"
#include "figure.h"
#include "variants.h"

enum { MAX_SHEET_CELLS = 64 };

/* Each of these begins `figure`. A `picture` has been through fight_paint if it `has_heat`. */

/* The picture at the top left, pixel for pixel, and below it the legend and the worst pairs. */
zs_status draw_heat_map(const Fight *fight, const Scene *scene, const Setup *setup,
                        const zs_image *picture, const char *path, Figure *figure, zs_error *error);

/* What one variant of a sweep gave. */
typedef struct Reading {
    FightCount count;
    size_t
        clipped; /* pixels of the scene that its near or far plane cuts off, and others' do not */
} Reading;

typedef struct Sweep {
    const Scene *scene;
    const Variants *variants;
    const Reading *readings; /* one for each variant */
    int32_t width, height;   /* of its pictures */
    bool has_heat;
} Sweep;

/* Leaves each variant's cell for sheet_fill, so that only one picture is needed at a time. */
zs_status sheet_begin(const Sweep *sweep, const char *path, Figure *figure, zs_error *error);
void sheet_fill(const Sweep *sweep, size_t variant, const zs_image *picture, Figure *figure);

/* Refuses variants that would make too many curves. */
zs_status check_sweep_curves(const Variants *variants, zs_error *error);

zs_status draw_sweep_curves(const Sweep *sweep, const char *path, Figure *figure, zs_error *error);

/* "Z-fighting in" and the name of the scene's file. */
Phrase fight_title(const Scene *scene);

#endif
