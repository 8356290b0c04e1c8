/* The lines that the hidden-line and edges styles draw over a surface. */
#include "outline.h"

#include "paint.h"
#include "passes.h"
#include "settings/color.h"
#include "system/fail.h"

/* With every edge flag off, all that is left of a polygon is the edges that the clipper makes. */
static zs_status paint_cut(const Painter *painter, const zs_state *state, zs_draw_desc draw)
{
    draw.edge_flags = scratch_reserve(&painter->memory->zeros, draw.index_count);
    if (!draw.edge_flags)
        return FAIL_MEMORY(painter->error);
    return submit(painter, state, &draw);
}

static zs_status paint_sharp_edges(const Painter *painter, const Subject *subject, uint32_t part,
                                   const zs_state *state, zs_draw_desc draw)
{
    Asset *asset = subject->instance->asset;
    zs_status status = asset_find_edges(asset, subject->look.edge_angle.value, painter->error);
    if (status == ZS_OK && state->transform.clip_plane_count)
        status = paint_cut(painter, state, draw);
    const zs_model_part *own = &asset->model->parts[part];
    if (status != ZS_OK || own->edge_count == 0)
        return status;
    draw.primitive = ZS_LINES;
    draw.indices = asset->model->edges + 2 * (size_t)own->first_edge;
    draw.index_count = 2 * own->edge_count;
    draw.edge_flags = NULL;
    return submit(painter, state, &draw);
}

zs_status paint_outline(const Painter *painter, const Subject *subject, uint32_t part)
{
    const Look *look = &subject->look;
    zs_draw_desc draw = part_geometry(subject->instance, part);
    if (!look_has_outline(look) || draw.primitive != ZS_TRIANGLES)
        return ZS_OK;
    const bool edges = look->style.value == STYLE_EDGES;
    zs_color color = edges ? linear_color(look->edge_color.values) : ink_of(painter, look);
    color.a *= edges ? 1 : (float)look->opacity.value;
    zs_state state = subject->state;
    if (color.a < 1)
        enable_blending(&state);
    state.raster.cull = part_cull(subject, part);
    state.raster.front_mode = state.raster.back_mode = ZS_POLYGON_LINE;
    accept_equal_depth(&state.depth);
    draw.colors = draw.texcoords = draw.more_texcoords[0] = (zs_attribute){0};
    paint_unlit(&color, &state, &draw);
    return edges && look->edge_angle.value > 0
               ? paint_sharp_edges(painter, subject, part, &state, draw)
               : submit(painter, &state, &draw);
}
