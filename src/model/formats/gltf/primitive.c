/* A mesh's primitives: where their vertices are, and how those are joined. */
#include "primitive.h"

/* Where a strip, loop or fan starts again. glTF forbids that, but exporters keep it. */
#define RESTART UINT32_MAX
#define STRAY (UINT32_MAX - 1)

bool open_attribute(Gltf *gltf, const Primitive *primitive, const json_t *target, const char *name,
                    Accessor *accessor)
{
    const json_t *reference =
        reference_at(target ? target : json_object_get(primitive->json, "attributes"), name);
    const Accessor *decoded = target ? NULL : draco_attribute(&primitive->draco, name);
    if (decoded) {
        const Item stated = item_at(gltf, ACCESSORS, reference ? json_number_value(reference) : -1);
        *accessor = *decoded;
        accessor->is_normalized = json_is_true(json_object_get(stated.json, "normalized"));
    } else if (!target && json_object_get(primitive->draco.ids, name)) {
        return GLTF_FAIL(gltf, &primitive->mesh, "its Draco data lacks %s", name);
    } else if (!open_accessor(gltf, &primitive->mesh, reference, accessor)) {
        return false;
    }
    if (accessor->data && accessor->count < primitive->stored_count) {
        warn(gltf->loader, "meshes[%u]: ignored %s, which has %zu values for %zu vertices",
             primitive->mesh.index, name, accessor->count, primitive->stored_count);
        *accessor = (Accessor){0};
    }
    return true;
}

static bool is_list(Mode mode)
{
    return mode == MODE_POINTS || mode == MODE_LINES || mode == MODE_TRIANGLES;
}

static size_t corner_count(Mode mode)
{
    return mode >= MODE_TRIANGLES ? 3 : 1 + (mode != MODE_POINTS);
}

static bool is_restart(const Primitive *primitive, uint32_t index)
{
    return index >= primitive->vertex_count && !is_list(primitive->mode) &&
           index == UINT32_MAX >> (32 - 8 * component_size(primitive->indices.type));
}

static bool check_indices(Gltf *gltf, Primitive *primitive)
{
    size_t sound_count = 0;
    uint32_t stray = 0;
    for (size_t i = 0; i < primitive->indices.count; i++) {
        const uint32_t index = read_index(&primitive->indices, i);
        if (index < primitive->stored_count) {
            sound_count++;
        } else if (!is_restart(primitive, index)) {
            primitive->has_stray_indices = true;
            stray = index;
        }
    }
    if (!primitive->has_stray_indices)
        return true;
    describe_item(gltf, &primitive->mesh, "vertex index %u is out of range: it has %zu", stray,
                  primitive->stored_count);
    return sound_count > 0 && gltf_forgive(gltf, "some faces");
}

/* Many primitives may share one large accessor, and each must not bring a copy of it all. */
static bool choose_used_vertices(Gltf *gltf, Primitive *primitive)
{
    const size_t count = primitive->indices.count;
    uint32_t *indices = gltf_allocate(gltf, count, sizeof *indices);
    KeySet used = KEY_SET_OF(uint32_t);
    if (!indices || !gltf_check(gltf, status_of_allocation(key_set_reserve(&used, count + 1)))) {
        key_set_free(&used);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = read_index(&primitive->indices, i);
        if (index < primitive->stored_count)
            indices[i] = key_set_add(&used, &index, sizeof index);
        else
            indices[i] = is_restart(primitive, index) ? RESTART : STRAY;
    }
    uint32_t *chosen = gltf_allocate(gltf, used.keys.count, sizeof *chosen);
    if (chosen)
        memcpy(chosen, used.keys.items, used.keys.count * sizeof *chosen);
    primitive->chosen = chosen;
    primitive->vertex_count = used.keys.count;
    primitive->indices =
        (Accessor){(const char *)indices, count, sizeof *indices, UINT32, 1, false};
    key_set_free(&used);
    return chosen;
}

/* A file may hold the mesh uncompressed as well, and then Draco is not needed. */
static bool decompress(Gltf *gltf, Primitive *primitive)
{
    const json_t *compression = extension_of(primitive->json, "KHR_draco_mesh_compression");
    const double positions =
        number_or(json_object_get(primitive->json, "attributes"), "POSITION", -1);
    if (!compression || reference_at(item_at(gltf, ACCESSORS, positions).json, "bufferView"))
        return open_accessor(gltf, &primitive->mesh, reference_at(primitive->json, "indices"),
                             &primitive->indices);
    if (!decode_draco(gltf, &primitive->mesh, compression, &primitive->draco))
        return false;
    primitive->mode = primitive->draco.indices.count ? MODE_TRIANGLES : MODE_POINTS;
    if (primitive->mode == MODE_TRIANGLES)
        primitive->indices = primitive->draco.indices;
    return draco_attribute(&primitive->draco, "POSITION") ||
           GLTF_FAIL(gltf, &primitive->mesh, "its Draco data lacks POSITION");
}

static bool open_primitive(Gltf *gltf, Primitive *primitive)
{
    const double mode = number_or(primitive->json, "mode", MODE_TRIANGLES);
    if (!(mode >= MODE_POINTS && mode <= MODE_TRIANGLE_FAN))
        return GLTF_FAIL(gltf, &primitive->mesh, "a primitive's mode is %g; it must be 0 to 6",
                         mode);
    primitive->mode = (Mode)mode;
    Accessor positions;
    if (!decompress(gltf, primitive) ||
        !open_attribute(gltf, primitive, NULL, "POSITION", &positions))
        return false;
    if (!positions.data)
        return true;
    if (positions.components < 2 || positions.components > 4 || primitive->indices.components > 1)
        return GLTF_FAIL(gltf, &primitive->mesh,
                         "its POSITION must be VEC3, and its indices SCALAR");
    primitive->stored_count = primitive->vertex_count = positions.count;
    primitive->index_count = primitive->indices.data ? primitive->indices.count : positions.count;
    if (is_list(primitive->mode) && primitive->index_count % corner_count(primitive->mode))
        warn(gltf->loader,
             "meshes[%u]: ignored the last of %zu indices, which make no whole primitive",
             primitive->mesh.index, primitive->index_count);
    return check_indices(gltf, primitive) && (primitive->index_count >= primitive->stored_count ||
                                              choose_used_vertices(gltf, primitive));
}

/* The most that it can have. */
static size_t primitive_count(const Primitive *primitive)
{
    return primitive->index_count / (is_list(primitive->mode) ? corner_count(primitive->mode) : 1);
}

const Shape *open_shape(Gltf *gltf, const Item *mesh)
{
    Shape *shape = item_cache(gltf, mesh, sizeof *shape);
    if (!shape || shape->primitives)
        return shape;
    const json_t *list = json_object_get(mesh->json, "primitives");
    if (list && !json_is_array(list))
        return GLTF_FAIL(gltf, mesh, "its primitives are not a list") ? shape : NULL;
    shape->primitives = gltf_allocate(gltf, json_array_size(list), sizeof *shape->primitives);
    if (!shape->primitives)
        return NULL;
    for (size_t i = 0; i < json_array_size(list); i++) {
        Primitive *primitive = &shape->primitives[shape->count];
        *primitive = (Primitive){.mesh = *mesh, .json = json_array_get(list, i)};
        if (!open_primitive(gltf, primitive))
            return NULL;
        if (primitive->vertex_count == 0 || primitive->index_count < corner_count(primitive->mode))
            continue;
        shape->count++;
        shape->totals.instances++;
        shape->totals.vertices += (double)primitive->vertex_count;
        shape->totals.primitives += (double)primitive_count(primitive);
        if (!gltf_check(gltf, check_totals(gltf->loader, shape->totals)))
            return NULL;
    }
    return shape;
}

static inline uint32_t index_at(const Primitive *primitive, size_t place)
{
    return primitive->indices.data ? read_index(&primitive->indices, place) : (uint32_t)place;
}

/* Writes the strip, loop or fan of the indices from `first` to before `end`, and returns the place
 * after it. */
static uint32_t *put_run(const Primitive *primitive, size_t first, size_t end, uint32_t *out)
{
    const Mode mode = primitive->mode;
    for (size_t i = first + corner_count(mode) - 1; i < end; i++) {
        const bool is_swapped = mode == MODE_TRIANGLE_STRIP && (i - first) % 2;
        if (mode >= MODE_TRIANGLES)
            *out++ = index_at(primitive, mode == MODE_TRIANGLE_FAN ? first : i - 2 + is_swapped);
        *out++ = index_at(primitive, i - 1 - is_swapped);
        *out++ = index_at(primitive, i);
    }
    if (mode == MODE_LINE_LOOP && end - first >= 2) {
        *out++ = index_at(primitive, end - 1);
        *out++ = index_at(primitive, first);
    }
    return out;
}

/* Returns how many indices it wrote. */
static size_t put_indices(const Primitive *primitive, uint32_t *start)
{
    uint32_t *out = start;
    if (is_list(primitive->mode)) {
        const size_t count = primitive_count(primitive) * corner_count(primitive->mode);
        for (size_t i = 0; i < count; i++)
            out[i] = index_at(primitive, i);
        return count;
    }
    for (size_t first = 0, end = 0; first < primitive->index_count; first = ++end) {
        while (end < primitive->index_count && !is_restart(primitive, index_at(primitive, end)))
            end++;
        out = put_run(primitive, first, end, out);
    }
    return (size_t)(out - start);
}

/* Closes up over each triangle, line or point with a stray index. Returns how many indices are
 * left. */
static size_t drop_strays(const Primitive *primitive, uint32_t *indices, size_t count)
{
    const size_t corners = corner_count(primitive->mode);
    size_t kept = 0;
    for (size_t first = 0; first < count; first += corners) {
        bool is_sound = true;
        for (size_t k = 0; k < corners; k++) {
            indices[kept + k] = indices[first + k];
            is_sound &= indices[kept + k] < primitive->vertex_count;
        }
        kept += is_sound ? corners : 0;
    }
    return kept;
}

bool add_indices(Gltf *gltf, const Primitive *primitive, bool is_mirrored)
{
    static const PrimitiveKind kinds[] = {POINTS, LINES, TRIANGLES};
    Mesh *mesh = gltf->loader->mesh;
    const size_t corners = corner_count(primitive->mode);
    Array *array = &mesh->primitives.indices[kinds[corners - 1]];
    if (!array_reserve(array, array->count + primitive_count(primitive)))
        return gltf_check(gltf, ZS_ERROR_MEMORY);
    uint32_t *out = array_at(array, array->count);
    size_t count = put_indices(primitive, out);
    if (primitive->has_stray_indices)
        count = drop_strays(primitive, out, count);
    array->count += count / corners;
    const uint32_t base = (uint32_t)(mesh->coordinates.count - primitive->vertex_count);
    for (size_t i = 0; base && i < count; i++)
        out[i] += base;
    for (size_t i = 0; is_mirrored && corners == 3 && i < count; i += 3) {
        const uint32_t second = out[i + 1];
        out[i + 1] = out[i + 2];
        out[i + 2] = second;
    }
    return true;
}
