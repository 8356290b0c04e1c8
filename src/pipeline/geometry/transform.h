/* Object space to clip space, and the outcodes that say which planes a vertex is outside. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_TRANSFORM_H
#define ZSPAN_PIPELINE_GEOMETRY_TRANSFORM_H

#include <math.h>

#include <zspan/math.h>

#include "fetch.h"
#include "front_end.h"

INLINE zs_vec4 row_times_matrix(zs_vec4 row, const zs_mat4 *matrix)
{
    double product[4];
    for (size_t i = 0; i < 4; i++) {
        const double *column = &matrix->m[4 * i];
        product[i] = row.x * column[0] + row.y * column[1] + row.z * column[2] + row.w * column[3];
    }
    return (zs_vec4){product[0], product[1], product[2], product[3]};
}

INLINE zs_vec4 cross_rows(zs_vec4 a, zs_vec4 b)
{
    return (zs_vec4){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
}

/* The inverse transpose is the cofactors over the determinant. Normals that will be made unit
 * length need only its direction, which a singular matrix has too. */
static void compose_normal_matrix(const zs_mat4 *model_view, float normal_scale, DrawMatrices *out)
{
    zs_vec4 cofactors[3];
    double size = DBL_MIN;
    for (int i = 0; i < 3; i++) {
        cofactors[i] =
            cross_rows(matrix_row(model_view, (i + 1) % 3), matrix_row(model_view, (i + 2) % 3));
        size += fabs(cofactors[i].x) + fabs(cofactors[i].y) + fabs(cofactors[i].z);
    }
    const zs_vec4 top = matrix_row(model_view, 0);
    const double determinant =
        top.x * cofactors[0].x + top.y * cofactors[0].y + top.z * cofactors[0].z;
    out->handedness = determinant < 0 ? -1 : 1;
    const double scale =
        normal_scale != 0 && determinant != 0 ? normal_scale / determinant : out->handedness / size;
    for (int i = 0; i < 3; i++)
        out->normal[i] = quad_of_vec4(
            (zs_vec4){cofactors[i].x * scale, cofactors[i].y * scale, cofactors[i].z * scale, 0});
}

/* A singular matrix leaves normals as they are. */
static void compose_generators(const DrawState *state, const zs_mat4 *model_view, DrawMatrices *out)
{
    for (uint32_t i = 0; i < state->texturing.count; i++) {
        const Unit *unit = &state->units[i];
        for (int k = 0; unit->generates && k < 4; k++)
            out->planes[i][k] = quad_of_vec4(unit->generate[k] == ZS_GENERATE_EYE_PLANE
                                                 ? row_times_matrix(unit->planes[k], model_view)
                                                 : unit->planes[k]);
    }
    if (!state->texturing.needs_normal)
        return;
    zs_mat4 for_normals = zs_mat4_identity();
    (void)zs_normal_matrix(*model_view, &for_normals, NULL);
    for (int i = 0; i < 3; i++)
        out->exact_normal[i] = quad_of_vec4(matrix_row(&for_normals, i));
}

/* A user plane is carried from eye space to object space, so the projection plays no part in it. */
static void compose_matrices(const Draw *draw, DrawMatrices *out)
{
    const DrawState *state = draw->state;
    const Geometry *geometry = &state->geometry;
    const zs_mat4 model_view =
        geometry->has_view ? zs_mat4_multiply(geometry->view, draw->model) : draw->model;
    for (int i = 0; i < 4; i++) {
        out->rows[i] = row_times_matrix(matrix_row(&geometry->projection, i), &model_view);
        out->eye[i] = quad_of_vec4(matrix_row(&model_view, i));
    }
    out->rows[ROW_DISTANCE] = row_times_matrix((zs_vec4){0, 0, -1, 0}, &model_view);
    out->rows[ROW_EYE_W] = matrix_row(&model_view, 3);
    for (uint32_t i = 0; i < geometry->user_plane_count; i++)
        out->rows[ROW_USER_PLANE + i] = row_times_matrix(geometry->user_planes[i], &model_view);
    for (uint32_t i = 0; i < ROW_USER_PLANE + geometry->user_plane_count; i++)
        out->single_rows[i] = quad_of_vec4(out->rows[i]);
    if (state->lighting.per_vertex || state->varyings.normal)
        compose_normal_matrix(&model_view, state->lighting.normal_scale, out);
    compose_generators(state, &model_view, out);
}

INLINE VInt outside_if_negative(VFloat distance, uint32_t plane)
{
    return flag_where(less_float(distance, splat_float(0)), 1 << plane);
}

/* A sum that is not finite makes x - x NaN. Scaling first keeps finite terms from overflowing. */
INLINE VInt not_finite(VFloat4 clip)
{
    const VFloat sum = clip.x * 0.25F + clip.y * 0.25F + clip.z * 0.25F + clip.w * 0.25F;
    return flag_where(mask_not(less_float(abs_float(sum), splat_float(INFINITY))), NOT_FINITE);
}

INLINE void store_clip_rows(const VertexStore *store, uint32_t slot, VFloat4 clip)
{
    store_float(store_single_row(store, ROW_X, slot), clip.x);
    store_float(store_single_row(store, ROW_Y, slot), clip.y);
    store_float(store_single_row(store, ROW_Z, slot), clip.z);
    store_float(store_single_row(store, ROW_W, slot), clip.w);
}

/* A sum or difference of two floats has the sign of the exact one, so these agree with the
 * distances that the clipper works out in double. */
INLINE VInt frustum_outcodes(const Viewport *viewport, VFloat4 clip, uint32_t planes_in_force)
{
    const VInt outcodes =
        outside_if_negative(clip.z - clip.w * viewport->lowest_ndc_z, ZS_PLANE_NEAR) |
        outside_if_negative(clip.w - clip.z, ZS_PLANE_FAR) |
        outside_if_negative(clip.w + clip.x, ZS_PLANE_LEFT) |
        outside_if_negative(clip.w - clip.x, ZS_PLANE_RIGHT) |
        outside_if_negative(clip.w + clip.y, ZS_PLANE_BOTTOM) |
        outside_if_negative(clip.w - clip.y, ZS_PLANE_TOP);
    return (outcodes & (int32_t)planes_in_force) | not_finite(clip);
}

/* A fast path: true if every lane is well within the frustum, and so has no outcode, and
 * has a w whose reciprocal is finite. */
INLINE bool is_within_frustum(const Viewport *viewport, VFloat4 clip)
{
    return bits_of_mask(less_float(max_float(splat_float(FLT_MIN), abs_float(clip.x)), clip.w) &
                        less_float(abs_float(clip.y), clip.w) & less_float(clip.z, clip.w) &
                        less_float(clip.w * viewport->lowest_ndc_z, clip.z) &
                        less_float(clip.w, splat_float(FLT_MAX))) == ALL_LANES;
}

INLINE VInt user_outcodes(const FrontEnd *front, uint32_t count, VFloat4 position, uint32_t slot)
{
    VInt outcodes = {0};
    for (uint32_t i = 0; i < count; i++) {
        const VFloat distance =
            apply_row(front->matrices.single_rows[ROW_USER_PLANE + i], position);
        store_float(store_single_row(&front->store, ROW_USER_PLANE + i, slot), distance);
        outcodes |= outside_if_negative(distance, ZS_PLANE_USER + i);
    }
    return outcodes;
}

INLINE VInt transform_single(FrontEnd *front, VFloat4 position, uint32_t slot)
{
    const Geometry *geometry = &front->state->geometry;
    const Quad *rows = front->matrices.single_rows;
    const VFloat4 clip = apply_rows(rows, position);
    store_clip_rows(&front->store, slot, clip);
    for (uint32_t row = ROW_DISTANCE; front->state->depth.mapping && row <= ROW_EYE_W; row++)
        store_float(store_single_row(&front->store, row, slot), apply_row(rows[row], position));
    return frustum_outcodes(&geometry->viewport, clip, geometry->planes_in_force) |
           user_outcodes(front, geometry->user_plane_count, position, slot);
}

static VInt transform_double(FrontEnd *front, const VDouble4 *position, uint32_t slot)
{
    const Geometry *geometry = &front->state->geometry;
    VDouble values[ROW_COUNT];
    VInt outcodes = {0};
    for (uint32_t i = 0; i < ROW_USER_PLANE || i - ROW_USER_PLANE < geometry->user_plane_count;
         i++) {
        const zs_vec4 row = front->matrices.rows[i];
        values[i] =
            position->x * row.x + position->y * row.y + position->z * row.z + position->w * row.w;
        memcpy(store_double_row(&front->store, i, slot), &values[i], sizeof values[i]);
        if (i >= ROW_USER_PLANE)
            outcodes |=
                outside_if_negative(float_of_double(values[i]), i - ROW_USER_PLANE + ZS_PLANE_USER);
    }
    const VDouble w = values[ROW_W];
    const VDouble distances[ZS_PLANE_USER] = {values[ROW_Z] -
                                                  w * (double)geometry->viewport.lowest_ndc_z,
                                              w - values[ROW_Z],
                                              w + values[ROW_X],
                                              w - values[ROW_X],
                                              w + values[ROW_Y],
                                              w - values[ROW_Y]};
    UNROLLED
    for (uint32_t plane = 0; plane < ZS_PLANE_USER; plane++)
        outcodes |= outside_if_negative(float_of_double(distances[plane]), plane);
    return (outcodes & (int32_t)geometry->planes_in_force) |
           not_finite((VFloat4){float_of_double(values[ROW_X]), float_of_double(values[ROW_Y]),
                                float_of_double(values[ROW_Z]), float_of_double(w)});
}

#endif
