/* Changes to a scene that part surfaces which no depth buffer can: polygon offsets and lifts. */
#ifndef ZSPAN_LAB_ADVICE_EDITS_H
#define ZSPAN_LAB_ADVICE_EDITS_H

#include "lab/fight/fight.h"

enum { MAX_EDITS = 256, MAX_STRENGTH = 3 };

/* One object that must come in front of another. */
typedef struct Edit {
    int32_t object, beneath;
    bool in_model;   /* the two are one node, so only moving its vertices can part them */
    bool crosses;    /* each is the nearer somewhere, so an offset would show the farther */
    int32_t level;   /* 1 more than that of what is beneath it */
    double lift;     /* its own and that of what is beneath it */
    zs_vec3 outward; /* in the world */
} Edit;

/* Start with zeros. */
typedef struct Edits {
    size_t count;
    Edit items[MAX_EDITS];
} Edits;

typedef enum Means {
    MEANS_NONE,
    MEANS_OFFSET, /* a polygon offset for each node, and a lift where none can serve */
    MEANS_LIFT
} Means;

/* A way to carry edits out. */
typedef struct Mending {
    Means means;
    int32_t strength; /* 0 to MAX_STRENGTH: each doubles a lift, and quadruples an offset's units */
} Mending;

/* Adds what the inseparable pairs of `fight` call for, on top of the edits that are there. */
void edits_add(Edits *edits, const Scene *scene, const Fight *fight, double tolerance_percent);

/* Whether MEANS_OFFSET gives any of them an offset. */
bool edits_have_offsets(const Edits *edits);

/* What edits_undo needs. Start with zeros. */
typedef struct Unedited {
    Instance *instances;
    float *positions[MAX_EDITS]; /* the edited copies */
    const float *originals[MAX_EDITS];
    zs_model *models[MAX_EDITS];
    size_t model_count;
} Unedited;

/* Changes the posed scene itself. Undo it before the scene is posed anew, also if this fails. */
zs_status edits_apply(const Edits *edits, Mending mending, Scene *scene, Unedited *unedited,
                      zs_error *error);
void edits_undo(Scene *scene, Unedited *unedited);

/* Writes one edit in words, with the very numbers that edits_apply uses. */
void edit_print(FILE *stream, const Edit *edit, Mending mending, const Scene *scene);

#endif
