/* Reads the lights of a scene file, and sets up those of a view. */
#include "lights.h"

#include "color.h"
#include "document.h"
#include "math/fail.h"
#include "math/parts.h"

typedef struct LightFields {
    Vector position, direction, color, attenuation, spot_direction;
    Number intensity, spot_angle, spot_exponent;
    Integer follow_camera;
} LightFields;

#define AT(field) .offset = offsetof(LightFields, field)

static const Option light_options[] = {
    {"position", "X,Y,Z", "where a point light is", OPTION_VECTOR, AT(position),
     .counts = COUNT(3)},
    {"direction", "X,Y,Z", "the way toward a light at infinity", OPTION_VECTOR, AT(direction),
     .counts = COUNT(3)},
    {"color", "COLOUR", "its colour", OPTION_COLOR, AT(color), .fallback = "white"},
    {"intensity", "N", "a factor on the colour", OPTION_NUMBER, AT(intensity), .fallback = "1",
     .max = 1e12},
    {"attenuation", "C,L,Q", "at distance d, divide the light by C + L d + Q d d", OPTION_VECTOR,
     AT(attenuation), .counts = COUNT(3), .max = 1e12},
    {"spot-direction", "X,Y,Z", "the way that a spot light shines", OPTION_VECTOR,
     AT(spot_direction), .counts = COUNT(3)},
    {"spot-angle", "DEGREES", "from the spot's axis to its rim", OPTION_NUMBER, AT(spot_angle),
     .fallback = "45", .max = 90},
    {"spot-exponent", "N", "how fast the spot fades toward its rim", OPTION_NUMBER,
     AT(spot_exponent), .fallback = "0", .max = 128},
    {"follow-camera", NULL, "the coordinates are in eye space", OPTION_SWITCH, AT(follow_camera)},
};

const KeySet light_keys = {&(const OptionTable){light_options, LENGTH(light_options), NULL}, 0};

static zs_light move_light(zs_light light, const zs_mat4 *matrix)
{
    light.position = zs_mat4_apply(*matrix, light.position);
    light.spot_direction = zs_mat4_apply_direction(*matrix, light.spot_direction);
    return light;
}

static zs_status read_light(const Place *place, const zs_mat4 *world)
{
    LightFields f = {0};
    const zs_status status = read_keys(place, &light_keys, &f, NULL);
    if (status == ZS_OK && f.position.given == f.direction.given)
        return FAIL_AT(place, "a light has either a 'position' or a 'direction'");
    Scene *scene = place->scene;
    if (status != ZS_OK || !world)
        return status;
    if (scene->light_count == ZS_MAX_LIGHTS)
        return FAIL_AT(place, "the scene has more than %d lights", ZS_MAX_LIGHTS);
    const zs_color color = scale_color(linear_color(f.color.values), f.intensity.value);
    const double *fade = f.attenuation.values;
    const zs_light light = {
        .position = with_w(vec3_at(f.position.given ? f.position.values : f.direction.values),
                           f.position.given),
        .diffuse = color,
        .specular = color,
        .attenuation = {(float)fade[0], (float)fade[1], (float)fade[2]},
        .spot_direction = vec3_at(f.spot_direction.values),
        .spot_cutoff_degrees = (float)f.spot_angle.value,
        .spot_exponent = (float)f.spot_exponent.value};
    scene->lights[scene->light_count++] =
        (Light){f.follow_camera.value ? light : move_light(light, world), f.follow_camera.value};
    return ZS_OK;
}

zs_status read_lights(const Place *list, const zs_mat4 *world)
{
    zs_status status = expect_type(list, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(list->value) && status == ZS_OK; i++) {
        const Place place = place_at_index(list, i);
        status = read_light(&place, world);
    }
    return status;
}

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
