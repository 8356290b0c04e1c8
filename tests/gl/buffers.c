/* Buffer objects of vertices, indices and pixels. */
#include <string.h>

#include "canvas.h"

/* Pixels 0 to 3 of the bottom row. */
static const float centres[][2] = {{0.5F, 0.5F}, {1.5F, 0.5F}, {2.5F, 0.5F}, {3.5F, 0.5F}};

static GLuint new_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STATIC_DRAW);
    return buffer;
}

static GLuint use_centres(void)
{
    const GLuint buffer = new_buffer(GL_ARRAY_BUFFER, sizeof centres, centres);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    return buffer;
}

/* Of the first eight in the bottom row, a bit each from the lowest. It then clears them. */
static unsigned take_drawn(void)
{
    const Picture picture = take_picture();
    unsigned drawn = 0;
    for (unsigned x = 0; x < 8; x++)
        drawn |= picture.pixels[0][x][3] ? 1U << x : 0;
    return drawn;
}

static void arrays_keep_the_buffer_that_was_bound_and_mix_with_memory(void **state)
{
    (void)state;
    const GLuint buffer = use_centres();
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    assert_int_equal(integer_of(GL_VERTEX_ARRAY_BUFFER_BINDING), buffer);
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, "aaaabbbbcccc");
    glEnableClientState(GL_COLOR_ARRAY);
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, 6, (const GLushort[]){0, 2, 1});
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, (const void *)2);
    assert_int_equal(color_at(2, 0), 0x63636363);
    assert_int_equal(take_drawn(), 0x6);
}

static void several_draws_are_one_call_or_none(void **state)
{
    (void)state;
    use_centres();
    glMultiDrawArrays(GL_POINTS, (const GLint[]){0, 2}, (const GLsizei[]){1, 2}, 2);
    assert_int_equal(take_drawn(), 0xd);
    const void *const indices[] = {"\1", "\3\2"};
    glMultiDrawElements(GL_POINTS, (const GLsizei[]){1, 1}, GL_UNSIGNED_BYTE, indices, 2);
    assert_int_equal(take_drawn(), 0xa);
    assert_gl_error(
        glMultiDrawElements(GL_POINTS, (const GLsizei[]){1, -1}, GL_UNSIGNED_BYTE, indices, 2),
        GL_INVALID_VALUE);
    assert_int_equal(take_drawn(), 0);
}

static void queued_draws_keep_the_bytes_that_they_were_given(void **state)
{
    (void)state;
    const GLuint buffer = use_centres();
    glDrawArrays(GL_POINTS, 0, 1);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof(float), &(float){2.5F});
    glDrawArrays(GL_POINTS, 0, 1);
    glBufferData(GL_ARRAY_BUFFER, 8, (const float[]){4.5F, 0.5F}, GL_STATIC_DRAW);
    glDrawArrays(GL_POINTS, 0, 1);
    memcpy(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), &(float){5.5F}, sizeof(float));
    assert_gl_error(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
    assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
    glDrawArrays(GL_POINTS, 0, 1);
    glBufferData(GL_ARRAY_BUFFER, 8, (const float[]){7.5F, 0.5F}, GL_STATIC_DRAW);
    const GLuint of_indices = new_buffer(GL_ELEMENT_ARRAY_BUFFER, 4, NULL);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, NULL);
    glDeleteBuffers(2, (const GLuint[]){buffer, of_indices});
    glDrawArrays(GL_POINTS, 0, 4);
    assert_int_equal(take_drawn(), 0xb5);
}

static void a_draw_that_leaves_its_buffers_is_dropped_alone(void **state)
{
    (void)state;
    use_centres();
    glDrawArrays(GL_POINTS, 0, 1);
    glDrawArrays(GL_POINTS, 2, 3);
    glDrawArrays(GL_POINTS, INT32_MAX, INT32_MAX);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, "\2\4");
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, &(GLuint){UINT32_MAX});
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, 4, (const GLushort[]){2, 4});
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, (const void *)2);
    glDrawElements(GL_POINTS, 3, GL_UNSIGNED_SHORT, NULL);
    glDrawArrays(GL_POINTS, 1, 1);
    glVertexPointer(2, GL_FLOAT, 0, (const void *)28);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_int_equal(take_drawn(), 0x3);
}

static void a_list_copies_from_buffers_when_it_is_compiled(void **state)
{
    (void)state;
    const GLuint buffers[] = {use_centres(), new_buffer(GL_PIXEL_UNPACK_BUFFER, 4, "abcd")};
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 2, 2);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glEndList();
    glDeleteBuffers(2, buffers);
    glCallList(1);
    glDeleteLists(1, 1);
    assert_int_equal(color_at(0, 0), 0x61626364);
    assert_int_equal(take_drawn(), 0xd);
}

static void pixels_pass_through_buffers_and_stay_inside_them(void **state)
{
    (void)state;
    fill(0x61626364);
    const GLuint buffer = new_buffer(GL_PIXEL_PACK_BUFFER, 10, "0123456789");
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)5);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)7),
                    GL_INVALID_OPERATION);
    char bytes[11] = "";
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, 10, bytes);
    assert_string_equal(bytes, "01234abcd9");
    solid_texture(GL_RGBA, BLANK);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (const void *)3);
    fill(WHITE);
    assert_int_equal(color_at(5, 5), 0x33346162);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, INT32_MAX);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, INT32_MAX);
    assert_gl_error(glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, NULL), GL_INVALID_OPERATION);
}

static void ranges_and_sizes_are_checked(void **state)
{
    (void)state;
    assert_gl_error(glBufferData(GL_ARRAY_BUFFER, 4, NULL, GL_STATIC_DRAW), GL_INVALID_OPERATION);
    new_buffer(GL_ARRAY_BUFFER, 4, "abcd");
    assert_gl_error(glBufferSubData(GL_ARRAY_BUFFER, 3, 2, "xy"), GL_INVALID_VALUE);
    assert_gl_error(glBufferSubData(GL_ARRAY_BUFFER, -1, 2, "xy"), GL_INVALID_VALUE);
    assert_gl_error(glBufferSubData(GL_ARRAY_BUFFER, 2, -1, "xy"), GL_INVALID_VALUE);
    assert_gl_error(glBufferData(GL_ARRAY_BUFFER, PTRDIFF_MAX, NULL, GL_STATIC_DRAW),
                    GL_OUT_OF_MEMORY);
    assert_memory_equal(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), "abcd", 4);
    assert_gl_error(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        canvas_test(arrays_keep_the_buffer_that_was_bound_and_mix_with_memory),
        canvas_test(several_draws_are_one_call_or_none),
        canvas_test(queued_draws_keep_the_bytes_that_they_were_given),
        canvas_test(a_draw_that_leaves_its_buffers_is_dropped_alone),
        canvas_test(a_list_copies_from_buffers_when_it_is_compiled),
        canvas_test(pixels_pass_through_buffers_and_stay_inside_them),
        canvas_test(ranges_and_sizes_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
