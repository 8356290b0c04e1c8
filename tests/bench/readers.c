/* The section that times our model readers against assimp's, on the same mesh in each format. */
#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <zspan/model.h>

#include "measure.h"
#include "mesh.h"
#include "sections.h"

enum { ROUNDS = 11 };

typedef struct Format {
    const char *label, *extension;
    void (*write)(FILE *file, const Mesh *mesh, bool binary);
    bool binary; /* in this machine's byte order, taken to be little-endian */
} Format;

/* Write errors show when the file is closed. */
static void put_point(FILE *file, const char *keyword, const float *point, bool binary)
{
    if (binary)
        (void)fwrite(point, sizeof *point, 3, file);
    else
        (void)fprintf(file, "%s%.6f %.6f %.6f\n", keyword, point[0], point[1], point[2]);
}

static void write_obj(FILE *file, const Mesh *mesh, bool binary)
{
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        put_point(file, "v ", mesh->vertices[i].position, binary);
    for (const uint32_t *i = mesh->indices; i < mesh->indices + mesh->index_count; i += 3)
        (void)fprintf(file, "f %u %u %u\n", i[0] + 1, i[1] + 1, i[2] + 1);
}

static void write_stl(FILE *file, const Mesh *mesh, bool binary)
{
    static const float no_normal[3];
    const uint32_t header[21] = {[20] = mesh->index_count / 3};
    if (binary)
        (void)fwrite(header, sizeof header, 1, file);
    else
        (void)fputs("solid model\n", file);
    for (uint32_t i = 0; i < mesh->index_count; i += 3) {
        put_point(file, "facet normal ", no_normal, binary);
        (void)fputs(binary ? "" : "outer loop\n", file);
        for (uint32_t corner = i; corner < i + 3; corner++)
            put_point(file, "vertex ", mesh->vertices[mesh->indices[corner]].position, binary);
        if (binary)
            (void)fwrite(header, 2, 1, file);
        else
            (void)fputs("endloop\nendfacet\n", file);
    }
    (void)fputs(binary ? "" : "endsolid model\n", file);
}

static void write_ply(FILE *file, const Mesh *mesh, bool binary)
{
    (void)fprintf(file,
                  "ply\nformat %s 1.0\nelement vertex %u\n"
                  "property float x\nproperty float y\nproperty float z\n"
                  "element face %u\nproperty list uchar int vertex_indices\nend_header\n",
                  binary ? "binary_little_endian" : "ascii", mesh->vertex_count,
                  mesh->index_count / 3);
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        put_point(file, "", mesh->vertices[i].position, binary);
    for (const uint32_t *i = mesh->indices; i < mesh->indices + mesh->index_count; i += 3) {
        if (binary) {
            (void)fputc(3, file);
            (void)fwrite(i, sizeof *i, 3, file);
        } else {
            (void)fprintf(file, "3 %u %u %u\n", i[0], i[1], i[2]);
        }
    }
}

/* Both readers end with what a renderer needs: shared vertices, normals and triangles. */
static double time_ours(const char *path, const Options *options, uint32_t triangle_count)
{
    zs_model *model = NULL;
    zs_error error;
    const double before = now_ms();
    must_succeed(zs_model_load(path, &(zs_load_desc){.threads = options->threads}, &model, &error),
                 &error);
    const double elapsed_ms = now_ms() - before;
    if (model->triangle_count != triangle_count)
        give_up("zspan read %u of %u triangles from %s", model->triangle_count, triangle_count,
                path);
    zs_model_destroy(model);
    return elapsed_ms;
}

static double time_assimp(const char *path, uint32_t triangle_count)
{
    const double before = now_ms();
    const struct aiScene *scene = aiImportFile(
        path, aiProcess_Triangulate | aiProcess_JoinIdenticalVertices | aiProcess_GenSmoothNormals);
    const double elapsed_ms = now_ms() - before;
    if (!scene || scene->mNumMeshes != 1 || scene->mMeshes[0]->mNumFaces != triangle_count)
        give_up("assimp did not read %u triangles from %s", triangle_count, path);
    aiReleaseImport(scene);
    return elapsed_ms;
}

typedef struct Attempt {
    const char *path;
    const Options *options;
    uint32_t triangle_count;
    bool by_assimp;
} Attempt;

/* In a process of its own, or each reader would pay for tidying the heap that the other left. */
static void time_attempt(const void *task, void *elapsed_ms)
{
    const Attempt *attempt = task;
    *(double *)elapsed_ms =
        attempt->by_assimp ? time_assimp(attempt->path, attempt->triangle_count)
                           : time_ours(attempt->path, attempt->options, attempt->triangle_count);
}

typedef struct Sample {
    const char *path;
    const Options *options;
    Format format;
} Sample;

/* Also apart, so that the readers do not inherit a heap that must be copied as they write to it. */
static void write_sample(const void *task, void *triangle_count)
{
    const Sample *sample = task;
    const Mesh mesh = mesh_from_file(sample->options->model_path);
    FILE *file = fopen(sample->path, "wb");
    if (file)
        sample->format.write(file, &mesh, sample->format.binary);
    if (!file || ferror(file) || fclose(file) != 0)
        give_up("cannot write %s: %s", sample->path, strerror(errno));
    *(uint32_t *)triangle_count = mesh.index_count / 3;
}

static void race_readers(const Options *options, Format format, double medians[2])
{
    const char *folder = make_scratch_folder();
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/model.%s", folder, format.extension);
    uint32_t triangle_count = 0;
    run_apart(write_sample, &(Sample){path, options, format}, &triangle_count,
              sizeof triangle_count);
    double times[2][ROUNDS];
    for (int round = 0; round < ROUNDS; round++)
        for (int reader = 0; reader < 2; reader++)
            run_apart(time_attempt, &(Attempt){path, options, triangle_count, reader == 1},
                      &times[reader][round], sizeof(double));
    unlink(path);
    rmdir(folder);
    for (int reader = 0; reader < 2; reader++)
        medians[reader] = median(times[reader], ROUNDS);
}

bool section_readers(const Options *options)
{
    static const Format formats[] = {
        {"OBJ", "obj", write_obj, false},      {"binary STL", "stl", write_stl, true},
        {"text STL", "stl", write_stl, false}, {"binary PLY", "ply", write_ply, true},
        {"text PLY", "ply", write_ply, false},
    };
    printf("\nReading the model, with shared vertices and normals\n");
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        double times[2];
        race_readers(options, formats[i], times);
        char what[80];
        (void)snprintf(what, sizeof what, "%s: zspan %.1f ms, assimp %.1f ms", formats[i].label,
                       times[0], times[1]);
        report_at_least(what, times[1] / times[0], 5, 15);
    }
    return true;
}
