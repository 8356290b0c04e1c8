/* Text STL. The file is cut between facets into a chunk for each thread, and the chunks' vertices
 * are then joined in order, so the result is that of reading it straight through. */
#include "text.h"

#include <stdlib.h>

#include "facets.h"
#include "model/mesh/primitives.h"
#include "system/fail.h"
#include "system/jobs.h"

enum { LEAST_CHUNK_SIZE = 256 << 10, LIKELY_FACET_SIZE = 200 };

typedef struct Solid {
    Span name;
    size_t triangles_before; /* in its chunk */
} Solid;

typedef struct Chunk {
    const char *start, *end;
    Source source;
    KeySet positions;
    Primitives primitives;
    Array vertices, corners; /* of the facet being read */
    Array solids;
    bool is_closed; /* its last statement is an endsolid */
    zs_status status;
    zs_error error;
} Chunk;

/* The text pushes even a small table out of the cache, so a vertex's slot is fetched while the rest
 * of its facet is read. */
static zs_status read_vertex(Chunk *chunk, const char **at)
{
    zs_vec3 *vertex = array_add(&chunk->vertices, 1);
    *at = skip_space(*at);
    const zs_status status =
        vertex ? scan_position(&chunk->source, at, vertex) : status_of_allocation(false);
    if (status == ZS_OK)
        key_set_fetch(&chunk->positions, vertex, sizeof *vertex);
    return status;
}

static bool add_facet(Chunk *chunk)
{
    const zs_vec3 *vertices = chunk->vertices.items;
    chunk->corners.count = 0;
    Corner *corners = array_add(&chunk->corners, chunk->vertices.count);
    bool ok = corners;
    for (size_t i = 0; ok && i < chunk->vertices.count; i++) {
        corners[i] = plain_corner(join_position(&chunk->positions, vertices[i]));
        ok = corners[i].position != NO_INDEX;
    }
    return ok && add_polygon(&chunk->primitives, corners, chunk->corners.count);
}

__attribute__((always_inline)) static inline bool take_next_word(const char **at, const char *word)
{
    *at = skip_space(*at);
    return take_word(at, word);
}

/* "endloop", which some write as two words. */
__attribute__((always_inline)) static inline bool take_end(const char **at, const char *end_word)
{
    if (take_next_word(at, end_word))
        return true;
    const char *after = *at;
    if (!take_word(&after, "end") || !take_next_word(&after, end_word + strlen("end")))
        return false;
    *at = after;
    return true;
}

static zs_status read_facet(Chunk *chunk, const char **at)
{
    /* Past its numbers, to the end of the line or to an "outer" or "vertex" on it. */
    if (take_next_word(at, "normal"))
        *at += strcspn(*at, "\noOvV");
    if (take_next_word(at, "outer") && !take_next_word(at, "loop"))
        return FAIL_EXPECTED(&chunk->source, *at, "'loop'");
    chunk->vertices.count = 0;
    while (take_next_word(at, "vertex")) {
        const zs_status status = read_vertex(chunk, at);
        if (status != ZS_OK)
            return status;
    }
    if (chunk->vertices.count < 3)
        return FAIL_EXPECTED(&chunk->source, *at, "'vertex'");
    const bool has_end_loop = take_end(at, "endloop");
    if (!take_end(at, "endfacet"))
        return FAIL_EXPECTED(&chunk->source, *at, has_end_loop ? "'endfacet'" : "'endloop'");
    return status_of_allocation(add_facet(chunk));
}

/* The name runs to the end of the line, unless the whole file is on one. */
static Span take_solid_name(const char **at)
{
    const char *start = skip_blanks(*at);
    const char *end = start;
    for (*at = start; **at && **at != '\n'; *at = skip_blanks(end)) {
        const char *word = *at;
        if (take_word(&word, "facet") && take_next_word(&word, "normal"))
            break;
        end = skip_word(*at);
    }
    return (Span){start, (size_t)(end - start)};
}

static zs_status read_statement(Chunk *chunk, const char **at)
{
    if (take_word(at, "facet")) {
        chunk->is_closed = false;
        return read_facet(chunk, at);
    }
    if (take_word(at, "solid")) {
        const Solid solid = {take_solid_name(at), chunk->primitives.indices[TRIANGLES].count};
        return status_of_allocation(array_append(&chunk->solids, &solid, 1));
    }
    if (take_end(at, "endsolid"))
        chunk->is_closed = true;
    else if (!take_word(at, "color") && **at != '#' && **at != ';')
        return FAIL_EXPECTED(&chunk->source, *at,
                             *at == chunk->source.text ? "'solid', as in an STL file"
                                                       : "'facet', 'solid' or 'endsolid'");
    *at = next_line(*at);
    return ZS_OK;
}

static void read_chunk(void *chunks, size_t index)
{
    Chunk *chunk = (Chunk *)chunks + index;
    const size_t likely_facets = (size_t)(chunk->end - chunk->start) / LIKELY_FACET_SIZE;
    zs_status status =
        status_of_allocation(reserve_facets(&chunk->positions, &chunk->primitives, likely_facets));
    for (const char *at = skip_space(chunk->start); status == ZS_OK && at < chunk->end;
         at = skip_space(at))
        status = read_statement(chunk, &at);
    chunk->status = status;
}

/* The first line after `at` that starts a facet, or the end. */
static const char *next_facet(const char *at)
{
    for (at = next_line(at); *at; at = next_line(at)) {
        const char *word = skip_blanks(at);
        if (take_word(&word, "facet") && take_next_word(&word, "normal"))
            break;
    }
    return at;
}

/* Renumbers the chunk's corners by their places among `positions`. */
static bool join_vertices(KeySet *positions, const Chunk *chunk)
{
    const Array *keys = &chunk->positions.keys;
    uint32_t *numbers = allocate_items(keys->count, sizeof *numbers);
    bool ok = numbers;
    for (size_t i = 0; ok && i < keys->count; i++) {
        numbers[i] = join_position(positions, *(const zs_vec3 *)array_at(keys, i));
        ok = numbers[i] != NO_INDEX;
    }
    uint32_t *corners = chunk->primitives.indices[TRIANGLES].items;
    for (size_t i = 0; ok && i < 3 * chunk->primitives.indices[TRIANGLES].count; i++)
        corners[i] = numbers[corners[i]];
    free(numbers);
    return ok;
}

static bool end_solid(Mesh *mesh, Span name, size_t end)
{
    return end == mesh->in_parts[TRIANGLES] ||
           end_part(mesh, add_object(mesh, name.start, name.length), 0, (size_t[KIND_COUNT]){end});
}

static zs_status join_chunks(Loader *loader, Chunk *chunks, size_t count)
{
    Mesh *mesh = loader->mesh;
    Span name = {"", 0};
    bool is_closed = false;
    bool ok = add_material(mesh, "", 0) != NO_INDEX;
    for (const Chunk *chunk = chunks; ok && chunk < chunks + count; chunk++) {
        if (chunk->status != ZS_OK)
            return FAIL(loader->error, chunk->status, "%s", chunk->error.message);
        for (size_t i = 0; ok && i < chunk->solids.count; i++) {
            const Solid *solid = array_at(&chunk->solids, i);
            ok = end_solid(mesh, name, triangle_count(mesh) + solid->triangles_before);
            name = solid->name;
        }
        ok = ok && (chunk == chunks || join_vertices(&chunks->positions, chunk)) &&
             append_primitives(&mesh->primitives, &chunk->primitives);
        is_closed = chunk->start < chunk->end ? chunk->is_closed : is_closed;
    }
    if (ok && !is_closed && triangle_count(mesh))
        warn(loader, "there is no 'endsolid', so the file may be cut short");
    hand_over_positions(&chunks->positions, mesh);
    return status_of_allocation(ok && end_solid(mesh, name, triangle_count(mesh)));
}

zs_status read_text_stl(Loader *loader)
{
    const Bytes *text = &loader->content;
    const size_t fitting = 1 + text->size / LEAST_CHUNK_SIZE;
    const size_t threads = job_thread_count(loader->desc.threads);
    const size_t count = fitting < threads ? fitting : threads;
    Chunk chunks[MAX_JOB_THREADS];
    for (size_t i = 0; i < count; i++)
        chunks[i] = (Chunk){.start = i ? chunks[i - 1].end : text->data,
                            .end = next_facet(text->data + text->size * (i + 1) / count),
                            .source = {loader->path, text->data, &chunks[i].error},
                            .positions = KEY_SET_OF(zs_vec3),
                            .primitives = empty_primitives(),
                            .vertices = ARRAY_OF(zs_vec3),
                            .corners = ARRAY_OF(Corner),
                            .solids = ARRAY_OF(Solid)};
    run_jobs((uint32_t)threads, count, read_chunk, chunks);
    const zs_status status = join_chunks(loader, chunks, count);
    for (size_t i = 0; i < count; i++) {
        key_set_free(&chunks[i].positions);
        free_primitives(&chunks[i].primitives);
        array_free(&chunks[i].vertices);
        array_free(&chunks[i].corners);
        array_free(&chunks[i].solids);
    }
    return status;
}
