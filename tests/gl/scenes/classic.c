/* Scenes that between them use every part of OpenGL 1.1. */
#include "classic.h"

#include "props.h"

static void draw_spotlight(void)
{
    shine();
    glEnable(GL_LIGHT1);
    glLightfv(GL_LIGHT1, GL_POSITION, (const float[]){0.3F, 0, 2, 1});
    glLightfv(GL_LIGHT1, GL_DIFFUSE, teal);
    glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 25);
    glLightf(GL_LIGHT1, GL_SPOT_EXPONENT, 8);
    glLightf(GL_LIGHT1, GL_LINEAR_ATTENUATION, 0.1F);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
    glEnable(GL_RESCALE_NORMAL);
    glScalef(1.2F, 1.2F, 1.2F);
    wavy_patch(GL_FILL);
}

static void draw_listed_materials(void)
{
    shine();
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glNewList(1, GL_COMPILE);
    for (int strip = 0; strip < 2; strip++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 8; i++) {
            glMaterialfv(GL_FRONT, GL_DIFFUSE, i % 3 ? orange : teal);
            if (strip)
                glMaterialfv(GL_BACK, GL_EMISSION, i % 2 ? orange : teal);
            glVertex2f(0.3F * (float)(i < 6 ? i : 7 - i) - 1, (float)(i % 2 - strip) * 0.9F);
        }
        glEnd();
    }
    glEndList();
    glCallList(1);
}

static void draw_sphere_map(void)
{
    shine();
    use_texture(GL_RGB);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGenfv(GL_T, GL_EYE_PLANE, (const float[]){0.3F, 0.4F, 0, 0.5F});
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glRotatef(30, 0, 1, 1);
    wavy_patch(GL_FILL);
}

static void draw_texture_modes(void)
{
    const GLint formats[] = {GL_ALPHA,     GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                             GL_INTENSITY, GL_RGB,       GL_RGBA};
    const GLint modes[] = {GL_MODULATE, GL_REPLACE, GL_BLEND, GL_ADD, GL_DECAL};
    glColor4fv(teal);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, orange);
    for (int x = 0; x < 6; x++) {
        use_texture(formats[x]);
        for (int y = 0; y < (x < 4 ? 4 : 5); y++) {
            glViewport(16 * x, 16 * y, 16, 16);
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, modes[y]);
            wavy_patch(GL_FILL);
        }
    }
}

static void draw_fog_and_planes(void)
{
    use_texture(GL_RGBA);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, orange);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_EXP2);
    glFogf(GL_FOG_DENSITY, 0.25F);
    glFogfv(GL_FOG_COLOR, teal);
    glClipPlane(GL_CLIP_PLANE3, (const double[]){1, 1, 0, 0.7});
    glEnable(GL_CLIP_PLANE3);
    glRotatef(-40, 1, 0, 0);
    wavy_patch(GL_FILL);
}

static void draw_stencil_and_blending(void)
{
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    glEnable(GL_POLYGON_STIPPLE);
    glPolygonStipple(gradient());
    glRectf(-1, -1, 0.5F, 0.5F);
    glDisable(GL_POLYGON_STIPPLE);
    glStencilFunc(GL_EQUAL, 0, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_DST_COLOR);
    glColor4fv(teal);
    glRectf(-0.5F, -0.5F, 1, 1);
    glDisable(GL_STENCIL_TEST);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glRectf(-1.2F, -0.9F, 1.2F, -0.6F);
}

static void draw_pixel_rectangles(void)
{
    glRasterPos2f(-1, -1);
    glPixelZoom(3, 2);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_BLUE_BIAS, 0.2F);
    glDrawPixels(12, 10, GL_BGRA, GL_UNSIGNED_BYTE, gradient());
    glRasterPos2f(-1, 1);
    glPixelZoom(1, -1);
    glCopyPixels(10, 10, 40, 25, GL_COLOR);
    glPixelTransferf(GL_RED_SCALE, 1);
    glPixelTransferf(GL_BLUE_BIAS, 0);
    glRasterPos2f(0.2F, 0);
    glBitmap(30, 30, 2, 3, 0, 0, gradient());
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 32, 32, 0);
    glViewport(56, 0, 40, 40);
    wavy_patch(GL_FILL);
}

static void draw_accumulated_arrays(void)
{
    static const GLshort corners[] = {-1, -1, 1, -1, 0, 1, 1, 1};
    glVertexPointer(2, GL_SHORT, 0, corners);
    glColorPointer(3, GL_UNSIGNED_BYTE, 100, gradient());
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int i = 0; i < 3; i++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glRotatef(20, 0, 0, 1);
        glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1, 2, 2, 1, 3});
        glAccum(GL_ACCUM, 0.3F);
        glPopAttrib();
    }
    glAccum(GL_RETURN, 1.1F);
}

static void draw_hidden_lines(void)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2, 2);
    glRotatef(-50, 1, 0.3F, 0);
    glColor4fv(teal);
    wavy_patch(GL_FILL);
    glColor4fv(orange);
    wavy_patch(GL_LINE);
    glPointSize(3);
    glTranslatef(0, 1, 1);
    wavy_patch(GL_POINT);
}

const Scene classic_scenes[CLASSIC_COUNT] = {
    {"spotlight", draw_spotlight},
    {"listed materials", draw_listed_materials},
    {"sphere map", draw_sphere_map},
    {"texture modes", draw_texture_modes},
    {"fog and planes", draw_fog_and_planes},
    {"stencil and blending", draw_stencil_and_blending},
    {"pixel rectangles", draw_pixel_rectangles},
    {"accumulated arrays", draw_accumulated_arrays},
    {"hidden lines", draw_hidden_lines},
};
