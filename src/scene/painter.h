/* Issues the draw calls of one view: paint.c chooses states, and the others what comes when. */
#ifndef ZSPAN_SCENE_PAINTER_H
#define ZSPAN_SCENE_PAINTER_H

#include "frame.h"

/* Memory that only grows, and is kept from frame to frame. */
typedef struct Scratch {
    void *data;
    size_t size;
} Scratch;

/* Null if memory ran out. Growing loses the content and leaves zeros. */
void *scratch_reserve(Scratch *scratch, size_t size);

typedef struct PaintMemory {
    Scratch layers, pieces, keys, indices, colors, zeros;
} PaintMemory;

void paint_memory_free(PaintMemory *memory);

typedef struct Painter {
    zs_context *context;
    PaintMemory *memory;
    Scene *scene;
    const View *view;
    bool for_data; /* depth and IDs alone */
    zs_error *error;
} Painter;

/* An instance, ready to have its parts drawn. */
typedef struct Subject {
    const Instance *instance;
    Look look;
    zs_state state; /* all but the material */
    /* Of a blended part, counted from its first: those to draw, in order. Null for all. */
    const uint32_t *triangles;
    uint32_t triangle_count;
} Subject;

/* Clears the painter's target to the background and the far end of depth. */
zs_status paint_clear(const Painter *painter);

/* Queues the whole scene. */
zs_status paint_scene(const Painter *painter);

void prepare_subject(const Painter *painter, const Instance *instance, Subject *subject);

bool look_has_outline(const Look *look);

/* Blends over the target and leaves it premultiplied, as a transparent background needs. */
void enable_blending(zs_state *state);

bool part_is_blended(const Painter *painter, const Subject *subject, uint32_t part);

/* The part's own primitives, in the subject's style. */
zs_status paint_part(const Painter *painter, const Subject *subject, uint32_t part);

/* The lines that go over a part in the hidden-line and edges styles; nothing in the others. */
zs_status paint_outline(const Painter *painter, const Subject *subject, uint32_t part);

/* A part's geometry in the world, with its IDs. */
zs_draw_desc part_geometry(const Instance *instance, uint32_t part);

/* Under outlines, a surface steps back by the depth that half a line and a sample can span. */
zs_polygon_offset surface_offset(const Painter *painter, const Look *look);

void accept_equal_depth(zs_depth *depth);

/* The look's colour, or else one that shows on the background. */
zs_color ink_of(const Painter *painter, const Look *look);

/* Turns lighting off, and gives the draw `color` unless it has colours. Borrows `color`. */
void paint_unlit(const zs_color *color, zs_state *state, zs_draw_desc *draw);

/* Lights a draw in one plain colour, or leaves it unlit if the subject is. Borrows `color`. */
void paint_plain(const Subject *subject, const zs_color *color, zs_state *state,
                 zs_draw_desc *draw);

zs_status submit(const Painter *painter, const zs_state *state, const zs_draw_desc *draw);

/* Closes the subject where planes cut it. Needs a stencil buffer. */
zs_status paint_caps(const Painter *painter, const Subject *subject);

/* Every blended part, the farthest first. */
zs_status paint_blended(const Painter *painter, size_t part_count);

/* Puts the draw's triangles in order, the farthest first. */
zs_status sort_triangles(const Painter *painter, zs_draw_desc *draw);

/* Leaves the draw only the subject's `triangles`. */
zs_status select_triangles(const Painter *painter, const Subject *subject, zs_draw_desc *draw);

/* A draw's corners are its indices, or without any its vertices. */
uint32_t corner_count(const zs_draw_desc *draw);
zs_vec3 corner_position(const zs_draw_desc *draw, uint32_t i);

/* Eye z of a vertex is this row of the model-view matrix times its position. */
zs_vec4 eye_z_row(const Painter *painter, const zs_draw_desc *draw);

/* Halfway between the draw's nearest and farthest corners. */
double middle_eye_z(const Painter *painter, const zs_draw_desc *draw);

#endif
