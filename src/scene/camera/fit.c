/* Fits the eye, the lens, near and far to a scene.
 *
 * The work is done in eye space sheared by the lens shift or the oblique projection. There, every
 * camera looks straight at its target. */
#include "fit.h"

#include "aim.h"
#include "scene/bounds.h"
#include "section.h"

/* Past this many vertices in all, the corners of their boxes stand in for further instances. */
enum { MAX_FITTED_VERTICES = 4000000, RING_POINTS = 48 };

static void visit_vertices(const Instance *instance, zs_mat4 matrix, Visit *visit, void *user)
{
    const zs_model *model = instance->asset->model;
    const zs_mat4 placed = zs_mat4_multiply(matrix, instance->world);
    const double *m = placed.m;
    for (uint32_t i = 0; i < model->vertex_count; i++) {
        const zs_vec3 p = vertex_vector(model->positions, i);
        const double scale = 1 / (m[3] * p.x + m[7] * p.y + m[11] * p.z + m[15]);
        const zs_vec3 moved = {(m[0] * p.x + m[4] * p.y + m[8] * p.z + m[12]) * scale,
                               (m[1] * p.x + m[5] * p.y + m[9] * p.z + m[13]) * scale,
                               (m[2] * p.x + m[6] * p.y + m[10] * p.z + m[14]) * scale};
        if (instance->asset->is_used[i] && isfinite(moved.x + moved.y + moved.z))
            visit(moved, user);
    }
}

static void visit_corners(const zs_bounds *bounds, zs_mat4 matrix, Visit *visit, void *user)
{
    for (int corner = 0; corner < BOX_CORNERS; corner++)
        visit(zs_mat4_apply_point(matrix, bounds_corner(bounds, corner)), user);
}

static void visit_instances(const Scene *scene, zs_mat4 matrix, Visit *visit, void *user)
{
    if (bounds_radius(&scene->bounds) == 0) {
        const zs_bounds around = {zs_vec3_add(scene->bounds.min, (zs_vec3){-1, -1, -1}),
                                  zs_vec3_add(scene->bounds.min, (zs_vec3){1, 1, 1})};
        visit_corners(&around, matrix, visit, user);
    }
    uint64_t visited = 0;
    for (size_t i = 0; i < scene->instance_count; i++) {
        const Instance *instance = &scene->instances[i];
        if (visited < MAX_FITTED_VERTICES)
            visit_vertices(instance, matrix, visit, user);
        else if (!bounds_are_empty(&instance->bounds))
            visit_corners(&instance->bounds, matrix, visit, user);
        visited += instance->asset->model->vertex_count;
    }
}

/* About the y axis. */
typedef struct Cylinder {
    double radius_squared, bottom, top;
} Cylinder;

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double smaller(double a, double b)
{
    return a < b ? a : b;
}

static void widen_cylinder(zs_vec3 p, void *user)
{
    Cylinder *c = user;
    *c = (Cylinder){larger(c->radius_squared, p.x * p.x + p.z * p.z), smaller(c->bottom, p.y),
                    larger(c->top, p.y)};
}

/* The rims of all that the scene sweeps as it turns. They turn with the camera, so that every frame
 * of a turntable gets the same fit. */
static void visit_swept(const Rig *rig, zs_mat4 matrix, Visit *visit, void *user)
{
    const zs_mat4 to_world =
        zs_mat4_multiply(zs_translate(rig->camera->target), ground_frame(rig->camera->up_axis));
    Cylinder cylinder = {0, INFINITY, -INFINITY};
    if (rig->scene->parameter_count)
        visit_corners(&rig->bounds, zs_mat4_invert_rigid(to_world), widen_cylinder, &cylinder);
    else
        visit_instances(rig->scene, zs_mat4_invert_rigid(to_world), widen_cylinder, &cylinder);
    const double radius = sqrt(cylinder.radius_squared);
    const zs_mat4 placed = zs_mat4_multiply(matrix, to_world);
    for (int i = 0; i < 2 * RING_POINTS; i++) {
        const double degrees = rig->settings->turn.value + 360.0 * i / RING_POINTS;
        const zs_vec3 p = {radius * zs_cos_degrees(degrees),
                           i < RING_POINTS ? cylinder.bottom : cylinder.top,
                           -radius * zs_sin_degrees(degrees)};
        visit(zs_mat4_apply_point(placed, p), user);
    }
}

static void visit_framed(const Rig *rig, zs_mat4 matrix, Visit *visit, void *user)
{
    if (rig->fits_section)
        visit_section(rig, matrix, visit, user);
    else
        visit_instances(rig->scene, matrix, visit, user);
}

/* Visits all that must be in the picture, in sheared eye space. */
static void visit_subject(const Rig *rig, Visit *visit, void *user)
{
    const Camera *camera = rig->camera;
    zs_mat4 shear = zs_shear((zs_shear_factors){.xz = rig->shift[0], .yz = rig->shift[1]});
    if (camera->kind == PROJECTION_OBLIQUE)
        shear = zs_oblique(camera->oblique[0], camera->oblique[1],
                           -zs_mat4_apply_point(camera->view, camera->target).z);
    const zs_mat4 matrix = zs_mat4_multiply(shear, camera->view);
    if (rig->settings->fit.value == FIT_STEADY) {
        visit_swept(rig, matrix, visit, user);
        return;
    }
    visit_framed(rig, matrix, visit, user);
    if (rig->settings->shadow.value) {
        const zs_vec3 up = rig->vertical;
        const zs_vec4 ground = {up.x, up.y, up.z, -zs_vec3_dot(up, rig->bounds.min)};
        const zs_mat4 drop = zs_shadow((zs_vec4){up.x, up.y, up.z, 0}, ground);
        visit_framed(rig, zs_mat4_multiply(matrix, drop), visit, user);
    }
}

/* How much of the frame's width or height the scene may take. */
static double fill_share(const Rig *rig)
{
    return rig->settings->shadow.value || rig->settings->label.given ? 0.82 : 0.9;
}

/* How far the points reach past the sides of a pyramid with its apex at the origin. The sides are
 * at x / -z = slope, and likewise y; with no slopes these are just the bounds. */
typedef struct Reach {
    Lens slopes;
    double low[2], high[2], front, back;
} Reach;

static void widen_reach(zs_vec3 p, void *user)
{
    Reach *reach = user;
    for (int axis = 0; axis < 2; axis++) {
        const double across = axis ? p.y : p.x;
        reach->low[axis] = smaller(reach->low[axis], across + reach->slopes.low[axis] * p.z);
        reach->high[axis] = larger(reach->high[axis], across + reach->slopes.high[axis] * p.z);
    }
    reach->front = larger(reach->front, p.z);
    reach->back = smaller(reach->back, p.z);
}

static Reach measure_reach(const Rig *rig, Lens slopes)
{
    Reach reach = {slopes, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}, -INFINITY, INFINITY};
    visit_subject(rig, widen_reach, &reach);
    return reach;
}

/* The part of the lens that the scene may fill, at distance 1. */
static Lens usable_slopes(const Rig *rig)
{
    Lens slopes = {.distance = 1};
    for (int axis = 0; axis < 2; axis++) {
        const double middle = (rig->lens.low[axis] + rig->lens.high[axis]) / 2;
        const double half = fabs(rig->lens.high[axis] - middle) * fill_share(rig);
        slopes.low[axis] = (middle - half) / rig->lens.distance;
        slopes.high[axis] = (middle + half) / rig->lens.distance;
    }
    return slopes;
}

/* Whether the camera must keep its target on its axis, or may slide to centre the picture. */
static bool holds_target(const Rig *rig)
{
    return rig->settings->target.given || rig->settings->fit.value == FIT_STEADY;
}

static zs_vec3 perspective_offset(const Rig *rig)
{
    const Lens slopes = usable_slopes(rig);
    const Reach reach = measure_reach(rig, slopes);
    double distance = reach.front + 0.05 * rig->radius;
    bool slides[2];
    for (int axis = 0; axis < 2; axis++) {
        const double low = slopes.low[axis];
        const double high = slopes.high[axis];
        slides[axis] = !holds_target(rig) || low >= 0 || high <= 0;
        distance =
            larger(distance, slides[axis] ? (reach.high[axis] - reach.low[axis]) / (high - low)
                                          : larger(reach.high[axis] / high, reach.low[axis] / low));
    }
    double slide[2] = {0, 0};
    for (int axis = 0; axis < 2; axis++)
        if (slides[axis])
            slide[axis] = (reach.low[axis] + reach.high[axis] -
                           (slopes.low[axis] + slopes.high[axis]) * distance) /
                          2;
    return (zs_vec3){slide[0], slide[1], distance};
}

static zs_vec3 parallel_offset(const Rig *rig)
{
    const Settings *s = rig->settings;
    const Reach reach = measure_reach(rig, (Lens){0});
    double slide[2] = {0, 0};
    for (int axis = 0; axis < 2 && !holds_target(rig); axis++)
        slide[axis] =
            (reach.low[axis] + reach.high[axis] - rig->lens.low[axis] - rig->lens.high[axis]) / 2;
    const double distance =
        s->near.given && s->far.given && isfinite(s->far.value)
            ? (s->near.value + s->far.value + reach.front + reach.back) / 2
            : larger(reach.front, 0) + 2 * rig->radius + larger(s->near.value, 0);
    return (zs_vec3){slide[0], slide[1], distance};
}

void fit_eye(Rig *rig)
{
    Camera *camera = rig->camera;
    const zs_vec3 offset =
        is_parallel(camera->kind) ? parallel_offset(rig) : perspective_offset(rig);
    const zs_vec3 unsheared = {offset.x - rig->shift[0] * offset.z,
                               offset.y - rig->shift[1] * offset.z, offset.z};
    const zs_mat4 to_world = zs_mat4_invert_rigid(camera->view);
    camera->eye = zs_mat4_apply_point(to_world, unsheared);
    camera->target = zs_mat4_apply_point(to_world, (zs_vec3){offset.x, offset.y, 0});
    camera->view = zs_mat4_multiply(zs_translate(zs_vec3_scale(unsheared, -1)), camera->view);
    rig->placed = true;
}

/* The half height of the smallest centred lens that holds the points. */
typedef struct Spread {
    double aspect, half_height;
    bool parallel, surrounds_eye;
} Spread;

static void widen_spread(zs_vec3 p, void *user)
{
    Spread *spread = user;
    const double distance = spread->parallel ? 1 : -p.z;
    if (distance > 0)
        spread->half_height =
            larger(spread->half_height, larger(fabs(p.x) / spread->aspect, fabs(p.y)) / distance);
    else
        spread->surrounds_eye = true;
}

void fit_lens(Rig *rig)
{
    Spread spread = {.aspect = rig->aspect, .parallel = is_parallel(rig->camera->kind)};
    visit_subject(rig, widen_spread, &spread);
    double half_height = spread.half_height / fill_share(rig);
    if (spread.parallel)
        half_height = half_height > 0 ? half_height : rig->radius;
    else if (spread.surrounds_eye || half_height == 0)
        half_height = zs_tan_degrees(30);
    else
        half_height = smaller(half_height, zs_tan_degrees(50));
    rig->lens = centred_lens(half_height, rig->aspect);
    rig->has_lens = true;
}

void measure_distances(const Scene *scene, const Camera *camera, double *nearest, double *farthest)
{
    Reach reach = {.front = -INFINITY, .back = INFINITY};
    visit_instances(scene, camera->view, widen_reach, &reach);
    *nearest = -reach.front;
    *farthest = -reach.back;
}

static void widen_extent(zs_vec3 p, void *user)
{
    double *extent = user;
    *extent = larger(*extent, p.z > 0 ? larger(fabs(p.x), fabs(p.y)) / p.z : INFINITY);
}

double measure_extent(const Instance *instance, const Camera *camera)
{
    /* Clip x, y and w, and no divide. */
    zs_mat4 matrix = zs_mat4_multiply(camera->projection, camera->view);
    for (size_t column = 0; column < 4; column++) {
        matrix.m[4 * column + 2] = matrix.m[4 * column + 3];
        matrix.m[4 * column + 3] = column == 3;
    }
    double extent = 0;
    visit_vertices(instance, matrix, widen_extent, &extent);
    return extent;
}

void fit_distances(Rig *rig)
{
    const Scene *scene = rig->scene;
    Camera *camera = rig->camera;
    /* Boxes alone, so that a moving camera costs nothing for each vertex. A steady fit has one
     * box for every pose. */
    zs_bounds seen = bounds_empty();
    for (size_t i = 0; i < scene->instance_count && rig->settings->fit.value != FIT_STEADY; i++) {
        const Instance *instance = &scene->instances[i];
        const zs_bounds own = position_bounds(instance->asset->model);
        const zs_bounds box =
            bounds_transform(&own, zs_mat4_multiply(camera->view, instance->world));
        bounds_join(&seen, &box);
    }
    if (bounds_are_empty(&seen))
        seen = bounds_transform(&rig->bounds, camera->view);
    camera->nearest = -seen.max.z;
    camera->farthest = -seen.min.z;
}
