/* Chooses which of two inseparable objects moves, and makes that change for a trial. */
#include "edits.h"

#include <stdlib.h>
#include <string.h>

#include "lab/range.h"
#include "scene/bounds.h"
#include "scene/identify.h"
#include "system/fail.h"

/* A quarter of a pixel's slope is twice what snapping to 1/16 pixel can take, so it also serves on
 * a GPU. A whole one would push the sides of a solid through what it stands in. */
static const double OFFSET_FACTOR = -0.25, OFFSET_UNITS = -8;
/* Times the least that would do. */
static const double LIFT_RESERVE = 2;
/* Of the distance. A lift that would show is no cure: then it is the buffer that must improve. */
static const double LARGEST_LIFT = 1.0 / 400;

static Instance *instance_of(const Scene *scene, int32_t object)
{
    size_t index = scene->instance_count - 1;
    while (scene->instances[index].first_object > object)
        index--;
    return &scene->instances[index];
}

typedef void VisitCorner(uint32_t vertex, const zs_model *model, void *user);

static void visit_corners(const Instance *instance, int32_t object, VisitCorner *visit, void *user)
{
    const zs_model *model = instance->asset->model;
    for (const zs_model_part *part = model->parts; part < model->parts + model->part_count;
         part++) {
        if (part->primitive != ZS_TRIANGLES ||
            instance->first_object + (int32_t)part->object != object)
            continue;
        for (size_t i = 0; i < 3 * (size_t)part->count; i++)
            visit(model->triangles[3 * (size_t)part->first + i], model, user);
    }
}

static void widen(uint32_t vertex, const zs_model *model, void *bounds)
{
    bounds_add(bounds, vertex_vector(model->positions, vertex));
}

static double object_size(const Scene *scene, int32_t object)
{
    const Instance *instance = instance_of(scene, object);
    zs_bounds own = bounds_empty();
    visit_corners(instance, object, widen, &own);
    own = bounds_transform(&own, instance->world);
    return bounds_radius(&own);
}

/* Whether its two objects are too close to part also somewhere that the other is the upper. */
static bool has_reverse(const Fight *fight, const FightPair *pair)
{
    const int32_t lower = pair->shown + pair->hidden - pair->upper;
    for (const FightPair *other = fight->pairs; other < fight->pairs + fight->pair_count; other++)
        if (pair->upper >= 0 && other->upper == lower && other->inseparable > 0 &&
            other->shown + other->hidden - lower == pair->upper)
            return true;
    return false;
}

/* A decal is smaller than its wall, and failing that it is drawn later. */
static int32_t choose_upper(const Scene *scene, const FightPair *pair, bool crosses)
{
    if (pair->upper >= 0 && !crosses)
        return pair->upper;
    const int32_t earlier = pair->shown < pair->hidden ? pair->shown : pair->hidden;
    const int32_t later = pair->shown + pair->hidden - earlier;
    return object_size(scene, earlier) < 0.999 * object_size(scene, later) ? earlier : later;
}

static Edit *find_edit(Edits *edits, int32_t object)
{
    for (Edit *edit = edits->items; edit < edits->items + edits->count; edit++)
        if (edit->object == object)
            return edit;
    return NULL;
}

static void add_pair(Edits *edits, const Scene *scene, const Fight *fight, const FightPair *pair)
{
    const bool crosses = has_reverse(fight, pair);
    const int32_t object = choose_upper(scene, pair, crosses);
    const int32_t beneath = pair->shown + pair->hidden - object;
    const Edit *lower = find_edit(edits, beneath);
    Edit *edit = find_edit(edits, object);
    if ((lower && lower->beneath == object) || (!edit && edits->count == MAX_EDITS))
        return;
    if (!edit) {
        edit = &edits->items[edits->count++];
        *edit = (Edit){object, beneath, .outward = pair->outward};
    }
    edit->in_model |= instance_of(scene, object) == instance_of(scene, beneath);
    edit->crosses |= crosses;
    if (edit->level <= (lower ? lower->level : 0))
        edit->level = 1 + (lower ? lower->level : 0);
    const double lift = fmin(pair->lift, LARGEST_LIFT * fabs(pair->distance));
    edit->lift = fmax(edit->lift, lift + (lower ? lower->lift : 0));
}

/* A sheet that lies just above one that is raised must rise with it. */
static bool needs_edit(Edits *edits, const FightPair *pair, double allowance)
{
    if (pair->shown == pair->hidden || !isfinite(pair->lift))
        return false;
    return (double)pair->inseparable > (pair->verdict == VERDICT_WRONG ? 0 : allowance) ||
           (pair->are_parallel && find_edit(edits, pair->shown + pair->hidden - pair->upper));
}

void edits_add(Edits *edits, const Scene *scene, const Fight *fight, double tolerance_percent)
{
    /* A stray pixel where a box stands on the ground must not raise the box and all that is on it.
     * Half the tolerance is shared out among the pairs. */
    double sharers = 0;
    for (size_t i = 0; i < fight->pair_count; i++)
        sharers += fight->pairs[i].inseparable > 0;
    const double allowance =
        tolerance_percent / 200 * (double)fight->count.covered / fmax(sharers, 1);
    /* Twice, since a pair may come before the one that it lies on. */
    for (int round = 0; round < 2; round++)
        for (size_t i = 0; i < fight->pair_count && i < MAX_EDITS; i++)
            if (needs_edit(edits, &fight->pairs[i], allowance))
                add_pair(edits, scene, fight, &fight->pairs[i]);
}

static bool takes_offset(const Edit *edit, Means means)
{
    return means == MEANS_OFFSET && !edit->in_model && !edit->crosses;
}

bool edits_have_offsets(const Edits *edits)
{
    for (size_t i = 0; i < edits->count; i++)
        if (takes_offset(&edits->items[i], MEANS_OFFSET))
            return true;
    return false;
}

/* It goes beyond any that the object or the one beneath it has already. */
static Vector offset_for(const Edit *edit, Mending mending, const Instance *own,
                         const Instance *lower)
{
    const double steps[] = {OFFSET_FACTOR, OFFSET_UNITS * (1 << 2 * mending.strength)};
    Vector offset = {.given = true, .count = 2};
    for (size_t i = 0; i < 2; i++)
        offset.values[i] = round_to_digits(
            fmin(own->look.polygon_offset.values[i], lower->look.polygon_offset.values[i]) +
                edit->level * steps[i],
            6);
    return offset;
}

static double tidy(double component, double length)
{
    return fabs(component) < 1e-3 * length ? 0 : round_to_digits(component, 2);
}

/* In the world, or for an edit within a model in the model's coordinates. */
static zs_vec3 lift_for(const Edit *edit, Mending mending, const Instance *own)
{
    zs_vec3 lift =
        zs_vec3_scale(edit->outward, LIFT_RESERVE * edit->lift * (1 << mending.strength));
    zs_mat4 to_model;
    if (edit->in_model && zs_mat4_invert(own->world, &to_model, NULL) == ZS_OK)
        lift = zs_mat4_apply_direction(to_model, lift);
    const double length = zs_vec3_length(lift);
    return (zs_vec3){tidy(lift.x, length), tidy(lift.y, length), tidy(lift.z, length)};
}

typedef struct Move {
    const float *from;
    float *to;
    zs_vec3 by;
} Move;

static void move_vertex(uint32_t vertex, const zs_model *model, void *user)
{
    (void)model;
    const Move *move = user;
    const zs_vec3 moved = zs_vec3_add(vertex_vector(move->from, vertex), move->by);
    memcpy(move->to + 3 * (size_t)vertex, (float[]){(float)moved.x, (float)moved.y, (float)moved.z},
           3 * sizeof(float));
}

/* The model gets a copy of its positions, which every instance of it then has. */
static zs_status lift_in_model(const Instance *instance, int32_t object, zs_vec3 lift,
                               Unedited *unedited, zs_error *error)
{
    zs_model *model = instance->asset->model;
    size_t slot = 0;
    while (slot < unedited->model_count && unedited->models[slot] != model)
        slot++;
    if (slot == unedited->model_count) {
        const size_t size = 3 * sizeof(float) * model->vertex_count;
        float *copy = malloc(size);
        if (!copy)
            return FAIL_MEMORY(error);
        unedited->models[unedited->model_count++] = model;
        unedited->originals[slot] = model->positions;
        model->positions = unedited->positions[slot] = memcpy(copy, model->positions, size);
    }
    visit_corners(instance, object, move_vertex,
                  &(Move){unedited->originals[slot], unedited->positions[slot], lift});
    return ZS_OK;
}

zs_status edits_apply(const Edits *edits, Mending mending, Scene *scene, Unedited *unedited,
                      zs_error *error)
{
    if (mending.means == MEANS_NONE)
        return ZS_OK;
    const size_t size = scene->instance_count * sizeof *scene->instances;
    unedited->instances = malloc(size);
    if (!unedited->instances)
        return FAIL_MEMORY(error);
    memcpy(unedited->instances, scene->instances, size);
    zs_status status = ZS_OK;
    for (size_t i = 0; i < edits->count && status == ZS_OK; i++) {
        const Edit *edit = &edits->items[i];
        Instance *own = instance_of(scene, edit->object);
        const Instance *was = &unedited->instances[own - scene->instances];
        const Instance *lower =
            &unedited->instances[instance_of(scene, edit->beneath) - scene->instances];
        const zs_vec3 lift = lift_for(edit, mending, was);
        if (takes_offset(edit, mending.means))
            own->look.polygon_offset = offset_for(edit, mending, was, lower);
        else if (edit->in_model)
            status = lift_in_model(own, edit->object, lift, unedited, error);
        else
            own->world = zs_mat4_multiply(zs_translate(lift), was->world);
    }
    return status;
}

void edits_undo(Scene *scene, Unedited *unedited)
{
    if (unedited->instances)
        memcpy(scene->instances, unedited->instances,
               scene->instance_count * sizeof *scene->instances);
    free(unedited->instances);
    unedited->instances = NULL;
    for (; unedited->model_count > 0; unedited->model_count--) {
        const size_t slot = unedited->model_count - 1;
        unedited->models[slot]->positions = unedited->originals[slot];
        free(unedited->positions[slot]);
    }
}

void edit_print(FILE *stream, const Edit *edit, Mending mending, const Scene *scene)
{
    const Instance *own = instance_of(scene, edit->object);
    const ObjectName name = scene_object_name(scene, edit->object);
    const Vector offset = offset_for(edit, mending, own, instance_of(scene, edit->beneath));
    const zs_vec3 lift = lift_for(edit, mending, own);
    if (takes_offset(edit, mending.means))
        (void)fprintf(stream, "give '%s' the polygon-offset [%g, %g]", name.text, offset.values[0],
                      offset.values[1]);
    else
        (void)fprintf(stream, "move '%s' by [%g, %g, %g] in %s", name.text, lift.x, lift.y, lift.z,
                      edit->in_model ? "its model" : "the world");
}
