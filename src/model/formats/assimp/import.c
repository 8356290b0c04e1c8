/* Opens assimp and has it read a file, in a child process. Every file that it asks for comes
 * through us, so it gets only regular files, and only those that confinement allows. */
#include "import.h"

#include <assimp/cfileio.h>
#include <stdlib.h>

#include "imported.h"
#include "scene.h"
#include "system/fail.h"
#include "system/library.h"
#include "transfer.h"

typedef struct Files {
    Loader *loader;
    char model_name[PATH_MAX]; /* without its folder, so that assimp's names are relative to that */
    zs_error refusal;          /* the last one */
} Files;

typedef struct OpenFile {
    struct aiFile handle; /* first, so that its address is the OpenFile's */
    Bytes content;
    bool is_model; /* whose content is the loader's */
    size_t offset;
} OpenFile;

static size_t read_items(struct aiFile *handle, char *buffer, size_t size, size_t count)
{
    OpenFile *file = (OpenFile *)handle;
    const size_t available = size ? (file->content.size - file->offset) / size : 0;
    count = count < available ? count : available;
    if (count)
        memcpy(buffer, file->content.data + file->offset, count * size);
    file->offset += count * size;
    return count;
}

static size_t tell(struct aiFile *handle)
{
    return ((OpenFile *)handle)->offset;
}

static size_t file_size(struct aiFile *handle)
{
    return ((OpenFile *)handle)->content.size;
}

/* A step back comes as a huge offset, and wraps round. */
static enum aiReturn seek(struct aiFile *handle, size_t offset, enum aiOrigin origin)
{
    if (origin != aiOrigin_SET)
        offset += origin == aiOrigin_CUR ? tell(handle) : file_size(handle);
    if (offset > file_size(handle))
        return aiReturn_FAILURE;
    ((OpenFile *)handle)->offset = offset;
    return aiReturn_SUCCESS;
}

static void close_file(struct aiFileIO *io, struct aiFile *handle)
{
    (void)io;
    OpenFile *file = (OpenFile *)handle;
    if (file && !file->is_model)
        free(file->content.data);
    free(file);
}

static struct aiFile *open_file(struct aiFileIO *io, const char *name, const char *mode)
{
    Files *files = (Files *)(void *)io->UserData;
    Loader *loader = files->loader;
    if (mode[0] != 'r' || files->refusal.status == ZS_ERROR_MEMORY)
        return NULL;
    OpenFile *file = malloc(sizeof *file);
    if (!file) {
        (void)FAIL_MEMORY(&files->refusal);
        return NULL;
    }
    *file = (OpenFile){.handle = {.ReadProc = read_items,
                                  .TellProc = tell,
                                  .FileSizeProc = file_size,
                                  .SeekProc = seek},
                       .is_model = strcmp(name, files->model_name) == 0};
    char path[PATH_MAX];
    if (file->is_model) {
        file->content = loader->content;
    } else if (find_named_file(loader, loader->path, (Span){name, strlen(name)}, path,
                               &files->refusal) != ZS_OK ||
               read_file(path, &file->content, &files->refusal) != ZS_OK) {
        free(file);
        return NULL;
    }
    loader->input_size += file->is_model ? 0 : file->content.size;
    return &file->handle;
}

static zs_status fail_to_import(const Import *import, const Files *files)
{
    const Loader *loader = import->loader;
    const char *cause = import->assimp.error_string();
    if (strstr(cause, "bad_alloc"))
        return ZS_ERROR_MEMORY;
    if (!import->assimp.supports_extension(loader->mesh->format))
        return FAIL(
            loader->error, ZS_ERROR_FORMAT,
            "%s: not a model in a known format, such as OBJ, STL, PLY, glTF, 3MF, FBX or Collada",
            loader->path);
    if (strstr(cause, "No suitable reader"))
        cause = "the content is damaged, or is not what the extension says";
    if (files->refusal.status != ZS_OK)
        cause = files->refusal.message;
    return FAIL(loader->error, ZS_ERROR_FORMAT, "%.400s: cannot read as %s: %.*s", loader->path,
                loader->mesh->format, (int)strcspn(cause, "\r\n"), cause);
}

/* The process ends after this, so nothing is freed. */
static zs_status import_file(Loader *loader, void *user)
{
    Import *import = user;
    const char *slash = memrchr(loader->path, '/', loader->name_length);
    const char *name = slash ? slash + 1 : loader->path;
    Files files = {.loader = loader};
    (void)snprintf(files.model_name, sizeof files.model_name, "%.*s",
                   (int)(loader->path + loader->name_length - name), name);
    struct aiFileIO io = {open_file, close_file, (char *)&files};
    import->scene = import->assimp.import_file(files.model_name, 0, &io);
    if (files.refusal.status == ZS_ERROR_MEMORY)
        return ZS_ERROR_MEMORY;
    if (!import->scene)
        return fail_to_import(import, &files);
    /* The rest is our own code, under our own limits, and large textures take their time. */
    lift_child_limits();
    return import_scene(import);
}

zs_status read_with_assimp(Loader *loader)
{
    const char *format = loader->mesh->format;
    Import import = {.loader = loader,
                     .is_gltf = strcmp(format, "gltf") == 0 || strcmp(format, "glb") == 0};
    Assimp *assimp = &import.assimp;
    const LibrarySymbol symbols[] = {{"aiImportFileEx", &assimp->import_file},
                                     {"aiGetErrorString", &assimp->error_string},
                                     {"aiIsExtensionSupported", &assimp->supports_extension},
                                     {"aiGetMaterialFloatArray", &assimp->material_floats},
                                     {"aiGetMaterialString", &assimp->material_string},
                                     {"aiGetMaterialProperty", &assimp->material_property}};
    if (!load_symbols(ASSIMP_SONAME, symbols, sizeof symbols / sizeof *symbols))
        return FAIL(loader->error, ZS_ERROR_UNSUPPORTED,
                    "%s: not a model in a known format; for FBX, Collada and the like, install "
                    "libassimp5 (" ASSIMP_SONAME ")",
                    loader->path);
    return read_in_child(loader, import_file, &import);
}
