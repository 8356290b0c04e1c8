/* The example scenes give exactly the pictures that the manual shows, through the public API.
 *
 * After a deliberate change, look at the new pictures that a failure leaves in the build, and copy
 * them over those in docs/images/scenes. */
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "scene/stage.h"

static void write_png(const char *name, const char *ending, const zs_image *image)
{
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, BUILD_DIR "/scenes/%s%s", name, ending);
    (void)mkdir(BUILD_DIR "/scenes", 0777);
    zs_error error;
    assert_ok(zs_write_files(&(zs_file){path, .png = image}, 1, &error), error);
}

/* Turns `stored` into a picture that is white where the two differ. Returns how many pixels do. */
static size_t mark_differences(const zs_image *actual, const zs_image *stored)
{
    size_t count = 0;
    for (int32_t y = 0; y < stored->height; y++) {
        for (int32_t x = 0; x < stored->width; x++) {
            const bool differs = x >= actual->width || y >= actual->height ||
                                 pixel_at(actual, x, y) != pixel_at(stored, x, y);
            memset(image_pixel(stored, x, y), differs ? 255 : 0, 3);
            count += differs;
        }
    }
    return count + (actual->width != stored->width || actual->height != stored->height);
}

static void the_scene_gives_its_stored_picture(void **state)
{
    const char *name = *state;
    char path[PATH_MAX];
    zs_error error;
    zs_scene *scene = NULL;
    zs_image actual;
    (void)snprintf(path, sizeof path, SOURCE_DIR "/assets/scenes/%s.json", name);
    assert_ok(zs_scene_load(path, NULL, &scene, &error), error);
    assert_ok(zs_scene_render(scene, &actual, &error), error);
    zs_image stored;
    (void)snprintf(path, sizeof path, SOURCE_DIR "/docs/images/scenes/%s.png", name);
    assert_ok(zs_image_load(path, &stored, &error), error);
    const size_t count = mark_differences(&actual, &stored);
    if (count) {
        write_png(name, ".png", &actual);
        write_png(name, ".difference", &stored);
    }
    zs_image_free(&stored);
    zs_scene_destroy(scene);
    assert_that(count == 0, "%zu pixels differ; see " BUILD_DIR "/scenes/%s.png", count, name);
}

static void settings_can_be_changed_and_taken_back(void **state)
{
    (void)state;
    zs_error error;
    zs_scene *scene = NULL;
    zs_image image;
    zs_array ids;
    assert_ok(zs_scene_load(SOURCE_DIR "/assets/scenes/cube.json", NULL, &scene, &error), error);
    assert_ok(zs_scene_read(scene, ZS_DATA_IDS, &ids, &error), error);
    assert_ok(zs_scene_set(scene, "size", "30x20", &error), error);
    assert_ok(zs_scene_set(scene, "threads", "3", &error), error);
    assert_ok(zs_scene_read(scene, ZS_DATA_IDS, &ids, &error), error);
    assert_true(ids.width == 30 && ids.height == 20 && ids.type == ZS_ARRAY_INT32);
    assert_int_equal(zs_scene_set(scene, "sise", "1", &error), ZS_ERROR_ARGUMENT);
    assert_contains(error.message, "the nearest is 'size'");
    assert_ok(zs_scene_set(scene, "near", "-1", &error), error);
    assert_int_equal(zs_scene_render(scene, &image, NULL), ZS_ERROR_ARGUMENT);
    assert_ok(zs_scene_set(scene, "near", NULL, &error), error);
    assert_ok(zs_scene_set(scene, "size", NULL, &error), error);
    assert_ok(zs_scene_render(scene, &image, &error), error);
    assert_int_equal(image.width, 500);
    assert_int_equal(zs_scene_render(NULL, &image, NULL), ZS_ERROR_ARGUMENT);
    zs_scene_destroy(scene);
}

int main(void)
{
    static char names[][16] = {"car",     "cube",        "four-views",     "house", "mirror",
                               "planets", "projections", "quarter-sphere", "robot", "shadows",
                               "spaces",  "spheres",     "triangles"};
    struct CMUnitTest tests[COUNT_OF(names) + 1] = {
        cmocka_unit_test(settings_can_be_changed_and_taken_back)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        tests[i + 1] = (struct CMUnitTest){names[i], the_scene_gives_its_stored_picture,
                                           .initial_state = names[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
