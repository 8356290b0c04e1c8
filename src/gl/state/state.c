/* The state of a new context. */
#include "state.h"

static const State initial_state = {
    .current = {.vertex = {{{0, 0, 0, 1}, {1, 1, 1, 1}, {0, 0, 1, 1}}},
                .index = 1,
                .raster = {.valid = true,
                           .window = {0, 0, 0, 1},
                           .index = 1,
                           .color = {1, 1, 1, 1},
                           .secondary = {0, 0, 0, 1}}},
    .enabled = {[CAP_DITHER] = true, [CAP_MULTISAMPLE] = true},
    .point = {.size = 1, .most = ZS_MAX_POINT_SIZE, .fade_size = 1, .attenuation = {1, 0, 0}},
    .line = {.width = 1, .pattern = 0xffff, .repeat = 1},
    .polygon = {.cull_face = GL_BACK, .front_face = GL_CCW, .mode = {GL_FILL, GL_FILL}},
    .pixel = {.scale = {1, 1, 1, 1, 1}, .zoom = {1, 1}},
    .lighting = {.ambient = {0.2f, 0.2f, 0.2f, 1},
                 .color_control = GL_SINGLE_COLOR,
                 .shade_model = GL_SMOOTH,
                 .tracked_face = GL_FRONT_AND_BACK,
                 .tracked_term = GL_AMBIENT_AND_DIFFUSE},
    .fog = {.mode = GL_EXP, .source = GL_FRAGMENT_DEPTH, .density = 1, .end = 1},
    .depth = {.function = GL_LESS, .write = true, .clear = 1},
    .stencil = {GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, .value_mask = ~0U, .write_mask = ~0U},
    .viewport = {.depth_range = {0, 1}},
    .transform = {.matrix_mode = GL_MODELVIEW,
                  .clip_origin = GL_LOWER_LEFT,
                  .clip_depth = GL_NEGATIVE_ONE_TO_ONE},
    .color = {.alpha_function = GL_ALWAYS,
              .blend_source = {GL_ONE, GL_ONE},
              .blend_destination = {GL_ZERO, GL_ZERO},
              .blend_equation = GL_FUNC_ADD,
              .logic_op = GL_COPY,
              .write = {true, true, true, true},
              .index_mask = ~0U},
    .multisample = {.coverage = 1},
    .grids = {{{0, 1, 0, 1}, {1, 1}}, {{0, 1, 0, 1}, {1, 1}}},
};

static const TextureUnit initial_unit = {.env_mode = GL_MODULATE,
                                         .combiners = {{GL_MODULATE,
                                                        {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                                                        {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA},
                                                        1},
                                                       {GL_MODULATE,
                                                        {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT},
                                                        {GL_SRC_ALPHA, GL_SRC_ALPHA, GL_SRC_ALPHA},
                                                        1}},
                                         .gen = {{GL_EYE_LINEAR, {1, 0, 0, 0}, {1, 0, 0, 0}},
                                                 {GL_EYE_LINEAR, {0, 1, 0, 0}, {0, 1, 0, 0}},
                                                 {.mode = GL_EYE_LINEAR},
                                                 {.mode = GL_EYE_LINEAR}}};

static const ClientState initial_client_state = {
    .pack = {.alignment = 4},
    .unpack = {.alignment = 4},
    .arrays = {[ARRAY_VERTEX] = {.size = 4, .type = GL_FLOAT},
               [ARRAY_NORMAL] = {.size = 3, .type = GL_FLOAT},
               [ARRAY_COLOR] = {.size = 4, .type = GL_FLOAT},
               [ARRAY_INDEX] = {.size = 1, .type = GL_FLOAT},
               [ARRAY_SECONDARY] = {.size = 3, .type = GL_FLOAT},
               [ARRAY_FOG] = {.size = 1, .type = GL_FLOAT},
               [ARRAY_EDGE_FLAG] = {.size = 1, .type = GL_UNSIGNED_BYTE}},
};

static const Material initial_material = {.ambient = {0.2f, 0.2f, 0.2f, 1},
                                          .diffuse = {0.8f, 0.8f, 0.8f, 1},
                                          .specular = {0, 0, 0, 1},
                                          .emission = {0, 0, 0, 1},
                                          .color_indexes = {0, 1, 1}};

static Light initial_light(float level)
{
    return (Light){.ambient = {0, 0, 0, 1},
                   .diffuse = {level, level, level, 1},
                   .specular = {level, level, level, 1},
                   .position = {0, 0, 1, 0},
                   .spot_direction = {0, 0, -1},
                   .spot_cutoff_degrees = 180,
                   .attenuation = {1, 0, 0}};
}

void reset_state(State *state, ClientState *client, bool double_buffered)
{
    *state = initial_state;
    *client = initial_client_state;
    for (size_t row = 0; row < LENGTH(state->stipple); row++)
        state->stipple[row] = UINT32_MAX;
    for (size_t i = 0; i < HINT_COUNT; i++)
        state->hints[i] = GL_DONT_CARE;
    for (size_t i = 0; i < MAX_TEXTURE_UNITS; i++) {
        state->texture.units[i] = initial_unit;
        state->current.vertex.field[TEXCOORD + i] = (Float4){0, 0, 0, 1};
        state->current.raster.texcoords[i] = (Float4){0, 0, 0, 1};
        client->arrays[ARRAY_TEXCOORD + i] = (ClientArray){.size = 4, .type = GL_FLOAT};
    }
    for (int i = 0; i < MAX_LIGHTS; i++)
        state->lighting.lights[i] = initial_light(i == 0 ? 1 : 0);
    state->lighting.materials[SIDE_FRONT] = initial_material;
    state->lighting.materials[SIDE_BACK] = initial_material;
    state->color.draw_buffer = double_buffered ? GL_BACK : GL_FRONT;
    state->pixel.read_buffer = state->color.draw_buffer;
}
