/* Depth, codes, IDs, objects and normals, against rays and formulas. */
#include <math.h>

#include "scene/identify.h"
#include "scene/stage.h"
#include "support/scratch.h"

/* The plane z = x / 2, seen from (0, 0, 5) with tan(fov / 2) = 0.4. */
#define SLOPE                                                                                      \
    "{'size': [32, 32], 'eye': [0, 0, 5], 'target': [0, 0, 0], 'frustum': [-0.4, 0.4, -0.4, "      \
    "0.4], 'near': 1, 'far': 20,"                                                                  \
    " 'nodes': [{'mesh': {'vertices': [[-4,-4,-2], [4,-4,2], [4,4,2], [-4,4,-2]], 'faces': "       \
    "[[0,1,2,3]]}}]}"

static void every_kind_of_depth_decodes_to_the_distance_along_the_axis(void **state)
{
    (void)state;
    static const char *const flags[] = {
        "",
        "--depth-bits 32",
        "--depth-rounding nearest",
        "--clip-depth zero",
        "--reversed-z",
        "--far inf",
        "--depth-format float",
        "--depth-format float --reversed-z --far inf",
        "--depth-range 0.9,0.2",
        "--depth-range 1,0 --reversed-z",
        "--depth-mapping linear",
        "--depth-mapping log",
        "--depth-mapping log --reversed-z --depth-range 0.1,0.6",
        "--precision double",
        "--samples 4 --opacity 0.5 --style edges --shadow",
        "--projection-matrix 2.5,0,0,0,0,2.5,0,0,0,0,-1,-2,0,0,-1,0",
        "--projection-matrix 2.5,0,0,0,0,2.5,0,0,0.1,0,-1,-2,0,0,-1,0"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Stage *stage = stage_open(SLOPE, flags[i]);
        const float *depth = stage_array(stage, ZS_DATA_DEPTH);
        for (int pixel = 0; pixel < 32 * 32; pixel++) {
            const double slope = 0.4 * ((pixel % 32 + 0.5) / 16 - 1);
            assert_that(fabs(depth[pixel] - 5 / (1 + slope / 2)) < 1e-3, "%s: pixel %d is at %g",
                        flags[i], pixel, depth[pixel]);
        }
        stage_close(stage);
    }
}

static void orthographic_depth_decodes_too_and_the_background_is_zero(void **state)
{
    (void)state;
    static const char *const flags[] = {FLAT_VIEW, FLAT_VIEW "--reversed-z --depth-format float",
                                        FLAT_VIEW "--depth-mapping log",
                                        FLAT_VIEW "--oblique 0.2,30"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Stage *stage = stage_open(CUBE, flags[i]);
        const float *depth = stage_array(stage, ZS_DATA_DEPTH);
        assert_near(depth[20 * 40 + 20], 4, 1e-5);
        assert_true(depth[0] == 0);
        stage_close(stage);
    }
}

static void codes_are_those_of_exact_arithmetic(void **state)
{
    (void)state;
    static const struct {
        const char *flags;
        uint32_t code;
        double distance;
    } cases[] = {{"--depth-bits 4", 11, 2.94117647},
                 {"--depth-bits 16", 48544, 2.99994507},
                 {"--depth-bits 32", 3181457255, 3}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Stage *stage = stage_open("{'size': [1, 1], 'eye': [0, 0, 4], 'fov': 9, 'near': 1, 'far': "
                                  "10, 'nodes': [{'shape': {'type': 'cube', 'size': 2}}]}",
                                  cases[i].flags);
        assert_int_equal(*(const uint32_t *)stage_array(stage, ZS_DATA_CODES), cases[i].code);
        assert_near(*(const float *)stage_array(stage, ZS_DATA_DEPTH), cases[i].distance, 3e-7);
        stage_close(stage);
    }
}

static void depth_clamp_keeps_what_near_would_cut(void **state)
{
    (void)state;
    Stage *stage = stage_open(CUBE, FLAT_VIEW "--near 4.5 --depth-clamp");
    assert_near(((const float *)stage_array(stage, ZS_DATA_DEPTH))[20 * 40 + 20], 4.5, 1e-6);
    stage_close(stage);
}

static void ids_and_objects_count_in_file_order_from_the_top_row(void **state)
{
    (void)state;
    Stage *stage =
        stage_open("{'definitions': {'pair': {'mesh': {'faces': [[0,1,2], [3,4,5]], 'vertices': "
                   "[[-2,0,0], [0,0,0], [-1,2,0], [0,0,0], [2,0,0], [1,2,0]]}}},"
                   " 'nodes': [{'use': 'pair'}, {'use': 'pair', 'name': 'low', 'transforms': "
                   "[{'translate': [0, -2, 0]}]}]}",
                   FLAT_VIEW);
    static const int at[] = {15 * 40 + 10, 15 * 40 + 30, 35 * 40 + 10, 35 * 40 + 30};
    for (int i = 0; i < 4; i++) {
        assert_int_equal(((const int32_t *)stage_array(stage, ZS_DATA_IDS))[at[i]], i);
        assert_int_equal(((const int32_t *)stage_array(stage, ZS_DATA_OBJECTS))[at[i]], i / 2);
    }
    assert_int_equal(*(const int32_t *)stage_array(stage, ZS_DATA_OBJECTS), -1);
    Hit hit;
    assert_true(scene_identify(stage->scene, 3, &hit));
    assert_int_equal(hit.primitive, 1);
    assert_string_equal(scene_object_name(stage->scene, hit.object).text, "low");
    assert_false(scene_identify(stage->scene, -1, &hit));
    stage_close(stage);
}

/* On the ellipsoid x x / 4 + y y + z z = 1, the outward normal is along (x / 4, y, z). */
static void assert_normals_of_ellipsoid(const char *scale, const char *flags, double side,
                                        double tolerance)
{
    char json[256];
    (void)snprintf(
        json, sizeof json,
        "{'size': [48, 48], 'nodes': [{'shape': {'type': 'sphere', 'slices': 128, 'stacks': 64},"
        " 'transforms': [{'scale': [%s, 1, 1]}]}]}",
        scale);
    Stage *stage = stage_open(json, flags);
    float depth[48 * 48];
    const float *distances = stage_array(stage, ZS_DATA_DEPTH);
    for (int i = 0; i < 48 * 48; i++)
        depth[i] = distances[i];
    const float *normals = stage_array(stage, ZS_DATA_NORMALS);
    int surface_pixels = 0;
    for (int i = 0; i < 48 * 48; i++) {
        const CanvasPoint at = frame_pixel_centre(&stage->frame, i % 48, i / 48);
        const zs_vec3 p = camera_point(stage->camera, at.x, at.y, depth[i]);
        const zs_vec3 outward = zs_vec3_unit((zs_vec3){p.x / 4, p.y, p.z});
        assert_vec3_near(vertex_vector(normals, (uint32_t)i),
                         zs_vec3_scale(outward, depth[i] ? side : 0), tolerance);
        surface_pixels += depth[i] != 0;
    }
    assert_true(surface_pixels > 300);
    stage_close(stage);
}

static void normals_are_in_world_space_on_the_side_that_is_seen(void **state)
{
    (void)state;
    assert_normals_of_ellipsoid("2", "", 1, 0.003);
    assert_normals_of_ellipsoid("-2", "--view cabinet", 1, 0.003);
    assert_normals_of_ellipsoid("2", "--frustum 0.3,-0.3,-0.3,0.3", 1, 0.003);
    assert_normals_of_ellipsoid("-2", "--style flat", 1, 0.08);
    assert_normals_of_ellipsoid("2", "--eye 0.1,0.2,0.3 --target 1,0,0", -1, 0.003);
}

/* The map's upper half leans toward +s and +t, and its lower half toward -s. */
static void normals_follow_a_normal_map(void **state)
{
    (void)state;
    uint8_t texels[2][4] = {{204, 178, 216, 255}, {51, 128, 229, 255}};
    const zs_file png = {"n.png", .png = &(zs_image){1, 2, &texels[0][0]}};
    assert_int_equal(zs_write_files(&png, 1, NULL), ZS_OK);
    file_write_text("card.mtl", "newmtl m\nnorm -clamp on n.png\n");
    file_write_text("card.obj",
                    "mtllib card.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
                    "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
    const zs_vec3 n = zs_vec3_unit((zs_vec3){204 - 127.5, 178 - 127.5, 216 - 127.5});
    const struct {
        const char *transform, *flags;
        zs_vec3 normal;
    } cases[] = {{"'scale': 1", FLAT_VIEW, n},
                 {"'scale': [-1, 1, 1]", FLAT_VIEW, {-n.x, n.y, n.z}},
                 {"'rotate-y': 180", FLAT_VIEW, {n.x, -n.y, n.z}},
                 {"'rotate-x': 180", FLAT_VIEW, zs_vec3_unit((zs_vec3){76.5, 0.5, 101.5})},
                 {"'scale': 1", FLAT_VIEW "--color red", {0, 0, 1}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char json[128];
        (void)snprintf(json, sizeof json,
                       "{'nodes': [{'model': 'card.obj', 'transforms': [{%s}]}]}",
                       cases[i].transform);
        Stage *stage = stage_open(json, cases[i].flags);
        assert_vec3_near(vertex_vector(stage_array(stage, ZS_DATA_NORMALS), 12 * 40 + 20),
                         cases[i].normal, 1e-6);
        stage_close(stage);
    }
}

/* Shadows are cast by a matrix that makes w other than 1. */
static void every_depth_mapping_sees_projected_nodes_alike(void **state)
{
    (void)state;
    static const char json[] =
        "{'size': [9, 9], 'eye': [0, 0, 5], 'target': [0, 0, 0], 'fov': 5, 'near': 1, 'far': 20, "
        "'nodes': [{'shape': 'cube', 'transforms': [{'project': [0, 0, 7, 1, 0, 0, 1, 2]}]}]}";
    static const char *const flags[] = {"", "--depth-mapping log", "--depth-mapping linear"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        Stage *stage = stage_open(json, flags[i]);
        const float *depth = stage_array(stage, ZS_DATA_DEPTH);
        for (int pixel = 0; pixel < 9 * 9; pixel++)
            assert_near(depth[pixel], 7, 1e-4);
        stage_close(stage);
    }
}

static void a_cap_has_the_depth_and_normal_of_its_plane(void **state)
{
    (void)state;
    Stage *stage = stage_open(CUBE, FLAT_VIEW "--clip-plane 0,0,-2,1 --cap red");
    const uint32_t middle = 20 * 40 + 20;
    assert_near(((const float *)stage_array(stage, ZS_DATA_DEPTH))[middle], 4.5, 1e-5);
    assert_vec3_near(vertex_vector(stage_array(stage, ZS_DATA_NORMALS), middle), (zs_vec3){0, 0, 1},
                     0);
    assert_int_equal(((const int32_t *)stage_array(stage, ZS_DATA_OBJECTS))[middle], 0);
    assert_int_equal(stage->data.ids[middle], 12);
    stage_close(stage);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_depth_decodes_to_the_distance_along_the_axis),
        cmocka_unit_test(orthographic_depth_decodes_too_and_the_background_is_zero),
        cmocka_unit_test(codes_are_those_of_exact_arithmetic),
        cmocka_unit_test(depth_clamp_keeps_what_near_would_cut),
        cmocka_unit_test(ids_and_objects_count_in_file_order_from_the_top_row),
        cmocka_unit_test(normals_are_in_world_space_on_the_side_that_is_seen),
        scratch_test(normals_follow_a_normal_map),
        cmocka_unit_test(every_depth_mapping_sees_projected_nodes_alike),
        cmocka_unit_test(a_cap_has_the_depth_and_normal_of_its_plane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
