/* Reads one model file of a 3MF package. An element that is not in the table of rules is skipped
 * with all that is inside it. */
#include "model_file.h"

#include "values.h"

#define SCHEMAS "http://schemas.microsoft.com/3dmanufacturing/"

enum { MAX_FOREIGN_PREFIXES = 32, MAX_PREFIX = 32, MAX_INGREDIENTS = 64 };

/* The element that another is inside. */
typedef enum Context {
    IN_SKIPPED,
    IN_DOCUMENT,
    IN_MODEL,
    IN_RESOURCES,
    IN_OBJECT,
    IN_MESH,
    IN_VERTICES,
    IN_TRIANGLES,
    IN_COMPONENTS,
    IN_BUILD,
    IN_BASES,
    IN_COLORS,
    IN_COMPOSITES,
    IN_TEXCOORDS,
    IN_MULTIS
} Context;

typedef struct ModelReader {
    Package *package;
    size_t file;
    uint32_t member;
    Context contexts[MAX_XML_DEPTH + 1]; /* by depth */
    Object *object;                      /* the last to start, and likewise */
    Group *group;
    char foreign_prefixes[MAX_FOREIGN_PREFIXES][MAX_PREFIX]; /* of vendors' own elements */
    size_t foreign_count;
} ModelReader;

static bool is_drawn(const char *namespace)
{
    return strcmp(namespace, SCHEMAS "core/2015/02") == 0 ||
           strcmp(namespace, SCHEMAS "material/2015/02") == 0 ||
           strcmp(namespace, SCHEMAS "production/2015/06") == 0 ||
           strcmp(namespace, SCHEMAS "trianglesets/2021/07") == 0;
}

static const char *namespace_of(const Element *root, Span prefix)
{
    for (const char *const *pair = root->attributes; *pair; pair += 2)
        if (strncmp(pair[0], "xmlns:", 6) == 0 && strlen(pair[0] + 6) == prefix.length &&
            memcmp(pair[0] + 6, prefix.start, prefix.length) == 0)
            return pair[1];
    return "not declared";
}

static void check_required_extensions(const ModelReader *reader, Tag *tag)
{
    const char *at = skip_space(text_of(tag, "requiredextensions"));
    for (; *at && tag->status == ZS_OK; at = skip_space(skip_word(at))) {
        const char *namespace =
            namespace_of(tag->element, (Span){at, (size_t)(skip_word(at) - at)});
        if (strcmp(namespace, SCHEMAS "slice/2015/07") == 0) {
            if (reader->file == 0)
                warn(reader->package->loader,
                     "drawn from its meshes, which may be coarser than its slices");
        } else if (!is_drawn(namespace)) {
            refuse_tag(tag,
                       "it requires the 3MF extension '%.*s' (%.200s), which is not supported; "
                       "export plain meshes",
                       quoted_length(at), at, namespace);
            tag->status = ZS_ERROR_UNSUPPORTED;
        }
    }
}

static void start_model(ModelReader *reader, Tag *tag)
{
    static const char *const units[] = {"micron", "centimeter", "inch", "foot", "meter"};
    static const double millimetres[] = {0.001, 10, 25.4, 304.8, 1000};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (strcmp(text_of(tag, "unit"), units[i]) == 0)
            ((ModelFile *)array_at(&reader->package->files, reader->file))->millimetres =
                millimetres[i];
    for (const char *const *pair = tag->element->attributes; *pair; pair += 2)
        if (strncmp(pair[0], "xmlns:", 6) == 0 && !strstr(pair[1], "3dmanufacturing") &&
            strlen(pair[0] + 6) < MAX_PREFIX && reader->foreign_count < MAX_FOREIGN_PREFIXES)
            (void)stpcpy(reader->foreign_prefixes[reader->foreign_count++], pair[0] + 6);
    check_required_extensions(reader, tag);
}

/* Room for the resource that the tag starts; null if it is to be skipped, or after a failure. */
static void *add_resource(ModelReader *reader, Tag *tag, KeySet *keys, Array *resources)
{
    const Reference reference = {reader->member, index_of(tag, "id")};
    const uint32_t index = key_set_add(keys, &reference, sizeof reference);
    if (index < resources->count && tag->status == ZS_OK) {
        warn(reader->package->loader, "ignored a second <%.40s> with id %u", tag->element->name,
             reference.id);
        reader->contexts[tag->element->depth + 1] = IN_SKIPPED;
        return NULL;
    }
    if (tag->status != ZS_OK ||
        !check_memory(tag, index != NO_INDEX && array_pad(resources, (size_t)index + 1, 0)))
        return NULL;
    return array_at(resources, index);
}

/* ---- Objects ---- */

static void start_object(ModelReader *reader, Tag *tag)
{
    Package *package = reader->package;
    reader->object = add_resource(reader, tag, &package->object_keys, &package->objects);
    if (!reader->object)
        return;
    const uint32_t group = optional_index_of(tag, "pid");
    const uint32_t given = optional_index_of(tag, "pindex");
    const uint32_t index = given == NO_INDEX ? 0 : given;
    *reader->object = (Object){{reader->member, index_of(tag, "id")},
                               .is_other = strcmp(text_of(tag, "type"), "other") == 0,
                               .paint = {group, {index, index, index}},
                               .vertices = ARRAY_OF(zs_vec3),
                               .triangles = ARRAY_OF(uint32_t[3]),
                               .paints = ARRAY_OF(Paint),
                               .components = ARRAY_OF(Placement)};
}

static void add_vertex(ModelReader *reader, Tag *tag)
{
    zs_vec3 *vertex = array_add(&reader->object->vertices, 1);
    if (!check_memory(tag, vertex))
        return;
    vertex->x = number_of(tag, "x");
    vertex->y = number_of(tag, "y");
    vertex->z = number_of(tag, "z");
}

static void add_paint(Object *object, Tag *tag)
{
    Paint paint = {.group = optional_index_of(tag, "pid")};
    paint.indices[0] = optional_index_of(tag, "p1");
    paint.indices[1] = optional_index_of(tag, "p2");
    paint.indices[2] = optional_index_of(tag, "p3");
    if (paint.indices[1] == NO_INDEX || paint.indices[2] == NO_INDEX)
        paint.indices[1] = paint.indices[2] = paint.indices[0];
    if (paint.indices[0] != NO_INDEX)
        (void)check_memory(tag,
                           array_pad(&object->paints, object->triangles.count - 1, NOT_GIVEN) &&
                               array_append(&object->paints, &paint, 1));
}

static void add_triangle(ModelReader *reader, Tag *tag)
{
    static const char *const names[] = {"v1", "v2", "v3"};
    Object *object = reader->object;
    uint32_t *corners = array_add(&object->triangles, 1);
    if (!check_memory(tag, corners))
        return;
    for (int i = 0; i < 3; i++) {
        corners[i] = index_of(tag, names[i]);
        if (corners[i] >= object->vertices.count)
            refuse_tag(tag, "vertex index %u is out of range: the mesh has %zu, numbered from 0",
                       corners[i], object->vertices.count);
    }
    if (tag->status == ZS_OK && tag->element->attributes[2 * 3])
        add_paint(object, tag);
}

static void add_placement(const ModelReader *reader, Tag *tag, Array *placements)
{
    Package *package = reader->package;
    Placement placement = {.object = {reader->member, index_of(tag, "objectid")}};
    placement.matrix = transform_of(tag);
    for (const char *const *pair = tag->element->attributes; *pair; pair += 2) {
        if (strcmp(local_name(pair[0]), "path") != 0 || !pair[1][0])
            continue;
        placement.object.member = find_member(&package->zip, pair[1]);
        if (placement.object.member == NO_INDEX)
            refuse_tag(tag, "%.200s is not in the package", pair[1]);
    }
    if (tag->status == ZS_OK)
        (void)check_memory(tag, add_model_file(package, placement.object.member) &&
                                    array_append(placements, &placement, 1));
}

static void add_component(ModelReader *reader, Tag *tag)
{
    add_placement(reader, tag, &reader->object->components);
}

static void add_item(ModelReader *reader, Tag *tag)
{
    if (reader->file == 0)
        add_placement(reader, tag, &reader->package->build);
}

static void warn_of_lattice(ModelReader *reader, Tag *tag)
{
    warn(reader->package->loader, "object %u is drawn without its <%.40s>",
         reader->object->reference.id, local_name(tag->element->name));
}

/* ---- Properties ---- */

static uint32_t keep_text(const ModelReader *reader, Tag *tag, const char *name)
{
    Array *names = &reader->package->names;
    const char *text = text_of(tag, name);
    const size_t place = names->count;
    (void)check_memory(tag, place < NO_INDEX && array_append(names, text, strlen(text) + 1));
    return (uint32_t)place;
}

static Group *start_group(ModelReader *reader, Tag *tag, GroupKind kind, Array items)
{
    reader->group =
        add_resource(reader, tag, &reader->package->group_keys, &reader->package->groups);
    if (reader->group)
        *reader->group = (Group){kind,
                                 reader->member,
                                 items,
                                 .ingredients = ARRAY_OF(uint32_t),
                                 .image = NO_INDEX,
                                 .material = NO_INDEX,
                                 .first_attribute = NO_INDEX};
    return reader->group;
}

static void start_bases(ModelReader *reader, Tag *tag)
{
    (void)start_group(reader, tag, BASES, ARRAY_OF(Base));
}

static void add_base(ModelReader *reader, Tag *tag)
{
    const zs_color color = color_of(tag, "displaycolor", reader->package);
    const Base base = {color, keep_text(reader, tag, "name"), NO_INDEX};
    (void)check_memory(tag, array_append(&reader->group->items, &base, 1));
}

static void start_colors(ModelReader *reader, Tag *tag)
{
    (void)start_group(reader, tag, COLOR_GROUP, ARRAY_OF(zs_color));
}

static void add_color(ModelReader *reader, Tag *tag)
{
    const zs_color color = color_of(tag, "color", reader->package);
    (void)check_memory(tag, array_append(&reader->group->items, &color, 1));
}

static void start_composites(ModelReader *reader, Tag *tag)
{
    Group *group = start_group(reader, tag, COMPOSITES, ARRAY_OF(Base));
    if (!group)
        return;
    group->ids[0] = index_of(tag, "matid");
    const Group *bases = find_group(reader->package, (Reference){reader->member, group->ids[0]});
    const char *at = text_of(tag, "matindices");
    for (uint32_t index = 0; tag->status == ZS_OK && next_index(tag, "matindices", &at, &index);) {
        if (!bases || bases->kind != BASES || index >= bases->items.count)
            refuse_tag(tag, "there is no base material %u in group %u before it", index,
                       group->ids[0]);
        else if (group->ingredients.count == MAX_INGREDIENTS)
            refuse_tag(tag, "it has more materials than the limit of %d", MAX_INGREDIENTS);
        else
            (void)check_memory(tag, array_append(&group->ingredients, &index, 1));
    }
}

/* Shares that are all zero count as equal. */
static void add_composite(ModelReader *reader, Tag *tag)
{
    Group *group = reader->group;
    const Group *bases = find_group(reader->package, (Reference){reader->member, group->ids[0]});
    const uint32_t *ingredients = group->ingredients.items;
    const char *at = text_of(tag, "values");
    double shares[MAX_INGREDIENTS] = {0};
    double total = 0;
    for (size_t i = 0; i < group->ingredients.count && next_number(tag, "values", &at, &shares[i]);
         i++)
        total += shares[i] = fmax(shares[i], 0);
    Base mixed = {.name = keep_text(reader, tag, "name"), .material = NO_INDEX};
    for (size_t i = 0; i < group->ingredients.count; i++) {
        const zs_color more = ((const Base *)array_at(&bases->items, ingredients[i]))->color;
        const float share =
            (float)(total > 0 ? shares[i] / total : 1 / (double)group->ingredients.count);
        mixed.color = (zs_color){mixed.color.r + share * more.r, mixed.color.g + share * more.g,
                                 mixed.color.b + share * more.b, mixed.color.a + share * more.a};
    }
    (void)check_memory(tag, array_append(&group->items, &mixed, 1));
}

static zs_wrap wrap_of(const char *style)
{
    if (strcmp(style, "clamp") == 0 || strcmp(style, "none") == 0)
        return ZS_WRAP_CLAMP;
    return strcmp(style, "mirror") == 0 ? ZS_WRAP_MIRROR : ZS_WRAP_REPEAT;
}

static void add_texture(ModelReader *reader, Tag *tag)
{
    Group *texture = start_group(reader, tag, TEXTURE, ARRAY_OF(char));
    if (!texture)
        return;
    const char *const styles[] = {text_of(tag, "tilestyleu"), text_of(tag, "tilestylev")};
    texture->name = keep_text(reader, tag, "path");
    texture->sampling = (zs_model_map){.wrap_s = wrap_of(styles[0]), .wrap_t = wrap_of(styles[1])};
    if (strcmp(text_of(tag, "filter"), "nearest") == 0)
        texture->sampling.magnify = ZS_FILTER_NEAREST;
    for (int i = 0; i < 2; i++)
        texture->is_clear_outside[i] = strcmp(styles[i], "none") == 0;
}

static void start_texcoords(ModelReader *reader, Tag *tag)
{
    if (start_group(reader, tag, TEXCOORD_GROUP, ARRAY_OF(Float2)))
        reader->group->ids[0] = index_of(tag, "texid");
}

static void add_texcoord(ModelReader *reader, Tag *tag)
{
    const double u = number_of(tag, "u");
    const Float2 texcoord = {(float)u, (float)(1 - number_of(tag, "v"))};
    (void)check_memory(tag, array_append(&reader->group->items, &texcoord, 1));
}

static void start_multis(ModelReader *reader, Tag *tag)
{
    Group *group = start_group(reader, tag, MULTIS, ARRAY_OF(uint32_t));
    if (!group)
        return;
    const char *at = text_of(tag, "pids");
    while (group->id_count < MAX_LAYERS &&
           next_index(tag, "pids", &at, &group->ids[group->id_count]))
        group->id_count++;
    if (group->id_count == 0 || *skip_space(at))
        refuse_tag(tag, "pids must name from 1 to %d layers", MAX_LAYERS);
    group->items.item_size *= group->id_count;
    at = skip_space(text_of(tag, "blendmethods"));
    /* The second word is lib3mf's for the same. */
    for (size_t layer = 1; layer < group->id_count; layer++, at = skip_space(skip_word(at)))
        group->multiplies[layer] = take_word(&at, "multiply") || take_word(&at, "mask");
}

static void add_multi(ModelReader *reader, Tag *tag)
{
    uint32_t indices[MAX_LAYERS] = {0};
    const char *at = text_of(tag, "pindices");
    for (size_t i = 0;
         i < reader->group->id_count && next_index(tag, "pindices", &at, &indices[i]);)
        i++;
    (void)check_memory(tag, array_append(&reader->group->items, indices, 1));
}

/* ---- The tree of elements ---- */

typedef struct Rule {
    Context outside, inside;
    const char *name;
    void (*read)(ModelReader *reader, Tag *tag); /* may be null */
} Rule;

/* The commonest first. */
static const Rule rules[] = {{IN_TRIANGLES, IN_SKIPPED, "triangle", add_triangle},
                             {IN_VERTICES, IN_SKIPPED, "vertex", add_vertex},
                             {IN_TEXCOORDS, IN_SKIPPED, "tex2coord", add_texcoord},
                             {IN_COLORS, IN_SKIPPED, "color", add_color},
                             {IN_MULTIS, IN_SKIPPED, "multi", add_multi},
                             {IN_BASES, IN_SKIPPED, "base", add_base},
                             {IN_COMPOSITES, IN_SKIPPED, "composite", add_composite},
                             {IN_COMPONENTS, IN_SKIPPED, "component", add_component},
                             {IN_BUILD, IN_SKIPPED, "item", add_item},
                             {IN_MESH, IN_VERTICES, "vertices", NULL},
                             {IN_MESH, IN_TRIANGLES, "triangles", NULL},
                             {IN_MESH, IN_SKIPPED, "beamlattice", warn_of_lattice},
                             {IN_OBJECT, IN_MESH, "mesh", NULL},
                             {IN_OBJECT, IN_COMPONENTS, "components", NULL},
                             {IN_RESOURCES, IN_OBJECT, "object", start_object},
                             {IN_RESOURCES, IN_BASES, "basematerials", start_bases},
                             {IN_RESOURCES, IN_COLORS, "colorgroup", start_colors},
                             {IN_RESOURCES, IN_COMPOSITES, "compositematerials", start_composites},
                             {IN_RESOURCES, IN_SKIPPED, "texture2d", add_texture},
                             {IN_RESOURCES, IN_TEXCOORDS, "texture2dgroup", start_texcoords},
                             {IN_RESOURCES, IN_MULTIS, "multiproperties", start_multis},
                             {IN_MODEL, IN_RESOURCES, "resources", NULL},
                             {IN_MODEL, IN_BUILD, "build", NULL},
                             {IN_DOCUMENT, IN_MODEL, "model", start_model}};

static bool is_foreign(const ModelReader *reader, const char *name, size_t prefix_length)
{
    for (size_t i = 0; i < reader->foreign_count; i++)
        if (strlen(reader->foreign_prefixes[i]) == prefix_length &&
            memcmp(reader->foreign_prefixes[i], name, prefix_length) == 0)
            return true;
    return false;
}

/* Whether the element itself puts its name in a vendor's namespace. */
static bool declares_itself_foreign(const Element *element, size_t prefix_length)
{
    for (const char *const *pair = element->attributes; *pair; pair += 2) {
        if (pair[0][0] != 'x' || pair[0][1] != 'm' || strncmp(pair[0], "xmlns", 5) != 0)
            continue;
        const char *prefix = pair[0] + 5 + (pair[0][5] == ':');
        if (strlen(prefix) == prefix_length && memcmp(prefix, element->name, prefix_length) == 0)
            return pair[1][0] && !strstr(pair[1], "3dmanufacturing");
    }
    return false;
}

static zs_status read_element(void *user, const Element *element, zs_error *cause)
{
    ModelReader *reader = user;
    const Context outside = reader->contexts[element->depth];
    const char *name = local_name(element->name);
    Tag tag = {element, ZS_OK, cause};
    reader->contexts[element->depth + 1] = IN_SKIPPED;
    const size_t prefix_length = name > element->name ? (size_t)(name - element->name) - 1 : 0;
    if ((prefix_length && is_foreign(reader, element->name, prefix_length)) ||
        (element->depth > 0 && declares_itself_foreign(element, prefix_length)))
        return ZS_OK;
    for (const Rule *rule = rules; rule < rules + sizeof rules / sizeof *rules; rule++) {
        if (rule->outside != outside || strcmp(rule->name, name) != 0)
            continue;
        reader->contexts[element->depth + 1] = rule->inside;
        if (rule->read)
            rule->read(reader, &tag);
        return tag.status;
    }
    if (outside == IN_DOCUMENT)
        refuse_tag(&tag, "a model file must start with <model>");
    return tag.status;
}

zs_status read_model_file(Package *package, size_t file)
{
    const uint32_t member = ((const ModelFile *)array_at(&package->files, file))->member;
    ModelReader reader = {package, file, member, .contexts = {IN_DOCUMENT}};
    return read_xml(&package->zip, member, read_element, &reader);
}
