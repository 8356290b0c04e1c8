/* Comparisons with the system's GLU and OpenGL, whose matrix stack is single precision. */
#include <GL/osmesa.h>

#include <GL/glu.h>

#include "compare.h"

static int open_context(void **state)
{
    static GLubyte pixel[4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    *state = context;
    return context && OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1) ? 0 : -1;
}

static int close_context(void **state)
{
    OSMesaDestroyContext(*state);
    return 0;
}

/* Returns the current matrix, and starts a new one. */
static zs_mat4 take_matrix(void)
{
    zs_mat4 matrix = {{0}};
    glGetDoublev(GL_MODELVIEW_MATRIX, matrix.m);
    glLoadIdentity();
    return matrix;
}

static void views_and_rotations_agree(void **state)
{
    (void)state;
    Random random = {20};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_vec3 eye = random_vec3(&random, 5);
        const zs_vec3 target = random_vec3(&random, 5);
        const zs_vec3 up = random_vec3(&random, 1);
        gluLookAt(eye.x, eye.y, eye.z, target.x, target.y, target.z, up.x, up.y, up.z);
        assert_mat4(look_at(eye, target, up), take_matrix(), 2e-5);
        const double degrees = random_degrees(&random);
        glRotated(degrees, up.x, up.y, up.z);
        assert_mat4(zs_rotate(up, degrees), take_matrix(), 2e-6);
    }
}

static void projections_agree(void **state)
{
    (void)state;
    Random random = {21};
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_vec3 low = zs_vec3_add(VEC3(0, 0, 1.5), random_vec3(&random, 1));
        const zs_vec3 high = zs_vec3_add(VEC3(3, 3, 9), random_vec3(&random, 1));
        const double fov = random_real(&random, 20, 160);
        zs_mat4 ours;
        gluPerspective(fov, high.x, low.z, high.z);
        assert_int_equal(zs_perspective(fov, high.x, low.z, high.z, &ours, NULL), ZS_OK);
        assert_mat4(ours, take_matrix(), 2e-6);
        glFrustum(low.x, high.x, low.y, high.y, low.z, high.z);
        assert_int_equal(zs_frustum(low.x, high.x, low.y, high.y, low.z, high.z, &ours, NULL),
                         ZS_OK);
        assert_mat4(ours, take_matrix(), 2e-6);
        glOrtho(low.x, high.x, low.y, high.y, -low.z, high.z);
        assert_int_equal(zs_orthographic(low.x, high.x, low.y, high.y, -low.z, high.z, &ours, NULL),
                         ZS_OK);
        assert_mat4(ours, take_matrix(), 2e-6);
        gluOrtho2D(low.x, high.x, low.y, high.y);
        assert_int_equal(zs_orthographic_2d(low.x, high.x, low.y, high.y, &ours, NULL), ZS_OK);
        assert_mat4(ours, take_matrix(), 2e-6);
    }
}

static void a_tile_agrees_with_a_pick_matrix(void **state)
{
    (void)state;
    GLint viewport[] = {0, 0, 640, 480};
    gluPickMatrix(150, 330, 100, 60, viewport);
    glFrustum(-2, 1, -1, 1.5, 1, 10);
    zs_volume volume = {-2, 1, -1, 1.5, 1, 10, .orthographic = false};
    zs_mat4 ours;
    assert_int_equal(zs_volume_tile(&volume, 640, 480, (zs_rect){100, 300, 100, 60}, &volume, NULL),
                     ZS_OK);
    assert_int_equal(zs_projection(&volume, &ours, NULL), ZS_OK);
    assert_mat4(ours, take_matrix(), 2e-6);
}

static void project_and_unproject_agree(void **state)
{
    (void)state;
    Random random = {22};
    const GLint viewport[] = {10, -20, 782, 555};
    const zs_window window = {.viewport = {10, -20, 782, 555}};
    zs_mat4 projection;
    assert_int_equal(zs_frustum(-1, 2, -0.5, 1, 1, 50, &projection, NULL), ZS_OK);
    for (int trial = 0; trial < TRIALS; trial++) {
        const zs_mat4 view = zs_mat4_multiply(zs_translate(VEC3(0, 0, -15)), random_rigid(&random));
        const zs_mat4 to_clip = zs_mat4_multiply(projection, view);
        const zs_vec3 object = random_vec3(&random, 3);
        zs_vec3 ours;
        zs_vec3 theirs;
        assert_true(gluProject(object.x, object.y, object.z, view.m, projection.m, viewport,
                               &theirs.x, &theirs.y, &theirs.z));
        assert_int_equal(zs_project(to_clip, &window, object, &ours, NULL), ZS_OK);
        assert_vec3(ours, theirs, 1e-10);
        const zs_vec3 click = {trial, 500 - trial, trial / (double)TRIALS};
        assert_true(gluUnProject(click.x, click.y, click.z, view.m, projection.m, viewport,
                                 &theirs.x, &theirs.y, &theirs.z));
        assert_int_equal(zs_unproject(to_clip, &window, click, &ours, NULL), ZS_OK);
        assert_vec3(ours, theirs, 1e-10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(views_and_rotations_agree),
        cmocka_unit_test(projections_agree),
        cmocka_unit_test(a_tile_agrees_with_a_pick_matrix),
        cmocka_unit_test(project_and_unproject_agree),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
