/* Decides what a file is, and hands it to its reader. */
#include "choose.h"

#include "3mf/3mf.h"
#include "3mf/zip.h"
#include "assimp/import.h"
#include "gltf/gltf.h"
#include "gzip.h"
#include "model/text.h"
#include "obj/obj.h"
#include "off.h"
#include "ply/ply.h"
#include "points.h"
#include "stl/binary.h"
#include "stl/text.h"

enum { SNIFF_SIZE = 1 << 16 };

#define POINT_EXTENSIONS "xyz pts xyzn xyzrgb"

typedef zs_status Reader(Loader *loader);

/* Into the mesh's format: in lower case, and empty unless it is short and all letters and digits.
 */
static void copy_extension(const Loader *loader)
{
    char *extension = loader->mesh->format;
    const char *dot = memrchr(loader->path, '.', loader->name_length);
    const size_t length = dot ? loader->name_length - (size_t)(dot + 1 - loader->path) : 0;
    for (size_t i = 0; i < length && length < sizeof loader->mesh->format; i++) {
        const char c = (char)(dot[1 + i] | ' ');
        if (dot[1 + i] < '0' || !((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))) {
            extension[0] = '\0';
            return;
        }
        extension[i] = c;
    }
}

/* `list` has spaces between the extensions. */
static bool has_extension(const Loader *loader, const char *list)
{
    for (const char *at = list; *at; at = skip_space(skip_word(at)))
        if (loader->mesh->format[0] && take_word(&at, loader->mesh->format))
            return true;
    return false;
}

static bool starts_with_word(const Bytes *content, const char *word)
{
    const char *at = content->data + strspn(content->data, " \t\r\n\xEF\xBB\xBF");
    return take_word(&at, word);
}

static bool has_obj_vertex(const Bytes *text)
{
    for (const char *line = text->data; *line && line - text->data < SNIFF_SIZE;
         line = next_line(line)) {
        const char *at = skip_blanks(line);
        double values[3];
        if (take_word(&at, "v") && scan_reals(&at, values, 3) == 3)
            return true;
    }
    return false;
}

static zs_status read_as(Loader *loader, const char *format, Reader *reader)
{
    (void)stpcpy(loader->mesh->format, format);
    return reader(loader);
}

static zs_status read_text(Loader *loader)
{
    const Bytes *text = &loader->content;
    const zs_status status = decode_text(loader->path, &loader->content, loader->error);
    if (status != ZS_OK)
        return status;
    if (starts_with_word(text, "ply"))
        return read_as(loader, "ply", read_ply);
    if (starts_with_word(text, "solid") || starts_with_word(text, "facet"))
        return read_as(loader, "stl", read_text_stl);
    if (has_off_keyword(text) || has_extension(loader, "off coff noff"))
        return read_as(loader, "off", read_off);
    if (is_gltf_text(text) || has_extension(loader, "gltf glb"))
        return read_as(loader, "gltf", read_gltf);
    if (has_extension(loader, "obj") || has_obj_vertex(text))
        return read_as(loader, "obj", read_obj);
    if (has_extension(loader, "stl"))
        return read_text_stl(loader);
    if (has_extension(loader, "ply"))
        return REFUSE(loader,
                      "line 1: not a PLY file, which starts with 'ply', nor an OBJ or STL file");
    if (has_extension(loader, POINT_EXTENSIONS))
        return read_points(loader);
    return starts_with_points(text) ? read_as(loader, "xyz", read_points)
                                    : read_with_assimp(loader);
}

/* At its start, but for a first line that may be a header. */
static bool is_all_numbers(const Bytes *text)
{
    enum { SAMPLE = 200 };
    const char *rest = next_line(text->data);
    return starts_with_points(text) &&
           strspn(rest, "0123456789+-.eE,; \t\r\n") >= strnlen(rest, SAMPLE);
}

/* Text that is not decoded here goes to assimp as it is. */
static bool is_our_text(const Loader *loader)
{
    const Bytes *content = &loader->content;
    if (!looks_like_text(content))
        return false;
    return has_extension(loader,
                         "obj stl ply gltf glb off coff noff txt csv asc " POINT_EXTENSIONS) ||
           starts_with_word(content, "solid") || has_off_keyword(content) ||
           is_gltf_text(content) || has_obj_vertex(content) ||
           (!loader->mesh->format[0] && is_all_numbers(content));
}

static zs_status read_zip(Loader *loader)
{
    bool is_3mf = false;
    const zs_status status = read_3mf(loader, &is_3mf);
    if (is_3mf) {
        (void)stpcpy(loader->mesh->format, "3mf");
        return status;
    }
    if (has_extension(loader, "amf zae ifczip pk3"))
        return read_with_assimp(loader);
    if (has_extension(loader, "3mf"))
        return REFUSE(
            loader,
            "this zip archive has no 3MF model inside; if it holds other models, unzip it first");
    if (has_extension(loader, "usdz"))
        return REFUSE(loader, "USDZ is not supported; export it as GLB");
    return REFUSE(
        loader,
        "byte 0: this is a zip archive, not a model; unzip it first, and give the model inside");
}

/* IFC is written in the same way as STEP, and assimp reads that. */
static zs_status refuse_unreadable(const Loader *loader)
{
    static const char *const archives[][2] = {{"7z\xBC\xAF", "7z"},
                                              {"Rar!", "RAR"},
                                              {"\xFD"
                                               "7zXZ",
                                               "xz"},
                                              {"BZh91AY", "bzip2"},
                                              {"\x1F\x8B\x08", "gzip"},
                                              {"\x28\xB5\x2F\xFD", "zstd"}};
    const Bytes *content = &loader->content;
    for (size_t i = 0; i < sizeof archives / sizeof *archives; i++)
        if (memcmp(content->data, archives[i][0], strlen(archives[i][0])) == 0)
            return REFUSE(loader, "byte 0: this is a compressed archive (%s); unpack it first",
                          archives[i][1]);
    if (content->size > 262 &&
        (strcmp(content->data + 257, "ustar") == 0 || strcmp(content->data + 257, "ustar  ") == 0))
        return REFUSE(loader, "byte 0: this is a tar archive; unpack it first");
    const char *start = content->data + strspn(content->data, " \t\r\n\xEF\xBB\xBF");
    const char *schema =
        strncmp(start, "ISO-10303-21", 12) == 0 ? strstr(start, "FILE_SCHEMA") : "'IFC";
    if (!schema || strncasecmp(schema + strcspn(schema, "'"), "'IFC", 4) != 0)
        return REFUSE(
            loader,
            "line 1: this is a STEP file, which holds CAD surfaces and no mesh; export it as 3MF, "
            "STL or GLB from a CAD program such as FreeCAD");
    return refuse_stand_in(loader->path, content, loader->error);
}

static zs_status read_unpacked(Loader *loader)
{
    const Bytes *content = &loader->content;
    if (content->size == 0)
        return REFUSE(loader, "the file is empty");
    if (has_binary_stl_size(content))
        return read_as(loader, "stl", read_binary_stl);
    if (is_glb(content))
        return read_as(loader, "glb", read_gltf);
    if (is_zip(content))
        return read_zip(loader);
    const zs_status status = refuse_unreadable(loader);
    if (status != ZS_OK)
        return status;
    if (starts_with_word(content, "ply"))
        return read_as(loader, "ply", read_ply);
    if (is_our_text(loader))
        return read_text(loader);
    if (has_off_keyword(content))
        return REFUSE(loader, "binary OFF is not supported; save it as text");
    if (has_extension(loader, "3mf"))
        return REFUSE(loader, "byte 0: not a 3MF file, which is a zip archive");
    if (has_extension(loader, "stl") ||
        (!loader->mesh->format[0] && has_nearly_binary_stl_size(content)))
        return read_as(loader, "stl", read_binary_stl);
    if (has_extension(loader, "obj ply gltf glb off " POINT_EXTENSIONS))
        return REFUSE(loader,
                      "byte 0: not an OBJ, STL, PLY, glTF or 3MF file, nor text; is its extension, "
                      ".%s, right?",
                      loader->mesh->format);
    return read_with_assimp(loader);
}

zs_status read_any_format(Loader *loader)
{
    loader->name_length = strlen(loader->path);
    if (loader->name_length > 3 && strcasecmp(loader->path + loader->name_length - 3, ".gz") == 0)
        loader->name_length -= 3;
    copy_extension(loader);
    const bool is_packed = is_gzip(&loader->content) && !has_binary_stl_size(&loader->content);
    const zs_status status = is_packed ? unpack_gzip(loader) : ZS_OK;
    loader->input_size = loader->content.size;
    return status == ZS_OK ? read_unpacked(loader) : status;
}

bool is_plainly_model(const Bytes *content)
{
    return is_glb(content) || is_zip(content) || is_gzip(content) || is_gltf_text(content) ||
           has_binary_stl_size(content);
}
