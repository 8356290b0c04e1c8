/* `zspan info`: what an input holds. */
#include "commands.h"
#include "console/command.h"
#include "input.h"
#include "json.h"
#include "scene/identify.h"
#include "settings/words.h"

typedef struct InfoFlags {
    Integer json, objects;
} InfoFlags;

static const Option options[] = {
    {"json", NULL, "print JSON: an object, or for several inputs a list", OPTION_SWITCH,
     .offset = offsetof(InfoFlags, json)},
    {"objects", NULL, "also list the objects' names, by the numbers of --objects-out",
     OPTION_SWITCH, .offset = offsetof(InfoFlags, objects)},
};

typedef enum Count {
    TRIANGLES,
    VERTICES,
    LINES,
    POINTS,
    OBJECTS,
    MATERIALS,
    TEXTURES,
    COUNTS
} Count;

static const char *const count_names[COUNTS] = {"triangles", "vertices",  "lines",   "points",
                                                "objects",   "materials", "textures"};

typedef struct Summary {
    const char *format;
    char up_axis[2];
    double counts[COUNTS];
} Summary;

/* Geometry counts once for each time that it is drawn, and materials and textures once. */
static Summary summarize(const Scene *scene)
{
    Summary summary = {scene->document ? "scene" : scene->assets[0]->model->format,
                       .counts[OBJECTS] = scene->object_count};
    const Integer axis = scene->settings.up_axis;
    summary.up_axis[0] = "xyz"[axis.given ? axis.value : (int32_t)scene->up_axis];
    for (size_t i = 0; i < scene->instance_count; i++) {
        const zs_model *model = scene->instances[i].asset->model;
        summary.counts[TRIANGLES] += model->triangle_count;
        summary.counts[VERTICES] += model->file_vertex_count;
        summary.counts[LINES] += model->line_count;
        summary.counts[POINTS] += model->point_count;
    }
    for (size_t i = 0; i < scene->asset_count; i++) {
        const zs_model *model = scene->assets[i]->model;
        for (uint32_t material = 0; material < model->material_count; material++)
            summary.counts[MATERIALS] += !model->materials[material].is_default;
        summary.counts[TEXTURES] += model->image_count;
    }
    return summary;
}

static void print_point(const char *name, zs_vec3 p)
{
    (void)printf("%-11s%.10g, %.10g, %.10g\n", name, p.x + 0.0, p.y + 0.0, p.z + 0.0);
}

static void print_info(const Scene *scene, const InfoFlags *flags)
{
    const Summary summary = summarize(scene);
    (void)printf("%-11s", "file");
    print_shell_word(stdout, scene->path);
    (void)printf("\n%-11s%s, %s up\n", "format", summary.format, summary.up_axis);
    for (size_t i = 0; i < COUNTS; i++)
        if (i <= VERTICES || summary.counts[i] > 0)
            (void)printf("%-11s%.0f\n", count_names[i], summary.counts[i]);
    print_point("min", scene->bounds.min);
    print_point("max", scene->bounds.max);
    print_point("size", zs_vec3_subtract(scene->bounds.max, scene->bounds.min));
    for (const Parameter *p = scene->parameters; p < scene->parameters + scene->parameter_count;
         p++)
        (void)printf("%-11s%s = %g, from %g to %g\n", "parameter", p->name, p->value, p->min,
                     p->max);
    for (int32_t i = 0; i < scene->object_count && flags->objects.value; i++)
        (void)printf("%-11s%d %s\n", "object", i, scene_object_name(scene, i).text);
}

static void put_info(Json *json, const Scene *scene, const InfoFlags *flags)
{
    const Summary summary = summarize(scene);
    json_open(json, NULL, '{');
    json_put_text(json, "file", scene->path);
    json_put_text(json, "format", summary.format);
    json_put_text(json, "up_axis", summary.up_axis);
    for (size_t i = 0; i < COUNTS; i++)
        json_put_number(json, count_names[i], summary.counts[i]);
    json_open(json, "bounds", '{');
    json_put_vec3(json, "min", scene->bounds.min);
    json_put_vec3(json, "max", scene->bounds.max);
    json_close(json, '}');
    json_open(json, "parameters", '{');
    for (const Parameter *p = scene->parameters; p < scene->parameters + scene->parameter_count;
         p++) {
        json_open(json, p->name, '{');
        json_put_number(json, "value", p->value);
        json_put_numbers(json, "range", (double[]){p->min, p->max}, 2);
        json_close(json, '}');
    }
    json_close(json, '}');
    if (flags->objects.value) {
        json_open(json, "object_names", '[');
        for (int32_t i = 0; i < scene->object_count; i++)
            json_put_text(json, NULL, scene_object_name(scene, i).text);
        json_close(json, ']');
    }
    json_close(json, '}');
}

static int describe_input(const char *path, const InfoFlags *flags, const Settings *settings,
                          Json *json)
{
    zs_error error;
    Scene *scene = NULL;
    zs_status status = load_input(path, settings, &scene, &error);
    if (status == ZS_OK)
        status = scene_pose(scene, &settings->parameters, &error);
    if (status == ZS_OK && flags->json.value)
        put_info(json, scene, flags);
    else if (status == ZS_OK)
        print_info(scene, flags);
    scene_destroy(scene);
    return status == ZS_OK ? EXIT_OK : report_error(&error);
}

static int run_info(size_t word_count, char **words)
{
    InfoFlags flags = {0};
    Settings settings = {0};
    Arguments arguments;
    int status = EXIT_OK;
    if (!command_parse(&info_command, word_count, words, (void *[]){&flags, &settings}, &arguments,
                       &status))
        return status;
    if (arguments.operand_count == 0)
        return report_usage("no input; try zspan info model.obj");
    Json json = {.stream = stdout};
    const bool is_list = flags.json.value && arguments.operand_count > 1;
    if (is_list)
        json_open(&json, NULL, '[');
    for (size_t i = 0; i < arguments.operand_count; i++) {
        if (i > 0 && !flags.json.value)
            (void)putchar('\n');
        const int result = describe_input(arguments.operands[i], &flags, &settings, &json);
        status = result > status ? result : status;
    }
    if (is_list)
        json_close(&json, ']');
    return status;
}

static const OptionSet sets[] = {
    {.table = &(const OptionTable){options, LENGTH(options), (const char *const[]){"Output"}}},
    {&settings_table, .groups = GROUP(GROUP_INPUT) | GROUP(GROUP_ENGINE)}};

const Command info_command = {"info",
                              "INPUT... [FLAGS]",
                              "Print the counts and bounds of models or scene files",
                              NULL,
                              sets,
                              LENGTH(sets),
                              .run = run_info};
