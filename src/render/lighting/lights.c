/* The lights of a view. */
#include "lights.h"

#include "settings/color.h"

/* They follow the camera, so every view is lit alike: a warm key from the upper left, a cool fill
 * from the right, and a light from above and behind that lifts top faces and outlines. */
static const Light studio[] = {
    {{{-0.50, 0.45, 0.74, 0}, .diffuse = {0.82F, 0.80F, 0.76F, 1}, .specular = {1, 1, 1, 1}}, true},
    {{{0.80, -0.10, 0.59, 0},
      .diffuse = {0.23F, 0.24F, 0.27F, 1},
      .specular = {0.3F, 0.3F, 0.3F, 1}},
     true},
    {{{0.25, 0.92, -0.30, 0}, .diffuse = {0.28F, 0.28F, 0.28F, 1}}, true},
};

zs_lighting view_lighting(const Scene *scene, const View *view)
{
    const double brightness = view->settings.brightness.value;
    const Light *lights = scene->light_count ? scene->lights : studio;
    const zs_color ambient = scene->ambient.given ? linear_color(scene->ambient.values)
                                                  : (zs_color){0.11F, 0.11F, 0.12F, 1};
    zs_lighting lighting = {.enabled = true,
                            .light_count = scene->light_count ? scene->light_count : LENGTH(studio),
                            .ambient = scale_color(ambient, brightness),
                            .sides = ZS_SIDES_TWO,
                            .separate_specular = true};
    for (uint32_t i = 0; i < lighting.light_count; i++) {
        zs_light light = lights[i].light;
        light.diffuse = scale_color(light.diffuse, brightness);
        light.specular = scale_color(light.specular, brightness);
        lighting.lights[i] =
            lights[i].follows_camera ? light : move_light(light, &view->camera.view);
    }
    return lighting;
}

void light_physically(const Scene *scene, const View *view, zs_lighting *lighting)
{
    /* Beside a scene's own lights, a dim studio stands for the usual ambient light. */
    const double dimmed = scene->ambient.given ? 0 : 0.2;
    lighting->physical.studio =
        (float)(view->settings.brightness.value * (scene->light_count ? dimmed : 1));
    lighting->physical.roll_off = 0.2F;
    lighting->light_count = scene->light_count;
    lighting->local_viewer = view->camera.projection.m[11] != 0;
    if (!scene->ambient.given)
        lighting->ambient = (zs_color){0};
}
