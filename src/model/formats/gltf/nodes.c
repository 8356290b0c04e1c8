/* Flattens a glTF scene's tree of nodes into the mesh. */
#include "nodes.h"

#include <stdio.h>

#include <zspan/math.h>

#include "vertices.h"

/* The specification gives a node one parent, but exporters share subtrees. */
enum { MAX_REPEATED_NODES = 1000000 };

typedef struct Node {
    const json_t *parent; /* the first to claim it */
    uint32_t parent_index;
    bool is_open, is_placed; /* its subtree is being walked; `to_world` is known */
    zs_mat4 to_world;
} Node;

/* A node with a mesh, or a mesh with no node. */
typedef struct Showing {
    Item item, mesh;
    const Shape *shape;
    zs_mat4 to_world;
    Accessor moves[3]; /* the translation, rotation and scale of each instance */
    size_t instance_count;
} Showing;

typedef struct Walk {
    Gltf *gltf;
    Node *nodes;
    size_t visit_count;
    Array showings;
    Totals totals;
    Finish default_finishes[2];
} Walk;

static zs_mat4 compose(const double translation[3], const double rotation[4], const double scale[3])
{
    const bool is_turned = rotation[0] != 0 || rotation[1] != 0 || rotation[2] != 0;
    zs_mat4 matrix =
        is_turned ? zs_quat_to_mat4((zs_quat){rotation[0], rotation[1], rotation[2], rotation[3]})
                  : zs_mat4_identity();
    for (int column = 0; column < 3; column++) {
        matrix.m[12 + column] = translation[column];
        for (int row = 0; row < 3; row++)
            matrix.m[4 * column + row] *= scale[column];
    }
    return matrix;
}

static zs_mat4 made_affine(zs_mat4 matrix)
{
    matrix.m[3] = matrix.m[7] = matrix.m[11] = 0;
    matrix.m[15] = 1;
    return matrix;
}

static zs_mat4 local_matrix(const json_t *node)
{
    zs_mat4 matrix;
    if (numbers_at(node, "matrix", matrix.m, 16))
        return made_affine(matrix);
    double translation[3] = {0, 0, 0};
    double rotation[4] = {0, 0, 0, 1};
    double scale[3] = {1, 1, 1};
    (void)numbers_at(node, "translation", translation, 3);
    (void)numbers_at(node, "rotation", rotation, 4);
    (void)numbers_at(node, "scale", scale, 3);
    return compose(translation, rotation, scale);
}

static void find_parents(const Walk *walk)
{
    const Gltf *gltf = walk->gltf;
    for (uint32_t i = 0; i < json_array_size(gltf->lists[NODES]); i++) {
        const json_t *parent = json_array_get(gltf->lists[NODES], i);
        const json_t *children = json_object_get(parent, "children");
        for (size_t k = 0; k < json_array_size(children); k++) {
            const json_t *reference = json_array_get(children, k);
            const Item child = item_at(gltf, NODES, json_number_value(reference));
            if (json_is_number(reference) && child.json && !walk->nodes[child.index].parent)
                walk->nodes[child.index] = (Node){.parent = parent, .parent_index = i};
        }
    }
}

static bool check_depth(Gltf *gltf, const Item *item, int depth)
{
    return depth <= MAX_NODE_DEPTH ||
           GLTF_FAIL(gltf, item, "nodes are nested deeper than the limit of %d", MAX_NODE_DEPTH);
}

/* By its parents, as a joint need not be in the scene. */
static bool place_joint(const Walk *walk, const Item *item, int depth)
{
    Node *node = &walk->nodes[item->index];
    if (node->is_placed)
        return true;
    node->to_world = local_matrix(item->json);
    if (node->parent) {
        if (!check_depth(walk->gltf, item, depth) ||
            !place_joint(walk, &(Item){NODES, node->parent_index, node->parent}, depth + 1))
            return false;
        node->to_world = zs_mat4_multiply(walk->nodes[node->parent_index].to_world, node->to_world);
    }
    node->is_placed = true;
    return true;
}

static bool read_skin(const Walk *walk, const Item *item, Skin *skin)
{
    Gltf *gltf = walk->gltf;
    const json_t *joints = json_object_get(item->json, "joints");
    Accessor unbinding;
    if (!open_accessor(gltf, item, reference_at(item->json, "inverseBindMatrices"), &unbinding))
        return false;
    skin->count = json_array_size(joints);
    if (unbinding.data && (unbinding.components != 16 || unbinding.count < skin->count))
        return GLTF_FAIL(gltf, item,
                         "its inverseBindMatrices lack a MAT4 for each of its %zu joints",
                         skin->count);
    skin->matrices = gltf_allocate(gltf, skin->count, sizeof *skin->matrices);
    for (size_t i = 0; skin->matrices && i < skin->count; i++) {
        Item joint;
        if (!follow(gltf, item, json_array_get(joints, i), NODES, &joint) ||
            !place_joint(walk, &joint, 1))
            return false;
        zs_mat4 to_joint = zs_mat4_identity();
        if (unbinding.data)
            read_element(&unbinding, i, to_joint.m, 16);
        skin->matrices[i] =
            zs_mat4_multiply(walk->nodes[joint.index].to_world, made_affine(to_joint));
    }
    return skin->matrices;
}

static bool open_skin(const Walk *walk, const Item *node, const Skin **found)
{
    const json_t *reference = reference_at(node->json, "skin");
    Item item;
    if (!reference || !follow(walk->gltf, node, reference, SKINS, &item))
        return !reference || gltf_forgive(walk->gltf, "a skin");
    Skin *skin = item_cache(walk->gltf, &item, sizeof *skin);
    if (!skin)
        return false;
    if (!skin->is_tried) {
        skin->is_tried = true;
        skin->is_sound = read_skin(walk, &item, skin);
        if (!skin->is_sound)
            return gltf_forgive(walk->gltf, "a skin");
    }
    *found = skin->is_sound ? skin : NULL;
    return true;
}

static bool open_instances(Gltf *gltf, Showing *showing)
{
    static const char *const names[] = {"TRANSLATION", "ROTATION", "SCALE"};
    const json_t *attributes =
        json_object_get(extension_of(showing->item.json, "EXT_mesh_gpu_instancing"), "attributes");
    showing->instance_count = 1;
    bool is_counted = false;
    for (size_t i = 0; attributes && i < 3; i++) {
        Accessor *move = &showing->moves[i];
        if (!open_accessor(gltf, &showing->item, reference_at(attributes, names[i]), move))
            return false;
        if (move->data && is_counted && move->count != showing->instance_count)
            return GLTF_FAIL(gltf, &showing->item,
                             "the attributes of its instances differ in count");
        is_counted |= move->data != NULL;
        showing->instance_count = move->data ? move->count : showing->instance_count;
    }
    return true;
}

static bool plan_showing(Walk *walk, Showing showing)
{
    Gltf *gltf = walk->gltf;
    showing.shape = open_shape(gltf, &showing.mesh);
    if (!showing.shape || !open_instances(gltf, &showing))
        return false;
    const double copies = (double)showing.instance_count;
    walk->totals.vertices += copies * showing.shape->totals.vertices;
    walk->totals.primitives += copies * showing.shape->totals.primitives;
    walk->totals.instances += copies * fmax(showing.shape->totals.instances, 1);
    const size_t name_length = json_string_length(json_object_get(showing.item.json, "name"));
    return gltf_check(gltf, check_totals(gltf->loader, walk->totals)) &&
           gltf_expand(gltf, (double)name_length) &&
           gltf_check(gltf, status_of_allocation(array_append(&walk->showings, &showing, 1)));
}

static bool plan_mesh_of(Walk *walk, const Item *node, const zs_mat4 *to_world)
{
    const json_t *reference = reference_at(node->json, "mesh");
    Showing showing = {.item = *node, .to_world = *to_world};
    return !reference || (follow(walk->gltf, node, reference, MESHES, &showing.mesh) &&
                          plan_showing(walk, showing));
}

static bool plan_node(Walk *walk, const Item *item, const zs_mat4 *parent_to_world, int depth);

/* Exporters leave a null where they have dropped a node. */
static bool plan_list(Walk *walk, const Item *owner, const char *key, const zs_mat4 *to_world,
                      int depth)
{
    Gltf *gltf = walk->gltf;
    const json_t *list = json_object_get(owner->json, key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *reference = json_array_get(list, i);
        Item node;
        if (++walk->visit_count > json_array_size(gltf->lists[NODES]) + MAX_REPEATED_NODES)
            return GLTF_FAIL(gltf, owner, "nodes are repeated more often than the limit of %d",
                             MAX_REPEATED_NODES);
        if (!json_is_null(reference) && (!follow(gltf, owner, reference, NODES, &node) ||
                                         !plan_node(walk, &node, to_world, depth)))
            return false;
    }
    return true;
}

static bool plan_node(Walk *walk, const Item *item, const zs_mat4 *parent_to_world, int depth)
{
    Gltf *gltf = walk->gltf;
    Node *node = &walk->nodes[item->index];
    if (node->is_open)
        return GLTF_FAIL(gltf, item, "it is inside itself");
    const zs_mat4 to_world = zs_mat4_multiply(*parent_to_world, local_matrix(item->json));
    if (!check_depth(gltf, item, depth) || !plan_mesh_of(walk, item, &to_world))
        return false;
    node->is_open = true;
    const bool is_planned = plan_list(walk, item, "children", &to_world, depth + 1);
    node->is_open = false;
    return is_planned;
}

static bool plan_scene(Walk *walk)
{
    Gltf *gltf = walk->gltf;
    const zs_mat4 identity = zs_mat4_identity();
    Item scene = item_at(gltf, SCENES, 0);
    const json_t *chosen = reference_at(gltf->root, "scene");
    if (scene.json && chosen && !follow(gltf, NULL, chosen, SCENES, &scene))
        return false;
    if (!plan_list(walk, &scene, "nodes", &identity, 1))
        return false;
    for (uint32_t i = 0; !scene.json && i < json_array_size(gltf->lists[NODES]); i++) {
        const Item node = item_at(gltf, NODES, i);
        if (node.json && !walk->nodes[i].parent && !plan_node(walk, &node, &identity, 1))
            return false;
    }
    const bool has_nodes = json_array_size(gltf->lists[NODES]) > 0;
    for (uint32_t i = 0; !has_nodes && i < json_array_size(gltf->lists[MESHES]); i++) {
        const Item mesh = item_at(gltf, MESHES, i);
        if (mesh.json && !plan_showing(walk, (Showing){mesh, mesh, .to_world = identity}))
            return false;
    }
    return true;
}

static zs_mat4 instance_matrix(const Showing *showing, size_t instance)
{
    double values[3][4] = {{0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1}};
    for (size_t i = 0; i < 3; i++)
        if (showing->moves[i].data)
            read_element(&showing->moves[i], instance, values[i], 4);
    return zs_mat4_multiply(showing->to_world, compose(values[0], values[1], values[2]));
}

static uint32_t add_object_for(Mesh *mesh, const Item *item)
{
    char number[32];
    (void)snprintf(number, sizeof number, "%s[%u]", item->list == NODES ? "nodes" : "meshes",
                   item->index);
    const char *name = text_at(item->json, "name")[0] ? text_at(item->json, "name") : number;
    return add_object(mesh, name, strlen(name));
}

static bool add_showing(Walk *walk, const Showing *showing)
{
    Gltf *gltf = walk->gltf;
    const json_t *weights = json_object_get(showing->item.json, "weights");
    Pose pose = {.weights = json_array_size(weights)
                                ? weights
                                : json_object_get(showing->mesh.json, "weights"),
                 .object = add_object_for(gltf->loader->mesh, &showing->item),
                 .default_finishes = walk->default_finishes};
    if (!gltf_check(gltf, status_of_allocation(pose.object != NO_INDEX)) ||
        !open_skin(walk, &showing->item, &pose.skin))
        return false;
    for (size_t instance = 0; instance < showing->instance_count; instance++) {
        pose.to_world = instance_matrix(showing, instance);
        for (size_t i = 0; i < showing->shape->count; i++)
            if (!add_primitive(gltf, &showing->shape->primitives[i], &pose))
                return false;
    }
    return true;
}

bool add_scene(Gltf *gltf)
{
    Walk walk = {gltf, gltf_allocate(gltf, json_array_size(gltf->lists[NODES]), sizeof(Node)),
                 .showings = ARRAY_OF(Showing)};
    if (!walk.nodes)
        return false;
    find_parents(&walk);
    bool ok = plan_scene(&walk) &&
              gltf_check(gltf, status_of_allocation(array_reserve(&gltf->loader->mesh->coordinates,
                                                                  (size_t)walk.totals.vertices)));
    for (size_t i = 0; ok && i < walk.showings.count; i++)
        ok = add_showing(&walk, array_at(&walk.showings, i));
    array_free(&walk.showings);
    return ok;
}
