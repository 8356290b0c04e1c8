/* What pictures show. Most look at flat things through FLAT_VIEW, so that values can be foreseen.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "render/reason.h"
#include "scene/stage.h"
#include "support/scratch.h"

#define SQUARE                                                                                     \
    "'mesh': {'vertices': [[-1,-1,0], [1,-1,0], [1,1,0], [-1,1,0]], 'faces': [[0,1,2,3]]}"
#define UNLIT FLAT_VIEW "--lighting off "

#define WHITE 0xffffffffU
#define RED 0xff0000ffU
#define BLUE 0x0000ffffU

static uint32_t sample(const char *json, const char *flags, int32_t column, int32_t row)
{
    Stage *stage = stage_open(json, flags);
    const uint32_t pixel = pixel_at(stage_picture(stage), column, row);
    stage_close(stage);
    return pixel;
}

/* Each channel within 1 of the sRGB code for a linear value. */
static void assert_light(uint32_t pixel, double r, double g, double b)
{
    const double light[] = {r, g, b};
    for (int i = 0; i < 3; i++)
        assert_near(pixel >> (24 - 8 * i) & 0xff,
                    255 * (light[i] < 0.0031308 ? 12.92 * light[i]
                                                : 1.055 * pow(light[i], 1 / 2.4) - 0.055),
                    1.01);
}

static void colours_come_out_as_they_were_written(void **state)
{
    (void)state;
    assert_int_equal(sample(CUBE, UNLIT "--color #1a80e5 --background #0102fe", 20, 20),
                     0x1a80e5ff);
    assert_int_equal(sample(CUBE, UNLIT "--color #1a80e5 --background #0102fe", 0, 0), 0x0102feff);
}

static void light_follows_the_cosine_in_linear_light(void **state)
{
    (void)state;
    static const char json[] =
        "{'ambient': 'black', 'nodes': [{" SQUARE ", 'color': [1, 0.5, 0]},"
        " {'lights': [{'direction': [0, 0, 1]}], 'transforms': [{'rotate-y': 75}]}]}";
    const double cosine = cos(75 * M_PI / 180);
    assert_light(sample(json, FLAT_VIEW, 20, 20), cosine, cosine * 0.21404, 0);
    assert_light(sample(json, FLAT_VIEW "--brightness 2 --lighting vertex", 20, 20), 2 * cosine,
                 2 * cosine * 0.21404, 0);
}

static void a_mirrored_node_is_lit_and_culled_like_any_other(void **state)
{
    (void)state;
    static const char mirrored[] =
        "{'nodes': [{" SQUARE ", 'transforms': [{'scale': [-1, 1, 1]}]}]}";
    const uint32_t plain = sample("{'nodes': [{" SQUARE "}]}", FLAT_VIEW, 20, 20);
    assert_int_not_equal(plain, WHITE);
    assert_int_equal(sample(mirrored, FLAT_VIEW "--cull back", 20, 20), plain);
    assert_int_equal(sample(mirrored, FLAT_VIEW "--cull front", 20, 20), WHITE);
}

static void transparent_things_blend_from_back_to_front(void **state)
{
    (void)state;
    static const char parts[] =
        "{'nodes': [{" SQUARE ", 'color': 'red', 'transforms': [{'translate': [0, 0, 1]}]},"
        " {" SQUARE ", 'color': 'blue'}]}";
    static const char triangles[] =
        "{'nodes': [{'mesh': {'faces': [[0,1,2], [3,4,5]], 'vertices': ["
        "[-1,-1,1, 1,0,0], [1,-1,1, 1,0,0], [0,1,1, 1,0,0], [-1,-1,0, 0,0,1], [1,-1,0, 0,0,1], "
        "[0,1,0, 0,0,1]]}}]}";
    assert_light(sample(parts, UNLIT "--background black --opacity 0.5", 20, 20), 0.5, 0, 0.25);
    assert_light(sample(triangles, UNLIT "--background black --opacity 0.5", 20, 20), 0.5, 0, 0.25);
}

/* Four layers at half opacity show as 1/2, 1/4, 1/8 and 1/16, from the front. */
static void nested_and_crossing_solids_blend_in_order(void **state)
{
    (void)state;
    static const char nested[] =
        "{'nodes': [{'shape': {'type': 'sphere', 'radius': 0.3}, 'color': 'blue', 'transforms': "
        "[{'translate': [0.6, 0.6, 0.6]}]}, {'shape': {'type': 'cube', 'size': 2}, 'color': "
        "'red'}]}";
    static const char *const cameras[] = {"--orbit 35,22,6", "--orbit 215,-40,6 --style flat",
                                          "--orbit 100,60,6 --frustum 0.3,-0.3,-0.3,0.3"};
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        char flags[256];
        (void)snprintf(flags, sizeof flags,
                       "--size 40x40 --lighting off --background black "
                       "--opacity 0.5 --target 0.6,0.6,0.6 %s",
                       cameras[i]);
        assert_light(sample(nested, flags, 20, 20), 0.5625, 0, 0.375);
    }
    static const char crossing[] = "{'nodes': [{'shape': 'sphere', 'color': 'red', 'transforms': "
                                   "[{'translate': [0, 0, 0.5]}]},"
                                   " {'shape': 'sphere', 'color': 'blue'}]}";
    assert_light(sample(crossing, UNLIT "--background black --opacity 0.5", 22, 21), 0.625, 0,
                 0.3125);
}

static void a_transparent_background_leaves_no_fringe(void **state)
{
    (void)state;
    Stage *stage = stage_open("{'nodes': [{'shape': 'sphere'}]}",
                              UNLIT "--background transparent --color #e08020");
    const zs_image *image = stage_picture(stage);
    int edge_pixels = 0;
    for (int32_t i = 0; i < 40 * 40; i++) {
        const uint8_t *p = image_pixel(image, i % 40, i / 40);
        edge_pixels += p[3] != 0 && p[3] != 255;
        assert_that(p[3] == 0 ||
                        (abs(p[0] - 0xe0) <= 2 && abs(p[1] - 0x80) <= 2 && abs(p[2] - 0x20) <= 2),
                    "%08x", pixel_at(image, i % 40, i / 40));
    }
    assert_true(edge_pixels > 20);
    assert_int_equal(pixel_at(image, 0, 0), 0);
    stage_close(stage);
}

static void a_texture_is_upright_and_its_holes_are_clean(void **state)
{
    (void)state;
    uint8_t texels[16][16][4] = {0};
    for (size_t i = 0; i < 128; i++)
        memcpy(texels[i / 16][i % 16], (uint8_t[]){255, 0, 0, 255}, 4);
    const zs_file png = {"top.png", .png = &(zs_image){16, 16, &texels[0][0][0]}};
    assert_int_equal(zs_write_files(&png, 1, NULL), ZS_OK);
    file_write_text("card.mtl", "newmtl m\nmap_Kd -clamp on top.png\n");
    file_write_text("card.obj",
                    "mtllib card.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
                    "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
    Stage *stage =
        stage_open("{'nodes': [{'model': 'card.obj'}]}", UNLIT "--background transparent");
    const int32_t *ids = stage_array(stage, ZS_DATA_IDS);
    assert_true(ids[14 * 40 + 20] >= 0 && ids[26 * 40 + 20] == -1);
    assert_int_equal(pixel_at(stage_picture(stage), 20, 14), RED);
    for (int32_t row = 0; row < 40; row++)
        assert_int_equal(pixel_at(&stage->image, 20, row) & 0xff,
                         ids[row * 40 + 20] >= 0 ? 255 : 0);
    stage_close(stage);
}

static void styles_draw_what_they_say(void **state)
{
    (void)state;
    /* A small square behind a large one. Row 20 has the large one's edge at column 10, and the
     * small one's at 15. (22, 17) is on the diagonal that neither should show. */
    static const char json[] = "{'edge-color': 'blue', 'nodes': [{" SQUARE "}, {" SQUARE
                               ", 'transforms': [{'translate': [0, 0, -1]}, {'scale': 0.5}]}]}";
    static const struct {
        const char *style;
        uint32_t corner, edge, hidden_edge, diagonal;
    } cases[] = {{"solid", RED, RED, RED, RED},   {"flat", RED, RED, RED, RED},
                 {"wire", RED, RED, RED, WHITE},  {"hidden-line", RED, RED, WHITE, WHITE},
                 {"edges", BLUE, BLUE, RED, RED}, {"points", RED, WHITE, WHITE, WHITE}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char flags[256];
        (void)snprintf(flags, sizeof flags,
                       UNLIT "--color red --line-width 2 --point-size 2 --style %s",
                       cases[i].style);
        Stage *stage = stage_open(json, flags);
        const zs_image *image = stage_picture(stage);
        assert_int_equal(pixel_at(image, 10, 10), cases[i].corner);
        assert_int_equal(pixel_at(image, 10, 20), cases[i].edge);
        assert_int_equal(pixel_at(image, 15, 20), cases[i].hidden_edge);
        assert_int_equal(pixel_at(image, 22, 17), cases[i].diagonal);
        stage_close(stage);
    }
}

static void a_polygon_offset_pulls_a_decal_forward_under_any_depth_direction(void **state)
{
    (void)state;
    static const char json[] = "{'nodes': [{" SQUARE ", 'color': 'blue'}, {" SQUARE
                               ", 'color': 'red', 'polygon-offset': [-1, -2]}]}";
    assert_int_equal(sample(json, UNLIT, 20, 20), RED);
    assert_int_equal(sample(json, UNLIT "--reversed-z", 20, 20), RED);
    assert_int_equal(sample(json, UNLIT "--depth-range 1,0", 20, 20), RED);
    assert_int_equal(sample(json, UNLIT "--polygon-offset 0,0", 20, 20), BLUE);
    assert_int_equal(
        sample(json, UNLIT "--polygon-offset 0,0 --depth-test nearer-or-equal", 20, 20), RED);
}

static void a_cap_covers_the_solid_and_leaves_holes_and_sheets_alone(void **state)
{
    (void)state;
    static const char ring[] = "{'nodes': [{'shape': {'type': 'torus', 'tube-radius': 0.5}}]}";
    static const char attached[] = "{'nodes': [{'shape': 'sphere', 'clip-plane': [1, 0, 0, 0], "
                                   "'transforms': [{'rotate-y': 90}]}]}";
    static const char sheet[] = "{'nodes': [{" SQUARE ", 'transforms': [{'rotate-y': 135}]}]}";
    static const char flags[] = UNLIT "--color blue --clip-plane 0,0,-1,0.01 --cap red";
    assert_int_equal(sample(ring, flags, 30, 20), RED);
    assert_int_equal(sample(ring, flags, 20, 20), WHITE);
    assert_int_equal(sample(attached, UNLIT "--color blue --cap red", 20, 20), RED);
    assert_int_equal(sample(attached, UNLIT "--color blue", 20, 20), BLUE);
    assert_true(sample(sheet, flags, 16, 20) != RED && sample(sheet, flags, 24, 20) != RED);
}

static void the_shadow_lies_below_the_model_and_fades_away(void **state)
{
    (void)state;
    static const char flags[] = "--size 40x40 --view top --target 0,0,0 --ortho -2,2,-2,2 --shadow "
                                "--background transparent";
    const uint32_t close = sample(CUBE, flags, 30, 20);
    const uint32_t farther = sample(CUBE, flags, 33, 20);
    assert_true(close <= 0xff && close > farther && farther > 0);
    assert_int_equal(sample(CUBE, flags, 39, 20), 0);
    assert_int_equal(sample(CUBE, "--size 40x40 --view bottom --ortho -2,2,-2,2 --shadow", 30, 20),
                     WHITE);
}

static void few_bits_show_as_that_many_bands_of_depth(void **state)
{
    (void)state;
    /* Distance runs from 1.6 to 8.4 across the picture, which meets codes 0 to 6 of 0 to 7. */
    Stage *stage = stage_open("{'nodes': [{" SQUARE
                              ", 'transforms': [{'shear': [0, 0, 0, 0, 1.7, 0]}, {'scale': 2}]}]}",
                              FLAT_VIEW "--show depth --depth-bits 3");
    const zs_image *image = stage_picture(stage);
    int bands = 1;
    for (int32_t x = 1; x < 40; x++) {
        bands += pixel_at(image, x, 20) != pixel_at(image, x - 1, 20);
        assert_true(image_pixel(image, x, 20)[1] >= image_pixel(image, x - 1, 20)[1]);
    }
    assert_int_equal(bands, 7);
    stage_close(stage);
}

static const char *const busy_flags[] = {
    "--shadow --label Knot --background transparent --style edges",
    "--show depth --depth-bits 5 --label depth",
    "--layout four --opacity 0.6 --viewport -9,11,250,170",
    "--clip-plane 0,0,-1,0.1 --cap red --style hidden-line --line-width 3 --stipple 0x0F3F",
    "--style points --point-size 5 --samples 1",
};

static Stage *open_busy(size_t which, const char *more)
{
    char flags[256];
    (void)snprintf(flags, sizeof flags, "--size 240x180 %s %s", busy_flags[which], more);
    return stage_open(KNOT, flags);
}

static void a_crop_is_that_part_of_the_whole_bit_for_bit(void **state)
{
    (void)state;
    static const CanvasRect crops[] = {
        {0, 0, 23, 13}, {23, 13, 120, 150}, {143, 90, 97, 90}, {120, 90, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(busy_flags); i++) {
        Stage *whole = open_busy(i, "");
        const zs_image *image = stage_picture(whole);
        const float *depth = stage_array(whole, ZS_DATA_DEPTH);
        for (const CanvasRect *c = crops; c < crops + COUNT_OF(crops); c++) {
            char flags[64];
            (void)snprintf(flags, sizeof flags, "--crop %d,%d,%d,%d", c->x, c->y, c->width,
                           c->height);
            Stage *part = open_busy(i, flags);
            const zs_image expected = canvas_view(image, *c);
            assert_same_pixels(stage_picture(part), &expected);
            const float *part_depth = stage_array(part, ZS_DATA_DEPTH);
            for (int32_t row = 0; row < c->height; row++)
                assert_memory_equal(part_depth + row * c->width, depth + (c->y + row) * 240 + c->x,
                                    4 * (size_t)c->width);
            stage_close(part);
        }
        stage_close(whole);
    }
}

static void neither_the_engine_nor_an_earlier_frame_changes_a_pixel(void **state)
{
    (void)state;
    Stage *reused = open_busy(0, "--threads 5");
    for (size_t i = 0; i < COUNT_OF(busy_flags); i++) {
        Stage *fresh = open_busy(i, "--threads 1 --simd baseline");
        assert_int_equal(frame_plan(reused->scene, &fresh->flags, &reused->frame, NULL), ZS_OK);
        assert_same_pixels(stage_picture(reused), stage_picture(fresh));
        assert_false(renderer_report(fresh->renderer).empty);
        stage_close(fresh);
    }
    stage_close(reused);
}

static void an_empty_picture_has_a_reason(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--eye 0,0,5 --target 0,0,9", "behind the camera"},
        {"--eye 0,0,5 --near 6", "nearer than near (6)"},
        {"--eye 0,0,5 --near 6 --reversed-z", "nearer than near (6)"},
        {"--eye 0,0,5 --far 2 --shadow", "farther than far (2)"},
        {"--eye 9,0,5 --target 9,0,0 --fov 20", "outside the left plane"},
        {"--clip-plane 1,0,0,5 --clip-plane 1,0,0,-5", "cut by user plane 2"},
        {"--clip-plane 1,0,0,-0.5 --clip-plane -1,0,0,-0.5", "every clip plane at once"},
        {"--view back --cull back", "back-facing"},
        {"--eye 0,0,1e6 --fov 40 --show depth", "smaller than a pixel"},
        {"--eye 0,0,5 --near 0.01 --far 9 --depth-bits 2 --reversed-z",
         "code of the cleared buffer"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Stage *stage =
            stage_open("{'size': [64, 64], 'label': 'x', 'nodes': [{" SQUARE "}]}", cases[i][0]);
        (void)stage_picture(stage);
        const PictureReport report = renderer_report(stage->renderer);
        assert_that(report.empty, "%s", cases[i][0]);
        const Reason reason = empty_reason(stage->scene, stage->frame.views, &report.stats);
        assert_contains(reason.text, cases[i][1]);
        stage_close(stage);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colours_come_out_as_they_were_written),
        cmocka_unit_test(light_follows_the_cosine_in_linear_light),
        cmocka_unit_test(a_mirrored_node_is_lit_and_culled_like_any_other),
        cmocka_unit_test(transparent_things_blend_from_back_to_front),
        cmocka_unit_test(nested_and_crossing_solids_blend_in_order),
        cmocka_unit_test(a_transparent_background_leaves_no_fringe),
        scratch_test(a_texture_is_upright_and_its_holes_are_clean),
        cmocka_unit_test(styles_draw_what_they_say),
        cmocka_unit_test(a_polygon_offset_pulls_a_decal_forward_under_any_depth_direction),
        cmocka_unit_test(a_cap_covers_the_solid_and_leaves_holes_and_sheets_alone),
        cmocka_unit_test(the_shadow_lies_below_the_model_and_fades_away),
        cmocka_unit_test(few_bits_show_as_that_many_bands_of_depth),
        cmocka_unit_test(a_crop_is_that_part_of_the_whole_bit_for_bit),
        cmocka_unit_test(neither_the_engine_nor_an_earlier_frame_changes_a_pixel),
        cmocka_unit_test(an_empty_picture_has_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
