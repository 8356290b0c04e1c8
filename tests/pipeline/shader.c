/* The caller's own vertex and fragment functions. They run on other threads, so they do not assert.
 */
#include <stdatomic.h>

#include "rig.h"

static const uint32_t quad_indices[] = {0, 1, 2, 0, 2, 3};

/* Makes a receding plane from vertex numbers alone. Varying k is (x + k y) / 400 + 0.5. */
static void place_ramp(const zs_vertex_batch *batch, void *user)
{
    const zs_vec3 *corners = user;
    for (uint32_t i = 0; i < batch->count; i++) {
        const zs_vec3 corner = corners[batch->vertex[i]];
        batch->position[0][i] += (float)corner.x;
        batch->position[1][i] += (float)corner.y;
        batch->position[2][i] += (float)corner.z;
        for (int k = 0; k < ZS_MAX_VARYINGS; k++)
            batch->varying[k][i] = (float)((corner.x + k * corner.y) / 400 + 0.5);
    }
}

static void show_varyings(const zs_fragment_batch *batch, void *user)
{
    (void)user;
    for (uint32_t i = 0; i < batch->count; i++)
        for (int channel = 0; channel < 4; channel++)
            batch->color[channel][i] = batch->varying[5 * channel][i];
}

static void varyings_are_clipped_and_perspective_correct(void **state)
{
    (void)state;
    zs_vec3 corners[] = {{-16, -30, 2}, {30, -30, -21}, {30, 30, -21}, {-16, 30, 2}};
    Rig *rig = rig_of_size(64, 64);
    rig_set_frustum(rig, 1, 40);
    rig->state.shader =
        (zs_shader){place_ramp, show_varyings, corners, .varying_count = ZS_MAX_VARYINGS};
    rig_submit(rig, &(zs_draw_desc){.vertex_count = 4, .indices = quad_indices, .index_count = 6});
    for (int row = 0; row < 64; row++) {
        for (int column = 0; column < 64; column++) {
            const double distance = 6 / (1 - (column - 31.5) / 64);
            const double x = (column - 31.5) / 32 * distance / 400 + 0.5;
            const double y = (row - 31.5) / 32 * distance / 400;
            assert_color(rig, column, row, RGBA(x, x + 5 * y, x + 10 * y, x + 15 * y), 0.5);
        }
    }
    rig_close(rig);
}

static void shift_and_tilt(const zs_vertex_batch *batch, void *user)
{
    (void)user;
    for (uint32_t i = 0; i < batch->count; i++) {
        batch->position[0][i] += 3;
        batch->normal[0][i] = 4 * batch->normal[2][i];
        batch->normal[2][i] *= 3;
    }
}

static void matrices_and_lights_act_on_what_the_vertex_function_wrote(void **state)
{
    (void)state;
    Rig *rig = rig_of_size(32, 32);
    rig->state.shader.vertex = shift_and_tilt;
    rig->state.transform.view = zs_scale((zs_vec3){2, 2, 2});
    rig->state.lighting = (zs_lighting){true, 1, {{.diffuse = WHITE}}, .material.diffuse = WHITE};
    rig_draw_rect(rig, RECT(1, 1, 5, 4), 0.25, RED);
    assert_drawn_rect(rig, RECT(8, 2, 10, 8));
    assert_color(rig, 9, 3, RGBA(0.6, 0, 0, 1), 0);
    rig_close(rig);
}

static void show_inputs(const zs_fragment_batch *batch, void *user)
{
    atomic_fetch_add((atomic_uint *)user, batch->count);
    for (uint32_t i = 0; i < batch->count; i++) {
        batch->color[0][i] = (batch->x[i] - 0.5F) * 2 / 255;
        batch->color[1][i] = (batch->y[i] - 0.5F) * 2 / 255;
        batch->color[2][i] /= 2;
        batch->color[3][i] = batch->back_facing[i] ? 0.2F : 0.8F;
    }
}

static void a_fragment_function_sees_its_pixel_its_facing_and_the_fogged_colour(void **state)
{
    (void)state;
    atomic_uint fragments = 0;
    Rig *rig = rig_open((zs_target_desc){.width = 120, .height = 100, .crop = {11, 7, 90, 70}});
    rig->state.shader = (zs_shader){.fragment = show_inputs, .user = &fragments};
    rig->state.fog = (zs_fog){ZS_FOG_LINEAR, BLUE, .start = 0, .end = 0.625F};
    for (int back = 0; back <= 1; back++) {
        rig->state.raster.clockwise = back;
        rig_wipe(rig);
        rig_fill(rig, 0.5, NOTHING);
        for (int y = 7; y < 77; y++)
            for (int x = 11; x < 101; x++)
                assert_color(rig, x, y, RGBA(2 * x / 255.0, 2 * y / 255.0, 0.4, back ? 0.2 : 0.8),
                             0);
    }
    assert_int_equal(fragments, 2 * 90 * 70);
    rig_fill(rig, 0.75, NOTHING);
    assert_ok(zs_finish(rig->context, &error));
    assert_int_equal(fragments, 2 * 90 * 70); /* hidden fragments are not shaded */
    rig_close(rig);
}

static void discard_odd_columns(const zs_fragment_batch *batch, void *user)
{
    (void)user;
    for (uint32_t i = 0; i < batch->count; i++)
        if ((int)batch->x[i] % 2)
            batch->discard[i] = true;
}

static void discarded_fragments_change_no_buffer(void **state)
{
    (void)state;
    for (uint32_t samples = 1; samples <= 4; samples += 3) {
        Rig *rig = rig_open((zs_target_desc){
            .width = 45, .height = 9, .samples = samples, .stencil = true, .ids = true});
        rig->state.shader = (zs_shader){.fragment = discard_odd_columns, .discards = true};
        rig->state.stencil.pass = ZS_STENCIL_INCREMENT;
        rig_fill(rig, 0, RED);
        for (int x = 0; x < 45; x++) {
            assert_color(rig, x, 4, x % 2 ? NOTHING : RED, 0);
            assert_int_equal(depth_at(rig, x, 4), x % 2 ? 0xFFFFFF : 0);
            assert_int_equal(stencil_at(rig, x, 4), x % 2 ? 0 : 1);
            assert_int_equal(id_at(rig, x, 4), x % 2 ? -1 : 0);
        }
        rig_close(rig);
    }
}

static void the_alpha_test_sees_what_the_fragment_function_wrote(void **state)
{
    (void)state;
    atomic_uint fragments = 0;
    Rig *rig = rig_of_size(8, 8);
    rig->state.shader = (zs_shader){.fragment = show_inputs, .user = &fragments};
    rig->state.alpha_test = (zs_alpha_test){ZS_COMPARE_GREATER, 0.5F};
    rig_draw_rect(rig, RECT(0, 0, 4, 8), 0.5, NOTHING);
    rig_draw_rect(rig, RECT(8, 0, -4, 8), 0.5, WHITE);
    assert_drawn_rect(rig, RECT(0, 0, 4, 8));
    assert_int_equal(depth_at(rig, 6, 4), 0xFFFFFF);
    rig_close(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(varyings_are_clipped_and_perspective_correct),
        cmocka_unit_test(matrices_and_lights_act_on_what_the_vertex_function_wrote),
        cmocka_unit_test(a_fragment_function_sees_its_pixel_its_facing_and_the_fogged_colour),
        cmocka_unit_test(discarded_fragments_change_no_buffer),
        cmocka_unit_test(the_alpha_test_sees_what_the_fragment_function_wrote),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
