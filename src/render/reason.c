/* Says in plain words why something is not drawn. */
#include "reason.h"

#include <math.h>
#include <stdarg.h>

#include "math/parts.h"

__attribute__((format(printf, 1, 2))) static Reason say(const char *format, ...)
{
    Reason reason;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason.text, sizeof reason.text, format, arguments);
    va_end(arguments);
    return reason;
}

Reason plane_name(const Camera *camera, zs_plane plane)
{
    if (plane >= ZS_PLANE_USER)
        return say("user plane %d", (int)plane - ZS_PLANE_USER + 1);
    const bool swapped = plane <= ZS_PLANE_FAR && camera->depth.reversed;
    return say("%s", choice_word("near|far|left|right|bottom|top", (int32_t)plane ^ swapped).text);
}

Reason plane_reason(const Camera *camera, zs_plane plane, double farthest)
{
    const zs_depth_scale *depth = &camera->depth;
    const bool is_far = plane <= ZS_PLANE_FAR && (plane == ZS_PLANE_FAR) != depth->reversed;
    if (plane >= ZS_PLANE_USER)
        return say("cut by %s", plane_name(camera, plane).text);
    if (farthest < 0 && (!depth->orthographic || (plane <= ZS_PLANE_FAR && !is_far)))
        return say("behind the camera");
    if (plane > ZS_PLANE_FAR)
        return say("outside the %s plane", plane_name(camera, plane).text);
    const char *words = is_far ? "farther than far" : "nearer than near";
    if (!camera->has_depth_scale)
        return say("%s", words);
    return say("%s (%.6g)", words, is_far ? depth->far_distance : depth->near_distance);
}

typedef struct Survey {
    uint32_t outside_all; /* a bit for each zs_plane that has every vertex outside */
    double nearest, farthest;
    bool culls, has_single_sides, has_cover;
} Survey;

static uint32_t outside_frustum(const View *view, zs_vec4 clip)
{
    const double low = view->camera.window.clip_depth == ZS_CLIP_DEPTH_ZERO ? 0 : -clip.w;
    const bool clips_depth = !view->settings.depth_clamp.value;
    const bool outside[] = {clips_depth && clip.z < low, clips_depth && clip.z > clip.w,
                            clip.x<-clip.w, clip.x> clip.w, clip.y<-clip.w, clip.y> clip.w};
    uint32_t bits = 0;
    for (uint32_t plane = 0; plane < LENGTH(outside); plane++)
        bits |= (uint32_t)outside[plane] << plane;
    return bits;
}

static float greatest_alpha(const zs_model *model, const zs_model_material *material)
{
    float alpha = material->vertex_colors ? 0 : material->color.a;
    for (size_t i = 0; material->vertex_colors && i < model->vertex_count; i++)
        alpha = fmaxf(alpha, model->colors[4 * i + 3]);
    const zs_image *image = material->color_map.image;
    uint8_t texel = image ? 0 : 255;
    for (size_t i = 0; image && texel < 255 && i < (size_t)image->width * (size_t)image->height;
         i++)
        texel = image->pixels[4 * i + 3] > texel ? image->pixels[4 * i + 3] : texel;
    return alpha * (float)texel / 255;
}

static void survey_materials(const zs_model *model, const Look *look, Survey *survey)
{
    survey->has_cover |= look->color.given;
    for (uint32_t i = 0; i < model->part_count; i++) {
        const zs_model_material *material = &model->materials[model->parts[i].material];
        const float least =
            material->alpha_mode == ZS_ALPHA_MASK ? material->alpha_cutoff : 0.5F / 255;
        survey->has_single_sides |=
            !look->cull.given && model->surfaces[model->parts[i].material].single_sided;
        survey->has_cover = survey->has_cover || material->alpha_mode == ZS_ALPHA_OPAQUE ||
                            greatest_alpha(model, material) >= least;
    }
}

static void survey_instance(const Scene *scene, const View *view, const Instance *instance,
                            Survey *survey)
{
    zs_vec4 planes[ZS_MAX_CLIP_PLANES];
    const uint32_t plane_count = view_planes(view, scene, instance, planes);
    const zs_model *model = instance->asset->model;
    for (uint32_t i = 0; i < model->vertex_count; i++) {
        if (!instance->asset->is_used[i])
            continue;
        const zs_vec4 world =
            zs_mat4_apply(instance->world, with_w(vertex_vector(model->positions, i), 1));
        const zs_vec4 eye = zs_mat4_apply(view->camera.view, world);
        uint32_t outside = outside_frustum(view, zs_mat4_apply(view->camera.projection, eye));
        for (uint32_t plane = 0; plane < plane_count; plane++)
            outside |= (uint32_t)(zs_vec4_dot(planes[plane], world) < 0) << (ZS_PLANE_USER + plane);
        survey->outside_all &= outside;
        survey->nearest = fmin(survey->nearest, -eye.z / eye.w);
        survey->farthest = fmax(survey->farthest, -eye.z / eye.w);
    }
    const Look look = view_look(view, instance);
    survey->culls |= look.cull.value != ZS_CULL_NONE;
    survey_materials(model, &look, survey);
}

/* Whether even the nearest vertex gets the code that the buffer was cleared to. */
static bool ties_with_clear(const View *view, double nearest)
{
    const zs_depth_scale *depth = &view->camera.depth;
    return view->camera.has_depth_scale && nearest > depth->near_distance &&
           zs_depth_code(depth, nearest) ==
               zs_depth_encode(depth->format, view_nearer_is_greater(view) ? 0 : 1);
}

Reason empty_reason(const Scene *scene, const View *view, const zs_stats *stats)
{
    if (scene->instance_count == 0)
        return say("the scene has nothing to draw");
    Survey survey = {UINT32_MAX, .nearest = INFINITY, .farthest = -INFINITY};
    for (size_t i = 0; i < scene->instance_count; i++)
        survey_instance(scene, view, &scene->instances[i], &survey);
    if (survey.outside_all) {
        const zs_plane plane = (zs_plane)__builtin_ctz(survey.outside_all);
        const Reason why = plane_reason(&view->camera, plane, survey.farthest);
        if (plane > ZS_PLANE_FAR || survey.farthest < 0)
            return say("everything is %.200s", why.text);
        return say("everything is %.150s, at distances from %.6g to %.6g", why.text, survey.nearest,
                   survey.farthest);
    }
    if (stats->primitives_in == 0)
        return say("everything has an opacity of 0, or the viewport is outside the image");
    if (stats->primitives_outside == stats->primitives_in)
        return say("no part is inside the view volume and every clip plane at once");
    if (!survey.has_cover)
        return say("every material is fully transparent; --color draws the shape without them");
    if (stats->primitives_drawn == 0 && survey.has_single_sides)
        return say("everything in view is single-sided and seen from behind, or smaller than a "
                   "pixel; --cull none shows both sides");
    if (stats->primitives_drawn == 0 && survey.culls)
        return say("everything in view is %s-facing and culled, or smaller than a pixel",
                   view->settings.look.cull.value == ZS_CULL_FRONT ? "front" : "back");
    if (stats->primitives_drawn == 0)
        return say("everything in view is smaller than a pixel, or seen edge on");
    if (ties_with_clear(view, survey.nearest))
        return say("everything gets the depth code of the cleared buffer; use more bits, or move "
                   "near out");
    return say("everything in view is smaller than a pixel, or has the colour of the background");
}

PictureWarning picture_warning(const Scene *scene, const Frame *frame, const PictureReport *report)
{
    PictureWarning warning = {""};
    /* A crop of a good picture can well be empty. */
    if (report->empty && !frame->settings.crop.given)
        (void)snprintf(warning.text, sizeof warning.text, "the picture is empty: %s",
                       empty_reason(scene, frame->views, &report->stats).text);
    else if (report->lacks_legend)
        (void)snprintf(warning.text, sizeof warning.text,
                       "no corner is free for the legend: yellow is at a distance of %.7g, and "
                       "violet at %.7g",
                       report->span.nearest, report->span.farthest);
    return warning;
}
