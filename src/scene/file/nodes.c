/* Walks the tree of a scene file's nodes, and flattens it into instances. */
#include "nodes.h"

#include <string.h>

#include <zspan/math.h>

#include "geometry.h"
#include "lights.h"
#include "math/parts.h"
#include "model/mesh/mesh.h"
#include "scene/scene.h"
#include "settings/arguments.h"
#include "settings/transforms.h"
#include "settings/words.h"
#include "system/fail.h"
#include "system/list.h"

typedef struct NodeFields {
    Text name, use, note;
    Integer hidden, override;
    Planes planes;
} NodeFields;

static const Option node_options[] = {
    {"name", "TEXT", "for reports; children without one share it", OPTION_TEXT,
     .offset = offsetof(NodeFields, name)},
    {"description", "TEXT", "for readers; ignored", OPTION_TEXT,
     .offset = offsetof(NodeFields, note)},
    {"transforms", "[transform]", "multiplied in order, so the last acts first",
     .type = OPTION_CUSTOM},
    {"shape", "shape", "a built-in shape, or just its type", .type = OPTION_CUSTOM},
    {"mesh", "mesh", "vertices with faces, lines or points", .type = OPTION_CUSTOM},
    {"model", "path", "a model file, relative to the scene file", .type = OPTION_CUSTOM},
    {"use", "TEXT", "a definition to draw as a child", OPTION_TEXT,
     .offset = offsetof(NodeFields, use)},
    {"children", "[node]", "nodes that get this one's transforms, look and planes",
     .type = OPTION_CUSTOM},
    {"repeat", "repeat", "draw all that the node has several times", .type = OPTION_CUSTOM},
    {"lights", "[light]", "lights that move with the node", .type = OPTION_CUSTOM},
    {"clip-plane", "A,B,C,D", "planes in the node's own space that cut it and its children",
     OPTION_PLANES, .offset = offsetof(NodeFields, planes)},
    {"override", NULL, "this node's look wins over its children's, and their lights are off",
     OPTION_SWITCH, .offset = offsetof(NodeFields, override)},
    {"hidden", NULL, "leave out the node and its children", OPTION_SWITCH,
     .offset = offsetof(NodeFields, hidden)},
};

const KeySet node_keys = {&(const OptionTable){node_options, LENGTH(node_options), NULL},
                          GROUP(GROUP_LOOK)};

static const Option repeat_options[] = {
    {"count", "N", "how many times", OPTION_INTEGER, .fallback = "1", .max = ZS_MAX_SCENE_NODES},
    {"transforms", "[transform]", "from each copy to the next", .type = OPTION_CUSTOM},
};

const KeySet repeat_keys = {&(const OptionTable){repeat_options, LENGTH(repeat_options), NULL}, 0};

typedef struct Walk {
    Place definitions;
    size_t node_count;
} Walk;

/* What a node hands down. */
typedef struct Heritage {
    Walk *walk;
    Instance instance; /* all but the asset */
    Look forced;
    bool hidden, unlit; /* a hidden node is checked all the same */
    int depth;
} Heritage;

static zs_status read_transforms(const Place *list, zs_mat4 *matrix);

static zs_status read_inverse(const Place *list, zs_mat4 *matrix)
{
    zs_mat4 inner = zs_mat4_identity();
    zs_status status = read_transforms(list, &inner);
    if (status == ZS_OK)
        status = blame(list, zs_mat4_invert(inner, &inner, list->error));
    *matrix = zs_mat4_multiply(*matrix, inner);
    return status;
}

static zs_status read_transform(const Place *item, zs_mat4 *matrix)
{
    if (json_object_size(item->value) != 1)
        return FAIL_AT(item,
                       "a transform is an object with one key, like {\"translate\": [1, 0, 0]}");
    const Place place = place_at_key(item, json_object_iter_key(json_object_iter(item->value)));
    if (strcmp(place.key, "inverse") == 0)
        return read_inverse(&place, matrix);
    const Option *transform = option_find(&transform_table, place.key);
    if (!transform) {
        Guess guess = {.word = place.key};
        guess_consider(&guess, "inverse");
        for (size_t i = 0; i < transform_table.count; i++)
            guess_consider(&guess, transform_table.options[i].name);
        return FAIL_AT(&place, "unknown key; the nearest valid key is '%s'", guess.best);
    }
    double numbers[MAX_OPTION_NUMBERS];
    size_t count = 0;
    const zs_status status = read_numbers(&place, numbers, &count);
    if (status != ZS_OK)
        return status;
    return blame(&place, append_transform(transform, numbers, count, matrix, place.error));
}

static zs_status read_transforms(const Place *list, zs_mat4 *matrix)
{
    zs_status status = expect_type(list, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(list->value) && status == ZS_OK; i++) {
        const Place item = place_at_index(list, i);
        status = read_transform(&item, matrix);
    }
    return status;
}

static zs_status add_plane(Scene *scene, zs_vec4 plane, zs_error *error)
{
    zs_vec4 *planes = list_grow(scene->planes, scene->plane_count, sizeof *planes);
    if (!planes)
        return FAIL_MEMORY(error);
    scene->planes = planes;
    planes[scene->plane_count++] = plane;
    return ZS_OK;
}

/* Gives the instance a new run of planes: those that it had, then the node's. */
static zs_status attach_planes(const Place *node, const Planes *own, Instance *instance)
{
    Scene *scene = node->scene;
    if (instance->plane_count + own->count > ZS_MAX_CLIP_PLANES)
        return FAIL_AT(node, "with those of the nodes above, it has more than %d clip planes",
                       ZS_MAX_CLIP_PLANES);
    const uint32_t first = (uint32_t)scene->plane_count;
    zs_status status = ZS_OK;
    for (uint32_t i = 0; i < instance->plane_count && status == ZS_OK; i++)
        status = add_plane(scene, scene->planes[instance->first_plane + i], node->error);
    for (uint32_t i = 0; i < own->count && status == ZS_OK; i++) {
        zs_vec4 plane;
        if (zs_transform_plane(instance->world, own->values[i], &plane, NULL) != ZS_OK)
            return FAIL_AT(node, "its transforms flatten it, so its clip planes are undefined");
        status = add_plane(scene, plane, node->error);
    }
    instance->first_plane = first;
    instance->plane_count += own->count;
    return status;
}

static zs_status read_own_geometry(const Place *node, const Heritage *heritage)
{
    static const char *const keys[] = {"shape", "mesh", "model"};
    zs_status status = ZS_OK;
    for (size_t i = 0; i < LENGTH(keys) && status == ZS_OK; i++) {
        const Place place = place_at_key(node, keys[i]);
        if (!place.value)
            continue;
        Instance instance = heritage->instance;
        look_overlay(&instance.look, &heritage->forced);
        status = read_geometry(&place, &instance.asset);
        if (status != ZS_OK || heritage->hidden)
            continue;
        instance.world = zs_mat4_multiply(instance.world, turn_in_scenes(instance.asset->model));
        status = blame(&place, scene_add_instance(node->scene, instance, node->error));
    }
    return status;
}

static zs_status read_node(const Place *node, const Heritage *parent);

static zs_status read_children(const Place *list, const Heritage *heritage)
{
    zs_status status = expect_type(list, JSON_ARRAY);
    for (size_t i = 0; i < json_array_size(list->value) && status == ZS_OK; i++) {
        const Place child = place_at_index(list, i);
        status = read_node(&child, heritage);
    }
    return status;
}

static zs_status read_use(const Place *node, const char *name, const Heritage *heritage)
{
    const Place *definitions = &heritage->walk->definitions;
    const Place definition = place_at_key(definitions, name);
    if (definition.value)
        return read_node(&definition, heritage);
    Guess guess = {.word = name};
    for (void *at = json_object_iter(definitions->value); at;
         at = json_object_iter_next(definitions->value, at))
        guess_consider(&guess, json_object_iter_key(at));
    const Place place = place_at_key(node, "use");
    if (!guess.best[0])
        return FAIL_AT(&place, "'%.60s' is not defined, and the file has no 'definitions'", name);
    return FAIL_AT(&place, "'%.60s' is not defined; the nearest is '%s'", name, guess.best);
}

static zs_status count_nodes(const Place *node, Walk *walk, size_t more)
{
    walk->node_count += more;
    if (walk->node_count > ZS_MAX_SCENE_NODES)
        return FAIL_AT(node, "the scene has more than %d nodes", ZS_MAX_SCENE_NODES);
    return ZS_OK;
}

/* One copy of all that the node has. */
static zs_status read_content(const Place *node, const NodeFields *fields, Heritage heritage)
{
    if (count_nodes(node, heritage.walk, 1) != ZS_OK)
        return ZS_ERROR_FORMAT;
    if (!is_finite_matrix(&heritage.instance.world))
        return FAIL_AT(node, "its transforms overflow");
    const Place lights = place_at_key(node, "lights");
    const Place children = place_at_key(node, "children");
    zs_status status =
        read_lights(&lights, heritage.hidden || heritage.unlit ? NULL : &heritage.instance.world);
    heritage.unlit |= fields->override.value;
    if (status == ZS_OK && fields->planes.count)
        status = attach_planes(node, &fields->planes, &heritage.instance);
    if (status == ZS_OK)
        status = read_own_geometry(node, &heritage);
    if (status == ZS_OK && fields->use.given)
        status = read_use(node, fields->use.value, &heritage);
    return status == ZS_OK ? read_children(&children, &heritage) : status;
}

static zs_status read_copies(const Place *node, const NodeFields *fields, Heritage *heritage)
{
    const Place repeat = place_at_key(node, "repeat");
    if (!repeat.value)
        return read_content(node, fields, *heritage);
    const Place transforms = place_at_key(&repeat, "transforms");
    Integer count = {0};
    zs_mat4 step = zs_mat4_identity();
    zs_status status = read_keys(&repeat, &repeat_keys, &count, NULL);
    if (status == ZS_OK)
        status = read_transforms(&transforms, &step);
    heritage->hidden |= count.value == 0;
    if (status == ZS_OK && heritage->hidden) {
        const size_t before = heritage->walk->node_count;
        status = read_content(node, fields, *heritage);
        const size_t further = count.value > 1 ? (size_t)count.value - 1 : 0;
        return status == ZS_OK ? count_nodes(node, heritage->walk,
                                             further * (heritage->walk->node_count - before))
                               : status;
    }
    for (int32_t i = 0; status == ZS_OK && i < count.value; i++) {
        status = read_content(node, fields, *heritage);
        heritage->instance.world = zs_mat4_multiply(heritage->instance.world, step);
    }
    return status;
}

static zs_status read_node(const Place *node, const Heritage *parent)
{
    if (parent->depth == ZS_MAX_SCENE_DEPTH)
        return FAIL_AT(node, "nodes nest more than %d deep; does a definition use itself?",
                       ZS_MAX_SCENE_DEPTH);
    NodeFields fields = {0};
    Look look = {0};
    zs_status status = read_keys(node, &node_keys, &fields, &look);
    if (status != ZS_OK)
        return status;
    Heritage heritage = *parent;
    heritage.depth++;
    heritage.hidden |= fields.hidden.value;
    if (fields.name.given || (node->key && !parent->instance.name[0]))
        heritage.instance.name = fields.name.given ? fields.name.value : node->key;
    look_overlay(&heritage.instance.look, &look);
    if (fields.override.value) {
        heritage.forced = look;
        look_overlay(&heritage.forced, &parent->forced);
    }
    const Place transforms = place_at_key(node, "transforms");
    status = read_transforms(&transforms, &heritage.instance.world);
    return status == ZS_OK ? read_copies(node, &fields, &heritage) : status;
}

static zs_status walk_nodes(const Place *root, bool only_check)
{
    Walk walk = {.definitions = place_at_key(root, "definitions")};
    const Heritage heritage = {&walk, .instance = {.name = "", .world = zs_mat4_identity()},
                               .hidden = only_check};
    const Place nodes = place_at_key(root, "nodes");
    const Place lights = place_at_key(root, "lights");
    if (!nodes.value)
        return FAIL_AT(root, "there is no 'nodes', so this is no scene file");
    zs_status status = expect_type(&walk.definitions, JSON_OBJECT);
    if (status == ZS_OK)
        status = read_lights(&lights, only_check ? NULL : &heritage.instance.world);
    if (status == ZS_OK)
        status = read_children(&nodes, &heritage);
    walk.node_count = 0;
    for (void *at = json_object_iter(walk.definitions.value); at && only_check && status == ZS_OK;
         at = json_object_iter_next(walk.definitions.value, at))
        status = read_use(root, json_object_iter_key(at), &heritage);
    return status;
}

zs_status read_nodes(const Place *root, bool check_first)
{
    const zs_status status = check_first ? walk_nodes(root, true) : ZS_OK;
    root->scene->plane_count = 0;
    return status == ZS_OK ? walk_nodes(root, false) : status;
}
