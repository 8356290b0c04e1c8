/* What a PLY file's header says about the data after it. */
#ifndef ZSPAN_MODEL_FORMATS_PLY_HEADER_H
#define ZSPAN_MODEL_FORMATS_PLY_HEADER_H

#include "model/loader.h"

typedef enum PlyEncoding { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } PlyEncoding;

typedef enum PlyType {
    PLY_INT8,
    PLY_UINT8,
    PLY_INT16,
    PLY_UINT16,
    PLY_INT32,
    PLY_UINT32,
    PLY_INT64,
    PLY_UINT64,
    PLY_FLOAT32,
    PLY_FLOAT64,
    PLY_NO_TYPE
} PlyType;

/* What a property means to us. The last two are lists. */
typedef enum PlyRole {
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_NX,
    ROLE_NY,
    ROLE_NZ,
    ROLE_S,
    ROLE_T,
    ROLE_RED,
    ROLE_GREEN,
    ROLE_BLUE,
    ROLE_ALPHA,
    ROLE_SPLAT_RED, /* a Gaussian splat's colour, as the first spherical harmonic */
    ROLE_SPLAT_GREEN,
    ROLE_SPLAT_BLUE,
    ROLE_FROM,
    ROLE_TO,
    ROLE_TEXTURE,
    ROLE_NONE,
    ROLE_INDICES,
    ROLE_TEXCOORDS,
    ROLE_COUNT
} PlyRole;

typedef enum PlyKind { PLY_VERTICES, PLY_FACES, PLY_STRIPS, PLY_EDGES, PLY_OTHER } PlyKind;

typedef struct PlyProperty {
    PlyType type;
    PlyType length_type; /* PLY_NO_TYPE unless it is a list */
    PlyRole role;
} PlyProperty;

typedef struct PlyElement {
    PlyKind kind;
    const char *name; /* in the header's text */
    size_t count;
    size_t first_property, property_count;
    bool has[ROLE_COUNT];
    PlyType types[ROLE_COUNT];
} PlyElement;

typedef struct PlyHeader {
    Bytes text; /* a decoded copy */
    PlyEncoding encoding;
    Array elements, properties;
    Array texture_names; /* Span */
    size_t vertex_count;
    size_t body_offset; /* in the loader's content, which is decoded too if it is text */
} PlyHeader;

/* Refuses counts that the file is too small to hold. Free the header whatever this returns. */
zs_status read_ply_header(Loader *loader, PlyHeader *header);

void free_ply_header(PlyHeader *header);

static inline size_t ply_type_size(PlyType type)
{
    static const uint8_t sizes[] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 0};
    return sizes[type];
}

#endif
