/* The perspective divide, the viewport and the depth range, and snapping to subpixels. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_VIEWPORT_H
#define ZSPAN_PIPELINE_GEOMETRY_VIEWPORT_H

#include <math.h>

#include "front_end.h"
#include "pipeline/quantize.h"
#include "pipeline/shape.h"

/* Clipping leaves a vertex within rounding of the frustum; clamping puts it within the frustum. */
INLINE VInt snap_single(VFloat ndc, float half_size)
{
    return round_to_int(clamp_float(ndc, -1, 1) * half_size);
}

INLINE VInt snap_double(VDouble ndc, float half_size)
{
    return nearest_integer(clamp_double(ndc, -1, 1) * (double)half_size);
}

/* Gives x and y from the viewport's centre. */
INLINE WindowLanes divide_clip(const Viewport *viewport, VFloat4 clip)
{
    const VFloat q = 1.0F / clip.w;
    return (WindowLanes){snap_single(clip.x * q, viewport->half_width),
                         snap_single(clip.y * q, viewport->half_height),
                         window_z_single(viewport, clip.z, clip.w), q};
}

INLINE WindowLanes divide_single(const VertexStore *store, const Viewport *viewport, uint32_t slot)
{
    return divide_clip(viewport, (VFloat4){load_float(store_single_row(store, ROW_X, slot)),
                                           load_float(store_single_row(store, ROW_Y, slot)),
                                           load_float(store_single_row(store, ROW_Z, slot)),
                                           load_float(store_single_row(store, ROW_W, slot))});
}

INLINE VDouble load_row_in_double(const VertexStore *store, uint32_t row, uint32_t slot)
{
    return store->is_double ? load_double(store_double_row(store, row, slot))
                            : double_of_float(load_float(store_single_row(store, row, slot)));
}

static void save_wide_depth(const FrontEnd *front, uint32_t slot, VDouble z, VDouble q,
                            WindowLanes *window, Vertex *first)
{
    const VertexStore *store = &front->store;
    if (front->state->depth.mapping != ZS_MAPPING_PROJECTIVE) {
        const VDouble distance = load_row_in_double(store, ROW_DISTANCE, slot);
        const VDouble eye_w = load_row_in_double(store, ROW_EYE_W, slot);
        window->z = float_of_double(map_distance(&front->state->depth, distance / eye_w));
        z = distance * q;
        q *= eye_w;
    }
    const size_t bytes = front->state->vertex_bytes;
    scatter_quads((uint8_t *)first + bytes - sizeof(Quad), bytes,
                  (VFloat4){half_of_doubles(z, 0), half_of_doubles(z, 1), half_of_doubles(q, 0),
                            half_of_doubles(q, 1)});
}

static WindowLanes divide_wide(const FrontEnd *front, uint32_t slot, Vertex *first)
{
    const VertexStore *store = &front->store;
    const Viewport *viewport = &front->state->geometry.viewport;
    if (!store->is_double) {
        WindowLanes window = divide_single(store, viewport, slot);
        save_wide_depth(front, slot, double_of_float(window.z), double_of_float(window.q), &window,
                        first);
        return window;
    }
    const VDouble w = load_double(store_double_row(store, ROW_W, slot));
    const VDouble q = 1.0 / w;
    const VDouble z =
        window_z_double(viewport, load_double(store_double_row(store, ROW_Z, slot)), w);
    WindowLanes window = {
        snap_double(load_double(store_double_row(store, ROW_X, slot)) * q, viewport->half_width),
        snap_double(load_double(store_double_row(store, ROW_Y, slot)) * q, viewport->half_height),
        float_of_double(z), float_of_double(q)};
    save_wide_depth(front, slot, z, q, &window, first);
    return window;
}

/* The start of each Vertex. */
INLINE VFloat4 place_inside(const Viewport *viewport, WindowLanes window)
{
    return (VFloat4){(VFloat)(window.x + viewport->center_x),
                     (VFloat)(window.y + viewport->center_y), window.z, window.q};
}

/* The same for any vertex. One inside every plane can still have w = 0, at the eye itself; it
 * counts as not finite. */
INLINE VFloat4 place_in_window(const Viewport *viewport, WindowLanes window, VInt outcodes)
{
    const VMask inside = equal_int(outcodes, splat_int(0));
    const VMask placed =
        inside & less_float(splat_float(0), window.q) & less_float(window.q, splat_float(INFINITY));
    VFloat4 start = place_inside(viewport, window);
    if (bits_of_mask(placed) != ALL_LANES) {
        start.x = select_float(placed, start.x, (VFloat)splat_int(OUTSIDE_MARK));
        start.y = select_float(placed, start.y,
                               (VFloat)select_int(inside, splat_int(NOT_FINITE), outcodes));
    }
    return start;
}

/* Takes a vector of slots from clip coordinates to the window. */
INLINE void project_vertices(FrontEnd *front, uint32_t slot, VInt outcodes, Vertex *first)
{
    const Viewport *viewport = &front->state->geometry.viewport;
    const WindowLanes window = front->state->depth.wide
                                   ? divide_wide(front, slot, first)
                                   : divide_single(&front->store, viewport, slot);
    scatter_quads(first, front->state->vertex_bytes, place_in_window(viewport, window, outcodes));
}

#endif
