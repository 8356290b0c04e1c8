/* Modelling transforms by name. */
#include "transforms.h"

#include <zspan/math.h>

#include "system/fail.h"

typedef enum Kind {
    TRANSLATE,
    SCALE,
    ROTATE,
    ROTATE_X,
    ROTATE_Y,
    ROTATE_Z,
    ROTATE_ONTO,
    CARDAN,
    EULER,
    QUATERNION,
    SLERP,
    SHEAR,
    REFLECT,
    PROJECT,
    BASIS,
    MATRIX
} Kind;

#define TAKES(count_set) .type = OPTION_CUSTOM, .counts = (count_set)

static const Option options[] = {
    [TRANSLATE] = {"translate", "X,Y,Z", "move", TAKES(COUNT(3))},
    [SCALE] = {"scale", "X[,Y,Z]", "scale; a negative factor mirrors", TAKES(COUNT(1) | COUNT(3))},
    [ROTATE] = {"rotate", "DEGREES,X,Y,Z[,PX,PY,PZ]",
                "turn about an axis through the origin, or through a point",
                TAKES(COUNT(4) | COUNT(7))},
    [ROTATE_X] = {"rotate-x", "DEGREES", "turn about the x axis", TAKES(COUNT(1))},
    [ROTATE_Y] = {"rotate-y", "DEGREES", "turn about the y axis", TAKES(COUNT(1))},
    [ROTATE_Z] = {"rotate-z", "DEGREES", "turn about the z axis", TAKES(COUNT(1))},
    [ROTATE_ONTO] = {"rotate-onto", "AX,AY,AZ,BX,BY,BZ", "turn direction A onto direction B",
                     TAKES(COUNT(6))},
    [CARDAN] = {"cardan", "ALPHA,BETA,GAMMA", "Rx(alpha) Ry(beta) Rz(gamma)", TAKES(COUNT(3))},
    [EULER] = {"euler", "PHI,THETA,PSI", "Rz(phi) Rx(theta) Rz(psi)", TAKES(COUNT(3))},
    [QUATERNION] = {"quaternion", "X,Y,Z,W", "turn by a quaternion", TAKES(COUNT(4))},
    [SLERP] = {"slerp", "X,Y,Z,W,X,Y,Z,W,T", "turn by the quaternion at T between two",
               TAKES(COUNT(9))},
    [SHEAR] = {"shear", "XY,XZ,YX,YZ,ZX,ZY", "x gains XY for each unit of y, and so on",
               TAKES(COUNT(6))},
    [REFLECT] = {"reflect", "A,B,C,D", "mirror in the plane Ax+By+Cz+D = 0", TAKES(COUNT(4))},
    [PROJECT] = {"project", "X,Y,Z,W,A,B,C,D",
                 "cast from a light onto a plane; W = 0 is a light at infinity", TAKES(COUNT(8))},
    [BASIS] = {"basis", "RIGHT,UP,LOOK,ORIGIN", "change into the frame of four vectors, 12 numbers",
               TAKES(COUNT(12))},
    [MATRIX] = {"matrix", "ROWS", "12 or 16 numbers, row by row", TAKES(COUNT(12) | COUNT(16))},
};

const OptionTable transform_table = {
    options, LENGTH(options), (const char *const[]){"Model transforms, the last acting first"}};

static zs_quat quat_at(const double *n)
{
    return (zs_quat){n[0], n[1], n[2], n[3]};
}

/* The library takes a zero direction for the identity, but here it is surely a slip. */
static bool lacks_direction(Kind kind, const double *n)
{
    switch (kind) {
    case ROTATE: return zs_vec3_length(vec3_at(n + 1)) == 0;
    case ROTATE_ONTO: return zs_vec3_length(vec3_at(n)) == 0 || zs_vec3_length(vec3_at(n + 3)) == 0;
    case REFLECT: return zs_vec3_length(vec3_at(n)) == 0;
    case PROJECT: return zs_vec3_length(vec3_at(n + 4)) == 0;
    default: return false;
    }
}

/* A plane has two spellings. The one with the light on its positive side gives w > 0. */
static zs_mat4 project(zs_vec4 light, zs_vec4 p)
{
    return zs_shadow(light, zs_vec4_dot(light, p) < 0 ? (zs_vec4){-p.x, -p.y, -p.z, -p.w} : p);
}

static zs_mat4 build(Kind kind, const double *n, size_t count)
{
    switch (kind) {
    case TRANSLATE: return zs_translate(vec3_at(n));
    case SCALE: return zs_scale(count == 1 ? (zs_vec3){n[0], n[0], n[0]} : vec3_at(n));
    case ROTATE:
        return count == 4 ? zs_rotate(vec3_at(n + 1), n[0])
                          : zs_rotate_about(vec3_at(n + 4), vec3_at(n + 1), n[0]);
    case ROTATE_X: return zs_rotate_x(n[0]);
    case ROTATE_Y: return zs_rotate_y(n[0]);
    case ROTATE_Z: return zs_rotate_z(n[0]);
    case ROTATE_ONTO: return zs_rotate_onto(vec3_at(n), vec3_at(n + 3));
    case CARDAN: return zs_rotate_cardan(n[0], n[1], n[2]);
    case EULER: return zs_rotate_euler(n[0], n[1], n[2]);
    case QUATERNION: return zs_quat_to_mat4(quat_at(n));
    case SLERP: return zs_quat_to_mat4(zs_quat_slerp(quat_at(n), quat_at(n + 4), n[8]));
    case SHEAR: return zs_shear((zs_shear_factors){n[0], n[1], n[2], n[3], n[4], n[5]});
    case REFLECT: return zs_reflect(vec4_at(n));
    case PROJECT: return project(vec4_at(n), vec4_at(n + 4));
    default: return matrix_from_rows(n, count);
    }
}

zs_status append_transform(const Option *transform, const double *numbers, size_t count,
                           zs_mat4 *matrix, zs_error *error)
{
    const Kind kind = (Kind)(transform - options);
    zs_status status = option_check(transform, numbers, count, error);
    if (status != ZS_OK)
        return status;
    if (lacks_direction(kind, numbers))
        return FAIL(error, ZS_ERROR_ARGUMENT, "a direction or a plane's normal is 0,0,0");
    zs_mat4 factor = build(kind, numbers, count);
    if (kind == BASIS)
        status = zs_change_basis(vec3_at(numbers), vec3_at(numbers + 3), vec3_at(numbers + 6),
                                 vec3_at(numbers + 9), &factor, error);
    if (status == ZS_OK)
        *matrix = zs_mat4_multiply(*matrix, factor);
    return status;
}
