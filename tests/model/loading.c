/* Loads models for tests, and measures them. */
#include "loading.h"

#include <stdio.h>
#include <string.h>

#include "promises.h"

const float wedge_positions[WEDGE_VERTICES][3] = {{0, 0, 0}, {3, 0, 0}, {0, 2, 0},
                                                  {0, 0, 1}, {3, 0, 1}, {0, 2, 1}};
const uint8_t wedge_triangles[WEDGE_TRIANGLES][3] = {{0, 2, 1}, {3, 4, 5}, {0, 1, 4}, {0, 4, 3},
                                                     {1, 2, 5}, {1, 5, 4}, {2, 0, 3}, {2, 3, 5}};

char warnings[8192];
static zs_model *current;

static void note_warning(void *user, const char *message)
{
    (void)user;
    const size_t length = strlen(warnings);
    (void)snprintf(warnings + length, sizeof warnings - length, "%s\n", message);
}

static zs_model *keep(zs_status status, zs_model *model, const zs_error *error)
{
    assert_that(status == ZS_OK, "%s", error->message);
    zs_model_destroy(current);
    current = model;
    assert_that(!broken_promise(model), "not so: %s", broken_promise(model));
    return model;
}

zs_model *load_with(const char *path, const void *data, size_t size, zs_load_desc desc)
{
    zs_model *model = NULL;
    zs_error error;
    warnings[0] = '\0';
    desc.warn = note_warning;
    const zs_status status = data ? zs_model_parse(data, size, path, &desc, &model, &error)
                                  : zs_model_load(path, &desc, &model, &error);
    return keep(status, model, &error);
}

zs_model *load_text(const char *path, const char *text)
{
    return load_with(path, text, strlen(text), (zs_load_desc){0});
}

zs_model *make_shape(zs_shape_desc desc)
{
    zs_model *model = NULL;
    zs_error error;
    const zs_status status = zs_model_shape(&desc, &model, &error);
    return keep(status, model, &error);
}

void assert_file_refused(const char *path, const void *data, size_t size, const char *cause)
{
    zs_model *model = NULL;
    zs_error error;
    assert_that(zs_model_parse(data, size, path, NULL, &model, &error) != ZS_OK, "not refused: %s",
                cause);
    assert_null(model);
    assert_memory_equal(error.message, path, strlen(path));
    assert_contains(error.message, cause);
}

void assert_text_refused(const char *path, const char *text, const char *cause)
{
    assert_file_refused(path, text, strlen(text), cause);
}

void assert_is_wedge(const zs_model *model)
{
    assert_int_equal(model->triangle_count, WEDGE_TRIANGLES);
    assert_int_equal(model->file_vertex_count, WEDGE_VERTICES);
    for (int i = 0; i < 3 * WEDGE_TRIANGLES; i++)
        assert_memory_equal(model->positions + 3 * model->triangles[i],
                            wedge_positions[wedge_triangles[i / 3][i % 3]], 3 * sizeof(float));
    assert_memory_equal(&model->bounds, &((zs_bounds){{0, 0, 0}, {3, 2, 1}}), sizeof(zs_bounds));
}

void assert_floats(const float *actual, const double *expected, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_near(actual[i], expected[i], 1e-4);
}

zs_vec3 vec3_at(const float *values, uint32_t vertex)
{
    return (zs_vec3){values[3 * vertex], values[3 * vertex + 1], values[3 * vertex + 2]};
}

zs_vec3 area_vector(const zs_model *model, uint32_t triangle)
{
    const uint32_t *corners = model->triangles + 3 * triangle;
    const zs_vec3 a = vec3_at(model->positions, corners[0]);
    return zs_vec3_scale(zs_vec3_cross(zs_vec3_subtract(vec3_at(model->positions, corners[1]), a),
                                       zs_vec3_subtract(vec3_at(model->positions, corners[2]), a)),
                         0.5);
}

double signed_volume(const zs_model *model)
{
    double sum = 0;
    for (uint32_t i = 0; i < model->triangle_count; i++)
        sum +=
            zs_vec3_dot(area_vector(model, i), vec3_at(model->positions, model->triangles[3 * i]));
    return sum / 3;
}

void put_bytes(Buffer *buffer, const void *bytes, size_t size)
{
    assert_that(size < sizeof buffer->data - buffer->size, "the buffer is full");
    memcpy(buffer->data + buffer->size, bytes, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void put_text(Buffer *buffer, const char *format, ...)
{
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    assert_in_range(vsnprintf(text, sizeof text, format, arguments), 0, sizeof text - 1);
    va_end(arguments);
    put_bytes(buffer, text, strlen(text));
}

void put_integer(Buffer *buffer, uint64_t value, size_t size, bool big_endian)
{
    for (size_t i = 0; i < size; i++)
        put_bytes(buffer, &(uint8_t){(uint8_t)(value >> 8 * (big_endian ? size - 1 - i : i))}, 1);
}

void put_real(Buffer *buffer, double value, size_t size, bool big_endian)
{
    const union {
        float real;
        uint32_t bits;
    } single = {(float)value};
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    put_integer(buffer, size == 4 ? single.bits : bits, size, big_endian);
}

void write_png(const char *path, int32_t width, int32_t height, const uint8_t *rgba)
{
    file_write_text(path, "");
    assert_int_equal(
        zs_write_files(&(zs_file){path, &(zs_image){width, height, (uint8_t *)rgba, 0}}, 1, NULL),
        ZS_OK);
}
