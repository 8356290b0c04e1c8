/* Triangulation, normals, recentring and edges. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "loading.h"
#include "promises.h"
#include "support/random.h"

typedef double Point[2];

/* One face, in a plane that `variant` picks, starting at any corner and wound either way. Each
 * corner's s is its x, to show that attributes move with it. */
static zs_model *load_polygon(Point *points, int count, int variant)
{
    char *text = allocate_or_fail(count + 1, 128);
    size_t size = 0;
    for (int i = 0; i < count; i++) {
        const double xyz[3] = {points[i][0], points[i][1], 0};
        size += sprintf(text + size, "v %.9g %.9g %.9g\nvt %.9g\n", xyz[variant % 3],
                        xyz[(variant + 1) % 3], xyz[(variant + 2) % 3], xyz[0]);
    }
    text[size++] = 'f';
    for (int i = 0; i < count; i++) {
        const int index = 1 + (variant / 6 + (variant / 3 % 2 ? count - i : i)) % count;
        size += sprintf(text + size, " %d/%d", index, index);
    }
    zs_model *model = load_with("a.obj", text, size, (zs_load_desc){0});
    free(text);
    return model;
}

/* Triangles that overlapped or lay outside would add up to more than the shoelace formula's area.
 */
static void assert_tiles(Point *points, int count, int variant)
{
    const zs_model *model = load_polygon(points, count, variant);
    double area = 0;
    for (int i = 0; i < count; i++)
        area += (points[i][0] * points[(i + 1) % count][1] -
                 points[i][1] * points[(i + 1) % count][0]) /
                2;
    double sum = 0;
    int shown = 0;
    assert_int_equal(model->triangle_count, count - 2);
    for (uint32_t i = 0; i < 3 * model->triangle_count; i++) {
        const uint32_t vertex = model->triangles[i];
        sum += zs_vec3_length(area_vector(model, i / 3)) / 3;
        shown += model->edge_flags[i];
        assert_near(model->texcoords[2 * vertex],
                    model->positions[3 * vertex + (3 - variant % 3) % 3], 0);
    }
    assert_near(sum, fabs(area), 1e-5 * fabs(area));
    assert_int_equal(shown, count);
}

static void awkward_polygons_are_tiled_from_every_start(void **state)
{
    (void)state;
    static Point dart[] = {{0, 0}, {2, 1}, {4, 0}, {2, 4}};
    static Point comb[] = {{0, 0}, {2, 0}, {5, 0}, {5, 3}, {4, 3}, {4, 1}, {3, 1},
                           {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}, {0, 1}};
    static Point keyhole[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0},
                              {1, 1}, {1, 3}, {3, 3}, {3, 1}, {1, 1}};
    static Point repeated[] = {{0, 0}, {2, 0}, {2, 0}, {2, 1}, {1, 1},
                               {1, 1}, {1, 2}, {0, 2}, {0, 0}};
    for (int variant = 0; variant < 6 * 14; variant++) {
        assert_tiles(dart, COUNT_OF(dart), variant);
        assert_tiles(comb, COUNT_OF(comb), variant);
        assert_tiles(keyhole, COUNT_OF(keyhole), variant);
        assert_tiles(repeated, COUNT_OF(repeated), variant);
    }
}

static void random_stars_skylines_and_a_long_spiral_are_tiled(void **state)
{
    (void)state;
    static Point points[20000];
    Random random = {3};
    for (int variant = 0; variant < 600; variant++) {
        const int count = 2 * random_int(&random, 3, 30);
        for (int i = 0; i < count; i++) {
            const double radius = random_real(&random, 0.1, 1);
            points[i][0] = radius * cos(2 * M_PI * i / count);
            points[i][1] = radius * sin(2 * M_PI * i / count);
        }
        assert_tiles(points, count, variant);
        /* On a grid, where many corners are in line. */
        for (int i = 0; i < count; i++) {
            points[i][0] = i >> 1;
            points[i][1] = i == 0 || i == count - 1 ? 0
                           : i % 2                  ? random_int(&random, 1, 3)
                                                    : points[i - 1][1];
        }
        assert_tiles(points, count, variant);
    }
    const int half = COUNT_OF(points) / 2;
    for (int i = 0; i < 2 * half; i++) {
        const double turns = (i < half ? i : 2 * half - 1 - i) / 500.0;
        points[i][0] = (1 + turns + 0.5 * (i < half)) * cos(2 * M_PI * turns);
        points[i][1] = (1 + turns + 0.5 * (i < half)) * sin(2 * M_PI * turns);
    }
    assert_tiles(points, 2 * half, 0);
}

static void polygons_that_cross_themselves_still_give_n_minus_two(void **state)
{
    (void)state;
    Point points[40];
    Random random = {4};
    for (int count = 4; count <= 40; count++) {
        for (int i = 0; i < 2 * count; i++)
            points[i / 2][i % 2] = random_int(&random, 0, 4);
        assert_int_equal(load_polygon(points, count, count)->triangle_count, count - 2);
    }
}

/* A capped prism about z, whose faces share no vertex. */
static zs_model *load_prism(int sides, double scale, float crease_degrees)
{
    Buffer file = {0};
    for (int i = 0; i < 6 * sides; i++) {
        const int corner = i < 4 * sides   ? i / 4 + (i % 4 == 1 || i % 4 == 2)
                           : i < 5 * sides ? i
                                           : 6 * sides - i;
        const double height = i < 4 * sides ? i % 4 >= 2 : i < 5 * sides;
        put_text(&file, "v %.9g %.9g %.9g\n",
                 scale * zs_cos_degrees(360.0 * (corner % sides) / sides),
                 scale * zs_sin_degrees(360.0 * (corner % sides) / sides), scale * height);
    }
    for (int i = 0; i < 6 * sides; i++)
        put_text(&file, (i <= 4 * sides && i % 4 == 0) || i == 5 * sides ? "\nf %d" : " %d", i + 1);
    return load_with("a.obj", file.data, file.size,
                     (zs_load_desc){.crease_degrees = crease_degrees});
}

static void assert_normals(const zs_model *model, bool sides_are_round)
{
    for (uint32_t i = 0; i < 3 * model->triangle_count; i++) {
        const zs_vec3 position = vec3_at(model->positions, model->triangles[i]);
        zs_vec3 wanted = zs_vec3_unit(area_vector(model, i / 3));
        if (sides_are_round && fabs(wanted.z) < 0.5)
            wanted = zs_vec3_unit((zs_vec3){position.x, position.y, 0});
        assert_values(model->normals + 3 * model->triangles[i], wanted.x, wanted.y, wanted.z);
    }
}

static void normals_are_smooth_on_curves_and_sharp_at_creases_at_any_scale(void **state)
{
    (void)state;
    for (int exponent = -30; exponent <= 30; exponent += 15)
        assert_normals(load_prism(24, pow(10, exponent), 0), true);
    assert_normals(load_prism(8, 1, 0), false);
    assert_normals(load_prism(8, 1, 50), true);
    assert_normals(load_prism(24, 1, 10), false);
}

static void feature_edges_are_creases_and_borders_each_once(void **state)
{
    (void)state;
    zs_model *model = load_prism(24, 1, 0);
    assert_int_equal(zs_model_find_edges(model, 0, NULL), ZS_OK);
    assert_int_equal(model->edge_count, 2 * 24);
    for (uint32_t i = 0; i < model->edge_count; i++)
        assert_near(vec3_at(model->positions, model->edges[2 * i]).z,
                    vec3_at(model->positions, model->edges[2 * i + 1]).z, 0);
    assert_int_equal(zs_model_find_edges(model, 10, NULL), ZS_OK);
    assert_int_equal(model->edge_count, 3 * 24);
    assert_int_equal(zs_model_find_edges(model, NAN, NULL), ZS_ERROR_ARGUMENT);

    /* A flat square in two parts that are wound against each other. */
    model = load_text("a.obj", THREE_VERTICES "v 1 1 0\no a\nf 1 2 3\no b\nf 2 3 4\n");
    assert_int_equal(zs_model_find_edges(model, 0, NULL), ZS_OK);
    assert_true(model->parts[0].edge_count == 2 && model->parts[1].edge_count == 2 &&
                !broken_promise(model));
}

static void far_models_keep_their_detail_and_near_ones_their_coordinates(void **state)
{
    (void)state;
    const zs_model *model =
        load_text("a.obj", "v 700000.001 6100000.002 50\nv 700000.005 6100000.002 50\nv 700000.001 "
                           "6100000.005 50\nf 1 2 3\n");
    assert_near(area_vector(model, 0).z, 0.004 * 0.003 / 2, 1e-11);
    assert_near(model->bounds.max.y, 6100000.005, 0);
    assert_near(
        zs_mat4_apply_point(zs_model_part_draw(model, 0).model, vec3_at(model->positions, 1)).x,
        700000.005, 1e-9);
    model = load_text("a.obj", "v 1 1 3\nv 2 1 3\nv 1 2 3\nf 1 2 3\n");
    assert_values(model->positions, 1, 1, 3);
}

static void skipped_work_leaves_no_arrays(void **state)
{
    (void)state;
    static const char text[] =
        "mtllib a.mtl\nusemtl a\n" THREE_VERTICES "vt 0 0\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\n";
    file_write_text("a.mtl", "newmtl a\nKd 1 0 0\nmap_Kd missing.png\n");
    const zs_model *model = load_with("a.obj", text, sizeof text - 1,
                                      (zs_load_desc){.skip_normals = true, .skip_textures = true});
    assert_true(!model->normals && !model->texcoords && !warnings[0] &&
                model->materials[0].color.r == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(awkward_polygons_are_tiled_from_every_start),
        cmocka_unit_test(random_stars_skylines_and_a_long_spiral_are_tiled),
        cmocka_unit_test(polygons_that_cross_themselves_still_give_n_minus_two),
        cmocka_unit_test(normals_are_smooth_on_curves_and_sharp_at_creases_at_any_scale),
        cmocka_unit_test(feature_edges_are_creases_and_borders_each_once),
        cmocka_unit_test(far_models_keep_their_detail_and_near_ones_their_coordinates),
        scratch_test(skipped_work_leaves_no_arrays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
