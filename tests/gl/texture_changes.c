/* What is remembered of a texture, its parts of one colour and that its levels fit together, is
 * forgotten on every way that it can change. */
#include "canvas.h"

enum { SIDE = 64, LAST_LEVEL = 6 };

static const uint32_t *texels_of(uint32_t color)
{
    static uint32_t texels[SIDE * SIDE];
    for (size_t i = 0; i < COUNT_OF(texels); i++)
        texels[i] = color;
    return texels;
}

static void define_level(GLenum target, GLint level, GLsizei side, uint32_t color)
{
    glTexImage2D(target, level, GL_RGBA, side, side, 0, AS_WORDS, texels_of(color));
}

static GLuint red_texture(void)
{
    const GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    for (GLint level = 0; level <= LAST_LEVEL; level++)
        define_level(GL_TEXTURE_2D, level, SIDE >> level, RED);
    glEnable(GL_TEXTURE_2D);
    return texture;
}

/* The middle of a level, counted from the base, after enough drawing for patches to be found. With
 * no usable texture it is white. */
static uint32_t sample_middle(int level)
{
    const float reach = (float)(CANVAS_SIZE << level) / SIDE / 2;
    glColor3f(1, 1, 1);
    for (int i = 0; i < 3; i++) {
        glBegin(GL_QUADS);
        for (int corner = 0; corner < 4; corner++) {
            const int right = corner == 1 || corner == 2;
            const int up = corner / 2;
            glTexCoord3f(0.5F + (right ? reach : -reach), 0.5F + (up ? reach : -reach), 1);
            glVertex2i(right * CANVAS_SIZE, up * CANVAS_SIZE);
        }
        glEnd();
        glFinish();
    }
    return color_at(CANVAS_SIZE / 2, CANVAS_SIZE / 2);
}

static void define_again(GLuint texture)
{
    (void)texture;
    define_level(GL_TEXTURE_2D, 0, SIDE, BLUE);
}

static void replace_a_part(GLuint texture)
{
    (void)texture;
    glTexSubImage2D(GL_TEXTURE_2D, 0, 24, 24, 16, 16, AS_WORDS, texels_of(BLUE));
}

static void copy_a_part(GLuint texture)
{
    (void)texture;
    glClear(GL_COLOR_BUFFER_BIT);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 24, 24, 0, 0, 16, 16);
}

/* It is sampled while it is attached, before it is drawn to. */
static void draw_to_it(GLuint texture)
{
    const GLuint framebuffer = new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
    assert_int_equal(read_color(1, 1), RED);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_int_equal(sample_middle(0), RED);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void change_in_a_shared_context(GLuint texture)
{
    OSMesaContext own = OSMesaGetCurrentContext();
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, own);
    void *pixels = NULL;
    assert_true(OSMesaGetColorBuffer(own, &(GLint){0}, &(GLint){0}, &(GLint){0}, &pixels));
    uint32_t pixel = 0;
    assert_true(OSMesaMakeCurrent(other, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    glBindTexture(GL_TEXTURE_2D, texture);
    replace_a_part(texture);
    assert_true(OSMesaMakeCurrent(own, pixels, GL_UNSIGNED_BYTE, CANVAS_SIZE, CANVAS_SIZE));
    OSMesaDestroyContext(other);
    glBindTexture(GL_TEXTURE_2D, texture);
}

static void a_texture_of_one_colour_shows_every_kind_of_change(void **state)
{
    (void)state;
    void (*const changes[])(GLuint) = {define_again, replace_a_part, copy_a_part, draw_to_it,
                                       change_in_a_shared_context};
    glClearColor(0, 0, 1, 1);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const GLuint texture = red_texture();
        assert_int_equal(sample_middle(0), RED);
        changes[i](texture);
        assert_that(sample_middle(0) == BLUE, "change %d does not show", (int)i);
        assert_int_equal(sample_middle(1), RED);
        glGenerateMipmap(GL_TEXTURE_2D);
        assert_int_equal(sample_middle(1), BLUE);
    }
}

static void a_texture_is_complete_only_while_its_levels_fit(void **state)
{
    (void)state;
    red_texture();
    for (GLint level = 0; level <= LAST_LEVEL; level++) {
        assert_int_equal(sample_middle(0), RED);
        define_level(GL_TEXTURE_2D, level, 3, RED);
        assert_int_equal(sample_middle(0), WHITE);
        define_level(GL_TEXTURE_2D, level, SIDE >> level, RED);
    }
    glTexImage2D(GL_TEXTURE_2D, 2, GL_ALPHA, SIDE >> 2, SIDE >> 2, 0, AS_WORDS, texels_of(RED));
    assert_int_equal(sample_middle(0), WHITE);
}

static void levels_that_fit_one_base_need_not_fit_another(void **state)
{
    (void)state;
    red_texture();
    define_level(GL_TEXTURE_2D, 0, 2, RED);
    for (int round = 0; round < 4; round++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, round % 2);
        assert_int_equal(sample_middle(0), round % 2 ? RED : WHITE);
    }
}

static void a_cube_is_incomplete_again_when_one_face_changes_size(void **state)
{
    (void)state;
    new_texture(GL_TEXTURE_CUBE_MAP);
    glEnable(GL_TEXTURE_CUBE_MAP);
    for (GLenum face = 0; face < 6; face++)
        define_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 4, RED);
    assert_int_equal(sample_middle(0), RED);
    define_level(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, 2, RED);
    assert_int_equal(sample_middle(0), WHITE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(a_texture_of_one_colour_shows_every_kind_of_change),
        canvas_test(a_texture_is_complete_only_while_its_levels_fit),
        canvas_test(levels_that_fit_one_base_need_not_fit_another),
        canvas_test(a_cube_is_incomplete_again_when_one_face_changes_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
