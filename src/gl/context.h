/* An OpenGL context, and the calling thread's current one. */
#ifndef ZSPAN_GL_CONTEXT_H
#define ZSPAN_GL_CONTEXT_H

#include <zspan/draw.h>

#include "gl/vertices/geometry.h"
#include "names.h"
#include "surface.h"

typedef struct Context Context;
typedef struct DisplayList DisplayList;
typedef struct Framebuffer Framebuffer;
typedef struct Glyphs Glyphs;
typedef struct Query Query;
typedef struct SavedAttributes SavedAttributes;
typedef struct Texture Texture;

/* In the order of GL_MODELVIEW to GL_TEXTURE. */
typedef enum MatrixName {
    MODELVIEW,
    PROJECTION,
    TEXTURE_MATRIX, /* one for each unit */
    MATRIX_COUNT = TEXTURE_MATRIX + MAX_TEXTURE_UNITS
} MatrixName;

typedef struct MatrixStack {
    GLint depth;
    zs_mat4 matrices[MAX_MATRIX_DEPTH];
} MatrixStack;

/* The matrices that the program read last, as a ring. Each shadow of a frame may read two. */
enum { READ_MATRICES = 32 };
typedef struct ReadMatrices {
    size_t count;
    float rounded[READ_MATRICES][16];
    zs_mat4 exact[READ_MATRICES];
} ReadMatrices;

/* The begin/end pairs that have not been drawn yet. */
typedef struct Batch {
    uint32_t count;
    uint32_t room; /* glVertex may store directly while count is below this */
    uint32_t varying;
    uint32_t width;        /* of a vertex: NARROW_FIELDS or FIELD_COUNT */
    uint32_t letter_count; /* bitmaps that wait in Context.glyphs; never together with vertices */
    bool open;             /* between glBegin and glEnd */
    Run run;               /* the open one */
    Buffer vertices, runs;
    /* For a material that changes within the batch: see vertices/material.c. */
    GLenum painted_term; /* GL_NONE, or the term that the first vertices hold as their colour */
    GLenum painted_face;
    uint32_t painted_count;
    Buffer lit; /* LitColors for the first vertices */
} Batch;

typedef struct Lists {
    DisplayList *compiling; /* null outside glNewList */
    GLuint name;
    GLenum mode;
    GLint nesting;
    GLuint running[MAX_LIST_NESTING];
    bool too_deep; /* the outermost call has reached MAX_LIST_NESTING */
} Lists;

typedef struct EvaluatorMap {
    GLint order[2];
    float domain[4]; /* u1, u2, v1, v2 */
    float *points;   /* u major; null for the initial point */
} EvaluatorMap;

typedef struct PixelMap {
    GLint size;
    float values[MAX_PIXEL_MAP_SIZE];
} PixelMap;

/* The program's buffer for selection or feedback. */
typedef struct Report {
    void *data;
    GLsizei size;
    size_t count; /* past `size` after an overflow */
    bool given;
} Report;

typedef struct Feedback {
    GLenum render_mode, type;
    Report values, hits;
    GLint hit_count, name_count;
    GLuint names[MAX_NAME_DEPTH];
    bool hit;
    double hit_near, hit_far;
} Feedback;

typedef struct SavedClientState {
    GLbitfield mask;
    ClientState state;
} SavedClientState;

/* What may have changed since OpenGL's state was translated. */
enum {
    STALE_SURFACE = 1,
    STALE_MATERIAL = 2, /* or the scale of normals */
    STALE_TEXTURES = 4,
    STALE_REST = 8,
    STALE_ALL = 15
};

/* Which state the rasterizer has. */
typedef enum Given { GIVEN_OTHER, GIVEN_GEOMETRY, GIVEN_LETTERS } Given;

/* Our side of the rasterizer. */
typedef struct Pipeline {
    zs_context *context;
    uint32_t stale;
    Given given;
    uint32_t needs; /* the VARIES_ bits of the fields that `state` reads */
    Turn *turn;     /* a reference, for the surface that it last used; or null */
    Object *sampled[MAX_TEXTURE_UNITS]; /* references to the stores in `state`, or null */
    Buffer held;                        /* references to the Objects that queued draws use */
    size_t uncounted_bytes;  /* of those that came after the deleted ones were last counted */
    uint64_t samples_passed; /* for the query, and already taken from the rasterizer */
    uint64_t queue_serial;   /* differs for every context and after every finish */
    zs_state state;          /* OpenGL's, for geometry */
} Pipeline;

typedef enum Scratch {
    SCRATCH_VERTICES,
    SCRATCH_ELEMENTS,
    SCRATCH_INDICES,
    SCRATCH_PACKED,
    SCRATCH_EDGE_FLAGS,
    SCRATCH_ROW,
    SCRATCH_COUNT
} Scratch;

/* Contexts share the kinds before FRAMEBUFFER_NAMES. */
typedef enum NameKind {
    LIST_NAMES,
    TEXTURE_NAMES,
    BUFFER_NAMES,
    RENDERBUFFER_NAMES,
    FRAMEBUFFER_NAMES,
    QUERY_NAMES,
    NAME_KINDS
} NameKind;

typedef enum Use { USE_DRAW, USE_READ } Use;

struct Context {
    Batch batch;
    Lists lists;
    State state;
    ClientState client;
    GLenum error;
    Pipeline pipeline;
    Surface *window, *read_window; /* the window system's; null unless current with a surface */
    bool frame_ended;              /* and the window's size has not been looked at since */
    Framebuffer *framebuffers[2];  /* by Use; null for the window */
    Surface *draw;                 /* valid after start_drawing */
    Surface nowhere;               /* stands in for a framebuffer that is not complete */
    bool has_been_current;
    _Atomic(Context **) owner; /* the current_context of the thread in which it is current */
    MatrixStack stacks[MATRIX_COUNT];
    ReadMatrices read_matrices;
    Names *names[NAME_KINDS];
    Texture *bound[MAX_TEXTURE_UNITS][KIND_COUNT], *unnamed[KIND_COUNT], *proxies[KIND_COUNT];
    Texture *renderbuffer;
    Query *query;   /* the one that has begun */
    Glyphs *glyphs; /* null until the first bitmap */
    EvaluatorMap maps[2][MAP_COUNT];
    PixelMap pixel_maps[PIXEL_MAP_COUNT];
    Feedback feedback;
    GLint attribute_depth, client_depth;
    SavedAttributes *saved[MAX_ATTRIBUTE_DEPTH];
    SavedClientState saved_client[MAX_ATTRIBUTE_DEPTH];
    Buffer scratch[SCRATCH_COUNT];
};

extern _Thread_local Context *current_context __attribute__((tls_model("initial-exec")));

static inline bool offers_version(int major, int minor)
{
    return major == 1 && minor >= 0 && minor <= 5;
}

/* Shares lists, textures and buffers with `share`, which may be null. Null if memory ran out. */
Context *context_create(const Config *config, const Context *share);

/* Drops what is queued. No other thread may be using the context. */
void context_destroy(Context *gl);

/* Flushes this thread's context and replaces it; `gl` may be null, and so may both
 * surfaces. False, with nothing changed, if
 * `gl` is current in another thread. */
bool context_make_current(Context *gl, Surface *draw, Surface *read);

/* Makes the context current in no thread, with its work still queued. */
void context_disown(Context *gl);

static inline bool is_current_elsewhere(Context *gl)
{
    return gl != current_context && atomic_load(&gl->owner);
}

/* Returns when the surface's pixels show every command so far. */
void context_finish(Context *gl);

/* Keeps the first error until glGetError. */
void raise_error(Context *gl, GLenum error);

/* Returns `condition`, having raised the error if it is false. */
static inline bool require(Context *gl, bool condition, GLenum error)
{
    if (!condition)
        raise_error(gl, error);
    return condition;
}

/* GL_INVALID_ENUM, for which `zspan gl --debug` names the value. */
void refuse_enum(Context *gl, GLenum value);

static inline bool require_enum(Context *gl, bool is_known, GLenum value)
{
    if (!is_known)
        refuse_enum(gl, value);
    return is_known;
}

/* For results of the rasterizer, whose arguments we have checked. */
static inline bool succeeded(Context *gl, zs_status status)
{
    return require(gl, status == ZS_OK,
                   status == ZS_ERROR_MEMORY ? GL_OUT_OF_MEMORY : GL_INVALID_OPERATION);
}

/* For results that depend on the program's numbers. The rasterizer refuses those that are not
 * finite, for which OpenGL has no error and leaves the picture undefined. */
static inline bool accepted(Context *gl, zs_status status)
{
    require(gl, status != ZS_ERROR_MEMORY, GL_OUT_OF_MEMORY);
    return status == ZS_OK;
}

/* Room for `count` items until the slot is next used; null, with the error raised, if none. */
void *scratch_memory(Context *gl, Scratch slot, size_t count, size_t size);

static inline const zs_mat4 *top_matrix(const Context *gl, MatrixName name)
{
    return &gl->stacks[name].matrices[gl->stacks[name].depth - 1];
}

#endif
