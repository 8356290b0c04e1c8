/* Sutherland-Hodgman clipping, in homogeneous coordinates and double precision. */
#include "clip.h"

#include <string.h>

#include "pipeline/simd/simd.h"

void clip_begin(ClipPolygon *polygon, uint32_t value_count)
{
    polygon->value_count = value_count;
    polygon->corner_count = 0;
    polygon->vertex_count = 0;
}

ClipVertex *clip_add_corner(ClipPolygon *polygon, bool edge)
{
    ClipVertex *vertex = &polygon->vertices[polygon->vertex_count++];
    polygon->corners[polygon->corner_count++] = (ClipCorner){.vertex = vertex, .edge = edge};
    return vertex;
}

INLINE void interpolate(double *restrict result, const double *from, const double *to, double t,
                        uint32_t count)
{
    UNROLLED
    for (uint32_t i = 0; i < count; i += 2) { /* in pairs, which every CPU does as one */
        result[i] = from[i] + t * (to[i] - from[i]);
        result[i + 1] = from[i + 1] + t * (to[i + 1] - from[i + 1]);
    }
}

/* Far from the view, x and w are small differences of huge numbers. A vertex that was cut by the
 * left plane has x = -w whatever those came to, and the right plane is then 2w away. */
static void pin_to_side(ClipVertex *vertex, uint32_t plane)
{
    const bool is_low = plane == ZS_PLANE_LEFT || plane == ZS_PLANE_BOTTOM;
    const double w = vertex->values[CLIP_W];
    vertex->values[plane < ZS_PLANE_BOTTOM ? CLIP_X : CLIP_Y] = is_low ? -w : w;
    vertex->distances[is_low ? plane + 1 : plane - 1] = w > 0 ? 2 * w : 0;
}

/* Always from the inside vertex, so two polygons that share this edge get the same bits. Distances
 * are interpolated, not measured again: rounding then cannot push the new vertex outside a plane
 * that both ends were inside, which only one of the two polygons might be clipped to. */
static const ClipVertex *crossing(ClipPolygon *polygon, const ClipVertex *inside,
                                  const ClipVertex *outside, uint32_t plane)
{
    if (inside->distances[plane] == 0 || polygon->vertex_count == MAX_CLIP_VERTICES)
        return inside;
    const double t =
        inside->distances[plane] / (inside->distances[plane] - outside->distances[plane]);
    ClipVertex *vertex = &polygon->vertices[polygon->vertex_count++];
    interpolate(vertex->distances, inside->distances, outside->distances, t, ZS_PLANE_COUNT);
    interpolate(vertex->values, inside->values, outside->values, t, polygon->value_count);
    vertex->distances[plane] = 0;
    if (plane >= ZS_PLANE_LEFT && plane <= ZS_PLANE_TOP)
        pin_to_side(vertex, plane);
    return vertex;
}

static bool is_inside(ClipCorner corner, uint32_t plane)
{
    return corner.vertex->distances[plane] >= 0;
}

static void clip_point(ClipPolygon *point, uint32_t plane)
{
    if (!is_inside(point->corners[0], plane))
        point->corner_count = 0;
}

static void clip_line(ClipPolygon *line, uint32_t plane)
{
    ClipCorner *ends = line->corners;
    const bool first_is_inside = is_inside(ends[0], plane);
    if (first_is_inside == is_inside(ends[1], plane)) {
        line->corner_count = first_is_inside ? 2 : 0;
        return;
    }
    const ClipCorner *inside = &ends[first_is_inside ? 0 : 1];
    ClipCorner *outside = &ends[first_is_inside ? 1 : 0];
    outside->vertex = crossing(line, inside->vertex, outside->vertex, plane);
    if (outside->vertex == inside->vertex)
        line->corner_count = 0;
}

/* Only a polygon that is not convex can run out of room. */
static void keep(ClipPolygon *polygon, ClipCorner corner)
{
    if (polygon->corner_count < MAX_CLIP_CORNERS)
        polygon->corners[polygon->corner_count++] = corner;
}

/* A vertex that lies on the plane is its own crossing, and is kept once. */
static void clip_edge(ClipPolygon *polygon, ClipCorner from, ClipCorner to, uint32_t plane)
{
    if (is_inside(from, plane) && is_inside(to, plane)) {
        keep(polygon, from);
    } else if (is_inside(from, plane)) {
        const ClipVertex *leaving = crossing(polygon, from.vertex, to.vertex, plane);
        if (leaving != from.vertex)
            keep(polygon, from);
        keep(polygon, (ClipCorner){.vertex = leaving, .edge = true, .cut = true});
    } else if (is_inside(to, plane)) {
        const ClipVertex *entering = crossing(polygon, to.vertex, from.vertex, plane);
        if (entering != to.vertex)
            keep(polygon, (ClipCorner){.vertex = entering, .edge = from.edge, .cut = from.cut});
    }
}

static void clip_polygon(ClipPolygon *polygon, uint32_t plane)
{
    ClipCorner given[MAX_CLIP_CORNERS];
    const uint32_t count = polygon->corner_count;
    memcpy(given, polygon->corners, count * sizeof *given);
    polygon->corner_count = 0;
    for (uint32_t i = 0; i < count; i++)
        clip_edge(polygon, given[i], given[i + 1 < count ? i + 1 : 0], plane);
    if (polygon->corner_count < 3)
        polygon->corner_count = 0;
}

void clip_to_plane(ClipPolygon *polygon, uint32_t plane)
{
    if (polygon->corner_count == 1)
        clip_point(polygon, plane);
    else if (polygon->corner_count == 2)
        clip_line(polygon, plane);
    else
        clip_polygon(polygon, plane);
}
