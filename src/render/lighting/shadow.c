/* The soft shadow on the ground below a scene.
 *
 * The scene is drawn from below, which gives the height of its underside over each spot. Low parts
 * cast a dark, sharp shadow and high ones a faint, wide one. The result is a texture in the world,
 * so it does not depend on the camera or on the crop. */
#include "shadow.h"

#include <stdlib.h>
#include <string.h>

#include "math/parts.h"
#include "render/paint.h"
#include "render/passes.h"
#include "scene/bounds.h"
#include "scene/camera/aim.h"
#include "system/fail.h"

enum { SIDE = 256, TEXELS = SIDE * SIDE };

/* The texture's side, in widths of the scene. */
static const double ground_size = 1.7;

typedef struct Shadow {
    zs_texture *texture;
    zs_mat4 ground; /* from the square of side 2 in y = 0 to the world */
    /* What it was made for. */
    zs_axis up_axis;
    Planes planes;
    int32_t style;
    bool on_transparency;
} Shadow;

typedef struct Workspace {
    uint32_t codes[TEXELS];
    float cover[TEXELS], spare[TEXELS], light[TEXELS];
    uint8_t texels[TEXELS][4];
    View view;
} Workspace;

static void destroy_shadow(void *data)
{
    Shadow *shadow = data;
    zs_texture_destroy(shadow->texture);
    free(shadow);
}

/* Also gives the scene's height, in half sides of the ground. */
static zs_mat4 place_ground(const Scene *scene, zs_axis up_axis, double *height)
{
    const zs_mat4 frame = ground_frame(up_axis);
    const zs_bounds box = bounds_transform(&scene->bounds, zs_mat4_invert_rigid(frame));
    const zs_vec3 size = zs_vec3_subtract(box.max, box.min);
    const double width = fmax(fmax(size.x, size.z), size.y / 4);
    const double half = width > 0 ? width * ground_size / 2 : 1;
    const zs_vec3 centre = bounds_centre(&box);
    *height = size.y / half;
    return product_of_three(frame, zs_translate((zs_vec3){centre.x, box.min.y, centre.z}),
                            zs_scale((zs_vec3){half, half, half}));
}

/* Leaves `camera` looking up at the scene, with ground x to the right and ground z up. */
static zs_status look_from_below(const zs_mat4 *ground, double height, Camera *camera,
                                 zs_error *error)
{
    *camera = (Camera){.window.viewport = {0, 0, SIDE, SIDE},
                       .depth = {-0.01, height + 0.01, .orthographic = true}};
    zs_status status = zs_mat4_invert(*ground, &camera->view, error);
    camera->view = zs_mat4_multiply(zs_rotate_x(-90), camera->view);
    if (status == ZS_OK)
        status = zs_orthographic(-1, 1, -1, 1, camera->depth.near_distance,
                                 camera->depth.far_distance, &camera->projection, error);
    return status;
}

static zs_status draw_underside(Painter painter, Workspace *work)
{
    painter.view = &work->view;
    painter.for_data = true;
    work->view.settings.cap = (Vector){0};
    work->view.forced.cull = (Integer){true, ZS_CULL_NONE};
    work->view.forced.depth_test = (Integer){true, DEPTH_TEST_NEARER};
    zs_target *target = NULL;
    zs_status status =
        zs_target_create(&(zs_target_desc){.width = SIDE, .height = SIDE}, &target, painter.error);
    if (status == ZS_OK)
        status = zs_set_target(painter.context, target, painter.error);
    if (status == ZS_OK)
        status = paint_scene(&painter);
    if (status == ZS_OK)
        status = zs_target_read(target, &(zs_region){ZS_BUFFER_DEPTH, .bottom_up = true},
                                work->codes, sizeof work->codes, painter.error);
    zs_target_destroy(target);
    return status;
}

/* Averages along rows and writes columns, so twice blurs both ways. */
static void blur_and_transpose(const float *from, float *to, int radius)
{
    for (int y = 0; y < SIDE; y++, from += SIDE) {
        double sum = 0;
        for (int x = -radius; x < SIDE; x++) {
            sum += x + radius < SIDE ? from[x + radius] : 0;
            sum -= x > radius ? from[x - radius - 1] : 0;
            if (x >= 0)
                to[x * SIDE + y] = (float)(sum / (2 * radius + 1));
        }
    }
}

static void shade_ground(Workspace *work, bool on_transparency)
{
    /* Reach is the height, in half sides, at which a layer has faded out. Three box blurs of the
     * widest radius must stay within the margin round the scene. */
    static const struct {
        double reach;
        int radius;
        float strength;
    } layers[] = {{0.05, 2, 0.55F}, {0.35, 6, 0.5F}, {6, 16, 0.42F}};
    const zs_depth_scale *scale = &work->view.camera.depth;
    const uint32_t nothing = zs_depth_encode(scale->format, 1);
    const double step = (scale->far_distance - scale->near_distance) / nothing;
    for (size_t i = 0; i < TEXELS; i++)
        work->light[i] = 1;
    for (size_t layer = 0; layer < LENGTH(layers); layer++) {
        for (size_t i = 0; i < TEXELS; i++) {
            const double cover =
                1 - (scale->near_distance + step * work->codes[i]) / layers[layer].reach;
            work->cover[i] = work->codes[i] == nothing || cover < 0 ? 0 : (float)fmin(cover, 1);
        }
        for (int round = 0; round < 3; round++) {
            blur_and_transpose(work->cover, work->spare, layers[layer].radius);
            blur_and_transpose(work->spare, work->cover, layers[layer].radius);
        }
        for (size_t i = 0; i < TEXELS; i++)
            work->light[i] *= 1 - layers[layer].strength * work->cover[i];
    }
    /* Other programs blend a PNG in sRGB, where the root of a factor darkens about as much. */
    for (size_t i = 0; i < TEXELS; i++) {
        const float light = on_transparency ? sqrtf(work->light[i]) : work->light[i];
        work->texels[i][3] = (uint8_t)(255 * (1 - light) + 0.5F);
    }
}

static zs_status make_shadow(const Painter *painter, Shadow *shadow)
{
    Workspace *work = calloc(1, sizeof *work);
    if (!work)
        return FAIL_MEMORY(painter->error);
    double height = 0;
    shadow->ground = place_ground(painter->scene, shadow->up_axis, &height);
    work->view = *painter->view;
    zs_status status = look_from_below(&shadow->ground, height, &work->view.camera, painter->error);
    if (status == ZS_OK)
        status = draw_underside(*painter, work);
    if (status == ZS_OK) {
        shade_ground(work, shadow->on_transparency);
        status = zs_texture_create(&(zs_texture_desc){SIDE, SIDE, .texels = work->texels},
                                   &shadow->texture, painter->error);
    }
    free(work);
    return status;
}

zs_status shadow_prepare(const Painter *painter)
{
    const View *view = painter->view;
    const Shadow wanted = {.up_axis = view->camera.up_axis,
                           .planes = view->settings.clip_planes,
                           .style = view->settings.look.style.value,
                           .on_transparency = view->settings.background.values[3] == 0};
    Scene *scene = painter->scene;
    const Shadow *old = scene->cache.data;
    if (old && old->texture && old->up_axis == wanted.up_axis && old->style == wanted.style &&
        old->on_transparency == wanted.on_transparency &&
        old->planes.count == wanted.planes.count &&
        memcmp(old->planes.values, wanted.planes.values, wanted.planes.count * sizeof(zs_vec4)) ==
            0)
        return ZS_OK;
    Shadow *shadow = malloc(sizeof *shadow);
    scene_keep_cache(scene, (PoseCache){shadow, destroy_shadow});
    if (!shadow)
        return FAIL_MEMORY(painter->error);
    *shadow = wanted;
    return make_shadow(painter, shadow);
}

zs_status shadow_paint(const Painter *painter)
{
    /* x, y, z, s, t: counter-clockwise from above, so that from below it is culled. */
    static const float square[4][5] = {
        {-1, 0, -1, 0, 0}, {-1, 0, 1, 0, 1}, {1, 0, 1, 1, 1}, {1, 0, -1, 1, 0}};
    const Shadow *shadow = painter->scene->cache.data;
    zs_state state = view_state(painter->view);
    state.raster.cull = ZS_CULL_BACK;
    state.raster.clockwise = view_mirrors(painter->view, &shadow->ground);
    state.texturing.color =
        (zs_sampler){shadow->texture, .wrap_s = ZS_WRAP_CLAMP, .wrap_t = ZS_WRAP_CLAMP};
    state.depth = (zs_depth){ZS_COMPARE_ALWAYS, .clamp = true};
    enable_blending(&state);
    const zs_draw_desc draw = {ZS_QUADS, shadow->ground, 4,
                               .positions = {.data = square, .stride = sizeof *square},
                               .texcoords = {.data = &square[0][3], .stride = sizeof *square}};
    return submit(painter, &state, &draw);
}
