/* The built-in shapes. */
#include <math.h>

#include "loading.h"

static void solids_are_closed_face_outward_and_have_their_volume(void **state)
{
    (void)state;
    static const struct {
        zs_shape shape;
        double volume;
        zs_vec3 max;
    } cases[] = {{ZS_SHAPE_CUBE, 125, {2.5, 2.5, 2.5}},
                 {ZS_SHAPE_SPHERE, 4 * M_PI * 8 / 3, {2, 2, 2}},
                 {ZS_SHAPE_CYLINDER, M_PI * 4 * 3, {2, 2, 3}},
                 {ZS_SHAPE_CONE, M_PI * 4, {2, 2, 3}},
                 {ZS_SHAPE_TORUS, 2 * M_PI * M_PI * 2 * 0.25, {2.5, 2.5, 0.5}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        zs_model *model =
            make_shape((zs_shape_desc){cases[i].shape, .size = 5, .radius = 2, .height = 3});
        assert_near(signed_volume(model), cases[i].volume, 0.01 * cases[i].volume);
        assert_memory_equal(&model->bounds.max, &cases[i].max, sizeof(zs_vec3));
        for (uint32_t k = 0; k < 3 * model->triangle_count; k++)
            assert_true(zs_vec3_dot(zs_vec3_unit(area_vector(model, k / 3)),
                                    vec3_at(model->normals, model->triangles[k])) > 0.98);
        assert_int_equal(zs_model_find_edges(model, 180, NULL), ZS_OK);
        assert_int_equal(model->edge_count, 0);
    }
}

static void wire_shapes_have_each_line_once_and_no_diagonal(void **state)
{
    (void)state;
    /* With 20 slices and 16 stacks. */
    static const uint32_t line_counts[] = {[ZS_SHAPE_CUBE] = 12,
                                           [ZS_SHAPE_SPHERE] = 20 * 16 + 20 * 15,
                                           [ZS_SHAPE_CYLINDER] = 20 * 16 + 20 * 17,
                                           [ZS_SHAPE_CONE] = 2 * 20 * 16,
                                           [ZS_SHAPE_TORUS] = 2 * 20 * 16,
                                           [ZS_SHAPE_PLANE] = 21 * 16 + 20 * 17,
                                           [ZS_SHAPE_GRID] = 21 * 16 + 20 * 17,
                                           [ZS_SHAPE_AXES] = 3};
    for (zs_shape shape = 0; shape < COUNT_OF(line_counts); shape++) {
        const zs_model *model =
            make_shape((zs_shape_desc){shape, shape != ZS_SHAPE_GRID, .slices = 20, .stacks = 16});
        assert_int_equal(model->line_count, line_counts[shape]);
        assert_int_equal(model->triangle_count, 0);
    }
}

static void the_plane_faces_up_and_each_axis_has_its_colour(void **state)
{
    (void)state;
    const zs_model *model = make_shape((zs_shape_desc){ZS_SHAPE_PLANE, .size = 4});
    assert_true(area_vector(model, 0).y == 8 && model->normals[1] == 1 &&
                model->bounds.min.z == -2);
    for (int wire = 0; wire < 2; wire++) {
        model = make_shape((zs_shape_desc){ZS_SHAPE_AXES, wire, .size = 2});
        for (uint32_t axis = 0; axis < 3; axis++) {
            const zs_draw_desc draw = zs_model_part_draw(model, axis);
            float reach = 0;
            for (uint32_t i = 0; i < draw.index_count; i++)
                reach =
                    fmaxf(reach, model->positions[3 * ((const uint32_t *)draw.indices)[i] + axis]);
            const zs_color color = model->materials[model->parts[axis].material].color;
            assert_true(reach == 2 && ((float[]){color.r, color.g, color.b})[axis] >= 0.5F);
        }
    }
}

static void bad_sizes_are_refused_by_name(void **state)
{
    (void)state;
    static const struct {
        zs_shape_desc desc;
        const char *cause;
    } cases[] = {{{ZS_SHAPE_SPHERE, .radius = -1}, "radius -1"},
                 {{ZS_SHAPE_CUBE, .size = NAN}, "size"},
                 {{ZS_SHAPE_CONE, .slices = 2}, "2 slices"},
                 {{ZS_SHAPE_GRID, .stacks = 4097}, "4097 stacks"},
                 {{(zs_shape)99}, "99"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        zs_model *model = NULL;
        zs_error error;
        assert_int_equal(zs_model_shape(&cases[i].desc, &model, &error), ZS_ERROR_ARGUMENT);
        assert_contains(error.message, cases[i].cause);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_are_closed_face_outward_and_have_their_volume),
        cmocka_unit_test(wire_shapes_have_each_line_once_and_no_diagonal),
        cmocka_unit_test(the_plane_faces_up_and_each_axis_has_its_colour),
        cmocka_unit_test(bad_sizes_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
