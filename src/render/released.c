/* The entry points that programs compiled against 1.0 call, with the structs of that release. */
#include <zspan/scene.h>

#include "system/sized.h"

typedef AS_RELEASED(zs_draw_desc, first_id, double) ReleasedDrawDesc;
typedef AS_RELEASED(zs_file, compact, void *) ReleasedFile;
typedef AS_RELEASED(zs_load_desc, opening, void *) ReleasedLoadDesc;
typedef AS_RELEASED(zs_shape_desc, stacks, double) ReleasedShapeDesc;

RELEASED(zs_status, zs_scene_load, const char *path, const zs_load_desc *desc, zs_scene **scene,
         zs_error *error)
{
    return zs_scene_load_sized(path, desc, sizeof(ReleasedLoadDesc), scene, error);
}

RELEASED(zs_status, zs_model_load, const char *path, const zs_load_desc *desc, zs_model **model,
         zs_error *error)
{
    return zs_model_load_sized(path, desc, sizeof(ReleasedLoadDesc), model, error);
}

RELEASED(zs_status, zs_model_parse, const void *data, size_t size, const char *path,
         const zs_load_desc *desc, zs_model **model, zs_error *error)
{
    return zs_model_parse_sized(data, size, path, desc, sizeof(ReleasedLoadDesc), model, error);
}

RELEASED(zs_status, zs_model_shape, const zs_shape_desc *desc, zs_model **model, zs_error *error)
{
    return zs_model_shape_sized(desc, sizeof(ReleasedShapeDesc), model, error);
}

RELEASED(ReleasedDrawDesc, zs_model_part_draw, const zs_model *model, uint32_t part)
{
    ReleasedDrawDesc result;
    zs_model_part_draw_sized(model, part, (void *)&result, sizeof result);
    return result;
}

RELEASED(zs_status, zs_write_files, const zs_file *files, size_t count, zs_error *error)
{
    return zs_write_files_sized(files, sizeof(ReleasedFile), count, error);
}
