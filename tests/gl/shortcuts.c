/* Glyphs and compiled lists are quicker ways to the pixels of bitmaps and of immediate mode, and a
 * material that is repeated is skipped. */
#include <string.h>

#include "canvas.h"
#include "support/random.h"

static void assert_same(const Picture *quick, const Picture *general, int round)
{
    assert_that(memcmp(quick, general, sizeof *quick) == 0, "round %d differs", round);
}

static bool is_blank(const Picture *picture)
{
    static const Picture blank;
    return memcmp(picture, &blank, sizeof blank) == 0;
}

static void set_enabled(GLenum capability, bool enabled)
{
    (enabled ? glEnable : glDisable)(capability);
}

static void choose_color(Random *random)
{
    const uint64_t bits = random_bits(random);
    glColor4ub((GLubyte)bits, (GLubyte)(bits >> 8), (GLubyte)(bits >> 16),
               bits >> 32 & 7 ? (GLubyte)(bits >> 24) : 0);
}

static void choose_tests(Random *random)
{
    static const GLenum capabilities[] = {GL_BLEND,        GL_DEPTH_TEST,      GL_ALPHA_TEST,
                                          GL_STENCIL_TEST, GL_POLYGON_STIPPLE, GL_CULL_FACE};
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        set_enabled(capabilities[i], random_bool(random));
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glAlphaFunc(random_int(random, 0, 3) ? GL_GREATER : GL_LESS, 0.3F);
    glStencilFunc(GL_NOTEQUAL, 1, 0xff);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
}

static GLubyte reversed(GLubyte bits)
{
    unsigned result = 0;
    for (int i = 0; i < 8; i++)
        result |= (bits >> i & 1U) << (7 - i);
    return (GLubyte)result;
}

/* Only bitmaps whose highest bit comes first are kept as glyphs. */
static Picture letter(Random random, int count, bool lowest_first)
{
    glPixelStorei(GL_UNPACK_LSB_FIRST, lowest_first);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 96);
    choose_tests(&random);
    for (int i = 0; i < count; i++) {
        GLubyte bits[12 * 66];
        Random shape = {(uint64_t)random_int(&random, 0, count)}; /* so that some come again */
        const GLsizei width = random_int(&shape, 1, 60);
        const GLsizei height = random_int(&shape, 1, 66);
        for (GLsizei j = 0; j < 12 * height; j++) {
            const GLubyte dense = (GLubyte)random_bits(&shape);
            bits[j] = dense & (GLubyte)random_bits(&shape);
            bits[j] = lowest_first ? reversed(bits[j]) : bits[j];
        }
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, random_int(&shape, 0, 20));
        choose_color(&random);
        const zs_vec3 place = random_vec3(&random, 30);
        if (i % 3 == 0)
            glWindowPos3d(place.x, place.y, 0.5 + place.z / 64);
        glBitmap(width, height, 1.5F, 2, 3.25F, 1, bits);
        if (random_int(&random, 0, 40) == 0)
            glRecti(4, 4, 9, 9);
    }
    return take_picture();
}

static void glyphs_give_the_pixels_of_other_bitmaps(void **state)
{
    (void)state;
    take_picture();
    int drawn = 0;
    for (int round = 0; round < 60; round++) {
        const int count = round % 30 ? 9 : 400; /* which overflows the sheet */
        const Picture quick = letter((Random){(uint64_t)round}, count, false);
        const Picture general = letter((Random){(uint64_t)round}, count, true);
        assert_same(&quick, &general, round);
        drawn += !is_blank(&quick);
    }
    assert_true(drawn > 40);
}

/* On a coarse grid, so that many are the same vertex, or differ in one field alone. */
static void give_vertex(Random *random, uint64_t fields)
{
    const float other = (float)random_int(random, 0, 1);
    if (fields & 1)
        glColor3f(other, 0.5F, 1 - other);
    if (fields & 2)
        glNormal3f(other, 0, 0.6F);
    if (fields & 4)
        glMultiTexCoord2f(GL_TEXTURE1, 0.25F + other / 2, 0);
    if (fields & 8)
        glSecondaryColor3f(0, other / 4, 0);
    if (fields & 16)
        glFogCoordf(other);
    if (fields & 32)
        glEdgeFlag(other != 0);
    const GLint x = random_int(random, -1, 1);
    const GLint y = random_int(random, -1, 1);
    glVertex3f(7.3F * (float)x, 6.1F * (float)y, 0.1F * (float)(x * y));
}

static void give_pairs(Random random)
{
    const uint64_t fields = random_bits(&random);
    for (int pairs = random_int(&random, 1, 4); pairs > 0; pairs--) {
        glBegin((GLenum)random_int(&random, fields & 64 ? GL_TRIANGLES : GL_POINTS, GL_POLYGON));
        for (int count = random_int(&random, 0, 24); count > 0; count--)
            give_vertex(&random, fields);
        glEnd();
    }
}

/* Often across an edge of the view, or just beyond one. */
static Picture draw_pairs(int round, bool from_list)
{
    static const GLenum capabilities[] = {GL_LIGHTING,   GL_COLOR_SUM,   GL_FOG,
                                          GL_TEXTURE_2D, GL_DEPTH_CLAMP, GL_LINE_STIPPLE};
    Random random = {(uint64_t)round};
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    choose_tests(&random);
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        set_enabled(capabilities[i], random_bool(&random));
    glShadeModel(random_bool(&random) ? GL_FLAT : GL_SMOOTH);
    glPolygonMode(GL_FRONT_AND_BACK, random_bool(&random) ? GL_FILL : GL_POINT + round % 2);
    for (int copy = 0; copy < 3; copy++) {
        const zs_vec3 place = random_vec3(&random, 26);
        glLoadIdentity();
        glTranslated(16 + place.x, 16 + place.y, place.z / 20);
        choose_color(&random);
        if (from_list)
            glCallList(1);
        else
            give_pairs((Random){(uint64_t)round + 1000});
    }
    glLoadIdentity();
    glRecti(0, 0, 2, 2); /* with the values that it left */
    glPopAttrib();
    return take_picture();
}

static void lists_give_the_pixels_of_immediate_mode(void **state)
{
    (void)state;
    take_picture();
    glEnable(GL_LIGHT0);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glLineStipple(1, 0x3f3f);
    glLineWidth(7);
    glPointSize(7);
    glActiveTexture(GL_TEXTURE1);
    solid_texture(GL_RGBA, BLANK);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, AS_WORDS,
                 (const uint32_t[]){WHITE, 0x80c0ffff});
    int drawn = 0;
    for (int round = 0; round < 600; round++) {
        glNewList(1, GL_COMPILE);
        give_pairs((Random){(uint64_t)round + 1000});
        glEndList();
        const Picture quick = draw_pairs(round, true);
        const Picture general = draw_pairs(round, false);
        assert_same(&quick, &general, round);
        drawn += !is_blank(&quick);
    }
    assert_true(drawn > 400);
}

static void a_listed_array_of_too_few_vertices_draws_nothing(void **state)
{
    (void)state;
    glVertexPointer(2, GL_SHORT, 0, (const GLshort[]){0, 0, 30, 0, 0, 30});
    glEnableClientState(GL_VERTEX_ARRAY);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_QUADS, 0, 3);
    glEndList();
    assert_int_equal(color_at(5, 5), BLANK);
}

/* A pixel for each square, in one row. The last group of its pieces is not whole. */
enum { RIBBON = 1700 };

static void give_ribbon(void)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 6 * RIBBON; i++) {
        static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
        const int square = i / 6;
        glColor3ub((GLubyte)square, (GLubyte)(square >> 8), 255);
        glVertex2i(square + corners[i % 6][0], corners[i % 6][1]);
    }
    glEnd();
}

static void every_part_of_a_long_list_shows_when_it_is_in_sight(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    give_ribbon();
    glEndList();
    for (uint32_t first = 0; first < RIBBON; first += 23) {
        take_picture();
        glLoadIdentity();
        glTranslatef(-(float)first, 5, 0);
        glCallList(1);
        for (uint32_t x = 0, square = first; x < CANVAS_SIZE; x++, square++)
            assert_int_equal(color_at((int)x, 5),
                             square < RIBBON ? square << 24 | square >> 8 << 16 | 0xffff : BLANK);
    }
}

static const GLenum TERMS[] = {GL_AMBIENT,  GL_DIFFUSE,   GL_SPECULAR,
                               GL_EMISSION, GL_SHININESS, GL_COLOR_INDEXES};

/* Values are 0 or 1, so a call often repeats all that it sets, or all but one number. */
static void a_material_is_set_unless_all_that_it_names_is_the_same(void **state)
{
    (void)state;
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    static const size_t lengths[] = {4, 4, 4, 4, 1, 3};
    GLfloat expected[2][COUNT_OF(TERMS)][4] = {{{0}}};
    for (size_t i = 0; i < 2 * COUNT_OF(TERMS); i++)
        glGetMaterialfv(faces[i % 2], TERMS[i / 2], expected[i % 2][i / 2]);
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        GLfloat values[4] = {0};
        values[random_int(&random, 0, 3)] = (GLfloat)random_bool(&random);
        const GLenum face = faces[random_int(&random, 0, 2)];
        const GLenum name =
            round % 3 ? TERMS[random_int(&random, 0, COUNT_OF(TERMS) - 1)] : GL_AMBIENT_AND_DIFFUSE;
        glMaterialfv(face, name, values);
        for (size_t i = 0; i < 2 * COUNT_OF(TERMS); i++) {
            const size_t side = i % 2;
            const size_t term = i / 2;
            if (face != faces[!side] &&
                (name == TERMS[term] || (name == GL_AMBIENT_AND_DIFFUSE && term < 2)))
                memcpy(expected[side][term], values, lengths[term] * sizeof *values);
            GLfloat actual[4] = {0};
            glGetMaterialfv(faces[side], TERMS[term], actual);
            assert_memory_equal(actual, expected[side][term], sizeof actual);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(glyphs_give_the_pixels_of_other_bitmaps),
        canvas_test(lists_give_the_pixels_of_immediate_mode),
        canvas_test(a_listed_array_of_too_few_vertices_draws_nothing),
        canvas_test(every_part_of_a_long_list_shows_when_it_is_in_sight),
        canvas_test(a_material_is_set_unless_all_that_it_names_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
