/* A patch is a rectangle of a texture that has one colour, in every level. Chequered floors, signs,
 * cut-outs and sprites are mostly such, and a fragment well inside one needs no filtering.
 *
 * A texture is searched for them once it has been sampled enough for that to pay. */
#ifndef ZSPAN_PIPELINE_PATCHES_H
#define ZSPAN_PIPELINE_PATCHES_H

#include <stdatomic.h>

#include <zspan/texture.h>

enum { PATCH_CELLS = 64, MAX_PATCHES = 256 };

typedef struct Patch {
    float low_s, low_t, high_s, high_t;
    uint32_t color;
} Patch;

typedef enum PatchStatus {
    PATCHES_AWAITED,
    PATCHES_FOUND,
    PATCHES_NONE,     /* too few to be worth testing for, or a thread is looking */
    PATCHES_UNSEALED, /* the caller may be changing texels */
    PATCHES_DRAWN_TO  /* a target may be changing them, now or at any time */
} PatchStatus;

typedef struct Patches {
    _Atomic PatchStatus status;
    atomic_uint sampled; /* fragments, while they are awaited */
    atomic_bool has_searcher;
    /* A fragment has a patch's colour if it is this far inside, times 2 to the power of the last
     * level that it samples. */
    float margin_s, margin_t;
    uint8_t cells[PATCH_CELLS * PATCH_CELLS]; /* the patch to try in each part of the texture */
    Patch list[MAX_PATCHES];                  /* the first is empty */
} Patches;

/* For a thread that is about to sample so many fragments. Null unless there are patches to use. */
const Patches *patches_for(const zs_texture *texture, uint32_t fragments);

/* Forgets them. `status` says why: PATCHES_AWAITED for one change of texels. Neither of the last
 * two statuses gives way to one before it. */
void forget_patches(const zs_texture *texture, PatchStatus status);

/* Undoes PATCHES_UNSEALED. */
void await_patches(const zs_texture *texture);

#endif
