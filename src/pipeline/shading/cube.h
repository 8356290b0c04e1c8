/* Cube maps: from a direction to a place on a face, and back. */
#ifndef ZSPAN_PIPELINE_SHADING_CUBE_H
#define ZSPAN_PIPELINE_SHADING_CUBE_H

#include "pipeline/simd/arithmetic.h"

typedef struct Faces {
    VMask on_x, on_y; /* if neither, on z */
    VInt sign;        /* the sign bit of the largest coordinate */
} Faces;

INLINE Faces choose_faces(VFloat4 direction)
{
    const VFloat x = abs_float(direction.x);
    const VFloat y = abs_float(direction.y);
    const VFloat z = abs_float(direction.z);
    const VMask on_x = mask_not(less_float(x, max_float(y, z)));
    const VMask on_y = mask_not(on_x | less_float(y, z));
    const VFloat major =
        select_float(on_x, direction.x, select_float(on_y, direction.y, direction.z));
    return (Faces){on_x, on_y, flag_where(less_float(major, splat_float(0)), INT32_MIN)};
}

INLINE VInt face_numbers(Faces faces)
{
    return select_int(faces.on_x, splat_int(0),
                      select_int(faces.on_y, splat_int(2), splat_int(4))) -
           (faces.sign >> 31);
}

INLINE VFloat times_sign(VFloat value, VInt sign)
{
    return (VFloat)((VInt)value ^ sign);
}

/* Gives x across the face, y up it and w out through it. Being linear, it serves derivatives too.
 */
INLINE VFloat4 turn_to_faces(Faces faces, VFloat4 v)
{
    return (VFloat4){
        .x = select_float(faces.on_y, v.x,
                          times_sign(select_float(faces.on_x, -v.z, v.x), faces.sign)),
        .y = select_float(faces.on_y, times_sign(v.z, faces.sign), -v.y),
        .w = times_sign(select_float(faces.on_x, v.x, select_float(faces.on_y, v.y, v.z)),
                        faces.sign)};
}

/* The inverse, for x and y that are -1 to 1 across the face. */
INLINE VFloat4 direction_through(VInt face, VFloat x, VFloat y)
{
    const VMask on_x = less_int(face, splat_int(2));
    const VMask on_y = equal_int(face >> 1, splat_int(1));
    const VInt sign = (VInt)((VUint)face << 31);
    const VFloat out = times_sign(splat_float(1), sign);
    return (VFloat4){.x = select_float(on_x, out, select_float(on_y, x, times_sign(x, sign))),
                     .y = select_float(on_y, out, -y),
                     .z = select_float(on_x, -times_sign(x, sign),
                                       select_float(on_y, times_sign(y, sign), out))};
}

typedef struct FaceTexel {
    VInt face, x, y;
} FaceTexel;

/* A texel that is one past the edge of its face becomes its neighbour on the next. */
static FaceTexel cross_edges(FaceTexel texel, VInt size)
{
    const VFloat side = float_of_int(size);
    const VFloat4 direction =
        direction_through(texel.face, float_of_int(2 * texel.x + 1 - size) / side,
                          float_of_int(2 * texel.y + 1 - size) / side);
    const Faces faces = choose_faces(direction);
    const VFloat4 turned = turn_to_faces(faces, direction);
    const VInt x = truncate_to_int((turned.x / turned.w + 1.0F) * 0.5F * side);
    const VInt y = truncate_to_int((turned.y / turned.w + 1.0F) * 0.5F * side);
    return (FaceTexel){face_numbers(faces), min_int(x, size - 1), min_int(y, size - 1)};
}

#endif
