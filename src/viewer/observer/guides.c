/* Draws the observer view's lines and faces with the pipeline, so that the scene can hide them. */
#include "guides.h"

#include "math/parts.h"
#include "plane_shape.h"
#include "render/paint.h"
#include "viewer/overlays/palette.h"

/* In units of the stage's radius. */
static const double AXIS_LENGTH = 0.22;
static const double CAMERA_SIZE = 0.032;
/* In normalised depth: enough to lift a line off the surface that it lies in. */
static const double LINE_LIFT = 1.5e-4;

/* Keeps the first failure, and then draws nothing more. */
typedef struct Sketch {
    const Guides *guides;
    zs_state state;
    zs_status status;
} Sketch;

static void draw(Sketch *sketch, zs_draw_desc *desc, Rgba color)
{
    const zs_color light = color_as_light(color);
    desc->colors = (zs_attribute){.data = &light, .constant = true};
    if (sketch->status == ZS_OK && desc->vertex_count > 0 && color.a > 0)
        sketch->status = submit(sketch->guides->painter, &sketch->state, desc);
}

/* Where the scene hides them they show faintly. */
static void draw_lines(Sketch *sketch, zs_draw_desc desc, double width, Rgba color)
{
    sketch->state.raster.line_width = (float)(width * sketch->guides->scale);
    sketch->state.depth.compare = ZS_COMPARE_GREATER;
    draw(sketch, &desc, faded(color, 0.1));
    sketch->state.depth.compare = ZS_COMPARE_LESS_EQUAL;
    draw(sketch, &desc, color);
}

static zs_draw_desc through_points(zs_primitive primitive, const zs_vec3 *points, size_t count)
{
    return (zs_draw_desc){primitive, .vertex_count = (uint32_t)count,
                          .positions = {points, .type = ZS_FLOAT64}};
}

/* Of eight corners, which are two rings of four. */
static zs_draw_desc box_edges(zs_draw_desc corners)
{
    static const uint32_t edges[] = {0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6,
                                     6, 7, 7, 4, 0, 4, 1, 5, 2, 6, 3, 7};
    corners.primitive = ZS_LINES;
    corners.indices = edges;
    corners.index_count = LENGTH(edges);
    return corners;
}

static void draw_frustum(Sketch *sketch)
{
    const Camera *camera = &sketch->guides->view->camera;
    zs_vec4 corners[8];
    if (!frustum_corners(camera, corners))
        return;
    zs_draw_desc desc = {ZS_QUADS, .vertex_count = LENGTH(corners),
                         .positions = {corners, .components = 4, .type = ZS_FLOAT64}};
    draw(sketch, &desc, faded(FRUSTUM_COLOR, 0.025));
    draw_lines(sketch, box_edges(desc), 1.5, FRUSTUM_COLOR);
}

/* A body and a lens hood behind the eye, and dashes from it to the near plane. The eye is at
 * infinity in the cube, so they fade on the way there. */
static void draw_camera(Sketch *sketch)
{
    static const zs_vec3 body[] = {{-1, -1, 1.2}, {1, -1, 1.2}, {1, 1, 1.2}, {-1, 1, 1.2},
                                   {-1, -1, 4},   {1, -1, 4},   {1, 1, 4},   {-1, 1, 4}};
    static const zs_vec3 hood[] = {{-1, -1, 0},     {1, -1, 0},        {1, 1, 0},
                                   {-1, 1, 0},      {-0.4, -0.4, 1.2}, {0.4, -0.4, 1.2},
                                   {0.4, 0.4, 1.2}, {-0.4, 0.4, 1.2}};
    const Stage *stage = sketch->guides->stage;
    const Camera *camera = &sketch->guides->view->camera;
    const double opacity = fmax(1 - 3 * stage->in_ndc, 0);
    const double size = CAMERA_SIZE * stage->radius;
    for (int i = 0; i < 2; i++) {
        zs_draw_desc desc = box_edges(through_points(ZS_LINES, i ? hood : body, 8));
        desc.model = zs_mat4_multiply(zs_mat4_invert_rigid(camera->view),
                                      zs_scale((zs_vec3){size, 0.8 * size, size}));
        draw_lines(sketch, desc, 1.4, faded(TEXT_COLOR, opacity));
    }
    zs_vec3 rays[8];
    for (int i = 0; i < 8; i++)
        rays[i] = i % 2 ? section_corner(camera, i / 2, camera->depth.near_distance)
                        : section_corner(camera, i / 2, 0);
    sketch->state.raster.line_stipple = true;
    draw_lines(sketch, through_points(ZS_LINES, rays, LENGTH(rays)), 1,
               faded(FRUSTUM_COLOR, 0.5 * opacity));
    sketch->state.raster.line_stipple = false;
}

Rgba axis_color(int axis)
{
    static const Rgba colors[] = {{255, 110, 110, 255}, {130, 225, 120, 255}, {130, 160, 255, 255}};
    return colors[axis];
}

static zs_mat4 axes_to_world(const Stage *stage, const Camera *camera)
{
    return stage->in_eye < 0.5 ? zs_mat4_identity() : zs_mat4_invert_rigid(camera->view);
}

zs_vec3 axis_end(const Stage *stage, const Camera *camera, int axis)
{
    const double length = AXIS_LENGTH * stage->radius * fabs(2 * stage->in_eye - 1);
    const zs_vec3 end = {axis == 0 ? length : 0, axis == 1 ? length : 0, axis == 2 ? length : 0};
    return zs_mat4_apply_point(axes_to_world(stage, camera), end);
}

static void draw_axes(Sketch *sketch)
{
    const Stage *stage = sketch->guides->stage;
    const Camera *camera = &sketch->guides->view->camera;
    for (int axis = 0; axis < 3; axis++) {
        const zs_vec3 ends[] = {zs_mat4_apply_point(axes_to_world(stage, camera), (zs_vec3){0}),
                                axis_end(stage, camera, axis)};
        draw_lines(sketch, through_points(ZS_LINES, ends, 2), 1.5,
                   faded(axis_color(axis), fmax(1 - 3 * stage->in_ndc, 0)));
    }
}

static void draw_user_planes(Sketch *sketch)
{
    const View *view = sketch->guides->view;
    const Planes *planes = &view->settings.clip_planes;
    for (uint32_t i = 0; i < planes->count; i++) {
        const PlaneShape shape =
            plane_shape(sketch->guides->painter->scene, view->camera.up_axis, planes->values[i]);
        zs_draw_desc desc = through_points(ZS_QUADS, shape.corners, 4);
        draw(sketch, &desc, faded(PLANE_COLOR, 0.04));
        draw_lines(sketch, through_points(ZS_LINE_LOOP, shape.corners, 4), 1.3, PLANE_COLOR);
    }
}

zs_status paint_guides(const Guides *guides)
{
    Sketch sketch = {guides, view_state(guides->painter->view), ZS_OK};
    zs_transform *transform = &sketch.state.transform;
    transform->precision = ZS_PRECISION_DOUBLE;
    transform->projection =
        zs_mat4_multiply(zs_translate((zs_vec3){0, 0, -LINE_LIFT}), transform->projection);
    sketch.state.raster.line_pattern = 0x0F0F;
    sketch.state.raster.line_repeat = (uint32_t)ceil(guides->scale);
    enable_blending(&sketch.state);
    draw_user_planes(&sketch);
    draw_frustum(&sketch);
    draw_camera(&sketch);
    draw_axes(&sketch);
    const Split *split = guides->split;
    if (split->edge_count > 0)
        draw_lines(&sketch, through_points(ZS_LINES, *split->edges, 2 * split->edge_count), 2.2,
                   CUT_COLOR);
    return sketch.status;
}
