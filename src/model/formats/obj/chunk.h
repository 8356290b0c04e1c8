/* A run of whole lines of an OBJ file, which one thread reads by itself. */
#ifndef ZSPAN_MODEL_FORMATS_OBJ_CHUNK_H
#define ZSPAN_MODEL_FORMATS_OBJ_CHUNK_H

#include "model/mesh/mesh.h"
#include "model/scan.h"

/* The statements that are counted before reading, the first two as their Attribute. */
typedef enum Counted {
    COUNTED_NORMALS = NORMALS,
    COUNTED_TEXCOORDS = TEXCOORDS,
    COUNTED_POSITIONS,
    COUNTED_FACES,
    COUNTED_KINDS
} Counted;

/* A statement that is not geometry, left for when the chunks are put together. */
typedef struct Note {
    const char *statement;
    size_t primitives_before[KIND_COUNT]; /* in its chunk */
} Note;

typedef struct Chunk {
    const char *start, *end;
    size_t counts[COUNTED_KINDS];

    /* Set between counting and reading. Vertex data goes straight to its place in the mesh. */
    Mesh *mesh;
    size_t before[COUNTED_KINDS], totals[COUNTED_KINDS];
    Source source;

    Primitives primitives;
    Array colors; /* zs_color, for the chunk's positions up to the last that has one */
    Array notes;
    zs_status status;
    zs_error error;
} Chunk;

/* Both are JobFunctions on an array of chunks. */
void count_obj_chunk(void *chunks, size_t index);
void read_obj_chunk(void *chunks, size_t index);

#endif
