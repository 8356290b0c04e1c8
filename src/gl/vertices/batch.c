/* Draws what glBegin and glEnd have collected. */
#include "batch.h"

#include <string.h>

#include "draw.h"
#include "gl/pixels/bitmap.h"
#include "material.h"

void flush_batch(Context *gl)
{
    Batch *batch = &gl->batch;
    flush_letters(gl);
    uint32_t ended = batch->open ? batch->run.first : batch->count;
    if (ended == 0)
        return;
    Geometry geometry = {.vertices = batch->vertices.data,
                         .vertex_count = ended,
                         .varying = batch->varying,
                         .width = batch->width,
                         .runs = batch->runs.data,
                         .run_count = (uint32_t)(batch->runs.size / sizeof(Run))};
    if (batch->painted_term || batch->lit.size)
        draw_with_materials(gl, &geometry);
    else
        draw_geometry(gl, &geometry);
    batch->count -= ended;
    if (batch->count)
        memmove(batch->vertices.data, batch_vertex(batch, ended),
                (size_t)batch->count * batch->width * sizeof(Float4));
    batch->run.first = 0;
    batch->runs.size = 0;
}
