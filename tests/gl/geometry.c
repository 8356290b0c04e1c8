/* Begin/end, its merged batches, arrays and display lists must all give one picture. */
#include <string.h>

#include "canvas.h"
#include "support/random.h"

enum { VERTEX_COUNT = 36, PAIR_SIZE = 9 };

typedef struct Vertex {
    float position[3], normal[3], color[4];
    GLshort whole_position[2];
    GLboolean edge;
} Vertex;

static Vertex vertices[VERTEX_COUNT];
static GLenum mode;

static void make_vertices(void)
{
    Random random = {11};
    for (Vertex *vertex = vertices; vertex < vertices + VERTEX_COUNT; vertex++) {
        for (int i = 0; i < 2; i++)
            vertex->position[i] = vertex->whole_position[i] =
                (GLshort)random_int(&random, 0, CANVAS_SIZE);
        for (int i = 0; i < 3; i++) {
            vertex->normal[i] = random_float(&random, -1, 1);
            vertex->color[i] = random_float(&random, 0, 1);
        }
        vertex->color[3] = 1;
        vertex->edge = random_bool(&random);
    }
}

static void give_pair(int first)
{
    glBegin(mode);
    for (const Vertex *vertex = vertices + first; vertex < vertices + first + PAIR_SIZE; vertex++) {
        glColor4fv(vertex->color);
        glNormal3fv(vertex->normal);
        glEdgeFlag(vertex->edge);
        glVertex3fv(vertex->position);
    }
    glEnd();
}

static void draw_apart(void)
{
    for (int first = 0; first < VERTEX_COUNT; first += PAIR_SIZE) {
        give_pair(first);
        glFlush();
    }
}

static void draw_together(void)
{
    for (int first = 0; first < VERTEX_COUNT; first += PAIR_SIZE)
        give_pair(first);
}

static void enable_arrays(void)
{
    glVertexPointer(3, GL_FLOAT, sizeof(Vertex), vertices->position);
    glNormalPointer(GL_FLOAT, sizeof(Vertex), vertices->normal);
    glColorPointer(4, GL_FLOAT, sizeof(Vertex), vertices->color);
    glEdgeFlagPointer(sizeof(Vertex), &vertices->edge);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
}

static void draw_arrays(void)
{
    enable_arrays();
    for (int first = 0; first < VERTEX_COUNT; first += PAIR_SIZE)
        glDrawArrays(mode, first, PAIR_SIZE);
}

static void draw_converted_elements(void)
{
    enable_arrays();
    glVertexPointer(2, GL_SHORT, sizeof(Vertex), vertices->whole_position);
    GLubyte indices[VERTEX_COUNT];
    for (int i = 0; i < VERTEX_COUNT; i++)
        indices[i] = (GLubyte)i;
    for (int first = 0; first < VERTEX_COUNT; first += PAIR_SIZE)
        glDrawElements(mode, PAIR_SIZE, GL_UNSIGNED_BYTE, indices + first);
}

static void assert_draws(void (*draw)(void), const Picture *expected)
{
    for (int listed = 0; listed < 2; listed++) {
        if (listed)
            glNewList(1, GL_COMPILE);
        draw();
        if (listed) {
            glEndList();
            glCallList(1);
        }
        const Picture picture = take_picture();
        assert_that(memcmp(&picture, expected, sizeof picture) == 0, "mode %u differs%s", mode,
                    listed ? " in a list" : "");
    }
}

static void assert_all_ways_agree(void)
{
    make_vertices();
    for (mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        draw_apart();
        const Picture expected = take_picture();
        assert_memory_not_equal(&expected, &(Picture){0}, sizeof expected);
        assert_draws(draw_together, &expected);
        assert_draws(draw_arrays, &expected);
        assert_draws(draw_converted_elements, &expected);
    }
}

static void every_way_of_drawing_agrees_when_lit_on_two_sides(void **state)
{
    (void)state;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    assert_all_ways_agree();
}

static void every_way_of_drawing_agrees_when_flat_and_culled(void **state)
{
    (void)state;
    glShadeModel(GL_FLAT);
    glEnable(GL_CULL_FACE);
    assert_all_ways_agree();
}

static void every_way_of_drawing_agrees_when_outlined(void **state)
{
    (void)state;
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    assert_all_ways_agree();
}

static void every_way_of_drawing_agrees_when_stippled(void **state)
{
    (void)state;
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x3F1D);
    assert_all_ways_agree();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    assert_all_ways_agree();
}

/* With no light, a vertex's colour is its emission plus a fifth of its ambient term. */
static void each_vertex_keeps_its_own_material(void **state)
{
    (void)state;
    const float none[] = {0, 0, 0, 1};
    const float red[] = {1, 0, 0, 1};
    const float green[] = {0, 1, 0, 1};
    glEnable(GL_LIGHTING);
    glShadeModel(GL_FLAT);
    for (int second_term = 0; second_term < 2; second_term++) {
        glMaterialfv(GL_FRONT, GL_AMBIENT, none);
        glBegin(GL_QUAD_STRIP);
        for (int x = 0; x <= 3; x++) {
            glMaterialfv(GL_FRONT, GL_EMISSION, x % 2 ? red : green);
            if (second_term && x == 3)
                glMaterialfv(GL_FRONT, GL_AMBIENT, green);
            glVertex2i(x, 0);
            glVertex2i(x, 1);
        }
        glEnd();
        assert_int_equal(color_at(0, 0), RED);
        assert_int_equal(color_at(1, 0), GREEN);
        assert_int_equal(color_at(2, 0), second_term ? 0xff3300ffU : RED);
    }
    assert_false(glIsEnabled(GL_COLOR_MATERIAL));
}

static void a_list_takes_the_current_colour_until_it_sets_its_own(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    for (int y = 0; y < 2; y++) {
        glBegin(GL_POINTS);
        glVertex2f(0.5F, (float)y + 0.5F);
        if (y == 1)
            glColor3f(0, 0, 1);
        glVertex2f(1.5F, (float)y + 0.5F);
        glEnd();
    }
    glEndList();
    glColor3f(1, 0, 0);
    glCallList(1);
    glRectf(2, 0, 3, 1);
    assert_int_equal(color_at(1, 0), RED);
    assert_int_equal(color_at(0, 1), RED);
    assert_int_equal(color_at(1, 1), BLUE);
    assert_int_equal(color_at(2, 0), BLUE);
}

static void a_list_copies_its_arrays_and_leaves_the_current_colour(void **state)
{
    (void)state;
    float points[] = {0, 1, 0, 0.5F, 0.5F, 0};
    glInterleavedArrays(GL_C3F_V3F, 0, points);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndList();
    memset(points, 0, sizeof points);
    glCallList(1);
    glRectf(1, 0, 2, 1);
    assert_int_equal(color_at(0, 0), GREEN);
    assert_int_equal(color_at(1, 0), WHITE);
}

static void a_list_raises_its_errors_when_it_is_called(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glLineWidth(-1);
    assert_gl_error(glEndList(), GL_NO_ERROR);
    assert_gl_error(glCallList(1), GL_INVALID_VALUE);
}

static void recursion_stops_at_the_nesting_limit(void **state)
{
    (void)state;
    glNewList(2, GL_COMPILE);
    glTranslatef(0, 1, 0);
    glEndList();
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glCallList(1);
    glCallList(2);
    glEndList();
    glCallList(1);
    float matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_near(matrix[12], integer_of(GL_MAX_LIST_NESTING), 0);
    assert_near(matrix[13], integer_of(GL_MAX_LIST_NESTING) - 1, 0);
}

static void list_names_are_found_even_past_the_highest(void **state)
{
    (void)state;
    glNewList(UINT32_MAX, GL_COMPILE);
    glEndList();
    const GLuint first = glGenLists(3);
    assert_true(first && glIsList(first + 2) && !glIsList(first + 3));
    glDeleteLists(first + 1, INT32_MAX);
    assert_true(glIsList(first) && !glIsList(first + 1) && glIsList(UINT32_MAX));
}

/* Small draws are packed on their way to the rasterizer, and arrays are not. */
static void a_pair_whose_every_field_varies_draws_what_arrays_do(void **state)
{
    (void)state;
    const float positions[3][4] = {{0, 0, 0, 1}, {60, 4, 0, 2}, {8, 15, 0, 0.5F}};
    const float normals[3][3] = {{0, 0, 1}, {0.6F, 0, 0.8F}, {0, 0.8F, 0.6F}};
    const float colors[3][4] = {{1, 1, 0, 1}, {0, 1, 1, 0.5F}, {1, 0, 1, 0.2F}};
    const float texcoords[3][4] = {{0, 0, 0, 1}, {6, 1, 0, 2}, {2, 5, 0, 3}};
    const uint32_t texels[4] = {RED, GREEN, BLUE, WHITE};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glVertexPointer(4, GL_FLOAT, 0, positions);
    glNormalPointer(GL_FLOAT, 0, normals);
    glColorPointer(4, GL_FLOAT, 0, colors);
    glTexCoordPointer(4, GL_FLOAT, 0, texcoords);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    const Picture expected = take_picture();
    assert_memory_not_equal(&expected, &(Picture){0}, sizeof expected);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++)
        glArrayElement(i);
    glEnd();
    const Picture picture = take_picture();
    assert_memory_equal(&picture, &expected, sizeof picture);
}

/* Three canvases wide and high, in small quads that overlap, so that their order shows. */
static void draw_wide_floor(void)
{
    enum { CELLS = 47 };
    Random random = {3};
    glBegin(GL_QUADS);
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
        const int row = cell / CELLS;
        for (int i = 0; i < 4; i++) {
            glColor4f(random_float(&random, 0, 1), (float)(cell % 2), (float)(i % 2), 0.6F);
            glVertex3f((float)(2 * (cell % CELLS) + 3 * (i == 1 || i == 2) - CANVAS_SIZE),
                       (float)(2 * row + 3 * (i >= 2) - CANVAS_SIZE), (float)row / 10 - 2.4F);
        }
    }
    glEnd();
}

/* Each view has another part of the floor: its middle, its first and last quads, and a diagonal. */
static void look_at_floor(int view)
{
    static const float views[][4] = {
        {0, 0, 0, 0}, {40, 40, 2, 0}, {-45, -45, -2, 0}, {20, -3, 0, 50}, {9, 0, 1.3F, 90}};
    glLoadIdentity();
    glTranslatef(views[view][0], views[view][1], views[view][2]);
    glRotatef(views[view][3], 0, 0, 1);
}

static void assert_listed_floor_agrees(const char *how)
{
    for (int view = 0; view < 5; view++) {
        look_at_floor(view);
        draw_wide_floor();
        const Picture expected = take_picture();
        assert_memory_not_equal(&expected, &(Picture){0}, sizeof expected);
        glCallList(1);
        const Picture picture = take_picture();
        assert_that(memcmp(&picture, &expected, sizeof picture) == 0, "view %d differs %s", view,
                    how);
    }
}

static void a_long_list_partly_out_of_sight_draws_what_its_commands_do(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    draw_wide_floor();
    glEndList();
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    assert_listed_floor_agrees("when filled");
    glShadeModel(GL_FLAT);
    glEnable(GL_DEPTH_CLAMP);
    assert_listed_floor_agrees("with depth clamped");
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glLineWidth(9);
    assert_listed_floor_agrees("in wide outlines");
}

static void a_long_list_partly_out_of_sight_feeds_back_what_its_commands_do(void **state)
{
    (void)state;
    enum { ROOM = 1 << 14 };
    static float values[2][ROOM];
    GLint counts[2];
    glNewList(1, GL_COMPILE);
    draw_wide_floor();
    glEndList();
    look_at_floor(3);
    for (int listed = 0; listed < 2; listed++) {
        glFeedbackBuffer(ROOM, GL_2D, values[listed]);
        glRenderMode(GL_FEEDBACK);
        if (listed)
            glCallList(1);
        else
            draw_wide_floor();
        counts[listed] = glRenderMode(GL_RENDER);
    }
    assert_true(counts[0] > 0);
    assert_int_equal(counts[1], counts[0]);
    assert_memory_equal(values[1], values[0], sizeof *values);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(every_way_of_drawing_agrees_when_lit_on_two_sides),
        canvas_test(every_way_of_drawing_agrees_when_flat_and_culled),
        canvas_test(every_way_of_drawing_agrees_when_outlined),
        canvas_test(every_way_of_drawing_agrees_when_stippled),
        canvas_test(each_vertex_keeps_its_own_material),
        canvas_test(a_list_takes_the_current_colour_until_it_sets_its_own),
        canvas_test(a_list_copies_its_arrays_and_leaves_the_current_colour),
        canvas_test(a_list_raises_its_errors_when_it_is_called),
        canvas_test(recursion_stops_at_the_nesting_limit),
        canvas_test(list_names_are_found_even_past_the_highest),
        canvas_test(a_pair_whose_every_field_varies_draws_what_arrays_do),
        canvas_test(a_long_list_partly_out_of_sight_draws_what_its_commands_do),
        canvas_test(a_long_list_partly_out_of_sight_feeds_back_what_its_commands_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
