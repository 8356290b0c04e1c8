/* Three rigs that must draw alike: the general path, and the fast paths at two vector widths. */
#ifndef ZSPAN_TESTS_PIPELINE_SHORTCUTS_TRIO_H
#define ZSPAN_TESTS_PIPELINE_SHORTCUTS_TRIO_H

#include "pipeline/rig.h"

#define ONE_OF(random, array) ((array)[random_int(random, 0, COUNT_OF(array) - 1)])

enum { TRIO_RIGS = 3 };

typedef struct Trio {
    Rig *rigs[TRIO_RIGS]; /* the general one first */
} Trio;

/* Draws on a wiped rig whose state has only its transform. `texture` may be null. */
typedef void Scene(Rig *rig, const zs_texture *texture, Random random);

Trio trio_open(zs_target_desc desc);
void trio_close(const Trio *trio);

/* A failure names the seed. */
void assert_same_buffers(Rig *rig, Rig *expected, uint64_t seed);

/* In every buffer and count. Leaves the pictures in the rigs, and returns the counts. */
zs_stats assert_trio_agrees(const Trio *trio, Scene *scene, const zs_texture *texture,
                            uint64_t seed);

/* Any filters, wraps and levels. */
void choose_sampling(Random *random, zs_sampler *sampler);

/* Large and small, with perspective and without, in one colour and in three. */
void scatter_triangles(Random *random, zs_rect rect, Vertex *corners, size_t count);

#endif
