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

/* The inverse, for a face that is `distance` away. */
INLINE VFloat4 direction_through(VInt face, VFloat x, VFloat y, VFloat distance)
{
    const VMask on_x = less_int(face, splat_int(2));
    const VMask on_y = equal_int(face >> 1, splat_int(1));
    const VInt sign = (VInt)((VUint)face << 31);
    const VFloat out = times_sign(distance, sign);
    return (VFloat4){.x = select_float(on_x, out, select_float(on_y, x, times_sign(x, sign))),
                     .y = select_float(on_y, out, -y),
                     .z = select_float(on_x, -times_sign(x, sign),
                                       select_float(on_y, times_sign(y, sign), out))};
}

typedef struct FaceTexel {
    VInt face, x, y;
} FaceTexel;

/* From half texels off the middle of a face to the nearest texel in it. */
INLINE VInt texel_at(VFloat halves, VInt size)
{
    return min_int(max_int((truncate_to_int(halves) + size) >> 1, splat_int(0)), size - 1);
}

/* A texel that is one past the edge of its face becomes its neighbour on the next. */
INLINE FaceTexel cross_edges(FaceTexel texel, VInt size)
{
    const VFloat4 direction =
        direction_through(texel.face, float_of_int(2 * texel.x + 1 - size),
                          float_of_int(2 * texel.y + 1 - size), float_of_int(size));
    const Faces faces = choose_faces(direction);
    const VFloat4 turned = turn_to_faces(faces, direction);
    return (FaceTexel){face_numbers(faces), texel_at(turned.x, size), texel_at(turned.y, size)};
}

#endif
