/* How far apart two surfaces must be for a depth buffer to keep their order, whatever is drawn
 * first and however its numbers round. */
#ifndef ZSPAN_LAB_FIGHT_MARGIN_H
#define ZSPAN_LAB_FIGHT_MARGIN_H

#include "scene/frame.h"

/* One surface at one pixel. All is in distance along the view axis. */
typedef struct Spot {
    double distance;
    CanvasPoint slope; /* from pixel to pixel */
    double obliquity;  /* how far it moves when its plane moves by 1 */
    /* A transform's rounding grows with the terms that it adds, not with their sum. These are the
     * sizes of the terms that place the plane, and of those that make eye z. */
    double plane_terms, depth_terms;
    double factor, units; /* its polygon offset; positive is away from the eye */
} Spot;

/* What is the same for every pixel of a view. */
typedef struct Gauge {
    const Camera *camera;
    bool is_single, clamps;
    double z_scale, z_offset; /* from normalised z to window z */
    double away;              /* 1 if window z grows with distance, otherwise -1 */
    double fixed_step;        /* 0 for a float buffer */
    double mapping_rate;      /* window z for a unit of distance, or of its natural logarithm */
    double slip_pixels;       /* how far a corner may be from its true place, in x and in y */
} Gauge;

/* In window z, from one surface to a rival that should be behind it. */
typedef struct Margin {
    double gap;
    double pull;     /* what polygon offsets add to the gap */
    double need;     /* the buffer's step, and all that rounding and snapping may take */
    double doubt;    /* the step, and as much of the rest as they take at once */
    double snapping; /* the part of the need which no buffer and no precision removes */
    double drift;    /* the part that comes of transforming large coordinates in single precision */
    double parting;  /* how much the gap changes from pixel to pixel */
    double lift;     /* the need, as a distance across the first surface's plane */
    bool is_coarse;  /* the step is several pixels deep, which blurs more than a seam */
    bool is_angled;  /* the planes are not parallel; for the caller to set */
} Margin;

Gauge gauge_of(const View *view);

Margin margin_between(const Gauge *gauge, const Spot *spot, const Spot *rival);

/* The rival is the cleared buffer. */
Margin margin_to_background(const Gauge *gauge, const Spot *spot);

/* Whether the order of drawing, or rounding, decides which of the two shows: here, or at a point
 * within a pixel, on which the next frame may sample them. */
static inline bool margin_is_short(const Margin *margin)
{
    const double lead = margin->gap + margin->pull;
    const double least = margin->doubt + margin->parting;
    return lead < least && lead > -least;
}

/* Whether they part so fast that all doubt is within `pixels` of the line where they meet. If they
 * cross at an angle, snapping moves that line by a few pixels at most: no fault of depth. */
static inline bool margin_is_seam(const Margin *margin, double pixels)
{
    const double against = margin->pull * margin->gap < 0 ? margin->pull : 0;
    const double need = margin->need - (margin->is_angled ? margin->snapping : 0);
    return !margin->is_coarse &&
           need + (against < 0 ? -against : against) <= pixels * margin->parting;
}

/* Whether snapping leaves so little of the gap that no buffer is worth asking for. */
static inline bool margin_is_inseparable(const Margin *margin)
{
    const double least = 1.125 * margin->snapping + margin->parting;
    return !margin->is_angled && margin->parting < margin->snapping && margin->gap < least &&
           margin->gap > -least;
}

/* A surface that faces the eye on the view axis. */
static inline Spot spot_facing(double distance)
{
    const double terms = distance < 0 ? -distance : distance;
    return (Spot){distance, .obliquity = 1, .plane_terms = terms, .depth_terms = terms};
}

#endif
