/* Framebuffer objects, renderbuffers and blits. */
#include <stdlib.h>

#include "canvas.h"

static GLuint empty_texture(GLint format)
{
    const GLuint texture = new_texture(GL_TEXTURE_2D);
    const bool is_depth = format == GL_DEPTH_COMPONENT;
    glTexImage2D(GL_TEXTURE_2D, 0, format, CANVAS_SIZE, CANVAS_SIZE, 0,
                 is_depth ? GL_DEPTH_COMPONENT : GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    return texture;
}

/* The first texel, as the window shows it. */
static uint32_t sampled(GLuint texture)
{
    const GLint framebuffer = integer_of(GL_FRAMEBUFFER_BINDING);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    fill(WHITE);
    glDisable(GL_TEXTURE_2D);
    glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)framebuffer);
    return color_at(5, 5);
}

static float depth_at(int x, int y)
{
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

static void fill_at_depth(uint32_t color, double depth)
{
    glDepthRange(depth, depth);
    fill(color);
}

static void completeness_says_what_is_wrong(void **state)
{
    (void)state;
    new_framebuffer(GL_COLOR_ATTACHMENT0, 0);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    assert_gl_error(glClear(GL_COLOR_BUFFER_BIT), GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_gl_error(read_color(0, 0), GL_INVALID_FRAMEBUFFER_OPERATION);
    new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_DEPTH_COMPONENT16, 0);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB8, 4);
    new_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 0);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER),
                     GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 1, GL_DEPTH_COMPONENT16, 8, 8);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    assert_gl_error(read_color(0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glRenderbufferStorageMultisample(GL_RENDERBUFFER, 5, GL_RGB8, 8, 8),
                    GL_INVALID_VALUE);
    assert_gl_error(glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB8, 16385, 8), GL_INVALID_VALUE);
    assert_gl_error(glDrawBuffer(GL_COLOR_ATTACHMENT4), GL_INVALID_OPERATION);
}

static void what_is_drawn_is_sampled_in_the_format_of_the_texture(void **state)
{
    (void)state;
    static const uint32_t cases[][2] = {{GL_RGBA, 0x10203040},
                                        {GL_RGB, 0x102030ff},
                                        {GL_LUMINANCE, 0x101010ff},
                                        {GL_INTENSITY, 0x10101010},
                                        {GL_ALPHA, 0xffffff40}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const GLuint texture = empty_texture((GLint)cases[i][0]);
        new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
        fill(BLANK);
        sampled(texture);
        fill(0x10203040);
        assert_int_equal(sampled(texture), cases[i][1]);
    }
}

static void clears_uploads_and_draws_reach_a_texture_in_order(void **state)
{
    (void)state;
    const GLuint depths = empty_texture(GL_DEPTH_COMPONENT);
    const GLuint colors = empty_texture(GL_RGBA);
    new_framebuffer(GL_COLOR_ATTACHMENT0, colors);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depths, 0);
    glEnable(GL_DEPTH_TEST);
    glClearColor(0, 0, 1, 1);
    for (int round = 0; round < 2; round++) { /* the second clear must not be taken as done */
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        assert_int_equal(read_color(0, 0), BLUE);
        assert_near(depth_at(1, 0), 1, 0);
        glBindTexture(GL_TEXTURE_2D, colors);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, AS_WORDS, &(uint32_t){GREEN});
        glBindTexture(GL_TEXTURE_2D, depths);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, GL_DEPTH_COMPONENT, GL_FLOAT,
                        (const float[2]){0});
    }
    fill(RED);
    assert_int_equal(read_color(0, 0), GREEN);
    assert_int_equal(read_color(1, 0), BLUE);
    assert_int_equal(read_color(2, 0), RED);
    glDisable(GL_DEPTH_TEST);
    glClearDepth(0.2);
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_int_equal(sampled(depths), 0x333333ff);
}

static void faces_levels_and_layers_are_drawn_to_apart(void **state)
{
    (void)state;
    const GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);
    const GLuint volume = new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 3, 0, AS_WORDS, (const uint32_t[]){1, 2, 3});
    for (GLenum face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2, 2, 0, AS_WORDS,
                     (const uint32_t[4]){0});
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    new_framebuffer(GL_COLOR_ATTACHMENT0, 0);
    glFramebufferTexture3D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_3D, volume, 0, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT3, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y,
                           cube, 1);
    fill(RED);
    glDrawBuffer(GL_COLOR_ATTACHMENT3);
    fill(GREEN);
    uint32_t texels[3];
    glGetTexImage(GL_TEXTURE_3D, 0, AS_WORDS, texels);
    assert_memory_equal(texels, ((const uint32_t[]){1, RED, 3}), sizeof texels);
    /* Sampling brings the faces together, and the framebuffer must follow its own. */
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BASE_LEVEL, 1);
    glEnable(GL_TEXTURE_CUBE_MAP);
    glTexCoord3f(0, -1, 0);
    assert_int_equal(sampled(0), GREEN);
    glDisable(GL_TEXTURE_CUBE_MAP);
    fill(BLUE);
    glEnable(GL_TEXTURE_CUBE_MAP);
    assert_int_equal(sampled(0), BLUE);
    glTexCoord3f(0, 1, 0);
    assert_int_equal(sampled(0), BLANK);
}

static void framebuffers_may_share_depth_and_stencil(void **state)
{
    (void)state;
    new_framebuffer(GL_COLOR_ATTACHMENT0, 0);
    const GLuint shared = new_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    glClearStencil(5);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_INCR, GL_KEEP);
    fill_at_depth(RED, 0.2);
    new_framebuffer(GL_COLOR_ATTACHMENT0, solid_texture(GL_RGBA, GREEN));
    glDisable(GL_TEXTURE_2D);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, shared);
    fill_at_depth(BLUE, 0.6);
    assert_int_equal(read_color(0, 0), GREEN);
    uint32_t both = 0;
    glReadPixels(0, 0, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &both);
    assert_int_equal(both, 0x33333306);
}

static void float_depth_tells_apart_what_fixed_depth_cannot(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    for (int is_float = 0; is_float < 2; is_float++) {
        new_framebuffer(GL_COLOR_ATTACHMENT0, empty_texture(GL_RGBA));
        new_renderbuffer(GL_DEPTH_ATTACHMENT,
                         is_float ? GL_DEPTH_COMPONENT32F : GL_DEPTH_COMPONENT24, 0);
        glClear(GL_DEPTH_BUFFER_BIT);
        fill_at_depth(RED, 0x1p-30);
        fill_at_depth(GREEN, 0x1p-31);
        assert_int_equal(read_color(5, 5), is_float ? GREEN : RED);
        assert_near(depth_at(5, 5), is_float ? 0x1p-31 : 0, 0);
    }
}

static void forced_depth_bits_reach_renderbuffers_and_textures(void **state)
{
    (void)state;
    setenv("ZSPAN_GL_DEPTH_BITS", "3", 1);
    const GLuint of_texture =
        new_framebuffer(GL_DEPTH_ATTACHMENT, empty_texture(GL_DEPTH_COMPONENT));
    new_framebuffer(GL_COLOR_ATTACHMENT0, 0);
    new_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH32F_STENCIL8, 0);
    unsetenv("ZSPAN_GL_DEPTH_BITS");
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(integer_of(GL_DEPTH_BITS), 3);
        glClear(GL_DEPTH_BUFFER_BIT);
        fill_at_depth(RED, 0.3);
        assert_near(depth_at(5, 5), 2.0 / 7, 1e-7);
        glBindFramebuffer(GL_FRAMEBUFFER, of_texture);
    }
}

static void a_blit_flips_stretches_and_stops_at_the_scissor(void **state)
{
    (void)state;
    const GLuint texture = new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, AS_WORDS, (const uint32_t[]){RED, BLUE});
    new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 3, 9);
    glBlitFramebuffer(0, 0, 2, 1, 4, 0, 0, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBlitFramebuffer(0, 0, 2, 1, 0, 1, 4, 2, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBlitFramebuffer(-1, 0, 3, 1, 0, 2, 4, 3, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    const uint32_t expected[3][4] = {
        {BLUE, BLUE, RED}, {RED, 0xbf0040ff, 0x4000bfff}, {BLANK, RED, BLUE}};
    for (int i = 0; i < 12; i++)
        assert_int_equal(color_at(i % 4, i / 4), expected[i / 4][i % 4]);
    assert_gl_error(glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_DEPTH_BUFFER_BIT, GL_LINEAR),
                    GL_INVALID_OPERATION);
}

static void a_blit_resolves_samples_and_carries_depth(void **state)
{
    (void)state;
    new_framebuffer(GL_COLOR_ATTACHMENT0, 0);
    new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4);
    new_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 4);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRectf(0, 0, 2.5F, 4);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    assert_gl_error(glBlitFramebuffer(0, 0, 4, 4, 0, 0, 8, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST),
                    GL_INVALID_OPERATION);
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_color_near(color_at(2, 1), 0x80808080);
    assert_near(depth_at(1, 1), 0.5, 1e-7);
    assert_near(depth_at(3, 1), 1, 0);
}

static void deleting_a_framebuffer_loses_nothing_that_was_drawn(void **state)
{
    (void)state;
    const GLuint texture = empty_texture(GL_RGBA);
    const GLuint framebuffer = new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
    fill(RED);
    glDeleteFramebuffers(1, &framebuffer);
    assert_int_equal(integer_of(GL_FRAMEBUFFER_BINDING), 0);
    assert_int_equal(sampled(texture), RED);
}

static void a_deleted_image_leaves_the_bound_framebuffer_and_stays_in_others(void **state)
{
    (void)state;
    const GLuint texture = empty_texture(GL_RGBA);
    const GLuint other = new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
    new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
    const GLuint depths = new_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 0);
    fill(RED);
    glDeleteTextures(1, &texture);
    glDeleteRenderbuffers(1, &depths);
    assert_gl_error(glClear(GL_COLOR_BUFFER_BIT), GL_INVALID_FRAMEBUFFER_OPERATION);
    glBindFramebuffer(GL_FRAMEBUFFER, other);
    assert_int_equal(read_color(5, 5), RED);
    fill(GREEN);
    assert_int_equal(read_color(5, 5), GREEN);
}

static void an_image_may_be_defined_again_under_queued_draws(void **state)
{
    (void)state;
    new_framebuffer(GL_COLOR_ATTACHMENT0, empty_texture(GL_RGBA));
    fill(RED);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, AS_WORDS, (const uint32_t[]){GREEN, GREEN});
    glRecti(1, 0, 9, 9);
    assert_int_equal(read_color(0, 0), GREEN);
    assert_int_equal(read_color(1, 0), RED);
}

/* OpenGL leaves the texels undefined. What the loop does not touch must still be right. */
static void sampling_what_is_drawn_to_does_no_other_harm(void **state)
{
    (void)state;
    const GLuint textures[] = {empty_texture(GL_DEPTH_COMPONENT), empty_texture(GL_RGB)};
    new_framebuffer(GL_COLOR_ATTACHMENT0, textures[1]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, textures[0], 0);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    fill(GREEN);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 4; i++) {
        glBindTexture(GL_TEXTURE_2D, textures[i % 2]);
        glRecti(1, 1, CANVAS_SIZE, CANVAS_SIZE);
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 0, 0, 8, 8);
    }
    glDisable(GL_TEXTURE_2D);
    glColor3f(0, 0, 1);
    glRecti(1, 0, 2, 1);
    assert_int_equal(read_color(0, 0), GREEN);
    assert_int_equal(read_color(1, 0), BLUE);
}

static void one_context_samples_what_another_drew(void **state)
{
    const GLuint texture = empty_texture(GL_RGBA);
    void *pixels = NULL;
    OSMesaGetColorBuffer(*state, &(GLint){0}, &(GLint){0}, &(GLint){0}, &pixels);
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, *state);
    uint32_t unused = 0;
    assert_true(OSMesaMakeCurrent(other, &unused, GL_UNSIGNED_BYTE, 1, 1));
    new_framebuffer(GL_COLOR_ATTACHMENT0, texture);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_true(OSMesaMakeCurrent(*state, pixels, GL_UNSIGNED_BYTE, CANVAS_SIZE, CANVAS_SIZE));
    OSMesaDestroyContext(other);
    assert_int_equal(sampled(texture), GREEN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(completeness_says_what_is_wrong),
        canvas_test(what_is_drawn_is_sampled_in_the_format_of_the_texture),
        canvas_test(clears_uploads_and_draws_reach_a_texture_in_order),
        canvas_test(faces_levels_and_layers_are_drawn_to_apart),
        canvas_test(framebuffers_may_share_depth_and_stencil),
        canvas_test(float_depth_tells_apart_what_fixed_depth_cannot),
        canvas_test(forced_depth_bits_reach_renderbuffers_and_textures),
        canvas_test(a_blit_flips_stretches_and_stops_at_the_scissor),
        canvas_test(a_blit_resolves_samples_and_carries_depth),
        canvas_test(deleting_a_framebuffer_loses_nothing_that_was_drawn),
        canvas_test(a_deleted_image_leaves_the_bound_framebuffer_and_stays_in_others),
        canvas_test(an_image_may_be_defined_again_under_queued_draws),
        canvas_test(sampling_what_is_drawn_to_does_no_other_harm),
        canvas_test(one_context_samples_what_another_drew),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
