/* A scene file stays in memory as JSON, and is read anew for each pose of its parameters. */
#ifndef ZSPAN_SCENE_FILE_DOCUMENT_H
#define ZSPAN_SCENE_FILE_DOCUMENT_H

#include <jansson.h>

#include "scene/scene.h"

typedef struct Document {
    json_t *root;
    json_t *assets; /* what names a geometry -> its place in Scene.assets */
    zs_load_desc load;
    bool in_geometry; /* which is made once, and so cannot follow a parameter */
} Document;

/* `*root` is the caller's to release either way. */
zs_status parse_json(const char *text, size_t size, const char *path, json_t **root,
                     zs_error *error);

/* A value in the file, and the way to it for messages. */
typedef struct Place {
    Scene *scene;
    zs_error *error;
    const struct Place *parent; /* null at the root */
    const char *key;            /* null in a list */
    size_t index;
    json_t *value; /* null for a key that is absent */
} Place;

Place place_at_key(const Place *parent, const char *key);
Place place_at_index(const Place *parent, size_t index);

/* Puts the file and the path before the message in place->error. A bad argument becomes a
 * ZS_ERROR_FORMAT, since the file is at fault, and ZS_OK passes through. */
zs_status blame(const Place *place, zs_status status);

#define FAIL_AT(place, ...)                                                                        \
    (describe_failure((place)->error, ZS_ERROR_FORMAT, __VA_ARGS__),                               \
     (void)blame(place, ZS_ERROR_FORMAT), ZS_ERROR_FORMAT)

/* For JSON_OBJECT, JSON_ARRAY or JSON_STRING. An absent key passes. */
zs_status expect_type(const Place *place, json_type type);

/* A number or an expression, or a list of up to MAX_OPTION_NUMBERS, or a list of such lists. */
zs_status read_numbers(const Place *place, double *numbers, size_t *count);

/* Into the field that `option` describes. */
zs_status read_value(const Place *place, const Option *option, void *values);

/* The keys of one kind of object. For an OPTION_CUSTOM, which its reader fetches, `operand` names
 * the type in the schema: "name" for one, "[name]" for a list, and "{name}" for a map. */
typedef struct KeySet {
    const OptionTable *table;
    uint32_t setting_groups; /* a sum of GROUP(): settings that are keys too */
} KeySet;

/* Fills `values` from the object's own keys, and `settings`, which may be just a Look if only that
 * group is allowed. Any other key is an error. */
zs_status read_keys(const Place *place, const KeySet *keys, void *values, void *settings);

/* The kinds of object, by the names that the schema gives them. */
extern const KeySet scene_keys, viewport_keys, parameter_keys, node_keys, repeat_keys, light_keys,
    shape_keys, mesh_keys;

#endif
