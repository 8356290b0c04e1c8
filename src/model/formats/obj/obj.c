/* Wavefront OBJ. The file is cut into chunks, whose vertices are counted so that each chunk knows
 * its place and can be read on any thread. Objects and materials are then followed in order. */
#include "obj.h"

#include <stdlib.h>

#include "chunk.h"
#include "model/materials/material.h"
#include "model/mesh/primitives.h"
#include "mtl.h"
#include "system/fail.h"
#include "system/jobs.h"

enum { LEAST_CHUNK_SIZE = 128 << 10, MAX_CHUNKS = 64 };

typedef struct ObjReader {
    Loader *loader;
    Chunk *chunks;
    size_t chunk_count;
    const char *object_keyword; /* "o" or "g" */
    Span object, material;      /* the names in force */
    KeySet object_names, material_names;
    Array libraries; /* Span */
    bool has_warned;
} ObjReader;

static void cut_chunks(ObjReader *reader)
{
    const Bytes *text = &reader->loader->content;
    const char *start = text->data;
    for (size_t i = 0; i < reader->chunk_count; i++) {
        const char *target = text->data + text->size / reader->chunk_count * (i + 1);
        const char *end =
            i + 1 == reader->chunk_count ? text->data + text->size : next_line(target);
        Chunk *chunk = &reader->chunks[i];
        *chunk = (Chunk){.start = start,
                         .end = end,
                         .mesh = reader->loader->mesh,
                         .source = {reader->loader->path, text->data, &chunk->error},
                         .primitives = empty_primitives(),
                         .colors = ARRAY_OF(zs_color),
                         .notes = ARRAY_OF(Note)};
        start = end;
    }
}

static zs_status place_chunks(const ObjReader *reader)
{
    const Loader *loader = reader->loader;
    size_t totals[COUNTED_KINDS] = {0};
    for (size_t i = 0; i < reader->chunk_count; i++) {
        memcpy(reader->chunks[i].before, totals, sizeof totals);
        for (int kind = 0; kind < COUNTED_KINDS; kind++)
            totals[kind] += reader->chunks[i].counts[kind];
    }
    for (size_t i = 0; i < reader->chunk_count; i++)
        memcpy(reader->chunks[i].totals, totals, sizeof totals);
    for (int kind = 0; kind < COUNTED_KINDS; kind++)
        if (totals[kind] > ZS_MAX_MODEL_VERTICES)
            return FAIL(loader->error, ZS_ERROR_FORMAT,
                        "%s: %zu vertices or faces; the limit is %d", loader->path, totals[kind],
                        ZS_MAX_MODEL_VERTICES);

    Array *arrays[] = {&loader->mesh->attributes[NORMALS], &loader->mesh->attributes[TEXCOORDS],
                       &loader->mesh->coordinates};
    const bool skipped[] = {loader->desc.skip_normals, loader->desc.skip_textures, false};
    for (int kind = 0; kind < COUNTED_FACES; kind++)
        if (totals[kind] && !skipped[kind] && !array_add(arrays[kind], totals[kind]))
            return ZS_ERROR_MEMORY;
    return ZS_OK;
}

/* Objects are what `o` names, unless it tells fewer than two apart and `g` is used. */
static const char *choose_object_keyword(const ObjReader *reader)
{
    size_t objects = 0;
    size_t groups = 0;
    for (size_t i = 0; i < reader->chunk_count; i++) {
        const Array *notes = &reader->chunks[i].notes;
        for (size_t k = 0; k < notes->count; k++) {
            const char *at = ((const Note *)array_at(notes, k))->statement;
            if (take_word(&at, "o"))
                objects++;
            else if (take_word(&at, "g"))
                groups++;
        }
    }
    return objects < 2 && groups > objects ? "g" : "o";
}

typedef uint32_t NameAdder(Mesh *mesh, const char *name, size_t length);

static uint32_t find_or_add(Mesh *mesh, KeySet *names, Span name, NameAdder *add)
{
    const uint64_t key = name_key(name.start, name.length);
    const size_t count = names->keys.count;
    const uint32_t index = key_set_add(names, &key, sizeof key);
    return index == count ? add(mesh, name.start, name.length) : index;
}

/* A name that no primitive uses makes no object or material. */
static bool end_named_part(ObjReader *reader, const size_t ends[KIND_COUNT])
{
    Mesh *mesh = reader->loader->mesh;
    if (memcmp(ends, mesh->in_parts, sizeof mesh->in_parts) == 0)
        return true;
    const uint32_t object = find_or_add(mesh, &reader->object_names, reader->object, add_object);
    return end_part(mesh, object,
                    find_or_add(mesh, &reader->material_names, reader->material, add_material),
                    ends);
}

static void skip_statement(ObjReader *reader, const char *at)
{
    static const char *const harmless[] = {"o",        "g",        "mg",         "vp",
                                           "lod",      "bevel",    "usemap",     "maplib",
                                           "c_interp", "d_interp", "shadow_obj", "trace_obj"};
    for (size_t i = 0; i < sizeof harmless / sizeof *harmless; i++)
        if (take_word(&at, harmless[i]))
            return;
    if (!reader->has_warned)
        warn(reader->loader,
             "skipped '%.*s' and any other statement that is not about polygons, lines or points",
             quoted_length(at), at);
    reader->has_warned = true;
}

static bool follow_note(ObjReader *reader, const char *at, const size_t ends[KIND_COUNT])
{
    if (!end_named_part(reader, ends))
        return false;
    if (take_word(&at, "mtllib")) {
        const Span name = rest_of_line(at);
        return name.length == 0 || array_append(&reader->libraries, &name, 1);
    }
    if (take_word(&at, "usemtl"))
        reader->material = rest_of_line(at);
    else if (take_word(&at, reader->object_keyword))
        reader->object = rest_of_line(at);
    else
        skip_statement(reader, at);
    return true;
}

static bool join_chunk(ObjReader *reader, Chunk *chunk)
{
    Mesh *mesh = reader->loader->mesh;
    for (size_t i = 0; i < chunk->notes.count; i++) {
        const Note *note = array_at(&chunk->notes, i);
        size_t ends[KIND_COUNT];
        for (int kind = 0; kind < KIND_COUNT; kind++)
            ends[kind] = mesh->primitives.indices[kind].count + note->primitives_before[kind];
        if (!follow_note(reader, note->statement, ends))
            return false;
    }
    Array *colors = &mesh->attributes[COLORS];
    if (chunk->colors.count && !(array_pad(colors, chunk->before[COUNTED_POSITIONS], NOT_GIVEN) &&
                                 array_append(colors, chunk->colors.items, chunk->colors.count)))
        return false;
    const bool appended = append_primitives(&mesh->primitives, &chunk->primitives);
    free_primitives(&chunk->primitives);
    return appended;
}

/* Vertices with no primitives are a point cloud, whose normals may be listed in step with them. */
static bool finish_geometry(ObjReader *reader)
{
    Mesh *mesh = reader->loader->mesh;
    Array *indices = mesh->primitives.indices;
    const bool is_cloud =
        indices[TRIANGLES].count + indices[LINES].count + indices[POINTS].count == 0;
    for (uint32_t i = 0; is_cloud && i < mesh->coordinates.count; i++)
        if (!array_append(&indices[POINTS], &i, 1))
            return false;
    for (Attribute i = NORMALS; i <= TEXCOORDS; i++)
        if (mesh->primitives.corners[i].count == 0 &&
            (indices[TRIANGLES].count || mesh->attributes[i].count != mesh->coordinates.count))
            array_free(&mesh->attributes[i]);
    guess_color_range(&mesh->attributes[COLORS]);
    return end_named_part(
        reader, (size_t[]){indices[TRIANGLES].count, indices[LINES].count, indices[POINTS].count});
}

static zs_status read_chunks(ObjReader *reader)
{
    Loader *loader = reader->loader;
    cut_chunks(reader);
    run_jobs(loader->desc.threads, reader->chunk_count, count_obj_chunk, reader->chunks);
    const zs_status status = place_chunks(reader);
    if (status != ZS_OK)
        return status;
    run_jobs(loader->desc.threads, reader->chunk_count, read_obj_chunk, reader->chunks);
    size_t triangles = 0;
    for (const Chunk *chunk = reader->chunks; chunk < reader->chunks + reader->chunk_count;
         chunk++) {
        if (chunk->status != ZS_OK)
            return FAIL(loader->error, chunk->status, "%s", chunk->error.message);
        triangles += chunk->primitives.indices[TRIANGLES].count;
    }
    reader->object_keyword = choose_object_keyword(reader);
    bool ok = array_reserve(&loader->mesh->primitives.indices[TRIANGLES], triangles);
    for (size_t i = 0; ok && i < reader->chunk_count; i++)
        ok = join_chunk(reader, &reader->chunks[i]);
    if (!ok || !finish_geometry(reader))
        return ZS_ERROR_MEMORY;
    return read_material_libraries(loader, &reader->libraries, &reader->material_names);
}

zs_status read_obj(Loader *loader)
{
    const size_t fitting = 1 + loader->content.size / LEAST_CHUNK_SIZE;
    ObjReader reader = {.loader = loader,
                        .chunk_count = fitting < MAX_CHUNKS ? fitting : MAX_CHUNKS,
                        .object = {"", 0},
                        .material = {"", 0},
                        .object_names = KEY_SET_OF(uint64_t),
                        .material_names = KEY_SET_OF(uint64_t),
                        .libraries = ARRAY_OF(Span)};
    reader.chunks = malloc(reader.chunk_count * sizeof *reader.chunks);
    if (!reader.chunks)
        return ZS_ERROR_MEMORY;
    join_continued_lines(loader->content.data);
    const zs_status status = read_chunks(&reader);
    for (size_t i = 0; i < reader.chunk_count; i++) {
        free_primitives(&reader.chunks[i].primitives);
        array_free(&reader.chunks[i].colors);
        array_free(&reader.chunks[i].notes);
    }
    free(reader.chunks);
    key_set_free(&reader.object_names);
    key_set_free(&reader.material_names);
    array_free(&reader.libraries);
    return status;
}
