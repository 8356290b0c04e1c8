/* A ring through a ball, lit per pixel. A clip plane takes off the ball's top, and the depth test
 * decides what hides what. Writes lit.png. The shapes and the PNG come from libzspan-scene. */
#include <stdio.h>

#include <zspan/model.h>
#include <zspan/zspan.h>

enum { WIDTH = 320, HEIGHT = 240 };

static uint8_t pixels[HEIGHT][WIDTH][4];

static const zs_lighting lighting = {
    .enabled = true,
    .ambient = {0.15F, 0.15F, 0.15F, 1},
    .light_count = 1,
    .lights = {{.position = {-1, 2, 2, 0}, .diffuse = {1, 1, 1, 1}, .specular = {1, 1, 1, 1}}},
    .sides = ZS_SIDES_DISTINCT, /* the inside of the ball has a colour of its own */
    .back_material = {.ambient = {0.9F, 0.8F, 0.6F, 1}, .diffuse = {0.7F, 0.6F, 0.4F, 1}}};

static zs_material glossy(zs_color color)
{
    return (zs_material){
        .ambient = color, .diffuse = color, .specular = {0.5F, 0.5F, 0.5F, 1}, .shininess = 60};
}

static zs_status draw_shape(zs_context *context, const zs_shape_desc *shape, zs_mat4 to_world,
                            zs_error *error)
{
    zs_model *model = NULL;
    zs_status status = zs_model_shape(shape, &model, error);
    if (status != ZS_OK)
        return status;
    zs_draw_desc draw = zs_model_part_draw(model, 0);
    draw.model = to_world;
    status = zs_draw(context, &draw, error);
    zs_model_destroy(model); /* a queued draw no longer needs its arrays */
    return status;
}

static bool draw(zs_context *context, zs_error *error)
{
    zs_state ring = {.lighting = lighting, .raster.shading = ZS_SHADING_PER_PIXEL};
    ring.lighting.material = glossy((zs_color){0.03F, 0.2F, 0.7F, 1});
    if (zs_look_at((zs_vec3){0, 3.2, 4.4}, (zs_vec3){0, 0, 0}, (zs_vec3){0, 1, 0},
                   &ring.transform.view, error) ||
        zs_perspective(30, (double)WIDTH / HEIGHT, 1, 20, &ring.transform.projection, error))
        return false;

    /* This plane keeps y <= 0.35 in the world. The state takes it in eye space. */
    zs_state ball = ring;
    ball.lighting.material = glossy((zs_color){0.8F, 0.15F, 0.03F, 1});
    ball.transform.clip_plane_count = 1;
    if (zs_transform_plane(ball.transform.view, (zs_vec4){0, -1, 0, 0.35},
                           &ball.transform.clip_planes[0], error))
        return false;

    const zs_shape_desc sphere = {.shape = ZS_SHAPE_SPHERE, .slices = 64, .stacks = 32};
    const zs_shape_desc torus = {
        .shape = ZS_SHAPE_TORUS, .radius = 0.8, .tube_radius = 0.16, .slices = 64};
    return !(zs_clear(context, &(zs_clear_desc){.color = {1, 1, 1, 1}}, error) ||
             zs_set_state(context, &ring, error) ||
             draw_shape(context, &torus, zs_translate((zs_vec3){0.6, 0.2, 0}), error) ||
             zs_set_state(context, &ball, error) ||
             draw_shape(context, &sphere, zs_translate((zs_vec3){-0.45, 0, 0}), error));
}

int main(void)
{
    /* With `srgb`, colours are linear light, which is what lighting adds up. */
    const zs_target_desc smooth = {
        .width = WIDTH, .height = HEIGHT, .pixels.data = pixels, .samples = 4, .srgb = true};
    const zs_image image = {.width = WIDTH, .height = HEIGHT, .pixels = &pixels[0][0][0]};

    zs_error error;
    zs_context *context = NULL;
    zs_target *target = NULL;
    const bool failed = zs_context_create(NULL, &context, &error) ||
                        zs_target_create(&smooth, &target, &error) ||
                        zs_set_target(context, target, &error) || !draw(context, &error) ||
                        zs_finish(context, &error) ||
                        zs_write_files(&(zs_file){.path = "lit.png", .png = &image}, 1, &error);
    if (failed)
        (void)fprintf(stderr, "%s\n", error.message);
    zs_target_destroy(target);
    zs_context_destroy(context);
    return failed;
}
