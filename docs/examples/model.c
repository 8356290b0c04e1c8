/* Renders a model file or a scene file with libzspan-scene, as `zspan render` does. */
#include <stdio.h>

#include <zspan/scene.h>

static void warn(void *user, const char *message)
{
    (void)user;
    (void)fprintf(stderr, "warning: %s\n", message);
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fprintf(stderr, "usage: model INPUT OUTPUT.png\n");
        return 2;
    }
    zs_error error;
    zs_scene *scene = NULL;
    zs_image image; /* its pixels belong to the scene */
    const bool failed = zs_scene_load(argv[1], &(zs_load_desc){.warn = warn}, &scene, &error) ||
                        zs_scene_set(scene, "size", "320x240", &error) ||
                        zs_scene_set(scene, "background", "white", &error) ||
                        zs_scene_set(scene, "shadow", "true", &error) ||
                        zs_scene_render(scene, &image, &error) ||
                        zs_write_files(&(zs_file){.path = argv[2], .png = &image}, 1, &error);
    if (failed)
        (void)fprintf(stderr, "%s\n", error.message);
    zs_scene_destroy(scene);
    return failed;
}
