/* Models from a caller's arrays, and scenes of them, through the public API. */
#include <math.h>
#include <string.h>

#include <zspan/scene.h>

#include "model/loading.h"
#include "model/promises.h"
#include "support/failing_memory.h"

static const double square[] = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0};
static const float corners[] = {0, 0, 1, 0, 1, 1, 0, 1};
static const float whites[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
static const uint32_t quad[] = {0, 1, 2, 3};

/* Red above blue, with a gap after each row. */
static uint8_t texels[] = {255, 0, 0, 255, 9, 9, 9, 9, 0, 0, 255, 255};
static const zs_image texture = {1, 2, texels, 8};

static const zs_mesh_desc textured = {4,
                                      square,
                                      .colors = whites,
                                      .texcoords = corners,
                                      .face_count = 1,
                                      .face_corners = 4,
                                      .faces = quad,
                                      .texture = &texture};

static zs_model *create(zs_mesh_desc desc)
{
    zs_model *model = NULL;
    zs_error error;
    assert_that(zs_model_create(&desc, &model, &error) == ZS_OK, "%s", error.message);
    assert_null(broken_promise(model));
    return model;
}

static void faces_of_any_width_make_points_lines_or_triangles(void **state)
{
    (void)state;
    static const struct {
        uint32_t count, corners, points, lines, triangles;
    } cases[] = {
        {0, 0, 4, 0, 0}, {3, 1, 3, 0, 0}, {2, 2, 0, 2, 0}, {1, 0, 0, 0, 1}, {1, 4, 0, 0, 2}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        zs_model *model = create((zs_mesh_desc){4, square, .face_count = cases[i].count,
                                                .face_corners = cases[i].corners, .faces = quad});
        assert_int_equal(model->point_count, cases[i].points);
        assert_int_equal(model->line_count, cases[i].lines);
        assert_int_equal(model->triangle_count, cases[i].triangles);
        zs_model_destroy(model);
    }
}

static void assert_mesh_refused(zs_mesh_desc desc, const char *part)
{
    zs_model *model = NULL;
    zs_error error;
    assert_refused(zs_model_create(&desc, &model, &error), part);
    assert_null(model);
}

static void wrong_arrays_are_refused_with_their_place(void **state)
{
    (void)state;
    assert_mesh_refused((zs_mesh_desc){0}, "0 vertices");
    assert_mesh_refused((zs_mesh_desc){.vertex_count = 1}, "positions is null");
    assert_mesh_refused((zs_mesh_desc){4, square, .face_count = 1}, "faces is null");
    assert_mesh_refused((zs_mesh_desc){2, square, .face_count = 1, .faces = quad},
                        "face 0 has the index 2");
    assert_mesh_refused((zs_mesh_desc){4, square, .face_count = 1, .face_corners = UINT32_MAX},
                        "more than");
    assert_mesh_refused((zs_mesh_desc){1, .positions = (double[]){0, NAN, 0}}, "vertex 0");
    assert_mesh_refused((zs_mesh_desc){2, square, .texcoords = (float[]){0, 0, INFINITY, 0}},
                        "texcoords: vertex 1");
    assert_mesh_refused((zs_mesh_desc){4, square, .crease_degrees = NAN}, "crease_degrees");
    assert_mesh_refused((zs_mesh_desc){4, square, .texture = &texture}, "needs texcoords");
    zs_mesh_desc desc = textured;
    desc.texture = &(zs_image){0, 2, texels, 0};
    assert_mesh_refused(desc, "0 x 2");
    desc.texture = &(zs_image){2, 1, texels, 4};
    assert_mesh_refused(desc, "stride");
    zs_error error;
    assert_refused(zs_scene_create(create(textured), NULL, &error), "needs a model");
}

static zs_scene *facing_the_square(void)
{
    static const char *const settings[][2] = {
        {"size", "2x2"}, {"eye", "0,0,5"}, {"ortho", "-1,1,-1,1"}, {"lighting", "off"}};
    zs_scene *scene = NULL;
    assert_int_equal(zs_scene_create(create(textured), &scene, NULL), ZS_OK);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        assert_int_equal(zs_scene_set(scene, settings[i][0], settings[i][1], NULL), ZS_OK);
    return scene;
}

static void the_top_row_of_a_texture_is_at_v_1(void **state)
{
    (void)state;
    zs_scene *scene = facing_the_square();
    zs_image image;
    assert_int_equal(zs_scene_render(scene, &image, NULL), ZS_OK);
    assert_memory_equal(image.pixels, texels, 4);
    assert_memory_equal(image.pixels + 8, texels + 8, 4);
    zs_scene_destroy(scene);
}

static void a_check_finds_contradictions_and_a_warning_explains_an_empty_picture(void **state)
{
    (void)state;
    zs_scene *scene = facing_the_square();
    zs_error error;
    zs_array ids;
    assert_int_equal(zs_scene_read(scene, ZS_DATA_IDS, &ids, NULL), ZS_OK);
    assert_null(zs_scene_warning(scene));
    assert_int_equal(zs_scene_set(scene, "view", "top", NULL), ZS_OK);
    assert_refused(zs_scene_check(scene, &error), "both place the camera");
    assert_int_equal(zs_scene_set(scene, "view", NULL, NULL), ZS_OK);
    assert_int_equal(zs_scene_set(scene, "clip-plane", "1,0,0,-9", NULL), ZS_OK);
    assert_int_equal(zs_scene_check(scene, NULL), ZS_OK);
    assert_int_equal(zs_scene_read(scene, ZS_DATA_IDS, &ids, NULL), ZS_OK);
    assert_contains(zs_scene_warning(scene), "user plane 1");
    assert_int_equal(zs_scene_set(scene, "clip-plane", NULL, NULL), ZS_OK);
    assert_null(zs_scene_warning(scene));
    zs_scene_destroy(scene);
}

static void a_warning_stands_in_for_a_legend_that_has_no_room(void **state)
{
    (void)state;
    zs_scene *scene = facing_the_square();
    zs_image image;
    assert_int_equal(zs_scene_set(scene, "size", "200x200", NULL), ZS_OK);
    assert_int_equal(zs_scene_set(scene, "show", "depth", NULL), ZS_OK);
    assert_int_equal(zs_scene_set(scene, "ortho", "-0.5,0.5,-0.5,0.5", NULL), ZS_OK);
    assert_int_equal(zs_scene_render(scene, &image, NULL), ZS_OK);
    assert_contains(zs_scene_warning(scene), "no corner is free for the legend: yellow is at");
    assert_int_equal(zs_scene_set(scene, "ortho", "-9,9,-9,9", NULL), ZS_OK);
    assert_null(zs_scene_warning(scene));
    assert_int_equal(zs_scene_render(scene, &image, NULL), ZS_OK);
    assert_null(zs_scene_warning(scene));
    zs_scene_destroy(scene);
}

static zs_status make_scene(const void *desc, zs_error *error)
{
    zs_model *model = NULL;
    zs_scene *scene = NULL;
    zs_status status = zs_model_create(desc, &model, error);
    if (status == ZS_OK)
        status = zs_scene_create(model, &scene, error);
    zs_scene_destroy(scene);
    return status;
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    fail_each_allocation(make_scene, &textured);
    fail_each_allocation(make_scene, &(zs_mesh_desc){4, .positions = square});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faces_of_any_width_make_points_lines_or_triangles),
        cmocka_unit_test(wrong_arrays_are_refused_with_their_place),
        cmocka_unit_test(the_top_row_of_a_texture_is_at_v_1),
        cmocka_unit_test(a_check_finds_contradictions_and_a_warning_explains_an_empty_picture),
        cmocka_unit_test(a_warning_stands_in_for_a_legend_that_has_no_room),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
