/* The figures of z-fighting: a heat map with its legend, a contact sheet, and a sweep's curves. */
#ifndef ZSPAN_LAB_PLOT_FIGHT_FIGURES_H
#define ZSPAN_LAB_PLOT_FIGHT_FIGURES_H

#include "figure.h"
#include "lab/fight/fight.h"
#include "lab/variants.h"

enum { MAX_SHEET_CELLS = 64 };

/* Each of these begins `figure`. A `picture` has been through fight_paint if it `has_heat`. */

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

#endif
