/* The names of a batch's files: placeholders filled in, and clashes found before any is written. */
#include "names.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "settings/words.h"
#include "system/fail.h"
#include "system/file.h"

typedef enum Field { FIELD_NAME, FIELD_DIR, FIELD_EXT, FIELD_FRAME, FIELD_INDEX } Field;

static const char field_names[] = "name|dir|ext|frame|index";

/* The length of the "{word}" or "{word:digit}" at `text`, or 0. Other braces are plain text. */
static size_t placeholder_length(const char *text)
{
    if (*text != '{')
        return 0;
    size_t length = 1 + strspn(text + 1, "abcdefghijklmnopqrstuvwxyz");
    if (length > 1 && text[length] == ':' && text[length + 1] >= '0' && text[length + 1] <= '9')
        length += 2;
    return length > 1 && text[length] == '}' ? length + 1 : 0;
}

static bool has_placeholder(const char *pattern)
{
    for (; *pattern; pattern++)
        if (placeholder_length(pattern))
            return true;
    return false;
}

/* Like snprintf. */
static int print_field(char *text, size_t size, Field field, int digits, const Batch *batch,
                       size_t job)
{
    const char *input = batch->inputs[job / batch->frame_count];
    const char *slash = strrchr(input, '/');
    const char *base = strcmp(input, "-") == 0 ? "stdin" : input + (slash ? slash + 1 - input : 0);
    const char *dot = strrchr(base, '.');
    /* The extension of "part.stl.gz" is both. */
    const char *inner =
        dot && strcasecmp(dot, ".gz") == 0 ? memrchr(base, '.', (size_t)(dot - base)) : NULL;
    dot = inner && inner != base ? inner : dot;
    const char *end = dot && dot != base ? dot : base + strlen(base);
    switch (field) {
    case FIELD_NAME: return snprintf(text, size, "%.*s", (int)(end - base), base);
    case FIELD_DIR:
        return snprintf(text, size, "%.*s", slash ? (int)(slash - input) : 1, slash ? input : ".");
    case FIELD_EXT: return snprintf(text, size, "%s", end + (*end == '.'));
    case FIELD_FRAME: return snprintf(text, size, "%0*zu", digits, job % batch->frame_count);
    default: return snprintf(text, size, "%0*zu", digits, job);
    }
}

zs_status output_path(const Batch *batch, size_t kind, size_t job, char path[PATH_MAX],
                      zs_error *error)
{
    const char *pattern = batch->outputs[kind].value;
    size_t used = 0;
    for (const char *at = pattern; *at && used < PATH_MAX;) {
        const size_t length = placeholder_length(at);
        if (length == 0) {
            path[used++] = *at++;
            continue;
        }
        Word word;
        (void)snprintf(word.text, sizeof word.text, "%.*s", (int)strcspn(at + 1, ":}"), at + 1);
        int32_t field = 0;
        const zs_status status = parse_choice(field_names, word.text, &field, error);
        if (status != ZS_OK)
            return prefix_error(error, status, "%.200s: the placeholder ", pattern);
        const int digits = at[length - 3] == ':' ? at[length - 2] - '0' : 4;
        used += (size_t)print_field(path + used, PATH_MAX - used, (Field)field, digits, batch, job);
        at += length;
    }
    if (used == 0 || used >= PATH_MAX)
        return FAIL(error, ZS_ERROR_ARGUMENT, "an output's name is %s",
                    used ? "too long" : "empty");
    path[used] = 0;
    return ZS_OK;
}

zs_status make_output_folders(const Batch *batch, size_t kind, const char *path, zs_error *error)
{
    if (!has_placeholder(batch->outputs[kind].value))
        return ZS_OK;
    for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        (void)snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            return fail_on_file(error, folder, "make this folder", errno);
    }
    return ZS_OK;
}

/* One spelling for each file: links followed as far as the path exists, and from there on "." and
 * ".." resolved as text. For free(); null if memory ran out. */
static char *canonical_path(const char *path)
{
    char *known = strcmp(path, "-") == 0 ? strdup(path) : realpath(path, NULL);
    if (known || errno == ENOMEM || strcmp(path, ".") == 0 || strcmp(path, "/") == 0)
        return known;
    const char *slash = strrchr(path, '/');
    const char *base = slash ? slash + 1 : path;
    /* Not on the stack, as a path can be thousands of folders deep. */
    char *parent = NULL;
    if (asprintf(&parent, "%.*s", slash && slash != path ? (int)(slash - path) : 1,
                 slash ? path : ".") < 0)
        return NULL;
    char *folder = canonical_path(parent);
    free(parent);
    if (folder && strcmp(base, "..") == 0 && strrchr(folder, '/'))
        *strrchr(folder, '/') = 0;
    if (!folder || !*base || strcmp(base, ".") == 0 || strcmp(base, "..") == 0)
        return folder;
    const int length = asprintf(&known, "%s/%s", folder, base);
    free(folder);
    return length < 0 ? NULL : known;
}

typedef struct Name {
    char *canonical;
    size_t job;
    size_t kind; /* OUTPUT_KINDS for an input */
} Name;

static int compare_names(const void *left, const void *right)
{
    const Name *a = left;
    const Name *b = right;
    const int order = strcmp(a->canonical, b->canonical);
    if (order || a->kind != b->kind)
        return order ? order : (int)a->kind - (int)b->kind;
    return (a->job > b->job) - (a->job < b->job);
}

/* `first` is an output, and sorts before `second`. */
static zs_status refuse_clash(const Batch *batch, const Name *first, const Name *second,
                              zs_error *error)
{
    char path[PATH_MAX];
    const zs_status status = output_path(batch, first->kind, first->job, path, error);
    const size_t one = first->job / batch->frame_count;
    const size_t other = second->job / batch->frame_count;
    if (status != ZS_OK)
        return status;
    if (second->kind == OUTPUT_KINDS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "%.300s is an input, and would be overwritten", path);
    if (first->kind != second->kind)
        return FAIL(error, ZS_ERROR_ARGUMENT, "two outputs would both write %.300s", path);
    if (one == other)
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "frames %zu and %zu would both write %.300s; put {frame} in the name",
                    first->job % batch->frame_count, second->job % batch->frame_count, path);
    return FAIL(error, ZS_ERROR_ARGUMENT,
                "%.300s and %.300s would both write %.300s; put {name}, {ext}, {dir} or {index} in "
                "the name",
                batch->inputs[one], batch->inputs[other], path);
}

/* Every shard's, so that shards cannot clash with each other. */
static zs_status list_names(const Batch *batch, Name *names, size_t *count, zs_error *error)
{
    for (size_t job = 0; job < batch->input_count * batch->frame_count; job++) {
        for (size_t kind = 0; kind <= OUTPUT_KINDS; kind++) {
            const bool is_input = kind == OUTPUT_KINDS;
            const char *input = batch->inputs[job / batch->frame_count];
            if (is_input ? job % batch->frame_count != 0 || strcmp(input, "-") == 0
                         : !batch->outputs[kind].given)
                continue;
            char path[PATH_MAX] = "";
            const zs_status status = is_input ? ZS_OK : output_path(batch, kind, job, path, error);
            if (status != ZS_OK)
                return status;
            names[*count] = (Name){canonical_path(is_input ? input : path), job, kind};
            if (!names[*count].canonical)
                return FAIL_MEMORY(error);
            ++*count;
        }
    }
    return ZS_OK;
}

static zs_status check_clashes(const Batch *batch, size_t outputs_a_job, zs_error *error)
{
    Name *names =
        calloc(batch->input_count * (1 + batch->frame_count * outputs_a_job), sizeof *names);
    if (!names)
        return FAIL_MEMORY(error);
    size_t count = 0;
    zs_status status = list_names(batch, names, &count, error);
    qsort(names, count, sizeof *names, compare_names);
    for (size_t i = 1; i < count && status == ZS_OK; i++)
        if (names[i - 1].kind != OUTPUT_KINDS && strcmp(names[i].canonical, "/dev/null") != 0 &&
            strcmp(names[i - 1].canonical, names[i].canonical) == 0)
            status = refuse_clash(batch, &names[i - 1], &names[i], error);
    for (size_t i = 0; i < count; i++)
        free(names[i].canonical);
    free(names);
    return status;
}

/* A name may have any ending but one that promises another format. */
static zs_status check_ending(size_t kind, const char *pattern, zs_error *error)
{
    static const char known[] =
        "png|npy|json|jpg|jpeg|gif|bmp|tga|tif|tiff|webp|exr|ppm|pgm|pfm|svg|pdf|"
        "mp4|npz|csv|obj|stl|ply|gltf|glb|3mf|fbx|dae";
    const char *own = kind == OUTPUT_CAMERA ? "json" : "npy";
    own = kind == OUTPUT_PICTURE ? "png" : own;
    const char *dot = strrchr(pattern, '.');
    int32_t index = 0;
    if (!dot || strcasecmp(dot + 1, own) == 0 ||
        parse_choice(known, dot + 1, &index, NULL) != ZS_OK)
        return ZS_OK;
    return FAIL(error, ZS_ERROR_ARGUMENT, "%.300s: this output is always a .%s file; name it so",
                pattern, own);
}

/* Only where every job writes to one folder. Otherwise each job finds out for itself. */
static zs_status check_folder(const Batch *batch, size_t kind, zs_error *error)
{
    const char *pattern = batch->outputs[kind].value;
    const char *brace = strchr(pattern, '{');
    if (brace && strchr(brace, '/'))
        return ZS_OK;
    char path[PATH_MAX];
    zs_status status = output_path(batch, kind, 0, path, error);
    if (status == ZS_OK)
        status = make_output_folders(batch, kind, path, error);
    return status == ZS_OK ? zs_check_writable(path, error) : status;
}

zs_status check_output_names(const Batch *batch, zs_error *error)
{
    zs_status status = ZS_OK;
    size_t outputs_a_job = 0;
    for (size_t kind = 0; kind < OUTPUT_KINDS && status == ZS_OK; kind++) {
        outputs_a_job += batch->outputs[kind].given;
        if (batch->outputs[kind].given)
            status = check_ending(kind, batch->outputs[kind].value, error);
    }
    if (status == ZS_OK)
        status = check_clashes(batch, outputs_a_job, error);
    for (size_t kind = 0; kind < OUTPUT_KINDS && status == ZS_OK; kind++)
        if (batch->outputs[kind].given)
            status = check_folder(batch, kind, error);
    return status;
}
