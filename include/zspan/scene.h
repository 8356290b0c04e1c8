/* Pictures of model files and scene files, as `zspan render` makes them. In libzspan-scene.
 *
 * One thread at a time may call a scene. Scenes are independent. */
#ifndef ZSPAN_SCENE_H
#define ZSPAN_SCENE_H

#include "base.h"
#include "image.h"
#include "model.h"

#define ZS_MAX_SCENE_DEPTH 128     /* nodes inside nodes */
#define ZS_MAX_SCENE_NODES 1000000 /* counting every use and repeat */

typedef struct zs_scene zs_scene;

/* A scene file if the name ends in ".json", otherwise a model. `desc` may be null. */
ZS_SIZED zs_status zs_scene_load(const char *path, const zs_load_desc *desc, zs_scene **scene,
                                 zs_error *error);

/* A scene of one model, such as zs_model_create makes. It takes over the model, also if it fails.
 */
ZS_API zs_status zs_scene_create(zs_model *model, zs_scene **scene, zs_error *error);

/* Accepts null. */
ZS_API void zs_scene_destroy(zs_scene *scene);

/* Like a flag of `zspan render`, without the dashes: ("size", "640x480"), ("set", "year=40"),
 * ("shadow", "true"). A null value takes the setting back. Settings that contradict each other
 * fail when the scene is drawn. */
ZS_API zs_status zs_scene_set(zs_scene *scene, const char *name, const char *value,
                              zs_error *error);

/* Places the camera without drawing, and so fails now if the settings contradict each other. */
ZS_API zs_status zs_scene_check(zs_scene *scene, zs_error *error);

/* Draws the picture. Its pixels belong to the scene, and last until this is called again. */
ZS_API zs_status zs_scene_render(zs_scene *scene, zs_image *image, zs_error *error);

/* Taken at pixel centres, and never blended. */
typedef enum zs_scene_data {
    ZS_DATA_DEPTH,   /* float32 distance along the view axis; 0 where nothing was drawn */
    ZS_DATA_CODES,   /* uint32 stored depth codes */
    ZS_DATA_IDS,     /* int32 triangle numbers in file order; -1 where nothing was drawn */
    ZS_DATA_OBJECTS, /* int32 object numbers; -1 where nothing was drawn */
    ZS_DATA_NORMALS  /* 3 float32: unit normals in world space; zeros where there is no surface */
} zs_scene_data;

/* The top row is first. The array belongs to the scene, and lasts until the next call on it. */
ZS_API zs_status zs_scene_read(zs_scene *scene, zs_scene_data data, zs_array *array,
                               zs_error *error);

/* If the last zs_scene_render or zs_scene_read showed nothing, one line that says why. If a picture
 * of depth had no free corner for its legend, one that gives its distances. Otherwise null. It
 * belongs to the scene, and lasts until the next call on it. */
ZS_API const char *zs_scene_warning(zs_scene *scene);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_scene_load_sized(const char *path, const zs_load_desc *desc, size_t desc_size,
                                     zs_scene **scene, zs_error *error);

ZS_SIZED zs_status zs_scene_load(const char *path, const zs_load_desc *desc, zs_scene **scene,
                                 zs_error *error)
{
    return zs_scene_load_sized(path, desc, sizeof *desc, scene, error);
}

#endif
