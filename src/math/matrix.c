/* Matrix products and inverses. */
#include <float.h>

#include "parts.h"
#include "system/fail.h"

zs_mat4 zs_mat4_identity(void)
{
    return (zs_mat4){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}};
}

zs_mat4 zs_mat4_from_rows(zs_vec4 first, zs_vec4 second, zs_vec4 third, zs_vec4 fourth)
{
    const zs_vec4 rows[4] = {first, second, third, fourth};
    zs_mat4 matrix;
    for (int row = 0; row < 4; row++) {
        /* Adding zero turns -0 into 0, so that a printed matrix reads as a textbook's does. */
        matrix.m[row] = rows[row].x + 0.0;
        matrix.m[4 + row] = rows[row].y + 0.0;
        matrix.m[8 + row] = rows[row].z + 0.0;
        matrix.m[12 + row] = rows[row].w + 0.0;
    }
    return matrix;
}

zs_mat4 zs_mat4_transpose(zs_mat4 matrix)
{
    zs_mat4 transposed;
    for (int i = 0; i < 16; i++)
        transposed.m[i] = matrix.m[4 * (i % 4) + i / 4];
    return transposed;
}

zs_mat4 zs_mat4_multiply(zs_mat4 left, zs_mat4 right)
{
    zs_mat4 product;
    for (int column = 0; column < 16; column += 4) {
        const double *weights = &right.m[column];
        for (int row = 0; row < 4; row++)
            product.m[column + row] = left.m[row] * weights[0] + left.m[4 + row] * weights[1] +
                                      left.m[8 + row] * weights[2] + left.m[12 + row] * weights[3];
    }
    return product;
}

static zs_vec4 row_of(const zs_mat4 *matrix, int row)
{
    return (zs_vec4){matrix->m[row], matrix->m[4 + row], matrix->m[8 + row], matrix->m[12 + row]};
}

zs_vec4 zs_mat4_apply(zs_mat4 matrix, zs_vec4 vector)
{
    return (zs_vec4){
        zs_vec4_dot(row_of(&matrix, 0), vector), zs_vec4_dot(row_of(&matrix, 1), vector),
        zs_vec4_dot(row_of(&matrix, 2), vector), zs_vec4_dot(row_of(&matrix, 3), vector)};
}

zs_vec3 zs_mat4_apply_point(zs_mat4 matrix, zs_vec3 point)
{
    return divided_by_w(zs_mat4_apply(matrix, with_w(point, 1)));
}

zs_vec3 zs_mat4_apply_direction(zs_mat4 matrix, zs_vec3 direction)
{
    return without_w(zs_mat4_apply(matrix, with_w(direction, 0)));
}

/* A sum of products. Its rounding error is a few epsilons of `magnitude`. */
typedef struct Sum {
    double value, magnitude;
} Sum;

static Sum cofactor(const zs_mat4 *matrix, int row, int column)
{
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    double minor[3][3];
    for (int r = 0; r < 3; r++)
        for (int c = 0; c < 3; c++)
            minor[r][c] = matrix->m[4 * others[column][c] + others[row][r]];
    Sum sum = {0, 0};
    for (int c = 0; c < 3; c++) {
        const double falling = minor[1][(c + 1) % 3] * minor[2][(c + 2) % 3];
        const double rising = minor[1][(c + 2) % 3] * minor[2][(c + 1) % 3];
        sum.value += minor[0][c] * (falling - rising);
        sum.magnitude += fabs(minor[0][c]) * (fabs(falling) + fabs(rising));
    }
    sum.value = (row + column) % 2 ? -sum.value : sum.value;
    return sum;
}

static Sum determinant(const zs_mat4 *matrix)
{
    Sum sum = {0, 0};
    for (int row = 0; row < 4; row++) {
        const Sum part = cofactor(matrix, row, 0);
        sum.value += matrix->m[row] * part.value;
        sum.magnitude += fabs(matrix->m[row]) * part.magnitude;
    }
    return sum;
}

double zs_mat4_determinant(zs_mat4 matrix)
{
    return determinant(&matrix).value;
}

zs_status zs_mat4_invert(zs_mat4 matrix, zs_mat4 *inverse, zs_error *error)
{
    if (!is_finite_matrix(&matrix))
        return FAIL(error, ZS_ERROR_ARGUMENT, "the matrix has an entry that is not finite");
    const Sum divisor = determinant(&matrix);
    zs_mat4 result;
    for (int i = 0; i < 16; i++)
        result.m[i] = cofactor(&matrix, i / 4, i % 4).value / divisor.value + 0.0;
    /* Against its own terms, so that scaling a row or a column never makes a matrix singular. */
    const bool only_rounding = !(fabs(divisor.value) > 4 * DBL_EPSILON * divisor.magnitude);
    if (only_rounding || !is_finite_matrix(&result))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the matrix is singular (determinant %g), so it has no inverse", divisor.value);
    *inverse = result;
    return ZS_OK;
}

zs_mat4 zs_mat4_invert_rigid(zs_mat4 matrix)
{
    const zs_mat4 transposed = zs_mat4_transpose(matrix);
    const zs_vec3 offset = without_w(row_of(&transposed, 3));
    zs_vec4 rows[3];
    for (int row = 0; row < 3; row++) {
        const zs_vec3 axis = without_w(row_of(&transposed, row));
        rows[row] = with_w(axis, -zs_vec3_dot(axis, offset));
    }
    return affine_from_rows(rows[0], rows[1], rows[2]);
}

zs_status zs_normal_matrix(zs_mat4 matrix, zs_mat4 *for_normals, zs_error *error)
{
    return zs_mat4_invert(zs_mat4_transpose(matrix), for_normals, error);
}

zs_status zs_transform_plane(zs_mat4 matrix, zs_vec4 plane, zs_vec4 *moved, zs_error *error)
{
    zs_mat4 for_planes;
    const zs_status status = zs_normal_matrix(matrix, &for_planes, error);
    if (status == ZS_OK)
        *moved = zs_mat4_apply(for_planes, plane);
    return status;
}
