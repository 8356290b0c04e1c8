/* A list of cameras in a file. */
#include "poses.h"

#include <stdlib.h>
#include <string.h>

#include "model/text.h"
#include "pose_row.h"
#include "scene/file/document.h"
#include "settings/arguments.h"
#include "settings/words.h"
#include "system/fail.h"

/* The file is read as the document of a scene that has nothing else. */
struct Poses {
    Scene scene;
    Document document;
};

static zs_status parse_line(const char *line, json_t *list, zs_error *error)
{
    double numbers[MAX_OPTION_NUMBERS];
    size_t count = 0;
    zs_status status = parse_numbers(line, numbers, LENGTH(numbers), &count, error);
    if (status == ZS_OK)
        status = option_check(option_find(&settings_table, "pose"), numbers, count, error);
    if (status != ZS_OK)
        return ZS_ERROR_FORMAT;
    json_t *pose = json_array();
    bool stored = json_array_append_new(list, pose) == 0;
    for (size_t i = 0; i < count && stored; i++)
        stored = json_array_append_new(pose, json_real(numbers[i])) == 0;
    return stored ? ZS_OK : FAIL_MEMORY(error);
}

static zs_status parse_lines(Poses *poses, char *text, zs_error *error)
{
    poses->document.root = json_array();
    if (!poses->document.root)
        return FAIL_MEMORY(error);
    bool is_first = true;
    for (size_t number = 1; text; number++) {
        char *line = strsep(&text, "\n");
        zs_status status = clean_pose_row(line, error);
        if (status == ZS_OK && line[0] && !(is_first && is_header_row(line)))
            status = parse_line(line, poses->document.root, error);
        is_first = is_first && !line[0];
        if (status != ZS_OK)
            return prefix_error(error, status, "%s: line %zu: ", poses->scene.path, number);
    }
    return ZS_OK;
}

static zs_status read_poses(Poses *poses, zs_error *error)
{
    if (!poses->scene.path)
        return FAIL_MEMORY(error);
    Bytes text;
    zs_status status = read_text_file(poses->scene.path, &text, error);
    if (status != ZS_OK)
        return status;
    const char first = text.data[strspn(text.data, " \t\r\n")];
    status = first == '[' || first == '{'
                 ? parse_json(text.data, text.size, poses->scene.path, &poses->document.root, error)
                 : parse_lines(poses, text.data, error);
    free(text.data);
    if (status == ZS_OK && poses_count(poses) == 0)
        return FAIL(error, ZS_ERROR_FORMAT, "%s: holds no list of poses", poses->scene.path);
    for (size_t i = 0; i < poses_count(poses) && status == ZS_OK; i++)
        status = poses_apply(poses, i, &(Settings){0}, error);
    return status;
}

zs_status poses_load(const char *path, Poses **poses, zs_error *error)
{
    Poses *made = calloc(1, sizeof *made);
    if (!made)
        return FAIL_MEMORY(error);
    made->scene.document = &made->document;
    made->scene.path = strdup(path);
    const zs_status status = read_poses(made, error);
    if (status == ZS_OK)
        *poses = made;
    else
        poses_destroy(made);
    return status;
}

void poses_destroy(Poses *poses)
{
    if (!poses)
        return;
    json_decref(poses->document.root);
    free(poses->scene.path);
    free(poses);
}

size_t poses_count(const Poses *poses)
{
    return json_array_size(poses->document.root);
}

zs_status poses_apply(Poses *poses, size_t index, Settings *settings, zs_error *error)
{
    const KeySet keys = {&(const OptionTable){0}, GROUP(GROUP_CAMERA)};
    const Place root = {&poses->scene, error, .value = poses->document.root};
    const Place place = place_at_index(&root, index);
    Settings pose = {0};
    zs_status status = json_is_array(place.value)
                           ? read_value(&place, option_find(&settings_table, "pose"), &pose)
                           : read_keys(&place, &keys, NULL, &pose);
    if (status == ZS_OK)
        status = blame(&place, settings_check(&pose, error));
    if (status == ZS_OK)
        settings_overlay(settings, &pose);
    return status;
}
