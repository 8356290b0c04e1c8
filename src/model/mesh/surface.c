/* Finds the vertices that share a place. */
#include "surface.h"

#include <stdlib.h>

#include <zspan/math.h>

#include "model/key_set.h"
#include "system/memory.h"

float surface_scale(const Mesh *mesh)
{
    const zs_bounds bounds = mesh->model.bounds;
    int exponent = 0;
    (void)frexp(fmax(zs_vec3_length(zs_vec3_subtract(bounds.max, bounds.min)), FLT_MIN), &exponent);
    return (float)ldexp(1, -exponent);
}

bool find_surface(const Mesh *mesh, Surface *surface)
{
    const Float3 *positions = mesh->positions.items;
    const size_t count = mesh->positions.count;
    KeySet places = KEY_SET_OF(Float3);
    uint32_t *sites =
        key_set_reserve(&places, count + 1) ? allocate_items(count, sizeof *sites) : NULL;
    for (size_t i = 0; sites && i < count; i++) {
        if (i + LOOK_AHEAD < count)
            key_set_foresee(&places, &positions[i + LOOK_AHEAD], sizeof *positions);
        /* Adding zero turns -0 into 0. */
        const Float3 place = float3_add(positions[i], (Float3){0, 0, 0});
        sites[i] = key_set_add(&places, &place, sizeof place);
    }
    *surface = (Surface){sites, places.keys.count, surface_scale(mesh)};
    key_set_free(&places);
    return sites;
}
