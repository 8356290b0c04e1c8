/* The section that times our model readers against assimp's, on the same mesh in each format. */
#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <zspan/model.h>

#include "measure.h"
#include "mesh.h"
#include "model/archive.h"
#include "sections.h"

enum { ROUNDS = 11, LARGE_ROUNDS = 3 };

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

/* Positions and normals share a view, as they lie in the mesh. */
static void write_glb(FILE *file, const Mesh *mesh, bool binary)
{
    enum { JSON_SIZE = 1024 };
    (void)binary;
    const uint32_t vertex_bytes = mesh->vertex_count * sizeof(Vertex);
    const uint32_t index_bytes = mesh->index_count * sizeof(uint32_t);
    const uint32_t size = vertex_bytes + index_bytes;
    char json[JSON_SIZE];
    (void)snprintf(
        json, sizeof json,
        "{'asset': {'version': '2.0'}, 'scene': 0, 'scenes': [{'nodes': [0]}], 'nodes': [{'mesh': "
        "0}],"
        "'meshes': [{'primitives': [{'attributes': {'POSITION': 0, 'NORMAL': 1}, 'indices': 2}]}],"
        "'buffers': [{'byteLength': %u}], 'bufferViews': [{'buffer': 0, 'byteLength': %u, "
        "'byteStride': 24},"
        "{'buffer': 0, 'byteOffset': %u, 'byteLength': %u}], 'accessors': ["
        "{'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': %u},"
        "{'bufferView': 0, 'byteOffset': 12, 'componentType': 5126, 'type': 'VEC3', 'count': %u},"
        "{'bufferView': 1, 'componentType': 5125, 'type': 'SCALAR', 'count': %u}]}",
        size, vertex_bytes, vertex_bytes, index_bytes, mesh->vertex_count, mesh->vertex_count,
        mesh->index_count);
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    (void)fputs("glTF", file);
    (void)fwrite((uint32_t[]){2, 28 + JSON_SIZE + size, JSON_SIZE}, sizeof(uint32_t), 3, file);
    (void)fprintf(file, "JSON%-*s", JSON_SIZE, json);
    (void)fwrite(&size, sizeof size, 1, file);
    (void)fwrite("BIN", 4, 1, file);
    (void)fwrite(mesh->vertices, vertex_bytes, 1, file);
    (void)fwrite(mesh->indices, index_bytes, 1, file);
}

static void write_3mf(FILE *file, const Mesh *mesh, bool binary)
{
    (void)binary;
    char *xml = NULL;
    size_t size = 0;
    FILE *text = open_memstream(&xml, &size);
    if (!text)
        give_up("out of memory");
    (void)fputs("<model xmlns='" SCHEMAS
                "core/2015/02'><resources><object id='1'><mesh><vertices>\n",
                text);
    for (const Vertex *v = mesh->vertices; v < mesh->vertices + mesh->vertex_count; v++)
        (void)fprintf(text, "<vertex x='%.6f' y='%.6f' z='%.6f'/>\n", v->position[0],
                      v->position[1], v->position[2]);
    (void)fputs("</vertices><triangles>\n", text);
    for (const uint32_t *i = mesh->indices; i < mesh->indices + mesh->index_count; i += 3)
        (void)fprintf(text, "<triangle v1='%u' v2='%u' v3='%u'/>\n", i[0], i[1], i[2]);
    (void)fputs(
        "</triangles></mesh></object></resources><build><item objectid='1'/></build></model>",
        text);
    if (fclose(text) != 0)
        give_up("out of memory");
    const Member members[] = {{"_rels/.rels", RELATIONSHIPS("/" ROOT_MODEL)},
                              {ROOT_MODEL, xml, size}};
    char *zip = make_zip(members, 2, true, &size);
    (void)fwrite(zip, size, 1, file);
    free(zip);
    free(xml);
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
    int32_t ring_triangles; /* 0 for the model of the options */
} Sample;

/* Also apart, so that the readers do not inherit a heap that must be copied as they write to it. */
static void write_sample(const void *task, void *triangle_count)
{
    const Sample *sample = task;
    const Mesh mesh = sample->ring_triangles ? mesh_ring(sample->ring_triangles)
                                             : mesh_from_file(sample->options->model_path);
    FILE *file = fopen(sample->path, "wb");
    if (file)
        sample->format.write(file, &mesh, sample->format.binary);
    if (!file || ferror(file) || fclose(file) != 0)
        give_up("cannot write %s: %s", sample->path, strerror(errno));
    *(uint32_t *)triangle_count = mesh.index_count / 3;
}

typedef struct Result {
    double ms[2]; /* medians: ours, and assimp's */
    double peak_mib, file_mib;
    uint32_t triangle_count;
} Result;

static Result race_readers(Sample sample, int rounds, int reader_count)
{
    const char *folder = make_scratch_folder();
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/model.%s", folder, sample.format.extension);
    sample.path = path;
    Result result = {0};
    run_apart(write_sample, &sample, &result.triangle_count, sizeof result.triangle_count);
    double times[2][ROUNDS];
    for (int round = 0; round < rounds; round++) {
        for (int reader = 0; reader < reader_count; reader++) {
            const Attempt attempt = {path, sample.options, result.triangle_count, reader == 1};
            const double peak_mib =
                run_apart(time_attempt, &attempt, &times[reader][round], sizeof(double));
            result.peak_mib = reader == 0 ? peak_mib : result.peak_mib;
        }
    }
    struct stat info;
    result.file_mib = stat(path, &info) == 0 ? (double)info.st_size / (1 << 20) : 0;
    unlink(path);
    rmdir(folder);
    for (int reader = 0; reader < reader_count; reader++)
        result.ms[reader] = median(times[reader], (size_t)rounds);
    return result;
}

static void report_race(const char *label, Result result)
{
    char what[80];
    (void)snprintf(what, sizeof what, "%s: zspan %.1f ms, assimp %.1f ms", label, result.ms[0],
                   result.ms[1]);
    report(what, result.ms[1] / result.ms[0], "x");
}

static void race_large(const Options *options, Format format)
{
    const Result usual =
        race_readers((Sample){NULL, options, format, options->dense_triangles}, LARGE_ROUNDS, 2);
    report_race(format.label, usual);
    const Result tenfold = race_readers(
        (Sample){NULL, options, format, 10 * options->dense_triangles}, LARGE_ROUNDS, 1);
    char what[80];
    (void)snprintf(what, sizeof what, "  ten times the triangles: time, %.0f ms", tenfold.ms[0]);
    report(what, tenfold.ms[0] / usual.ms[0], "x");
    (void)snprintf(what, sizeof what, "  ten times the triangles: memory, %.0f MiB",
                   tenfold.peak_mib);
    report(what, tenfold.peak_mib / usual.peak_mib, "x");
}

bool section_readers(const Options *options)
{
    static const Format formats[] = {
        {"OBJ", "obj", write_obj, false},      {"binary STL", "stl", write_stl, true},
        {"text STL", "stl", write_stl, false}, {"binary PLY", "ply", write_ply, true},
        {"text PLY", "ply", write_ply, false},
    };
    printf("\nReading the model, with shared vertices and normals\n");
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        report_race(formats[i].label,
                    race_readers((Sample){NULL, options, formats[i], 0}, ROUNDS, 2));
    printf("\nReading a ring of about %d triangles\n", options->dense_triangles);
    race_large(options, (Format){"GLB", "glb", write_glb, true});
    race_large(options, (Format){"3MF", "3mf", write_3mf, true});
    return true;
}
