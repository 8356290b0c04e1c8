/* Every allocation on the way from a scene file to its pixels may fail. */
#include <jansson.h>
#include <stdlib.h>

#include "scene/poses.h"
#include "support/check.h"
#include "support/failing_memory.h"
#include "support/scratch.h"

#include <zspan/scene.h>

static zs_status load_and_draw(const void *path, zs_error *error)
{
    static const char *const settings[][2] = {{"threads", "1"}, {"set", "t=0.5"}, {"label", "x"}};
    zs_scene *scene = NULL;
    zs_image image;
    zs_array normals;
    zs_status status = zs_scene_load(path, &(zs_load_desc){.threads = 1}, &scene, error);
    for (size_t i = 0; i < COUNT_OF(settings) && status == ZS_OK; i++)
        status = zs_scene_set(scene, settings[i][0], settings[i][1], error);
    if (status == ZS_OK)
        status = zs_scene_render(scene, &image, error);
    if (status == ZS_OK)
        status = zs_scene_read(scene, ZS_DATA_NORMALS, &normals, error);
    zs_scene_destroy(scene);
    return status;
}

static void a_scene_with_every_feature_fails_cleanly(void **state)
{
    (void)state;
    file_write_text("t.obj", "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 1\nf 1 2 3\n");
    file_write_text("all.json",
                    "{\"size\": [400, 160], \"cap\": \"red\", \"parameters\": {\"t\": {}},"
                    " \"viewports\": [{\"shadow\": true}, {\"show\": \"depth\"}], \"nodes\": ["
                    "  {\"shape\": \"cube\", \"style\": \"edges\", \"clip-plane\": [0, 0, -1, 0]},"
                    "  {\"model\": \"t.obj\", \"style\": \"flat\", \"opacity\": \"t\"},"
                    "  {\"mesh\": {\"vertices\": [[0, 0, 0], [1, 1, 1]], \"lines\": [[0, 1]]}}]}");
    fail_each_allocation(load_and_draw, "all.json");
}

static zs_status load_poses(const void *path, zs_error *error)
{
    Poses *poses = NULL;
    const zs_status status = poses_load(path, &poses, error);
    poses_destroy(poses);
    return status;
}

static void a_list_of_poses_fails_cleanly(void **state)
{
    (void)state;
    file_write_text("poses.txt", "1 0 0 0 0 1 0 0 0 0 1 5\n1 0 0 0 0 1 0 0 0 0 1 6\n");
    file_write_text("poses.json", "[{\"view\": \"top\"}]");
    fail_each_allocation(load_poses, "poses.txt");
    fail_each_allocation(load_poses, "poses.json");
}

int main(void)
{
    json_set_alloc_funcs(malloc, free);
    const struct CMUnitTest tests[] = {
        scratch_test(a_scene_with_every_feature_fails_cleanly),
        scratch_test(a_list_of_poses_fails_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
