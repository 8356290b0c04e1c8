/* How zs_set_state tells the library where a state's members were when the program was compiled.
 * Programs need nothing from here. */
#ifndef ZSPAN_PIECES_H
#define ZSPAN_PIECES_H

#include "state.h"

/* A member of the state that holds no struct that can grow. It may itself grow, at its end. */
typedef struct zs_piece {
    uint32_t offset, size;
} zs_piece;

/* Between them they hold the whole state. New ones go last. */
/* clang-format off */
#define ZS_PIECE(type, member) {offsetof(type, member), sizeof ((type *)0)->member}

#define ZS_PIECES_1_0(T) \
    ZS_PIECE(T, transform), ZS_PIECE(T, lighting.enabled), ZS_PIECE(T, lighting.light_count), \
    ZS_PIECE(T, lighting.lights[0]), ZS_PIECE(T, lighting.lights[1]), \
    ZS_PIECE(T, lighting.lights[2]), ZS_PIECE(T, lighting.lights[3]), \
    ZS_PIECE(T, lighting.lights[4]), ZS_PIECE(T, lighting.lights[5]), \
    ZS_PIECE(T, lighting.lights[6]), ZS_PIECE(T, lighting.lights[7]), \
    ZS_PIECE(T, lighting.ambient), ZS_PIECE(T, lighting.material), \
    ZS_PIECE(T, lighting.back_material), ZS_PIECE(T, lighting.sides), \
    ZS_PIECE(T, lighting.local_viewer), ZS_PIECE(T, lighting.separate_specular), \
    ZS_PIECE(T, lighting.normal_scale), ZS_PIECE(T, raster), ZS_PIECE(T, texturing.color), \
    ZS_PIECE(T, texturing.mode), ZS_PIECE(T, texturing.channels), \
    ZS_PIECE(T, texturing.blend_color), ZS_PIECE(T, texturing.matrix), \
    ZS_PIECE(T, texturing.normal_map), ZS_PIECE(T, fog), ZS_PIECE(T, shader), \
    ZS_PIECE(T, alpha_test), ZS_PIECE(T, stencil), ZS_PIECE(T, depth), \
    ZS_PIECE(T, output.blend), ZS_PIECE(T, output.logic_op), ZS_PIECE(T, output.keep_channels), \
    ZS_PIECE(T, output.keep_ids)

#define ZS_UNIT_PIECES(T, i) \
    ZS_PIECE(T, texturing.units[i].sampler), ZS_PIECE(T, texturing.units[i].coordinates), \
    ZS_PIECE(T, texturing.units[i].effect)

#define ZS_PIECES_1_1(T) \
    ZS_PIECE(T, output.count_samples), ZS_PIECE(T, texturing.unit_count), \
    ZS_UNIT_PIECES(T, 0), ZS_UNIT_PIECES(T, 1), ZS_UNIT_PIECES(T, 2), \
    ZS_UNIT_PIECES(T, 3), ZS_UNIT_PIECES(T, 4), ZS_UNIT_PIECES(T, 5), \
    ZS_PIECE(T, lighting.physical)

#define ZS_STATE_PIECES ZS_PIECES_1_0(zs_state), ZS_PIECES_1_1(zs_state)
/* clang-format on */

#endif
