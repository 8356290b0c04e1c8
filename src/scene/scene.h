/* A model or a scene file, loaded, and flattened into a list of instances.
 *
 * To draw one: scene_load, then for each picture frame_plan (frame.h) and renderer_picture or
 * renderer_data (render/renderer.h). A scene may be loaded on one thread and then used on another.
 */
#ifndef ZSPAN_SCENE_SCENE_H
#define ZSPAN_SCENE_SCENE_H

#include <zspan/math.h>
#include <zspan/scene.h>

#include "asset.h"
#include "settings/settings.h"
#include "system/file.h"

enum { MAX_VIEWPORTS = 24 };

typedef struct Parameter {
    char name[PARAMETER_NAME_SIZE];
    double min, max;
    double initial, value; /* the file's, and the one that the scene is posed at */
    double step;           /* for one press of a key */
    bool wraps;            /* max is min again, as for an angle */
    char keys[2];          /* the characters that raise and lower it; 0 for none */
} Parameter;

/* One model, placed in the world. Its IDs are its triangles in file order, then its lines, then its
 * points, and its objects are those of the model. */
typedef struct Instance {
    Asset *asset;
    const char *name; /* of its node or the nearest named one above; empty for a lone model */
    zs_mat4 world;    /* from the model's `positions` to the world, so with its `origin` */
    zs_bounds bounds; /* in the world */
    Look look;        /* what its nodes give */
    uint32_t first_plane, plane_count; /* in Scene.planes: those of its nodes */
    int32_t first_id, first_object;
} Instance;

typedef struct Light {
    zs_light light; /* in world space, unless it follows the camera */
    bool follows_camera;
} Light;

static inline zs_light move_light(zs_light light, const zs_mat4 *matrix)
{
    light.position = zs_mat4_apply(*matrix, light.position);
    light.spot_direction = zs_mat4_apply_direction(*matrix, light.spot_direction);
    return light;
}

typedef struct Viewport {
    Settings settings;
    double area[4]; /* left, top, width and height, as fractions of the image */
} Viewport;

/* What a renderer has worked out for one pose. The scene destroys it when it moves. */
typedef struct PoseCache {
    void *data; /* null for nothing */
    void (*destroy)(void *data);
} PoseCache;

typedef struct Scene {
    char *path;
    zs_axis up_axis; /* what its format suggests */

    Asset **assets; /* to learn of every file that is read, give scene_load an `opening` */
    size_t asset_count;
    Parameter parameters[MAX_PARAMETERS];
    uint32_t parameter_count;

    /* These follow the parameters: scene_pose makes them anew. */
    Settings settings; /* what the file gives */
    Viewport *viewports;
    uint32_t viewport_count;
    Instance *instances;
    size_t instance_count;
    zs_vec4 *planes; /* in world space */
    size_t plane_count;
    Light lights[ZS_MAX_LIGHTS];
    uint32_t light_count; /* 0 for the built-in lights */
    Vector ambient;
    zs_bounds bounds; /* of all instances; zeros if there are none */
    int32_t id_count, object_count;

    PoseCache cache;

    /* Private to this folder. */
    struct Document *document; /* null for a lone model */
    bool posed, has_swept_bounds;
    zs_bounds swept_bounds;
} Scene;

/* A scene file if the name ends in ".json", otherwise a model. `desc` may be null, and its
 * functions are called only before this returns. The scene is posed at its parameters' initial
 * values. */
zs_status scene_load(const char *path, const zs_load_desc *desc, Scene **scene, zs_error *error);

/* The same from what was read from `path`, which it may change. It is also a scene file if it is a
 * JSON object that is not glTF. */
zs_status scene_load_content(Bytes *content, const char *path, const zs_load_desc *desc,
                             Scene **scene, zs_error *error);

/* The same from the UTF-8 text of a scene file, as if it were at `path`. */
zs_status scene_parse(const char *text, size_t size, const char *path, const zs_load_desc *desc,
                      Scene **scene, zs_error *error);

/* A scene of one model, which it takes over, also if it fails. `path` is null if it had no file. */
zs_status scene_of_model(zs_model *model, const char *path, Scene **scene, zs_error *error);

/* Accepts null. */
void scene_destroy(Scene *scene);

/* Destroys the old cache, and keeps this one. */
void scene_keep_cache(Scene *scene, PoseCache cache);

/* How `flags` want an input loaded. Add `warn` and `user`. */
zs_load_desc load_desc_for(const Settings *flags);

/* Sets the parameters, the unnamed ones to their initial values. Does nothing if none changes.
 * After a failure the scene cannot be drawn until this has succeeded. frame_plan calls it. */
zs_status scene_pose(Scene *scene, const Assignments *assignments, zs_error *error);

/* Bounds that hold the scene as each parameter runs through its range, alone and all together. The
 * first call poses the scene many times, and then as it was. */
zs_status scene_swept_bounds(Scene *scene, zs_bounds *bounds, zs_error *error);

/* Fails with ZS_ERROR_ARGUMENT and the nearest name. */
zs_status scene_find_parameter(const Scene *scene, const char *name, const Parameter **parameter,
                               zs_error *error);

/* `value` wrapped or clamped into the parameter's range. */
double parameter_confine(const Parameter *parameter, double value);

/* What an ID in the ID buffer stands for. */
typedef struct Hit {
    const Instance *instance;
    int32_t object; /* among the scene's */
    /* A cap has an ID from Scene.id_count on, counts as its instance's first object, and leaves the
     * fields after `cap_plane` zero. */
    bool is_cap;
    uint32_t cap_plane; /* among the view's planes followed by the instance's */
    const zs_model_part *part;
    uint32_t primitive; /* among the model's triangles, lines or points, as the part says */
    uint32_t corner_count;
    uint32_t vertices[3]; /* in the model */
    zs_vec3 corners[3];   /* in the world */
} Hit;

typedef struct ObjectName {
    char text[160];
} ObjectName;

/* Takes over the model, also if it fails. */
zs_status scene_add_asset(Scene *scene, zs_model *model, const char *path, zs_error *error);

/* Works out its bounds and IDs. `instance.world` lacks the model's origin. */
zs_status scene_add_instance(Scene *scene, Instance instance, zs_error *error);

#endif
