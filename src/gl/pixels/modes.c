/* Pixel storage modes, transfer modes, zoom and maps. */
#include "gl/buffers/object.h"
#include "gl/state/parameter.h"

static void set_store_number(Context *gl, PixelStore *store, GLenum name, GLint value)
{
    bool is_alignment = value == 1 || value == 2 || value == 4 || value == 8;
    if (!require(gl, name == GL_UNPACK_ALIGNMENT ? is_alignment : value >= 0, GL_INVALID_VALUE))
        return;
    switch (name) {
    case GL_UNPACK_ROW_LENGTH: store->row_length = value; break;
    case GL_UNPACK_SKIP_ROWS: store->skip_rows = value; break;
    case GL_UNPACK_SKIP_PIXELS: store->skip_pixels = value; break;
    default: store->alignment = value;
    }
}

/* The pack modes' names run parallel to the unpack modes'. */
static void set_store(GLenum name, double value)
{
    Context *gl = idle_context();
    if (!gl)
        return;
    if (name >= GL_PACK_SKIP_IMAGES && name <= GL_UNPACK_IMAGE_HEIGHT) {
        ClientState *client = &gl->client;
        GLint *const modes[] = {&client->pack.skip_images, &client->pack.image_height,
                                &client->unpack.skip_images, &client->unpack.image_height};
        if (require(gl, nearest_int(value) >= 0, GL_INVALID_VALUE))
            *modes[name - GL_PACK_SKIP_IMAGES] = nearest_int(value);
        return;
    }
    const GLenum given = name;
    const bool packs = name >= GL_PACK_SWAP_BYTES;
    PixelStore *store = packs ? &gl->client.pack : &gl->client.unpack;
    name -= packs ? GL_PACK_SWAP_BYTES - GL_UNPACK_SWAP_BYTES : 0;
    if (name == GL_UNPACK_SWAP_BYTES)
        store->swap_bytes = value != 0;
    else if (name == GL_UNPACK_LSB_FIRST)
        store->lsb_first = value != 0;
    else if (require_enum(gl, name >= GL_UNPACK_ROW_LENGTH && name <= GL_UNPACK_ALIGNMENT, given))
        set_store_number(gl, store, name, nearest_int(value));
}

void glPixelStoref(GLenum pname, GLfloat param)
{
    set_store(pname, param);
}

void glPixelStorei(GLenum pname, GLint param)
{
    set_store(pname, param);
}

static void set_transfer(Context *gl, const Argument *arguments)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE,
                                    GL_DEPTH_SCALE};
    PixelGroup *modes = &gl->state.pixel;
    GLenum name = arguments[0].u;
    double value = arguments[1].d;
    /* Each bias is named just after its scale. */
    for (size_t i = 0; i < LENGTH(scales); i++) {
        if (name - scales[i] < 2) {
            (name == scales[i] ? modes->scale : modes->bias)[i] = (float)value;
            return;
        }
    }
    switch (name) {
    case GL_MAP_COLOR: modes->map_color = value != 0; break;
    case GL_MAP_STENCIL: modes->map_stencil = value != 0; break;
    case GL_INDEX_SHIFT: modes->index_shift = nearest_int(value); break;
    case GL_INDEX_OFFSET: modes->index_offset = nearest_int(value); break;
    default: refuse_enum(gl, name);
    }
}

void glPixelTransferf(GLenum pname, GLfloat param)
{
    submit(ACTION, set_transfer, ARGUMENTS({.u = pname}, {.d = param}));
}

void glPixelTransferi(GLenum pname, GLint param)
{
    submit(ACTION, set_transfer, ARGUMENTS({.u = pname}, {.d = param}));
}

static void set_zoom(Context *gl, const Argument *arguments)
{
    gl->state.pixel.zoom[0] = arguments[0].f;
    gl->state.pixel.zoom[1] = arguments[1].f;
}

void glPixelZoom(GLfloat xfactor, GLfloat yfactor)
{
    submit(ACTION, set_zoom, ARGUMENTS({.f = xfactor}, {.f = yfactor}));
}

static bool holds_colors(GLenum map)
{
    return map >= GL_PIXEL_MAP_I_TO_R;
}

static void set_pixel_map(Context *gl, const Argument *arguments)
{
    GLenum name = arguments[0].u;
    GLenum type = arguments[2].u;
    const char *next = arguments[3].data;
    PixelMap *map = &gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I];
    map->size = arguments[1].i;
    for (GLint i = 0; i < map->size; i++, next += number_size(type))
        map->values[i] = (float)(holds_colors(name) ? clamp_unit(load_normalized(type, next))
                                                    : load_number(type, next));
}

static void submit_pixel_map(GLenum map, GLsizei size, GLenum type, const void *values)
{
    bool takes_index = map <= GL_PIXEL_MAP_I_TO_A;
    if (map - GL_PIXEL_MAP_I_TO_I >= PIXEL_MAP_COUNT) {
        submit_unknown(map);
    } else if (size < 1 || size > MAX_PIXEL_MAP_SIZE || (takes_index && size & (size - 1))) {
        submit_error(GL_INVALID_VALUE);
    } else if (current_context) {
        const size_t bytes = (size_t)size * number_size(type);
        const BufferObject *buffer = current_context->client.buffers[BINDING_UNPACK];
        values = bytes_to_read(buffer, values, bytes);
        if (buffer && !values)
            submit_error(GL_INVALID_OPERATION);
        values = lasting_data(values, bytes);
        if (values)
            submit(ACTION, set_pixel_map,
                   ARGUMENTS({.u = map}, {.i = size}, {.u = type}, {.data = values}));
    }
}

void glPixelMapfv(GLenum map, GLsizei mapsize, const GLfloat *values)
{
    submit_pixel_map(map, mapsize, GL_FLOAT, values);
}

void glPixelMapuiv(GLenum map, GLsizei mapsize, const GLuint *values)
{
    submit_pixel_map(map, mapsize, GL_UNSIGNED_INT, values);
}

void glPixelMapusv(GLenum map, GLsizei mapsize, const GLushort *values)
{
    submit_pixel_map(map, mapsize, GL_UNSIGNED_SHORT, values);
}

static void get_pixel_map(GLenum name, GLenum type, void *values)
{
    Context *gl = idle_context();
    if (!gl || !require_enum(gl, name - GL_PIXEL_MAP_I_TO_I < PIXEL_MAP_COUNT, name))
        return;
    const PixelMap *map = &gl->pixel_maps[name - GL_PIXEL_MAP_I_TO_I];
    char *next = bytes_to_write(gl, gl->client.buffers[BINDING_PACK], values,
                                (size_t)map->size * number_size(type));
    for (GLint i = 0; next && i < map->size; i++, next += number_size(type))
        (holds_colors(name) ? store_normalized : store_number)(type, map->values[i], next);
}

void glGetPixelMapfv(GLenum map, GLfloat *values)
{
    get_pixel_map(map, GL_FLOAT, values);
}

void glGetPixelMapuiv(GLenum map, GLuint *values)
{
    get_pixel_map(map, GL_UNSIGNED_INT, values);
}

void glGetPixelMapusv(GLenum map, GLushort *values)
{
    get_pixel_map(map, GL_UNSIGNED_SHORT, values);
}
