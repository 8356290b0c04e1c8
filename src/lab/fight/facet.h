/* The exact geometry of the triangle behind an ID: in double precision, and never snapped. */
#ifndef ZSPAN_LAB_FIGHT_FACET_H
#define ZSPAN_LAB_FIGHT_FACET_H

#include "margin.h"

typedef struct Facet {
    int32_t id, object;
    bool filled;    /* false for lines and points, which leave the fields below zero */
    bool tested;    /* it is drawn with a depth test */
    bool wins_ties; /* and that test is "nearer or equal" */
    uint32_t ink;   /* as 0xRRGGBBAA if it is unlit and its look gives one colour; otherwise 0 */
    double factor, units; /* its polygon offset */
    zs_vec4 plane;        /* in eye space, with a unit normal */
    zs_vec3 outward;      /* its unit normal in the world, on the side of the eye */
    double thickness;     /* how far rounding its corners to float32 can have moved the plane */
    zs_vec3 edges[3];     /* the lines a x + b y + c = 0 in the window; zero for a cap */
    /* Its point at window (x, y), homogeneous and in eye space: x chart[0] + y chart[1] + chart[2].
     */
    zs_vec4 chart[3];
    double chart_scale;                    /* w of such a point, were the plane to face the eye */
    double plane_terms[3], depth_terms[3]; /* as in Spot, for the corner opposite each edge */
} Facet;

/* What the facets of one instance share. */
typedef struct FacetSetting {
    Look look;
    zs_mat4 term_sizes; /* the model-view matrix without its signs */
} FacetSetting;

FacetSetting facet_setting(const View *view, const Instance *instance);

Facet facet_of(const Scene *scene, const View *view, const Hit *hit, const FacetSetting *setting,
               int32_t id);

/* Where the ray through a window position meets the facet's plane. */
Spot facet_spot(const Facet *facet, CanvasPoint window);

/* Whether it covers a window position by more than snapping its corners can change. */
bool facet_surely_covers(const Facet *facet, CanvasPoint window);

/* Whether both surely cover this position or one right beside it. Neighbours that merely meet along
 * an edge never do. */
bool facets_overlap(const Facet *one, const Facet *other, CanvasPoint window);

bool facets_are_parallel(const Facet *one, const Facet *other);

/* Whether they lie in one plane around a window position, to within rounding. */
bool facets_are_coplanar(const Facet *one, const Facet *other, CanvasPoint window);

/* Whether they have the same corners in the same order. */
bool facets_are_twins(const Facet *one, const Facet *other);

#endif
