/* Opens assimp and has it read a file. Every file that it asks for comes through us, so it gets
 * only regular files, and only those that confinement allows. */
#include "import.h"

#include <assimp/cfileio.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>

#include "gltf_extensions.h"
#include "imported.h"
#include "model/text.h"
#include "scene.h"
#include "system/fail.h"

typedef struct Files {
    Loader *loader;
    const char *model_name; /* without its folder, so that assimp's names are relative to that */
    zs_error refusal;       /* the last one */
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
    const Loader *loader = files->loader;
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
    return &file->handle;
}

/* ISO C has no cast from an object pointer to a function pointer. */
static bool find_function(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address;
}

static bool find_functions(void *library, Assimp *assimp)
{
    return find_function(library, "aiImportFileEx", &assimp->import_file) &&
           find_function(library, "aiReleaseImport", &assimp->release_import) &&
           find_function(library, "aiGetErrorString", &assimp->error_string) &&
           find_function(library, "aiIsExtensionSupported", &assimp->supports_extension) &&
           find_function(library, "aiGetMaterialFloatArray", &assimp->material_floats) &&
           find_function(library, "aiGetMaterialString", &assimp->material_string) &&
           find_function(library, "aiGetMaterialProperty", &assimp->material_property);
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
    if (strstr(cause, "accessor without data") &&
        memmem(loader->content.data, loader->content.size, "KHR_draco", strlen("KHR_draco")))
        cause = "this assimp cannot decode KHR_draco_mesh_compression with 32-bit indices; export "
                "without Draco";
    if (files->refusal.status != ZS_OK)
        cause = files->refusal.message;
    return FAIL(loader->error, ZS_ERROR_FORMAT, "%.400s: cannot read as %s: %.*s", loader->path,
                loader->mesh->format, (int)strcspn(cause, "\r\n"), cause);
}

static zs_status import_file(Import *import)
{
    /* assimp's C interface keeps its last error in one variable for the whole process. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    const char *slash = strrchr(import->loader->path, '/');
    Files files = {.loader = import->loader,
                   .model_name = slash ? slash + 1 : import->loader->path};
    struct aiFileIO io = {open_file, close_file, (char *)&files};
    (void)pthread_mutex_lock(&lock);
    import->scene = import->assimp.import_file(files.model_name, 0, &io);
    zs_status status = status_of_allocation(files.refusal.status != ZS_ERROR_MEMORY);
    if (status == ZS_OK && !import->scene)
        status = fail_to_import(import, &files);
    (void)pthread_mutex_unlock(&lock);
    if (status == ZS_OK)
        status = import_scene(import);
    if (import->scene)
        import->assimp.release_import(import->scene);
    return status;
}

zs_status read_with_assimp(Loader *loader)
{
    const char *format = loader->mesh->format;
    const bool is_gltf_text = strcmp(format, "gltf") == 0 && looks_like_text(&loader->content);
    Import import = {.loader = loader,
                     .is_gltf = is_gltf_text || memcmp(loader->content.data, "glTF", 4) == 0};
    zs_status status =
        is_gltf_text ? decode_text(loader->path, &loader->content, loader->error) : ZS_OK;
    if (status == ZS_OK && import.is_gltf)
        status = check_gltf_extensions(loader);
    if (status != ZS_OK)
        return status;
    /* It stays in memory for the next file. */
    void *library = dlopen(ASSIMP_SONAME, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (library && find_functions(library, &import.assimp))
        status = import_file(&import);
    else
        status = FAIL(loader->error, ZS_ERROR_UNSUPPORTED,
                      "%s: formats other than OBJ, STL and PLY need assimp; install it (%s)",
                      loader->path, dlerror());
    if (library)
        (void)dlclose(library);
    return status;
}
