/* Carries a mesh, and what was said while it was read, from a child process to its parent. */
#include "transfer.h"

#include <stdlib.h>

#include "image/pixels.h"
#include "system/fail.h"

enum { ARRAY_COUNT = 11, MAX_NOTE = PATH_MAX };

typedef enum NoteKind { NOTE_WARNING, NOTE_OPENING, NOTE_RESULT } NoteKind;

/* Each is followed by its text. After a result of ZS_OK comes the mesh. */
typedef struct Note {
    uint32_t kind, status, length;
} Note;

typedef struct Outline {
    size_t counts[ARRAY_COUNT], object_count, image_count;
    uint32_t up, is_turned_in_scenes;
} Outline;

typedef struct Errand {
    Loader *loader;
    IsolatedReader *reader;
    void *user;
} Errand;

/* Those that hold no pointer that is of any use in another process. */
static void list_arrays(Mesh *mesh, Array *arrays[ARRAY_COUNT])
{
    Array *const list[ARRAY_COUNT] = {&mesh->coordinates,
                                      &mesh->attributes[NORMALS],
                                      &mesh->attributes[TEXCOORDS],
                                      &mesh->attributes[COLORS],
                                      &mesh->primitives.indices[TRIANGLES],
                                      &mesh->primitives.indices[LINES],
                                      &mesh->primitives.indices[POINTS],
                                      &mesh->primitives.edge_flags,
                                      &mesh->parts,
                                      &mesh->materials,
                                      &mesh->material_images};
    memcpy(arrays, list, sizeof list);
}

/* ---- In the child ---- */

static void send_note(Child *link, NoteKind kind, zs_status status, const char *text)
{
    const Note note = {kind, status, (uint32_t)strnlen(text, MAX_NOTE - 1)};
    (void)child_send(link, &note, sizeof note);
    (void)child_send(link, text, note.length);
}

static void send_warning(void *link, const char *message)
{
    send_note(link, NOTE_WARNING, ZS_OK, message);
}

/* Waits, as the caller is promised to hear of a file before it is read. */
static void send_opening(void *link, const char *path)
{
    send_note(link, NOTE_OPENING, ZS_OK, path);
    (void)child_receive(link, &(char){0}, 1);
}

static void send_names(Child *link, const Array *names)
{
    for (size_t i = 0; i < names->count; i++)
        send_note(link, NOTE_RESULT, ZS_OK, *(char **)array_at(names, i));
}

static void send_mesh(Child *link, Mesh *mesh)
{
    Array *arrays[ARRAY_COUNT];
    list_arrays(mesh, arrays);
    Outline outline = {.object_count = mesh->object_names.count,
                       .image_count = mesh->images.count,
                       .up = mesh->model.up,
                       .is_turned_in_scenes = mesh->is_turned_in_scenes};
    for (size_t i = 0; i < ARRAY_COUNT; i++)
        outline.counts[i] = arrays[i]->count;
    (void)child_send(link, &outline, sizeof outline);
    for (size_t i = 0; i < ARRAY_COUNT; i++)
        (void)child_send(link, arrays[i]->items, arrays[i]->count * arrays[i]->item_size);
    send_names(link, &mesh->object_names);
    send_names(link, &mesh->material_names);
    for (size_t i = 0; i < mesh->images.count; i++) {
        const zs_image *image = array_at(&mesh->images, i);
        (void)child_send(link, (int32_t[]){image->width, image->height}, 2 * sizeof(int32_t));
        (void)child_send(link, image->pixels, image_stride(image) * (size_t)image->height);
    }
}

static void run_errand(Child *link, void *user)
{
    const Errand *errand = user;
    Loader *loader = errand->loader;
    loader->desc.warn = send_warning;
    loader->desc.opening = send_opening;
    loader->desc.user = link;
    loader->error->message[0] = '\0';
    const zs_status status = errand->reader(loader, errand->user);
    send_note(link, NOTE_RESULT, status, loader->error->message);
    if (status == ZS_OK)
        send_mesh(link, loader->mesh);
}

/* ---- In the parent ---- */

/* In what follows, ZS_ERROR_IO means that the child has ended or has sent nonsense. */
static zs_status receive(Child *child, void *bytes, size_t size)
{
    return child_receive(child, bytes, size) ? ZS_OK : ZS_ERROR_IO;
}

static zs_status receive_note(Child *child, Note *note, char text[MAX_NOTE])
{
    if (receive(child, note, sizeof *note) != ZS_OK || note->length >= MAX_NOTE ||
        note->status > ZS_ERROR_FORMAT)
        return ZS_ERROR_IO;
    text[note->length] = '\0';
    return receive(child, text, note->length);
}

static zs_status receive_names(Child *child, size_t count, Array *names)
{
    zs_status status = ZS_OK;
    for (size_t i = 0; status == ZS_OK && i < count; i++) {
        char text[MAX_NOTE];
        Note note;
        status = receive_note(child, &note, text);
        if (status == ZS_OK)
            status = status_of_allocation(add_name(names, text, strlen(text)));
    }
    return status;
}

static zs_status receive_image(Child *child, Array *images)
{
    int32_t size[2];
    if (receive(child, size, sizeof size) != ZS_OK || size[0] > ZS_MAX_TEXTURE_SIZE ||
        size[1] > ZS_MAX_TEXTURE_SIZE || check_image_size(size[0], size[1], NULL) != ZS_OK)
        return ZS_ERROR_IO;
    if (!array_pad(images, images->count + 1, 0))
        return ZS_ERROR_MEMORY;
    zs_image *image = array_at(images, images->count - 1);
    const zs_status status = zs_image_create(size[0], size[1], image, NULL);
    return status == ZS_OK
               ? receive(child, image->pixels, image_stride(image) * (size_t)image->height)
               : status;
}

static bool are_below(const Array *array, size_t limit, bool may_be_absent)
{
    const uint32_t *indices = array->items;
    for (size_t i = 0; i < array->count * array->item_size / sizeof *indices; i++)
        if (indices[i] >= limit && !(may_be_absent && indices[i] == NO_INDEX))
            return false;
    return true;
}

/* The child's heap may have been damaged without its crashing. */
static bool is_sound(const Mesh *mesh)
{
    const Array *indices = mesh->primitives.indices;
    size_t next[KIND_COUNT] = {0};
    for (size_t i = 0; i < mesh->parts.count; i++) {
        const zs_model_part *part = array_at(&mesh->parts, i);
        const PrimitiveKind kind = kind_of(part->primitive);
        if (part->first != next[kind] || part->object >= mesh->object_names.count ||
            part->material >= mesh->materials.count)
            return false;
        next[kind] += part->count;
    }
    for (int kind = 0; kind < KIND_COUNT; kind++)
        if (next[kind] != indices[kind].count ||
            !are_below(&indices[kind], mesh->coordinates.count, false))
            return false;
    return mesh->primitives.edge_flags.count <= indices[TRIANGLES].count &&
           mesh->material_images.count == mesh->materials.count &&
           are_below(&mesh->material_images, mesh->images.count, true);
}

static zs_status receive_mesh(Child *child, Mesh *mesh)
{
    Array *arrays[ARRAY_COUNT];
    list_arrays(mesh, arrays);
    Outline outline;
    zs_status status = receive(child, &outline, sizeof outline);
    for (size_t i = 0; status == ZS_OK && i < ARRAY_COUNT; i++) {
        const size_t count = outline.counts[i];
        if (count && !array_add(arrays[i], count))
            return ZS_ERROR_MEMORY;
        status = receive(child, arrays[i]->items, count * arrays[i]->item_size);
    }
    if (status == ZS_OK)
        status = receive_names(child, outline.object_count, &mesh->object_names);
    if (status == ZS_OK)
        status = receive_names(child, mesh->materials.count, &mesh->material_names);
    for (size_t i = 0; status == ZS_OK && i < outline.image_count; i++)
        status = receive_image(child, &mesh->images);
    if (status != ZS_OK || !is_sound(mesh) || outline.up > ZS_AXIS_Z)
        return status == ZS_OK ? ZS_ERROR_IO : status;
    for (size_t i = 0; i < mesh->materials.count; i++)
        ((zs_model_material *)array_at(&mesh->materials, i))->name =
            *(char **)array_at(&mesh->material_names, i);
    mesh->model.up = (zs_axis)outline.up;
    mesh->is_turned_in_scenes = outline.is_turned_in_scenes;
    mesh->colors_are_final = true;
    return status_of_allocation(array_pad(&mesh->surfaces, mesh->materials.count, 0));
}

/* Passes on what the child says, up to its result. */
static zs_status await_result(const Loader *loader, Child *child, zs_status *result)
{
    const zs_load_desc *desc = &loader->desc;
    char text[MAX_NOTE];
    for (Note note; receive_note(child, &note, text) == ZS_OK;) {
        if (note.kind == NOTE_RESULT) {
            *result = (zs_status)note.status;
            describe_failure(loader->error, *result, "%.1000s", text);
            return ZS_OK;
        }
        if (note.kind == NOTE_WARNING && desc->warn)
            desc->warn(desc->user, text);
        if (note.kind == NOTE_OPENING && desc->opening)
            desc->opening(desc->user, text);
        if (note.kind == NOTE_OPENING)
            (void)child_send(child, "", 1);
    }
    return ZS_ERROR_IO;
}

/* Other formats are parsed, but IFC's solids are computed, in a time that grows with the square of
 * the openings in a wall. */
static ChildLimits limits_for(const Loader *loader)
{
    enum { IFC_PATIENCE = 12 };
    ChildLimits limits = child_limits(loader);
    if (strncmp(loader->mesh->format, "ifc", 3) == 0)
        limits.seconds *= IFC_PATIENCE;
    return limits;
}

zs_status read_in_child(Loader *loader, IsolatedReader *reader, void *user)
{
    Child child;
    zs_error cause;
    zs_status status = start_child(run_errand, &(Errand){loader, reader, user}, limits_for(loader),
                                   &child, &cause);
    if (status != ZS_OK) {
        describe_refusal(loader, "%s", cause.message);
        return status;
    }
    zs_status result = ZS_OK;
    status = await_result(loader, &child, &result);
    if (status == ZS_OK && result == ZS_OK)
        status = receive_mesh(&child, loader->mesh);
    if (status == ZS_ERROR_IO) {
        describe_child_end(&child, &cause);
        return REFUSE(loader,
                      "cannot read it: assimp %s; if it is not damaged, export it as GLB or OBJ",
                      cause.message);
    }
    stop_child(&child);
    return status == ZS_OK ? result : status;
}
