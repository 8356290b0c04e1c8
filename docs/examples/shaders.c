/* A vertex function bends a flat sheet into ripples, and a fragment function cuts it round and
 * paints it by height. Writes shaders.png. The sheet and the PNG come from libzspan-scene. */
#include <math.h>
#include <stdio.h>

#include <zspan/model.h>
#include <zspan/zspan.h>

enum { WIDTH = 320, HEIGHT = 240 };

static uint8_t pixels[HEIGHT][WIDTH][4];

/* What the vertex function passes to the fragment function. */
enum { RADIUS, WAVE, VARYING_COUNT };

typedef struct Ripples {
    float amplitude, degrees_per_unit;
    float trough[3], crest[3];
} Ripples;

/* libm's sine and cosine differ from one system to the next; zspan's do not. */
static void bend(const zs_vertex_batch *batch, void *user)
{
    const Ripples *ripples = user;
    const float steepest = ripples->amplitude * ripples->degrees_per_unit * 3.14159265F / 180;
    for (uint32_t i = 0; i < batch->count; i++) {
        const float x = batch->position[0][i], z = batch->position[2][i];
        const float radius = sqrtf(x * x + z * z);
        const float wave = (float)zs_cos_degrees(radius * ripples->degrees_per_unit);
        const float fall = (float)zs_sin_degrees(radius * ripples->degrees_per_unit) * steepest;
        batch->position[1][i] = ripples->amplitude * wave;
        batch->normal[0][i] = radius > 0 ? fall * x / radius : 0;
        batch->normal[2][i] = radius > 0 ? fall * z / radius : 0;
        batch->varying[RADIUS][i] = radius;
        batch->varying[WAVE][i] = wave;
    }
}

/* The colour arrives lit, so multiplying it keeps the shading. */
static void paint(const zs_fragment_batch *batch, void *user)
{
    const Ripples *ripples = user;
    for (uint32_t i = 0; i < batch->count; i++) {
        const float up = (batch->varying[WAVE][i] + 1) / 2;
        for (int c = 0; c < 3; c++)
            batch->color[c][i] *= ripples->trough[c] * (1 - up) + ripples->crest[c] * up;
        batch->discard[i] = batch->varying[RADIUS][i] > 1;
    }
}

static bool draw(zs_context *context, const zs_model *sheet, zs_error *error)
{
    Ripples ripples = {0.07F, 900, .trough = {0, 0.08F, 0.5F}, .crest = {1, 0.55F, 0.05F}};
    const zs_color white = {1, 1, 1, 1};
    zs_state state = {.shader = {.vertex = bend,
                                 .fragment = paint,
                                 .user = &ripples,
                                 .varying_count = VARYING_COUNT,
                                 .discards = true},
                      .lighting = {.enabled = true,
                                   .ambient = {0.1F, 0.1F, 0.1F, 1},
                                   .light_count = 1,
                                   .lights = {{.position = {-2, 2, 1, 0}, .diffuse = white}},
                                   .material = {.ambient = white, .diffuse = white}}};
    const zs_draw_desc cells = zs_model_part_draw(sheet, 0);

    /* The functions may run as late as zs_finish, so `ripples` has to last until then. */
    return !(
        zs_look_at((zs_vec3){0, 2.4, 2.6}, (zs_vec3){0, -0.1, 0}, (zs_vec3){0, 1, 0},
                   &state.transform.view, error) ||
        zs_perspective(30, (double)WIDTH / HEIGHT, 1, 10, &state.transform.projection, error) ||
        zs_set_state(context, &state, error) ||
        zs_clear(context, &(zs_clear_desc){.color = white}, error) ||
        zs_draw(context, &cells, error) || zs_finish(context, error));
}

int main(void)
{
    const zs_shape_desc plane = {.shape = ZS_SHAPE_PLANE, .size = 2, .slices = 128, .stacks = 128};
    const zs_target_desc smooth = {
        .width = WIDTH, .height = HEIGHT, .pixels.data = pixels, .samples = 4, .srgb = true};
    const zs_image image = {.width = WIDTH, .height = HEIGHT, .pixels = &pixels[0][0][0]};

    zs_error error;
    zs_model *sheet = NULL;
    zs_context *context = NULL;
    zs_target *target = NULL;
    const bool failed = zs_model_shape(&plane, &sheet, &error) ||
                        zs_context_create(NULL, &context, &error) ||
                        zs_target_create(&smooth, &target, &error) ||
                        zs_set_target(context, target, &error) || !draw(context, sheet, &error) ||
                        zs_write_files(&(zs_file){.path = "shaders.png", .png = &image}, 1, &error);
    if (failed)
        (void)fprintf(stderr, "%s\n", error.message);
    zs_target_destroy(target);
    zs_context_destroy(context);
    zs_model_destroy(sheet);
    return failed;
}
