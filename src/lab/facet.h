/* The exact geometry of the triangle behind an ID: in double precision, and never snapped. */
#ifndef ZSPAN_LAB_FACET_H
#define ZSPAN_LAB_FACET_H

#include "scene/frame.h"

typedef struct Facet {
    int32_t id, object;
    bool filled;      /* false for lines and points, which leave the fields below zero */
    bool tested;      /* it is drawn with a depth test */
    bool wins_ties;   /* and that test is "nearer or equal" */
    uint32_t ink;     /* as 0xRRGGBBAA if it is unlit and its look gives one colour; otherwise 0 */
    double offset;    /* its polygon offset's factor plus units */
    zs_vec4 plane;    /* in eye space, with a unit normal */
    double thickness; /* how far rounding its corners to float32 can have moved the plane */
    zs_vec3 edges[3]; /* the lines a x + b y + c = 0 in the window; zero for a cap */
} Facet;

/* `look` is view_look() of the hit's instance. */
Facet facet_of(const Scene *scene, const View *view, const Hit *hit, const Look *look, int32_t id);

/* Where the ray through a window position meets the facet's plane, in eye space. */
zs_vec3 facet_point(const Facet *facet, const Camera *camera, CanvasPoint window);

/* Whether it covers a window position by more than snapping its corners can change. */
bool facet_surely_covers(const Facet *facet, CanvasPoint window);

/* Whether both surely cover this position or one right beside it. Neighbours that merely meet along
 * an edge never do. */
bool facets_overlap(const Facet *one, const Facet *other, CanvasPoint window);

bool facets_are_parallel(const Facet *one, const Facet *other);

/* Whether they lie in one plane around `point`, which is on the first, to within rounding. */
bool facets_are_coplanar(const Facet *one, const Facet *other, zs_vec3 point);

#endif
