/* Reads the geometry in a run of an OBJ file's lines. */
#include "chunk.h"

#include "model/loader.h"
#include "model/mesh/primitives.h"

typedef struct ChunkReader {
    Chunk *chunk;
    const char *at;
    size_t seen[COUNTED_KINDS]; /* in the whole file, up to here */
    Array corners;
} ChunkReader;

/* Steps past the keyword, or returns COUNTED_KINDS for any other statement. */
static inline Counted take_counted(const char **at)
{
    const char *text = *at;
    const int first = text[0] | ' ';
    if (ends_word(text[1]) && (first == 'v' || first == 'f')) {
        *at += 1;
        return first == 'v' ? COUNTED_POSITIONS : COUNTED_FACES;
    }
    if (take_word(at, "vn"))
        return COUNTED_NORMALS;
    if (take_word(at, "vt"))
        return COUNTED_TEXCOORDS;
    return take_word(at, "fo") ? COUNTED_FACES : COUNTED_KINDS;
}

void count_obj_chunk(void *chunks, size_t index)
{
    Chunk *chunk = (Chunk *)chunks + index;
    size_t counts[COUNTED_KINDS + 1] = {0};
    for (const char *line = chunk->start; line < chunk->end; line = next_line(line)) {
        const char *at = skip_blanks(line);
        counts[take_counted(&at)]++;
    }
    memcpy(chunk->counts, counts, sizeof chunk->counts);
}

/* At least `least` numbers, and then nothing but more of them. Returns how many, or -1. */
static int read_numbers(ChunkReader *reader, double values[4], int least)
{
    const int count = scan_reals(&reader->at, values, 4);
    if (count >= least && (count == 4 || ends_statement(*reader->at)))
        return count;
    describe_expected(&reader->chunk->source, reader->at, "a number");
    return -1;
}

/* One more number is a weight, which only curves use. Three or more are a colour. */
static zs_status read_position(ChunkReader *reader)
{
    Chunk *chunk = reader->chunk;
    const size_t index = reader->seen[COUNTED_POSITIONS]++;
    const zs_status status =
        scan_position(&chunk->source, &reader->at, array_at(&chunk->mesh->coordinates, index));
    if (status != ZS_OK || *reader->at == '\n')
        return status;
    double more[4];
    const int count = read_numbers(reader, more, 0);
    if (count < 3)
        return count < 0 ? ZS_ERROR_FORMAT : ZS_OK;
    const zs_color color = {(float)more[0], (float)more[1], (float)more[2], 1};
    return status_of_allocation(
        array_pad(&chunk->colors, index - chunk->before[COUNTED_POSITIONS], NOT_GIVEN) &&
        array_append(&chunk->colors, &color, 1));
}

static zs_status read_attribute(ChunkReader *reader, Attribute attribute)
{
    const Array *array = &reader->chunk->mesh->attributes[attribute];
    const size_t index = reader->seen[attribute]++;
    double values[4] = {0};
    if (array->count == 0) /* they are not wanted */
        return ZS_OK;
    if (read_numbers(reader, values, attribute == NORMALS ? 3 : 1) < 0)
        return ZS_ERROR_FORMAT;
    if (attribute == NORMALS)
        *(Float3 *)array_at(array, index) =
            (Float3){(float)values[0], (float)values[1], (float)values[2]};
    else
        *(Float2 *)array_at(array, index) = (Float2){(float)values[0], (float)(1 - values[1])};
    return ZS_OK;
}

static void describe_bad_index(const ChunkReader *reader, const char *at, Counted kind,
                               int64_t number)
{
    static const char *const names[] = {"normal", "texture coordinate", "vertex"};
    const Source *source = &reader->chunk->source;
    if (number == 0)
        describe_at(source, at, "%s index 0 is out of range: indices start at 1", names[kind]);
    else
        describe_at(source, at, "%s index %lld is out of range: the file has %zu%s", names[kind],
                    (long long)number,
                    number < 0 ? reader->seen[kind] : reader->chunk->totals[kind],
                    number < 0 ? " before this line" : "");
}

/* Returns the end of the index, or null after an error. */
__attribute__((always_inline)) static inline const char *
read_index(const ChunkReader *reader, const char *at, Counted kind, uint32_t *index)
{
    const size_t total = reader->chunk->totals[kind];
    int64_t number = 0;
    const char *end = scan_integer(at, &number);
    const int64_t from_zero = number < 0 ? (int64_t)reader->seen[kind] + number : number - 1;
    if ((uint64_t)from_zero < total) {
        *index = (uint32_t)from_zero;
        return end;
    }
    if (!end) {
        describe_expected(&reader->chunk->source, at, "an index");
        return NULL;
    }
    /* Exporters write 0 for "none", and leave indices to attributes that they did not write. */
    if (kind != COUNTED_POSITIONS && (number == 0 || total == 0))
        return end;
    describe_bad_index(reader, at, kind, number);
    return NULL;
}

/* One of v, v/t, v//n and v/t/n. */
static inline const char *read_corner(const ChunkReader *reader, const char *start, Corner *corner)
{
    *corner = plain_corner(0);
    const char *at = read_index(reader, start, COUNTED_POSITIONS, &corner->position);
    if (at && *at == '/' && *++at != '/' && !ends_word(*at))
        at = read_index(reader, at, COUNTED_TEXCOORDS, &corner->attributes[TEXCOORDS]);
    if (at && *at == '/' && !ends_word(*++at))
        at = read_index(reader, at, COUNTED_NORMALS, &corner->attributes[NORMALS]);
    if (!at || ends_word(*at) || *at == '#')
        return at;
    describe_expected(&reader->chunk->source, start, "a corner such as 1, 1/2, 1//3 or 1/2/3");
    return NULL;
}

static zs_status read_corners(ChunkReader *reader, size_t least)
{
    const char *at = skip_blanks(reader->at);
    reader->corners.count = 0;
    while (!ends_statement(*at)) {
        Corner *corner = array_add(&reader->corners, 1);
        if (!corner)
            return ZS_ERROR_MEMORY;
        at = read_corner(reader, at, corner);
        if (!at)
            return ZS_ERROR_FORMAT;
        at = skip_blanks(at);
    }
    reader->at = at;
    return reader->corners.count < least
               ? FAIL_EXPECTED(&reader->chunk->source, at, "another index")
               : ZS_OK;
}

/* A face of two corners is a line to some exporters, but at the very end it is a file cut short. */
static zs_status read_face(ChunkReader *reader)
{
    const zs_status status = read_corners(reader, 2);
    if (status != ZS_OK)
        return status;
    if (reader->corners.count == 2 && *reader->at == '\0')
        return FAIL_EXPECTED(&reader->chunk->source, reader->at, "a third corner");
    return status_of_allocation(
        add_polygon(&reader->chunk->primitives, reader->corners.items, reader->corners.count));
}

/* Each run of `size` neighbouring corners is a primitive: a polyline's segments, or points. */
static zs_status read_runs(ChunkReader *reader, size_t size)
{
    zs_status status = read_corners(reader, size);
    for (size_t i = 0; status == ZS_OK && i + size <= reader->corners.count; i++)
        status = status_of_allocation(
            add_polygon(&reader->chunk->primitives, array_at(&reader->corners, i), size));
    return status;
}

static bool is_keyword_character(char c, bool is_first)
{
    return ((c | ' ') >= 'a' && (c | ' ') <= 'z') ||
           (!is_first && (c == '_' || (c >= '0' && c <= '9')));
}

/* A line that is not a statement at all may be a damaged vertex, and skipping it would shift every
 * later index. */
static zs_status read_other(ChunkReader *reader)
{
    Chunk *chunk = reader->chunk;
    if (ends_statement(*reader->at) || take_word(&reader->at, "s"))
        return ZS_OK;
    if (take_word(&reader->at, "l"))
        return read_runs(reader, 2);
    if (take_word(&reader->at, "p"))
        return read_runs(reader, 1);
    for (const char *at = reader->at; !ends_word(*at); at++)
        if (!is_keyword_character(*at, at == reader->at))
            return FAIL_EXPECTED(&chunk->source, reader->at, "an OBJ statement such as v or f");
    Note note = {.statement = reader->at};
    for (int kind = 0; kind < KIND_COUNT; kind++)
        note.primitives_before[kind] = chunk->primitives.indices[kind].count;
    return status_of_allocation(array_append(&chunk->notes, &note, 1));
}

void read_obj_chunk(void *chunks, size_t index)
{
    Chunk *chunk = (Chunk *)chunks + index;
    ChunkReader reader = {.chunk = chunk, .at = chunk->start, .corners = ARRAY_OF(Corner)};
    memcpy(reader.seen, chunk->before, sizeof reader.seen);
    zs_status status = status_of_allocation(
        array_reserve(&chunk->primitives.indices[TRIANGLES], chunk->counts[COUNTED_FACES]));
    for (; status == ZS_OK && reader.at < chunk->end; reader.at = next_line(reader.at)) {
        reader.at = skip_blanks(reader.at);
        switch (take_counted(&reader.at)) {
        case COUNTED_POSITIONS: status = read_position(&reader); break;
        case COUNTED_FACES: status = read_face(&reader); break;
        case COUNTED_NORMALS: status = read_attribute(&reader, NORMALS); break;
        case COUNTED_TEXCOORDS: status = read_attribute(&reader, TEXCOORDS); break;
        default: status = read_other(&reader); break;
        }
    }
    array_free(&reader.corners);
    chunk->status = status;
}
