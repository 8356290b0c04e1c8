/* The fixture of the pipeline's tests. */
#include "rig.h"

Rig *rig_with_engine(zs_target_desc desc, zs_context_desc engine)
{
    Rig *rig = allocate_or_fail(1, sizeof *rig);
    assert_ok(zs_context_create(&engine, &rig->context, &error));
    assert_ok(zs_target_create(&desc, &rig->target, &error));
    assert_ok(zs_set_target(rig->context, rig->target, &error));
    rig->rect = desc.crop.width ? desc.crop : RECT(0, 0, desc.width, desc.height);
    const size_t count = (size_t)rig->rect.width * rig->rect.height;
    rig->color = desc.no_color ? NULL : allocate_or_fail(count, 4);
    rig->depth = allocate_or_fail(count, sizeof *rig->depth);
    rig->stencil = desc.stencil ? allocate_or_fail(count, 1) : NULL;
    rig->ids = desc.ids ? allocate_or_fail(count, sizeof *rig->ids) : NULL;
    rig->stale = true;
    rig_set_viewport(rig, RECT(0, 0, desc.width, desc.height));
    return rig;
}

Rig *rig_open(zs_target_desc desc)
{
    return rig_with_engine(desc, (zs_context_desc){0});
}

Rig *rig_of_size(int32_t width, int32_t height)
{
    return rig_open((zs_target_desc){.width = width, .height = height});
}

void rig_close(Rig *rig)
{
    zs_context_destroy(rig->context);
    zs_target_destroy(rig->target);
    free(rig->color);
    free(rig->depth);
    free(rig->stencil);
    free(rig->ids);
    free(rig);
}

void rig_set_volume(Rig *rig, zs_volume volume)
{
    assert_ok(zs_projection(&volume, &rig->state.transform.projection, &error));
    rig->state.transform.clip_depth = volume.clip_depth;
}

void rig_set_viewport(Rig *rig, zs_rect viewport)
{
    rig->state.transform.viewport = viewport;
    rig_set_volume(rig, (zs_volume){viewport.x, viewport.x + viewport.width, viewport.y,
                                    viewport.y + viewport.height, 0, -1, .orthographic = true,
                                    .clip_depth = ZS_CLIP_DEPTH_ZERO});
}

void rig_set_frustum(Rig *rig, double near_distance, double far_distance)
{
    const double n = near_distance;
    rig_set_volume(rig, (zs_volume){-n, n, -n, n, n, .far_distance = far_distance});
}

void rig_accumulate(Rig *rig)
{
    rig->state.depth.compare = ZS_COMPARE_ALWAYS;
    rig->state.output.blend =
        (zs_blend){true, ZS_BLEND_ONE, ZS_BLEND_ONE, ZS_BLEND_ONE, ZS_BLEND_ONE};
}

zs_texture *texture_of(zs_texture_desc desc)
{
    zs_texture *texture = NULL;
    assert_ok(zs_texture_create(&desc, &texture, &error));
    return texture;
}

Vertex vertex_at(double x, double y, double z, zs_color color)
{
    return (Vertex){{x, y, z, 1}, color, {0, 0, 1}, {0, 0, 0, 1}};
}

zs_draw_desc draw_of(zs_primitive primitive, const Vertex *vertices, size_t count)
{
    const uint32_t stride = sizeof *vertices;
    return (zs_draw_desc){.primitive = primitive,
                          .vertex_count = (uint32_t)count,
                          .positions = {&vertices->position, stride, 4, .type = ZS_FLOAT64},
                          .normals = {&vertices->normal, stride, 3, .type = ZS_FLOAT64},
                          .colors = {&vertices->color, stride, 4, .type = ZS_FLOAT32},
                          .texcoords = {&vertices->texcoord, stride, 2, .type = ZS_FLOAT64}};
}

void make_quad(Vertex corners[4], zs_rect rect, double z, zs_color color)
{
    for (int i = 0; i < 4; i++) {
        const int s = i == 1 || i == 2;
        const int t = i >= 2;
        corners[i] = vertex_at(rect.x + s * rect.width, rect.y + t * rect.height, z, color);
        corners[i].texcoord = (zs_vec4){s, t, 0, 1};
    }
}

void rig_submit(Rig *rig, const zs_draw_desc *draw)
{
    assert_ok(zs_set_state(rig->context, &rig->state, &error));
    assert_ok(zs_draw(rig->context, draw, &error));
    rig->stale = true;
}

void rig_draw(Rig *rig, zs_primitive primitive, const Vertex *vertices, size_t count)
{
    const zs_draw_desc draw = draw_of(primitive, vertices, count);
    rig_submit(rig, &draw);
}

void rig_draw_rect(Rig *rig, zs_rect rect, double z, zs_color color)
{
    Vertex corners[4];
    make_quad(corners, rect, z, color);
    rig_draw(rig, ZS_QUADS, corners, 4);
}

void rig_fill(Rig *rig, double z, zs_color color)
{
    rig_draw_rect(rig, rig->rect, z, color);
}

void rig_clear(Rig *rig, zs_clear_desc desc)
{
    assert_ok(zs_clear(rig->context, &desc, &error));
    rig->stale = true;
}

void rig_wipe(Rig *rig)
{
    rig_clear(rig, (zs_clear_desc){0});
}

static void read_buffer(Rig *rig, zs_buffer buffer, void *data, size_t pixel_size)
{
    const size_t size = pixel_size * rig->rect.width * rig->rect.height;
    const zs_region region = {.buffer = buffer, .bottom_up = true};
    if (data)
        assert_ok(zs_target_read(rig->target, &region, data, size, &error));
}

/* Also brings the copies up to date. */
static size_t offset_of(Rig *rig, int x, int y)
{
    if (rig->stale) {
        read_buffer(rig, ZS_BUFFER_COLOR, rig->color, 4);
        read_buffer(rig, ZS_BUFFER_DEPTH, rig->depth, sizeof *rig->depth);
        read_buffer(rig, ZS_BUFFER_STENCIL, rig->stencil, 1);
        read_buffer(rig, ZS_BUFFER_IDS, rig->ids, sizeof *rig->ids);
        rig->stale = false;
    }
    const int column = x - rig->rect.x;
    const int row = y - rig->rect.y;
    assert_that(column >= 0 && column < rig->rect.width && row >= 0 && row < rig->rect.height,
                "(%d, %d) is not in the target", x, y);
    return (size_t)row * rig->rect.width + column;
}

const uint8_t *color_at(Rig *rig, int x, int y)
{
    return &rig->color[4 * offset_of(rig, x, y)];
}

uint32_t depth_at(Rig *rig, int x, int y)
{
    return rig->depth[offset_of(rig, x, y)];
}

uint8_t stencil_at(Rig *rig, int x, int y)
{
    return rig->stencil[offset_of(rig, x, y)];
}

int32_t id_at(Rig *rig, int x, int y)
{
    return rig->ids[offset_of(rig, x, y)];
}

zs_stats rig_stats(Rig *rig)
{
    assert_ok(zs_finish(rig->context, &error));
    return zs_take_stats(rig->context);
}

bool is_drawn(Rig *rig, int x, int y)
{
    const uint8_t *color = color_at(rig, x, y);
    return color[0] || color[1] || color[2] || color[3];
}

int count_drawn(Rig *rig, zs_rect rect)
{
    int count = 0;
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            count += is_drawn(rig, x, y);
    return count;
}

void check_color(Rig *rig, int x, int y, zs_color expected, double levels, const char *file,
                 int line)
{
    const uint8_t *actual = color_at(rig, x, y);
    const double channels[4] = {expected.r, expected.g, expected.b, expected.a};
    for (int i = 0; i < 4; i++) {
        const double level = 255 * fmin(fmax(channels[i], 0), 1);
        if (!(fabs(actual[i] - level) <= levels + 0.501))
            check_failed(file, line, "%c at (%d, %d) is %d, not %.2f", "rgba"[i], x, y, actual[i],
                         level);
    }
}

void check_drawn_rect(Rig *rig, zs_rect rect, const char *file, int line)
{
    const int inside = count_drawn(rig, rect);
    const int outside = count_drawn(rig, rig->rect) - inside;
    if (inside != rect.width * rect.height || outside)
        check_failed(file, line, "%d pixels are drawn in %d x %d at (%d, %d), and %d outside",
                     inside, rect.width, rect.height, rect.x, rect.y, outside);
}

void check_same_picture(Rig *one, Rig *other, const char *file, int line)
{
    const zs_rect rect = one->rect;
    if (count_drawn(one, rect) == 0)
        check_failed(file, line, "the picture is blank");
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            if (memcmp(color_at(one, x, y), color_at(other, x, y), 4) != 0 ||
                depth_at(one, x, y) != depth_at(other, x, y))
                check_failed(file, line, "the pictures differ at (%d, %d)", x, y);
}

/* A fifth of a cell at most, which turns no triangle over. */
static double jitter(Random *random, int start, int length, int index, int cells)
{
    const double cell = (double)length / cells;
    const double place = start + index * cell;
    if (index == 0 || index == cells)
        return place;
    const double moved = place + random_real(random, -0.2, 0.2) * cell;
    const double centre = floor(moved) + 0.5;
    return random_bool(random) && fabs(centre - place) < 0.2 * cell ? centre : moved;
}

Vertex *jittered_grid(Random *random, zs_rect rect, int cells_a_side, zs_color color)
{
    const int side = cells_a_side + 1;
    Vertex *points = allocate_or_fail(side * side, sizeof *points);
    for (int i = 0; i < side * side; i++) {
        const double x = jitter(random, rect.x, rect.width, i % side, cells_a_side);
        const double y = jitter(random, rect.y, rect.height, i / side, cells_a_side);
        points[i] = vertex_at(x, y, 0.5, color);
    }
    const int splits[2][6] = {{0, 1, side + 1, 0, side + 1, side}, {0, 1, side, 1, side + 1, side}};
    Vertex *triangles = allocate_or_fail(6 * cells_a_side * cells_a_side, sizeof *triangles);
    for (int cell = 0; cell < cells_a_side * cells_a_side; cell++) {
        const int *split = splits[random_bool(random)];
        for (int i = 0; i < 6; i++)
            triangles[6 * cell + i] = points[cell + cell / cells_a_side + split[i]];
    }
    free(points);
    return triangles;
}

/* Of whole levels, so that the buffer stores it exactly. */
zs_color random_color(Random *random)
{
    const uint64_t bits = random_bits(random);
    return RGBA((bits & 255) / 255.0, (bits >> 8 & 255) / 255.0, (bits >> 16 & 255) / 255.0,
                (bits >> 24 & 255) / 255.0);
}

bool comparison_holds(zs_compare compare, int incoming, int stored)
{
    switch (compare) {
    case ZS_COMPARE_NEVER: return false;
    case ZS_COMPARE_LESS: return incoming < stored;
    case ZS_COMPARE_EQUAL: return incoming == stored;
    case ZS_COMPARE_LESS_EQUAL: return incoming <= stored;
    case ZS_COMPARE_GREATER: return incoming > stored;
    case ZS_COMPARE_NOT_EQUAL: return incoming != stored;
    case ZS_COMPARE_GREATER_EQUAL: return incoming >= stored;
    default: return true;
    }
}

double srgb_encode(double linear)
{
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

double srgb_decode(double encoded)
{
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}
