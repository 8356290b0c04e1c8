/* The gallery's geometry, which lies round the origin and is seen from 4 units away. */
#include "stage.h"

static void set_vertex(Stage *stage, StageVertex *vertex, zs_vec3 place, zs_vec3 normal)
{
    *vertex = (StageVertex){.position = {(float)place.x, (float)place.y, (float)place.z},
                            .normal = {(float)normal.x, (float)normal.y, (float)normal.z},
                            .texcoord = {(float)(0.6 * place.x + 0.2 * place.z),
                                         (float)(0.7 * place.y), 0, (float)(1.5 + 0.03 * place.z)},
                            .tangent = {(float)normal.z, 0, (float)-normal.x, place.y > 0 ? 1 : -1},
                            .wide_position = {place.x, place.y, place.z}};
    for (int channel = 0; channel < 4; channel++) {
        vertex->byte_color[channel] = (uint8_t)random_bits(&stage->random);
        vertex->color[channel] = (float)vertex->byte_color[channel] / 255;
    }
}

/* A rippled sheet with shared vertices, as a model has. */
static void make_sheet(Stage *stage)
{
    const double cell = random_real(&stage->random, 0.015, 0.15);
    for (int i = 0; i < MAX_VERTICES; i++) {
        const int column = i % GRID_SIDE - GRID_SIDE / 2;
        const int row = i / GRID_SIDE - GRID_SIDE / 2;
        const double phase = 31.0 * column + 17.0 * row;
        const zs_vec3 place = {column, row, 1.5 * zs_sin_degrees(phase)};
        const zs_vec3 normal = {-0.8 * zs_cos_degrees(phase), -0.4 * zs_cos_degrees(phase), 1};
        set_vertex(stage, &stage->vertices[i], zs_vec3_scale(place, cell), normal);
    }
    const int corners[6] = {0, 1, GRID_SIDE + 1, 0, GRID_SIDE + 1, GRID_SIDE};
    stage->draw.index_count = 6 * (GRID_SIDE - 1) * (GRID_SIDE - 1);
    for (int i = 0; i < (int)stage->draw.index_count; i++)
        stage->indices[i] = (uint16_t)(i / 6 + i / 6 / (GRID_SIDE - 1) + corners[i % 6]);
    stage->draw.indices = stage->indices;
    stage->draw.index_type = ZS_INDEX_UINT16;
    stage->draw.vertex_count = MAX_VERTICES;
}

/* The largest reach past the eye and the far plane. */
static void make_scatter(Stage *stage, uint32_t triangle_count, double reach)
{
    zs_vec3 middle = {0, 0, 0};
    stage->draw.vertex_count = 3 * triangle_count;
    for (uint32_t i = 0; i < stage->draw.vertex_count; i++) {
        if (i % 3 == 0)
            middle = random_vec3(&stage->random, 2.2);
        const zs_vec3 place = zs_vec3_add(middle, random_vec3(&stage->random, reach));
        const zs_vec3 normal = zs_vec3_add((zs_vec3){0, 0, 0.7}, random_vec3(&stage->random, 1));
        set_vertex(stage, &stage->vertices[i], place, normal);
    }
}

void stage_make_geometry(Stage *stage)
{
    const StageVertex *first = stage->vertices;
    const zs_vec3 turn = random_vec3(&stage->random, 70);
    const zs_vec3 shift = random_vec3(&stage->random, 1);
    stage->draw = (zs_draw_desc){
        .model = zs_mat4_multiply(zs_translate(shift), zs_rotate_cardan(turn.x, turn.y, turn.z)),
        .positions = stage_attribute(first->position, 3, ZS_FLOAT32),
        .normals = stage_attribute(first->normal, 3, ZS_FLOAT32),
        .colors = stage_attribute(first->color, 4, ZS_FLOAT32),
        .texcoords = stage_attribute(first->texcoord, 2, ZS_FLOAT32),
        .first_id = 10000 * stage->round};
    switch (stage->round % 4) {
    case 0: make_scatter(stage, 4, stage->round == 0 ? 5 : 1.5); break;
    case 1: make_scatter(stage, 30, 0.6); break;
    case 2: make_scatter(stage, MAX_VERTICES / 3, 0.07); break;
    default: make_sheet(stage); break;
    }
}
