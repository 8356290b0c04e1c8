/* Turns a look and a material into the state and the draw of one part. */
#ifndef ZSPAN_RENDER_PAINT_H
#define ZSPAN_RENDER_PAINT_H

#include "painter.h"

void prepare_subject(const Painter *painter, const Instance *instance, Subject *subject);

bool look_has_outline(const Look *look);

/* Blends over the target and leaves it premultiplied, as a transparent background needs. */
void enable_blending(zs_state *state);

bool part_is_blended(const Painter *painter, const Subject *subject, uint32_t part);

/* The look's if it gives one. Otherwise a single-sided material culls its back, unless a cut or the
 * style is there to show the inside. */
zs_cull part_cull(const Subject *subject, uint32_t part);

/* The part's own primitives, in the subject's style. */
zs_status paint_part(const Painter *painter, const Subject *subject, uint32_t part);

/* A part's geometry in the world, with its IDs. */
zs_draw_desc part_geometry(const Instance *instance, uint32_t part);

/* Under outlines, a surface steps back by the depth that half a line and a sample can span. */
zs_polygon_offset surface_offset(const Painter *painter, const Look *look);

void accept_equal_depth(zs_depth *depth);

/* The look's colour, or else one that shows on the background. */
zs_color ink_of(const Painter *painter, const Look *look);

/* Turns lighting off, and gives the draw `color` unless it has colours. Borrows `color`. */
void paint_unlit(const zs_color *color, zs_state *state, zs_draw_desc *draw);

/* Lights a draw in one plain colour, or leaves it unlit if the subject is. Borrows `color`. */
void paint_plain(const Subject *subject, const zs_color *color, zs_state *state,
                 zs_draw_desc *draw);

zs_status submit(const Painter *painter, const zs_state *state, const zs_draw_desc *draw);

#endif
