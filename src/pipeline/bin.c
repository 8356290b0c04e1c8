/* Binning of large primitives, with coarse depth rejection. */
#include "bin.h"

#include <math.h>

/* Most chunks leave a tile few primitives; one that has filled a segment will leave many. */
enum { FIRST_SEGMENT_BYTES = 128, LATER_SEGMENT_BYTES = 512 };

/* Several times the rounding error of a plane that is evaluated in single precision. */
static const double PLANE_ERROR = 0x1p-20;

static void close_segment(Bin *bin)
{
    bin->last->count = (uint32_t)(bin->next - bin->last->primitives);
}

bool bin_add_segment(Binner *binner, Bin *bin)
{
    const bool is_open = bin->next != NULL;
    const size_t bytes = is_open ? LATER_SEGMENT_BYTES : FIRST_SEGMENT_BYTES;
    Segment *segment = arena_allocate(&binner->arena, bytes);
    if (!segment) {
        binner->out_of_memory = true;
        return false;
    }
    *segment = (Segment){.chunk = binner->chunk};
    if (is_open) {
        close_segment(bin);
    } else {
        bin->next_open = binner->first_open;
        binner->first_open = bin;
    }
    *(bin->last ? &bin->last->next : &bin->first) = segment;
    bin->last = segment;
    bin->next = segment->primitives;
    bin->end = bin->next + (bytes - sizeof *segment) / sizeof(void *);
    return true;
}

void bin_end_chunk(Binner *binner)
{
    for (Bin *bin = binner->first_open; bin; bin = bin->next_open) {
        close_segment(bin);
        bin->next = bin->end = NULL;
    }
    binner->first_open = NULL;
}

void bin_at_corner(Binner *binner, const Primitive *primitive)
{
    const zs_target *target = binner->target;
    bin_append_if(true, binner, &binner->bins[tile_at(target, primitive->x1, primitive->y0)],
                  primitive);
    bin_append_if(true, binner, &binner->bins[tile_at(target, primitive->x0, primitive->y1)],
                  primitive);
}

static double clamp_or(double value, double low, double high, double if_nan)
{
    if (isnan(value))
        return if_nan;
    const double raised = value > low ? value : low;
    return raised < high ? raised : high;
}

DepthBounds depth_bounds(const Primitive *primitive, Box box)
{
    const DepthRule *rule = &primitive->state->depth;
    const double z_dx = primitive->z_dx;
    const double z_dy = primitive->z_dy;
    const double along_x = z_dx * ((box.x0 + box.x1) * (SUBPIXELS / 2.0) - primitive->origin_x);
    const double along_y = z_dy * ((box.y0 + box.y1) * (SUBPIXELS / 2.0) - primitive->origin_y);
    const double center = primitive->z + along_x + along_y;
    double reach = (fabs(z_dx) * (box.x1 - box.x0 + 1) + fabs(z_dy) * (box.y1 - box.y0 + 1)) *
                   (SUBPIXELS / 2.0);
    reach += PLANE_ERROR * (fabs(center) + fabs(along_x) + fabs(along_y) + reach);
    const double margin = rule->step + PLANE_ERROR;
    const double low = clamp_or(center - reach, rule->low, rule->high, rule->low) - margin;
    const double high = clamp_or(center + reach, rule->low, rule->high, rule->high) + margin;
    return primitive->state->occlusion_sign > 0 ? (DepthBounds){(float)low, (float)high}
                                                : (DepthBounds){(float)-high, (float)-low};
}

static bool box_contains(Box outer, Box inner)
{
    return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && outer.x1 >= inner.x1 &&
           outer.y1 >= inner.y1;
}

static void bin_in_tile(Binner *binner, const Primitive *primitive, const Edge edges[3], Box tile)
{
    const Box box = box_overlap(primitive_box(primitive), tile);
    const Overlap overlap = edges_overlap(edges, box, primitive->state->raster.sample_reach);
    if (overlap == OVERLAP_NONE)
        return;
    Bin *bin = &binner->bins[tile_at(binner->target, tile.x0, tile.y0)];
    const bool covers_tile = overlap == OVERLAP_ALL && box_contains(box, tile);
    if (binner->occludes && (covers_tile || bin->has_horizon)) {
        const DepthBounds bounds = depth_bounds(primitive, box);
        if (bin->has_horizon && bounds.nearest > bin->horizon)
            return;
        if (covers_tile && (!bin->has_horizon || bounds.farthest < bin->horizon)) {
            bin->horizon = bounds.farthest;
            bin->has_horizon = true;
        }
    }
    bin_append_if(true, binner, bin, primitive);
}

void bin_large_primitive(Binner *binner, const Primitive *primitive)
{
    Edge edges[3];
    primitive_edges(primitive, edges);
    const Box whole = target_box(&binner->target->desc);
    for (int32_t row = primitive->y0 / TILE_HEIGHT; row <= primitive->y1 / TILE_HEIGHT; row++)
        for (int32_t column = primitive->x0 / TILE_WIDTH; column <= primitive->x1 / TILE_WIDTH;
             column++)
            bin_in_tile(binner, primitive, edges, box_overlap(tile_box(column, row), whole));
}
