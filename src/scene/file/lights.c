/* Reads the lights of a scene file. */
#include "lights.h"

#include "math/parts.h"
#include "settings/color.h"
#include "system/fail.h"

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
