/* Wavefront MTL. Only the materials that faces use are read, and nothing in a library is an error:
 * what cannot be read gets a warning, and the model is drawn without it. */
#include "mtl.h"

#include <stdlib.h>

#include "model/materials/maps.h"
#include "model/materials/material.h"
#include "model/text.h"

typedef enum Term {
    DIFFUSE,
    SPECULAR,
    EMISSION,
    SHININESS,
    DISSOLVE,
    TRANSPARENCY,
    ILLUMINATION,
    ROUGHNESS,
    METALLIC,
    TERM_COUNT
} Term;

typedef enum MapKind {
    COLOR_MAP,
    OPACITY_MAP,
    NORMAL_MAP,
    BUMP_MAP,
    EMISSION_MAP,
    ROUGHNESS_MAP,
    METALLIC_MAP,
    MAP_KIND_COUNT
} MapKind;

typedef struct Map {
    Span name;
    double offset[3], scale[3], bump_strength;
    bool clamp;
    const char *comma_number; /* in an option, where it would pass for the start of the name */
} Map;

typedef struct Definition {
    uint32_t material; /* NO_INDEX while skipping one */
    bool has[TERM_COUNT];
    zs_color terms[TERM_COUNT]; /* a single number fills red, green and blue */
    Map maps[MAP_KIND_COUNT];
} Definition;

typedef struct MtlReader {
    Loader *loader;
    const KeySet *names;
    bool *is_defined; /* one a material */
    KeySet seen;      /* the libraries' names */
    bool lacks_library;
    Source source;
    bool has_warned; /* about this library */
} MtlReader;

static bool read_term(const char **at, zs_color *term)
{
    *at = skip_blanks(*at);
    (void)(take_word(at, "-halo") || take_word(at, "xyz"));
    double values[3];
    const int count = scan_reals(at, values, 3);
    if ((count != 1 || !ends_statement(**at)) && count != 3)
        return false;
    *term = (zs_color){(float)values[0], (float)values[count / 2], (float)values[count - 1], 1};
    return isfinite(term->r + term->g + term->b);
}

static bool read_option_numbers(const char **at, double *values, int most, Map *map)
{
    const int count = scan_reals(at, values, most);
    const char *comma = *at + strspn(*at, "+-0123456789");
    if (count < most && comma > *at && *comma == ',' &&
        ends_word(comma[1 + strspn(comma + 1, "0123456789")]))
        map->comma_number = *at;
    return count > 0;
}

/* Steps past one option; false at the file's name. */
static bool read_map_option(const char **at, Map *map)
{
    static const char *const with_one_word[] = {"-blendu",  "-blendv", "-boost", "-cc",
                                                "-imfchan", "-texres", "-type",  "-colorspace"};
    double unused[3];
    *at = skip_blanks(*at);
    if (take_word(at, "-o"))
        return read_option_numbers(at, map->offset, 3, map);
    if (take_word(at, "-s"))
        return read_option_numbers(at, map->scale, 3, map);
    if (take_word(at, "-bm"))
        return read_option_numbers(at, &map->bump_strength, 1, map);
    if (take_word(at, "-t") || take_word(at, "-mm"))
        return read_option_numbers(at, unused, 3, map);
    if (take_word(at, "-clamp")) {
        *at = skip_blanks(*at);
        map->clamp = !take_word(at, "off");
        (void)take_word(at, "on");
        return true;
    }
    for (size_t i = 0; i < sizeof with_one_word / sizeof *with_one_word; i++) {
        if (take_word(at, with_one_word[i])) {
            *at = skip_word(skip_blanks(*at));
            return true;
        }
    }
    return false;
}

static Map read_map(const char *at)
{
    Map map = {.scale = {1, 1, 1}, .bump_strength = 1};
    while (read_map_option(&at, &map))
        continue;
    map.name = rest_of_line(at);
    /* 3ds Max puts the strength after the name. */
    const char *option = memmem(map.name.start, map.name.length, " -bm ", 5);
    if (option) {
        map.name.length = (size_t)(option - map.name.start);
        (void)read_map_option(&option, &map);
    }
    return map;
}

static void warn_of_number(MtlReader *reader, const char *at)
{
    if (reader->has_warned)
        return;
    describe_expected(&reader->source, at, "a finite number");
    warn(reader->loader, "skipped a statement in %s", reader->source.error->message);
    reader->has_warned = true;
}

static void read_statement(MtlReader *reader, const char *at, Definition *definition)
{
    static const char *const term_words[TERM_COUNT] = {"kd", "ks",    "ke", "ns", "d",
                                                       "tr", "illum", "pr", "pm"};
    static const char *const map_words[MAP_KIND_COUNT] = {"map_kd", "map_d",  "norm",  "map_bump",
                                                          "map_ke", "map_pr", "map_pm"};
    for (int kind = 0; kind < MAP_KIND_COUNT; kind++) {
        if (take_word(&at, map_words[kind]) || (kind == BUMP_MAP && take_word(&at, "bump"))) {
            const Map map = read_map(at);
            if (map.comma_number)
                warn_of_number(reader, map.comma_number);
            else
                definition->maps[kind] = map;
            return;
        }
    }
    int term = 0;
    while (term < TERM_COUNT && !take_word(&at, term_words[term]))
        term++;
    if (term == TERM_COUNT)
        return;
    definition->has[term] = read_term(&at, &definition->terms[term]);
    if (!definition->has[term])
        warn_of_number(reader, at);
}

static float term_or(const Definition *definition, Term term, float otherwise)
{
    return definition->has[term] ? definition->terms[term].r : otherwise;
}

static void apply_terms(const Definition *definition, bool has_color_map,
                        zs_model_material *material)
{
    const zs_color diffuse = linear_from_srgb(definition->terms[DIFFUSE]);
    /* Exporters leave Kd out, or black, when a texture is meant to give the colour. */
    if (has_color_map && diffuse.r + diffuse.g + diffuse.b == 0)
        material->color = (zs_color){1, 1, 1, 1};
    else if (definition->has[DIFFUSE])
        material->color = diffuse;
    /* Older MeshLab writes "Tr 1" for opaque, and a material that cannot be seen is never meant. */
    const float transparency = term_or(definition, TRANSPARENCY, 0);
    material->color.a =
        clamp_unit(term_or(definition, DISSOLVE, transparency < 1 ? 1 - transparency : 1));
    material->is_default = !has_color_map && !definition->has[DIFFUSE] && material->color.a == 1;
    material->shininess = fminf(term_or(definition, SHININESS, material->shininess), 1000);
    const bool is_matte = !(material->shininess >= 1) || term_or(definition, ILLUMINATION, 2) < 2;
    material->shininess = fmaxf(material->shininess, 1);
    material->specular = linear_from_srgb(is_matte ? (zs_color){0} : definition->terms[SPECULAR]);
    material->emission = linear_from_srgb(definition->terms[EMISSION]);
    material->specular.a = material->emission.a = 1;
}

static zs_model_texture texture_of(const Map *map)
{
    const zs_wrap wrap = map->clamp ? ZS_WRAP_CLAMP : ZS_WRAP_REPEAT;
    zs_model_texture texture = {.map = {.wrap_s = wrap, .wrap_t = wrap}};
    if (map->name.length &&
        fabs(map->scale[0]) + fabs(map->scale[1]) + fabs(map->offset[0]) + fabs(map->offset[1]) <
            FLT_MAX)
        texture.matrix =
            texture_matrix_from_uv(map->scale[0], map->scale[1], map->offset[0], map->offset[1]);
    return texture;
}

static bool is_physical(const Definition *definition)
{
    return definition->has[ROUGHNESS] || definition->has[METALLIC] ||
           definition->maps[ROUGHNESS_MAP].name.length ||
           definition->maps[METALLIC_MAP].name.length;
}

/* A map of roughness or metal stands in place of its number. */
static zs_model_surface physical_surface(const Definition *definition, const uint32_t *maps,
                                         const zs_model_material *material)
{
    const zs_model_texture leading = {material->color_map, .matrix = material->texture_matrix};
    const bool has_roughness = maps[ROUGHNESS_MAP] != NO_INDEX;
    const bool has_metal = maps[METALLIC_MAP] != NO_INDEX;
    const bool lacks_emission =
        definition->maps[EMISSION_MAP].name.length && maps[EMISSION_MAP] == NO_INDEX;
    return (zs_model_surface){
        ZS_WORKFLOW_METALLIC_ROUGHNESS,
        .base_color = material->color,
        .metallic = has_metal ? 1 : clamp_unit(term_or(definition, METALLIC, 0)),
        .roughness = has_roughness ? 1 : clamp_unit(term_or(definition, ROUGHNESS, 1)),
        .emission = lacks_emission ? (zs_color){0, 0, 0, 1} : material->emission,
        .normal_scale = 1,
        .occlusion_strength = 1,
        .color_map = leading,
        .normal_map = leading,
        .emission_map = texture_of(&definition->maps[EMISSION_MAP]),
        .metallic_roughness_map =
            texture_of(&definition->maps[has_roughness ? ROUGHNESS_MAP : METALLIC_MAP])};
}

/* Of the colour, opacity and normal maps, the first that is there gives the options for all. */
static zs_status load_maps(const MtlReader *reader, const Definition *definition, uint32_t *maps,
                           zs_model_material *material)
{
    for (int kind = MAP_KIND_COUNT - 1; kind >= 0; kind--) {
        const Map *map = &definition->maps[kind];
        if (load_map(reader->loader, reader->source.path, map->name, &maps[kind]) != ZS_OK)
            return ZS_ERROR_MEMORY;
        if (maps[kind] == NO_INDEX || kind > BUMP_MAP)
            continue;
        const zs_model_texture texture = texture_of(map);
        material->color_map = material->normal_map = texture.map;
        material->texture_matrix = texture.matrix;
    }
    return ZS_OK;
}

static zs_status apply_definition(const MtlReader *reader, const Definition *definition)
{
    Loader *loader = reader->loader;
    Mesh *mesh = loader->mesh;
    if (definition->material == NO_INDEX)
        return ZS_OK;
    zs_model_material *material = array_at(&mesh->materials, definition->material);
    MaterialImages *images = array_at(&mesh->material_images, definition->material);
    uint32_t maps[MAP_KIND_COUNT];
    if (load_maps(reader, definition, maps, material) != ZS_OK)
        return ZS_ERROR_MEMORY;
    apply_terms(definition, maps[COLOR_MAP] != NO_INDEX, material);
    if (is_physical(definition))
        *(zs_model_surface *)array_at(&mesh->surfaces, definition->material) =
            physical_surface(definition, maps, material);
    material->emission = multiply_colors(
        material->emission,
        mean_emission(mesh, definition->maps[EMISSION_MAP].name.length, maps[EMISSION_MAP]));
    if (definition->has[ROUGHNESS])
        approximate_metallic(material, linear_from_srgb(mean_of_map(mesh, maps[COLOR_MAP])),
                             term_or(definition, METALLIC, 0), term_or(definition, ROUGHNESS, 1));
    if (apply_opacity_map(loader, maps[OPACITY_MAP], &maps[COLOR_MAP]) != ZS_OK ||
        apply_metal_map(loader, maps[METALLIC_MAP], &maps[ROUGHNESS_MAP]) != ZS_OK ||
        convert_bump_map(loader, (float)definition->maps[BUMP_MAP].bump_strength,
                         &maps[BUMP_MAP]) != ZS_OK)
        return ZS_ERROR_MEMORY;
    images->color = maps[COLOR_MAP];
    images->normal = maps[maps[NORMAL_MAP] == NO_INDEX ? BUMP_MAP : NORMAL_MAP];
    images->emission = maps[EMISSION_MAP];
    images->metallic_roughness = maps[ROUGHNESS_MAP];
    choose_alpha_mode(mesh, definition->material);
    return ZS_OK;
}

/* The first definition of a name is the one that counts. */
static Definition start_definition(const MtlReader *reader, Span name)
{
    const uint64_t key = name_key(name.start, name.length);
    const uint32_t material = key_set_find(reader->names, &key, sizeof key, NO_INDEX);
    if (material == NO_INDEX || reader->is_defined[material])
        return (Definition){.material = NO_INDEX};
    reader->is_defined[material] = true;
    return (Definition){.material = material};
}

static zs_status read_definitions(MtlReader *reader)
{
    Definition definition = {.material = NO_INDEX};
    for (const char *line = reader->source.text; *line; line = next_line(line)) {
        const char *at = skip_blanks(line);
        if (take_word(&at, "newmtl")) {
            if (apply_definition(reader, &definition) != ZS_OK)
                return ZS_ERROR_MEMORY;
            definition = start_definition(reader, rest_of_line(at));
        } else if (definition.material != NO_INDEX) {
            read_statement(reader, at, &definition);
        }
    }
    return apply_definition(reader, &definition);
}

static zs_status read_library(MtlReader *reader, Span name)
{
    Loader *loader = reader->loader;
    const uint64_t key = name_key(name.start, name.length);
    const size_t seen_count = reader->seen.keys.count;
    const uint32_t entry = key_set_add(&reader->seen, &key, sizeof key);
    if (entry != seen_count)
        return status_of_allocation(entry != NO_INDEX);
    char path[PATH_MAX];
    Bytes text = {0};
    zs_error cause;
    zs_status status = find_named_file(loader, loader->path, name, path, &cause);
    if (status == ZS_OK)
        status = read_text_file(path, &text, &cause);
    if (status == ZS_OK) {
        join_continued_lines(text.data);
        reader->source = (Source){path, text.data, &cause};
        reader->has_warned = false;
        status = read_definitions(reader);
        reader->source = (Source){0};
    } else if (status != ZS_ERROR_MEMORY) {
        warn(loader, "drawn without material file %s", cause.message);
        reader->lacks_library = true;
        status = ZS_OK;
    }
    free(text.data);
    return status;
}

/* Names may hold spaces, so a list of them is cut only after ".mtl". */
static zs_status read_listed_libraries(MtlReader *reader, Span list)
{
    const char *end = list.start + list.length;
    zs_status status = ZS_OK;
    for (const char *start = list.start, *at = start; status == ZS_OK && at < end;) {
        const char *word_end = skip_word(at) < end ? skip_word(at) : end;
        at = skip_space(word_end);
        if (word_end == end ||
            (word_end - start >= 4 && strncasecmp(word_end - 4, ".mtl", 4) == 0)) {
            status = read_library(reader, (Span){start, (size_t)(word_end - start)});
            start = at;
        }
    }
    return status;
}

zs_status read_material_libraries(Loader *loader, const Array *libraries, const KeySet *names)
{
    const Array *materials = &loader->mesh->materials;
    if (materials->count == 0)
        return ZS_OK;
    MtlReader reader = {.loader = loader,
                        .names = names,
                        .is_defined = calloc(materials->count, sizeof(bool)),
                        .seen = KEY_SET_OF(uint64_t)};
    zs_status status = status_of_allocation(reader.is_defined);
    for (size_t i = 0; status == ZS_OK && i < libraries->count; i++)
        status = read_listed_libraries(&reader, *(const Span *)array_at(libraries, i));
    for (size_t i = 0; status == ZS_OK && !reader.lacks_library && i < materials->count; i++) {
        const char *name = ((const zs_model_material *)array_at(materials, i))->name;
        /* These two are what Blender writes for no material. */
        if (!reader.is_defined[i] && name[0] && strcmp(name, "None") != 0 &&
            strcmp(name, "(null)") != 0)
            warn(loader, "material '%.200s' is not defined in any material file", name);
    }
    free(reader.is_defined);
    key_set_free(&reader.seen);
    return status;
}
