/* The ten modes of glBegin, and how each breaks into points, lines or triangles. */
#include "primitive.h"

zs_primitive primitive_of(GLenum mode)
{
    static const zs_primitive primitives[GL_POLYGON + 1] = {
        [GL_POINTS] = ZS_POINTS,
        [GL_LINES] = ZS_LINES,
        [GL_LINE_LOOP] = ZS_LINE_LOOP,
        [GL_LINE_STRIP] = ZS_LINE_STRIP,
        [GL_TRIANGLES] = ZS_TRIANGLES,
        [GL_TRIANGLE_STRIP] = ZS_TRIANGLE_STRIP,
        [GL_TRIANGLE_FAN] = ZS_TRIANGLE_FAN,
        [GL_QUADS] = ZS_QUADS,
        [GL_QUAD_STRIP] = ZS_QUAD_STRIP,
        [GL_POLYGON] = ZS_POLYGON,
    };
    return primitives[mode];
}

static uint32_t usable_count(GLenum mode, uint32_t count)
{
    if (separate_size(mode))
        return count - count % separate_size(mode);
    if (mode == GL_QUAD_STRIP)
        return count < 4 ? 0 : count & ~1U;
    return count < separate_size(simplest_mode(mode)) ? 0 : count;
}

bool append_run(Buffer *runs, Run *run)
{
    run->count = usable_count(run->mode, run->count);
    if (run->count == 0)
        return true;
    if (runs->size && separate_size(run->mode)) {
        Run *last = (Run *)runs->data + runs->size / sizeof(Run) - 1;
        if (last->mode == run->mode) {
            last->count += run->count;
            return true;
        }
    }
    Run *added = buffer_extend(runs, sizeof *added);
    if (added)
        *added = *run;
    return added != NULL;
}

static uint32_t *put_triangle(uint32_t *next, uint32_t a, uint32_t b, uint32_t c)
{
    next[0] = a;
    next[1] = b;
    next[2] = c;
    return next + 3;
}

/* The diagonals are the rasterizer's own, so that merging runs changes no pixel. */
static uint32_t *split_polygons(GLenum mode, uint32_t first, uint32_t end, uint32_t *next)
{
    if (mode == GL_QUADS)
        for (uint32_t v = first; v < end; v += 4)
            next = put_triangle(put_triangle(next, v, v + 1, v + 3), v + 1, v + 2, v + 3);
    else if (mode == GL_QUAD_STRIP)
        for (uint32_t v = first; v + 2 < end; v += 2)
            next = put_triangle(put_triangle(next, v, v + 1, v + 3), v + 2, v, v + 3);
    else if (mode == GL_TRIANGLE_STRIP)
        for (uint32_t v = first, odd = 0; v + 2 < end; v++, odd ^= 1)
            next = put_triangle(next, v + odd, v + 1 - odd, v + 2);
    else if (mode == GL_TRIANGLE_FAN)
        for (uint32_t v = first + 1; v + 1 < end; v++)
            next = put_triangle(next, first, v, v + 1);
    else
        for (uint32_t v = first + 1; v + 1 < end; v++)
            next = put_triangle(next, v, v + 1, first);
    return next;
}

uint32_t split_run(const Run *run, uint32_t *indices)
{
    uint32_t *next = indices;
    uint32_t end = run->first + usable_count(run->mode, run->count);
    if (run->mode == simplest_mode(run->mode)) {
        for (uint32_t v = run->first; v < end; v++)
            *next++ = v;
    } else if (simplest_mode(run->mode) == GL_LINES) {
        for (uint32_t v = run->first; v + (run->mode == GL_LINE_STRIP) < end; v++) {
            *next++ = v;
            *next++ = v + 1 < end ? v + 1 : run->first;
        }
    } else {
        next = split_polygons(run->mode, run->first, end, next);
    }
    return (uint32_t)(next - indices);
}
