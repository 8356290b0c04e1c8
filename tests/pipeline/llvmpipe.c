/* The gallery's OpenGL exhibits, drawn by zspan and by Mesa's llvmpipe. */
#include <GL/osmesa.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "replay.h"
#include "support/check.h"

enum { PIXELS = GALLERY_WIDTH * GALLERY_HEIGHT };

typedef struct Buffers {
    uint8_t color[PIXELS][4];
    float depth[PIXELS];
    uint8_t stencil[PIXELS];
} Buffers;

/* Pixels in which the two pictures are unlike. */
typedef struct Differences {
    int coverage, depth, color, stencil;
} Differences;

static Differences compare(const Picture *ours, const Buffers *theirs)
{
    Differences found = {0};
    for (int i = 0; i < PIXELS; i++) {
        uint32_t code = 0;
        memcpy(&code, &ours->buffers[ZS_BUFFER_DEPTH][4 * i], sizeof code);
        const double z = zs_depth_decode((zs_depth_format){0}, code);
        int levels = 0;
        for (int channel = 0; channel < 4; channel++)
            levels |=
                abs(ours->buffers[ZS_BUFFER_COLOR][4 * i + channel] - theirs->color[i][channel]);
        found.coverage += (z == 1) != (theirs->depth[i] == 1);
        /* llvmpipe takes its planes from the vertices before they snap, a 512th of a pixel away. */
        found.depth += fabs(z - theirs->depth[i]) > 2e-4;
        found.color += levels > 3;
        found.stencil += ours->buffers[ZS_BUFFER_STENCIL] &&
                         ours->buffers[ZS_BUFFER_STENCIL][i] != theirs->stencil[i];
    }
    return found;
}

static Differences draw_on_both(size_t exhibit, zs_context *context, Buffers *theirs)
{
    Picture ours;
    zs_error error;
    assert_that(gallery_draw(exhibit, context, (zs_rect){0}, &opengl_replay, &ours, &error) ==
                    ZS_OK,
                "%s", error.message);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, GALLERY_WIDTH, GALLERY_HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, theirs->depth);
    glReadPixels(0, 0, GALLERY_WIDTH, GALLERY_HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE,
                 theirs->stencil);
    glFinish();
    assert_int_equal(glGetError(), GL_NO_ERROR);
    const Differences found = compare(&ours, theirs);
    picture_free(&ours);
    return found;
}

static void coverage_depth_colour_and_stencil_agree(void **state)
{
    (void)state;
    Buffers *theirs = allocate_or_fail(1, sizeof *theirs);
    OSMesaContext mesa = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    assert_true(
        OSMesaMakeCurrent(mesa, theirs->color, GL_UNSIGNED_BYTE, GALLERY_WIDTH, GALLERY_HEIGHT));
    assert_contains((const char *)glGetString(GL_RENDERER), "llvmpipe");
    zs_context *context = NULL;
    assert_int_equal(zs_context_create(NULL, &context, NULL), ZS_OK);
    bool agree = true;
    for (size_t exhibit = 0; exhibit < gallery_size(); exhibit++) {
        if (!gallery_is_opengl(exhibit))
            continue;
        /* Rounding decides the odd pixel on an edge, a crossing or the border of a texel. */
        const Differences found = draw_on_both(exhibit, context, theirs);
        print_message(
            "%-12s of %d pixels, %d differ in coverage, %d in depth, %d in colour, %d in stencil\n",
            gallery_name(exhibit), PIXELS, found.coverage, found.depth, found.color, found.stencil);
        agree &= found.coverage <= PIXELS / 2000 && found.depth <= PIXELS / 500 &&
                 found.color <= PIXELS / 500 && found.stencil <= PIXELS / 2000;
    }
    zs_context_destroy(context);
    OSMesaDestroyContext(mesa);
    free(theirs);
    assert_true(agree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(coverage_depth_colour_and_stencil_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
