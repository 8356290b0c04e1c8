/* A swap exchanges two buffers, yet the back one keeps its picture whatever comes next. */
#include <EGL/egl.h>
#include <string.h>

#include "support/random.h"
#include "window.h"

enum { WIDTH = 40, HEIGHT = 30, FRONT = 0, BACK = 1 };

/* What the two buffers should hold, as 0xRRGGBB. */
typedef struct Model {
    uint32_t pixels[2][HEIGHT][WIDTH];
} Model;

static const GLenum BUFFERS[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
static const zs_rect WHOLE = {0, 0, WIDTH, HEIGHT};

typedef struct Stroke {
    GLenum buffer;
    zs_rect rect;
    uint32_t color, kept_bits;
} Stroke;

static Stroke random_stroke(Random *random)
{
    static const zs_rect rects[] = {{0, 0, WIDTH, HEIGHT},
                                    {0, 0, WIDTH, HEIGHT - 1},
                                    {1, 0, WIDTH - 1, HEIGHT},
                                    {7, 5, 20, 11}};
    Stroke stroke = {.buffer = random_bool(random) ? GL_BACK : BUFFERS[random_int(random, 0, 2)]};
    stroke.rect = random_bool(random) ? WHOLE : rects[random_int(random, 0, COUNT_OF(rects) - 1)];
    stroke.color = (uint32_t)random_bits(random) & 0xffffff;
    stroke.kept_bits = random_int(random, 0, 3) ? 0 : 0x00ff00;
    return stroke;
}

static void apply_to_model(Model *model, Stroke stroke)
{
    const zs_rect rect = stroke.rect;
    for (int side = FRONT; side <= BACK; side++) {
        for (int i = 0; stroke.buffer != BUFFERS[!side] && i < rect.width * rect.height; i++) {
            uint32_t *pixel =
                &model->pixels[side][rect.y + i / rect.width][rect.x + i % rect.width];
            *pixel = (*pixel & stroke.kept_bits) | (stroke.color & ~stroke.kept_bits);
        }
    }
}

static void paint(Model *model, Stroke stroke, bool by_clearing)
{
    const GLubyte rgb[] = {stroke.color >> 16, stroke.color >> 8 & 255, stroke.color & 255};
    glDrawBuffer(stroke.buffer);
    glColorMask(GL_TRUE, !stroke.kept_bits, GL_TRUE, GL_TRUE);
    glScissor(stroke.rect.x, stroke.rect.y, stroke.rect.width, stroke.rect.height);
    (memcmp(&stroke.rect, &WHOLE, sizeof WHOLE) == 0 ? glDisable : glEnable)(GL_SCISSOR_TEST);
    glClearColor(rgb[0] / 255.0F, rgb[1] / 255.0F, rgb[2] / 255.0F, 1);
    glColor3ubv(rgb);
    if (by_clearing)
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    else
        glRectf(-1, -1, 1, 1);
    apply_to_model(model, stroke);
}

static void assert_holds(const Model *model, int side, int step)
{
    uint32_t pixels[HEIGHT][WIDTH];
    glReadBuffer(BUFFERS[side]);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, pixels);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            assert_that((pixels[y][x] & 0xffffff) == model->pixels[side][y][x],
                        "at step %d the %s buffer differs at (%d, %d)", step,
                        side == FRONT ? "front" : "back", x, y);
}

static void assert_shows(const Model *model, Window window)
{
    assert_int_equal(shown_at(window, 10, HEIGHT - 1 - 10), model->pixels[FRONT][10][10]);
    assert_int_equal(shown_at(window, 0, 0), model->pixels[FRONT][HEIGHT - 1][0]);
}

/* Reading gives the back buffer its copy, so it is only one step among the others. */
static void take_steps(int *attributes)
{
    static Model model;
    model = (Model){0};
    const Window window = open_window(server.display);
    GLXContext context = start_context(server.display, window, attributes);
    Random random = {1};
    for (int step = 0; step < 6000; step++) {
        switch (random_int(&random, 0, 8)) {
        case 0:
        case 1: paint(&model, random_stroke(&random), true); break;
        case 2: paint(&model, random_stroke(&random), false); break;
        case 3: glClear(GL_DEPTH_BUFFER_BIT); break;
        case 4: assert_holds(&model, FRONT, step); break;
        case 5: assert_holds(&model, BACK, step); break;
        case 6:
            glFlush();
            assert_shows(&model, window);
            break;
        default:
            glXSwapBuffers(server.display, window);
            memcpy(model.pixels[FRONT], model.pixels[BACK], sizeof model.pixels[FRONT]);
            assert_shows(&model, window);
        }
    }
    end_context(context);
}

static void both_buffers_hold_what_copying_on_a_swap_would_leave(void **state)
{
    (void)state;
    take_steps((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None});
}

static void so_they_do_with_four_samples(void **state)
{
    (void)state;
    take_steps((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, GLX_SAMPLES, 4, None});
}

static void what_x_draws_on_a_pixmap_stays_out_of_its_back_buffer(void **state)
{
    (void)state;
    Display *display = server.display;
    const Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 2, 2, 24);
    GLXFBConfig config = first_config((int[]){GLX_DOUBLEBUFFER, True, None});
    const GLXPixmap picture = glXCreatePixmap(display, config, pixmap, NULL);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, picture, context));
    fill_top(1, 2, 3);
    glXSwapBuffers(display, picture);
    assert_int_equal(shown_at(pixmap, 0, 0), 0x010203);
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = 0xabcdef});
    XFillRectangle(display, pixmap, gc, 0, 0, 2, 2);
    glXWaitX();
    assert_int_equal(read_at(GL_FRONT, 0, 1), 0xabcdef);
    assert_int_equal(read_at(GL_BACK, 0, 1), 0x010203);
    XFreeGC(display, gc);
    glXDestroyPixmap(display, picture);
    XFreePixmap(display, pixmap);
    end_context(context);
}

static void egl_copies_the_back_buffer_before_and_after_a_swap(void **state)
{
    (void)state;
    EGLDisplay display = eglGetDisplay(server.display);
    EGLConfig config = NULL;
    assert_true(eglInitialize(display, NULL, NULL) &&
                eglChooseConfig(display, (EGLint[]){EGL_NONE}, &config, 1, &(EGLint){0}));
    const Window window = open_window(server.display);
    const Pixmap copy = XCreatePixmap(server.display, window, WIDTH, HEIGHT, 24);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    assert_true(
        eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL)));
    for (GLubyte blue = 1; blue <= 4; blue++) {
        fill_top(0, 0, blue);
        assert_true(blue % 2 == 0 || eglSwapBuffers(display, surface));
        assert_true(eglCopyBuffers(display, surface, copy));
        assert_int_equal(shown_at(copy, 0, 0), blue);
    }
    assert_true(eglReleaseThread() && eglTerminate(display));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_buffers_hold_what_copying_on_a_swap_would_leave),
        cmocka_unit_test(so_they_do_with_four_samples),
        cmocka_unit_test(what_x_draws_on_a_pixmap_stays_out_of_its_back_buffer),
        cmocka_unit_test(egl_copies_the_back_buffer_before_and_after_a_swap),
    };
    return run_on_servers(tests, COUNT_OF(tests));
}
