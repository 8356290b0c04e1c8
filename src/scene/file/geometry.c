/* Reads a node's shape, mesh or model file. Each is loaded once, however many nodes have it. */
#include "geometry.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "model/reference.h"
#include "scene/scene.h"
#include "settings/words.h"
#include "system/fail.h"

typedef struct ShapeFields {
    Integer type, wire, slices, stacks;
    Number size, radius, height, tube_radius;
} ShapeFields;

#define LENGTH_AT(field) .offset = offsetof(ShapeFields, field), .min = 1e-30, .max = 1e30
#define DIVISIONS_AT(field)                                                                        \
    .offset = offsetof(ShapeFields, field), .min = 1, .max = ZS_MAX_SHAPE_DIVISIONS

static const Option shape_options[] = {
    {"type", "cube|sphere|cylinder|cone|torus|plane|grid|axes", "which shape", OPTION_CHOICE,
     .offset = offsetof(ShapeFields, type)},
    {"wire", NULL, "lines in place of faces", OPTION_SWITCH, .offset = offsetof(ShapeFields, wire)},
    {"size", "N", "of a cube, plane, grid or axes; otherwise 1", OPTION_NUMBER, LENGTH_AT(size)},
    {"radius", "N", "of a round shape; otherwise 1", OPTION_NUMBER, LENGTH_AT(radius)},
    {"height", "N", "of a cylinder or cone; otherwise 1", OPTION_NUMBER, LENGTH_AT(height)},
    {"tube-radius", "N", "of a torus; otherwise a quarter of its radius", OPTION_NUMBER,
     LENGTH_AT(tube_radius)},
    {"slices", "N", "divisions round the axis, or along x", OPTION_INTEGER, DIVISIONS_AT(slices)},
    {"stacks", "N", "divisions along the axis, or along z", OPTION_INTEGER, DIVISIONS_AT(stacks)},
};

const KeySet shape_keys = {&(const OptionTable){shape_options, LENGTH(shape_options), NULL}, 0};

static const Option mesh_options[] = {
    {"vertices", "[numbers]", "each X,Y,Z, or X,Y,Z,R,G,B with a colour in 0..1",
     .type = OPTION_CUSTOM},
    {"faces", "[numbers]", "polygons, as counter-clockwise lists of vertices, counted from 0",
     .type = OPTION_CUSTOM},
    {"lines", "[numbers]", "lists of vertices to join", .type = OPTION_CUSTOM},
    {"points", "[numbers]", "lists of vertices to mark", .type = OPTION_CUSTOM},
};

const KeySet mesh_keys = {&(const OptionTable){mesh_options, LENGTH(mesh_options), NULL}, 0};

static zs_status load_shape(const Place *place, zs_model **model)
{
    ShapeFields f = {0};
    const char *type = json_string_value(place->value);
    const zs_status status = type
                                 ? blame(place, option_parse(shape_options, type, &f, place->error))
                                 : read_keys(place, &shape_keys, &f, NULL);
    if (status != ZS_OK)
        return status;
    if (!f.type.given)
        return FAIL_AT(place, "a shape needs a 'type'");
    const zs_shape_desc desc = {(zs_shape)f.type.value,
                                f.wire.value,
                                f.size.value,
                                f.radius.value,
                                f.height.value,
                                f.tube_radius.value,
                                (uint32_t)f.slices.value,
                                (uint32_t)f.stacks.value};
    return blame(place, zs_model_shape(&desc, model, place->error));
}

static zs_status print_vertex(FILE *obj, const Place *place)
{
    static const Option vertex = {
        .operand = "X,Y,Z[,R,G,B]", .counts = COUNT(3) | COUNT(6), .type = OPTION_VECTOR};
    double numbers[MAX_OPTION_NUMBERS];
    size_t count = 0;
    zs_status status = read_numbers(place, numbers, &count);
    if (status == ZS_OK)
        status = blame(place, option_check(&vertex, numbers, count, place->error));
    for (size_t i = 0; i < count && status == ZS_OK; i++)
        (void)fprintf(obj, " %s", number_text(numbers[i]).text);
    return status;
}

static zs_status print_indices(FILE *obj, const Place *list, size_t fewest, size_t vertex_count)
{
    if (json_array_size(list->value) < fewest)
        return FAIL_AT(list, "must be a list of at least %zu vertices", fewest);
    for (size_t i = 0; i < json_array_size(list->value); i++) {
        const Place place = place_at_index(list, i);
        const double index = json_is_number(place.value) ? json_number_value(place.value) : -1;
        if (index < 0 || index >= (double)vertex_count || index != (double)(size_t)index)
            return FAIL_AT(&place, "must be a whole number below %zu, the count of vertices",
                           vertex_count);
        (void)fprintf(obj, " %zu", (size_t)index + 1);
    }
    return ZS_OK;
}

static zs_status print_mesh(FILE *obj, const Place *mesh)
{
    /* In the order of mesh_options. */
    static const struct {
        char statement;
        size_t fewest;
    } kinds[] = {{'v', 0}, {'f', 3}, {'l', 2}, {'p', 1}};
    const size_t vertex_count = json_array_size(json_object_get(mesh->value, "vertices"));
    size_t primitive_count = 0;
    zs_status status = read_keys(mesh, &mesh_keys, NULL, NULL);
    for (size_t kind = 0; kind < LENGTH(kinds) && status == ZS_OK; kind++) {
        const Place list = place_at_key(mesh, mesh_options[kind].name);
        status = expect_type(&list, JSON_ARRAY);
        for (size_t i = 0; i < json_array_size(list.value) && status == ZS_OK; i++) {
            const Place item = place_at_index(&list, i);
            (void)fprintf(obj, "\n%c", kinds[kind].statement);
            status = kind == 0 ? print_vertex(obj, &item)
                               : print_indices(obj, &item, kinds[kind].fewest, vertex_count);
            primitive_count += kind != 0;
        }
    }
    if (status == ZS_OK && primitive_count == 0)
        return FAIL_AT(mesh, "a mesh needs 'vertices', and 'faces', 'lines' or 'points'");
    return status;
}

/* By way of OBJ, so that a mesh is triangulated and given normals just as a file is. */
static zs_status load_mesh(const Place *place, zs_model **model)
{
    char *text = NULL;
    size_t size = 0;
    FILE *obj = open_memstream(&text, &size);
    if (!obj)
        return FAIL_MEMORY(place->error);
    zs_load_desc desc = place->scene->document->load;
    desc.opening = NULL;
    zs_status status = print_mesh(obj, place);
    if (!close_memory_stream(obj, &text) && status == ZS_OK)
        status = FAIL_MEMORY(place->error);
    if (status == ZS_OK)
        status = blame(place, zs_model_parse(text, size, "mesh.obj", &desc, model, place->error));
    free(text);
    return status;
}

static zs_status load_file(const Place *place, char path[PATH_MAX], zs_model **model)
{
    const Scene *scene = place->scene;
    const zs_load_desc *desc = &scene->document->load;
    zs_status status = expect_type(place, JSON_STRING);
    if (status != ZS_OK)
        return status;
    status = find_reference(scene->path, json_string_value(place->value),
                            desc->confine ? scene->path : NULL, path, place->error);
    return blame(place, status == ZS_OK ? zs_model_load(path, desc, model, place->error) : status);
}

static zs_status load_geometry(const Place *place)
{
    Scene *scene = place->scene;
    char path[PATH_MAX] = "";
    zs_model *model = NULL;
    zs_status status = ZS_OK;
    scene->document->in_geometry = true;
    if (strcmp(place->key, "shape") == 0)
        status = load_shape(place, &model);
    else if (strcmp(place->key, "mesh") == 0)
        status = load_mesh(place, &model);
    else
        status = load_file(place, path, &model);
    scene->document->in_geometry = false;
    return status == ZS_OK ? scene_add_asset(scene, model, path[0] ? path : NULL, place->error)
                           : status;
}

/* The key and the value as one line of text, for free(); null if memory ran out. */
static char *describe_content(const Place *place)
{
    const size_t flags = JSON_COMPACT | JSON_ENCODE_ANY;
    const size_t start = strlen(place->key);
    const size_t size = json_dumpb(place->value, NULL, 0, flags);
    char *text = size ? calloc(start + size + 1, 1) : NULL;
    if (text && json_dumpb(place->value, text + start, size, flags) == size)
        return memcpy(text, place->key, start);
    free(text);
    return NULL;
}

/* Finds equal geometry that was loaded for another node, or loads it. */
static zs_status number_by_content(const Place *place, json_t **number)
{
    json_t *known = place->scene->document->assets;
    char *content = describe_content(place);
    if (!content)
        return FAIL_MEMORY(place->error);
    zs_status status = ZS_OK;
    if (!json_object_get(known, content)) {
        const json_int_t next = (json_int_t)place->scene->asset_count;
        status = load_geometry(place);
        if (status == ZS_OK && json_object_set_new(known, content, json_integer(next)) != 0)
            status = FAIL_MEMORY(place->error);
    }
    *number = json_object_get(known, content);
    free(content);
    return status;
}

zs_status read_geometry(const Place *place, Asset **asset)
{
    /* The address is the quick name, for every visit after the first. */
    json_t *known = place->scene->document->assets;
    char address[32];
    (void)snprintf(address, sizeof address, "%p", (void *)place->value);
    json_t *number = json_object_get(known, address);
    if (!number) {
        const zs_status status = number_by_content(place, &number);
        if (status != ZS_OK)
            return status;
        if (json_object_set(known, address, number) != 0)
            return FAIL_MEMORY(place->error);
    }
    *asset = place->scene->assets[json_integer_value(number)];
    return ZS_OK;
}
