/* libFuzzer's entry point for sequences of OpenGL calls, on two contexts that share their objects.
 *
 * Pointers always lead to enough memory. Everything else may be wrong. */
#include "entry.h"
#include "gl/arguments.h"
#include "gl/objects.h"

enum { SIDE = 24 };

static GLenum face(void)
{
    return ONE_OF(GL_FRONT_AND_BACK, GL_FRONT, GL_BACK, GL_LEFT);
}

static GLenum term(void)
{
    return byte() & 1 ? near(GL_AMBIENT, 3) : near(GL_EMISSION, 4);
}

static GLenum capability(void)
{
    const GLenum first = ONE_OF(
        GL_LIGHTING, GL_TEXTURE_2D, GL_TEXTURE_1D, GL_LIGHT0, GL_CLIP_PLANE0, GL_TEXTURE_GEN_S,
        GL_MAP1_COLOR_4, GL_MAP2_COLOR_4, GL_DEPTH_TEST, GL_BLEND, GL_COLOR_MATERIAL, GL_CULL_FACE,
        GL_FOG, GL_STENCIL_TEST, GL_SCISSOR_TEST, GL_ALPHA_TEST, GL_COLOR_LOGIC_OP, GL_NORMALIZE,
        GL_LINE_STIPPLE, GL_LINE_SMOOTH, GL_POINT_SMOOTH, GL_POLYGON_STIPPLE, GL_AUTO_NORMAL,
        GL_POLYGON_OFFSET_FILL, GL_RESCALE_NORMAL, GL_DEPTH_CLAMP, GL_VERTEX_ARRAY, GL_TEXTURE_3D,
        GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE, GL_TEXTURE_CUBE_MAP_SEAMLESS, GL_MULTISAMPLE,
        GL_COLOR_SUM, GL_POINT_SPRITE);
    return byte() & 1 ? near(first, 9) : first;
}

static GLenum array(void)
{
    return ONE_OF(near(GL_VERTEX_ARRAY, 6), near(GL_VERTEX_ARRAY, 6), GL_SECONDARY_COLOR_ARRAY,
                  GL_FOG_COORD_ARRAY);
}

static void call_vertices(void)
{
    switch (byte() % 19) {
    case 0: glBegin(near(GL_POINTS, 10)); break;
    case 1:
    case 2: glEnd(); break;
    case 3: glColor4fv(reals(4)); break;
    case 4: glNormal3fv(reals(3)); break;
    case 5: glTexCoord4fv(reals(4)); break;
    case 6: glEdgeFlag(byte() & 1); break;
    case 7: glMaterialfv(face(), term(), reals(4)); break;
    case 8: glVertex4fv(reals(4)); break;
    case 9: glRectf(real(), real(), real(), real()); break;
    case 10: glArrayElement(small()); break;
    case 11: glMultiTexCoord4fv(near(GL_TEXTURE0, 4), reals(4)); break;
    case 12: glSecondaryColor3fv(reals(3)); break;
    case 13: glFogCoordf(real()); break;
    default: glVertex3fv(reals(3));
    }
}

static void call_arrays(void)
{
    const void *data = memory_for(GL_ARRAY_BUFFER_BINDING, (char *)source + byte() % 4);
    const void *elements = memory_for(GL_ELEMENT_ARRAY_BUFFER_BINDING, indices);
    const GLsizei counts[] = {small(), 6};
    switch (byte() % 18) {
    case 0: glVertexPointer(small() % 6, near(GL_BYTE, 11), small(), data); break;
    case 1: glNormalPointer(near(GL_BYTE, 11), small(), data); break;
    case 2: glColorPointer(small() % 6, near(GL_BYTE, 11), small(), data); break;
    case 3: glTexCoordPointer(small() % 6, near(GL_BYTE, 11), small(), data); break;
    case 4: glEdgeFlagPointer(small(), data); break;
    case 5: glInterleavedArrays(near(GL_V2F, 14), byte() & 1 ? 0 : small(), data); break;
    case 6: glEnableClientState(array()); break;
    case 7: glDisableClientState(array()); break;
    case 8: glDrawArrays(near(GL_POINTS, 10), small(), small()); break;
    case 9: glDrawElements(near(GL_POINTS, 10), small(), near(GL_BYTE, 6), elements); break;
    case 10: glSecondaryColorPointer(small() % 6, near(GL_BYTE, 11), small(), data); break;
    case 11: glFogCoordPointer(near(GL_FLOAT, 5), small(), data); break;
    case 12: glClientActiveTexture(near(GL_TEXTURE0, 4)); break;
    case 13:
        glMultiDrawArrays(near(GL_POINTS, 10), (GLint[]){2, small()}, counts, small() % 3);
        break;
    case 14:
        glMultiDrawElements(near(GL_POINTS, 10), counts, near(GL_BYTE, 6),
                            (const void *[]){elements, elements}, small() % 3);
        break;
    case 15:
        glDrawRangeElements(GL_TRIANGLES, byte(), byte(), small(), GL_UNSIGNED_INT, elements);
        break;
    case 16: glInterleavedArrays(GL_T2F_C4UB_V3F, 0, data); break;
    default: glIndexPointer(near(GL_BYTE, 11), small(), data);
    }
}

static void call_transforms(void)
{
    switch (byte() % 18) {
    case 0: glMatrixMode(near(GL_MODELVIEW, 3)); break;
    case 1: glPushMatrix(); break;
    case 2: glPopMatrix(); break;
    case 3: glLoadIdentity(); break;
    case 4: glMultMatrixf(reals(16)); break;
    case 5: glRotatef(90 * real(), real(), real(), real()); break;
    case 6: glScalef(real(), real(), real()); break;
    case 7: glTranslatef(real(), real(), real()); break;
    case 8: glFrustum(real(), real(), real(), real(), real(), real()); break;
    case 9: glViewport(any(), any(), any(), any()); break;
    case 10: glDepthRange(real(), real()); break;
    case 11:
        glClipPlane(near(GL_CLIP_PLANE0, 8), (double[]){real(), real(), real(), real()});
        break;
    case 12: glClipControl(near(GL_LOWER_LEFT, 2), near(GL_NEGATIVE_ONE_TO_ONE, 2)); break;
    case 13: glLightfv(near(GL_LIGHT0, 8), near(GL_AMBIENT, 10), reals(4)); break;
    case 14: glLightModelfv(near(GL_LIGHT_MODEL_LOCAL_VIEWER, 3), reals(4)); break;
    case 15: glMultTransposeMatrixf(reals(16)); break;
    case 16: glLoadTransposeMatrixf(reals(16)); break;
    default: glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, (GLint)near(GL_SINGLE_COLOR, 2));
    }
}

static void call_settings(void)
{
    switch (byte() % 34) {
    case 0: glColorMaterial(face(), term()); break;
    case 1: glShadeModel(near(GL_FLAT, 2)); break;
    case 2: glPolygonMode(face(), near(GL_POINT, 3)); break;
    case 3: glPolygonOffset(real(), real()); break;
    case 4: glCullFace(face()); break;
    case 5: glLineWidth(real()); break;
    case 6: glPointSize(real()); break;
    case 7: glLineStipple(any(), byte()); break;
    case 8: glPolygonStipple(unpacked()); break;
    case 9: glScissor(any(), any(), any(), any()); break;
    case 10: glFogfv(near(GL_FOG_INDEX, 6), reals(4)); break;
    case 11: glFogi(GL_FOG_MODE, (GLint)ONE_OF(GL_LINEAR, GL_EXP, GL_EXP2)); break;
    case 12: glAlphaFunc(near(GL_NEVER, 8), real()); break;
    case 13: glDepthFunc(near(GL_NEVER, 8)); break;
    case 14: glStencilFunc(near(GL_NEVER, 8), any(), byte()); break;
    case 15: glStencilOp(near(GL_KEEP, 4), near(GL_KEEP, 4), near(GL_KEEP, 4)); break;
    case 16: glBlendFunc(near(GL_SRC_COLOR, 9), near(GL_SRC_COLOR, 9)); break;
    case 17: glBlendEquation(near(GL_FUNC_ADD, 6)); break;
    case 18: glLogicOp(near(GL_CLEAR, 16)); break;
    case 19: glColorMask(byte() & 1, byte() & 1, 1, byte() & 1); break;
    case 20: glDrawBuffer(byte() & 1 ? near(GL_FRONT_LEFT, 13) : GL_NONE); break;
    case 21: glPushAttrib(byte() * 0x01041041U); break;
    case 22: glPopAttrib(); break;
    case 23: glDisable(capability()); break;
    case 24:
        glBlendFuncSeparate(near(GL_CONSTANT_COLOR, 4), near(GL_SRC_COLOR, 9), near(GL_ZERO, 2),
                            near(GL_CONSTANT_COLOR, 4));
        break;
    case 25: glBlendColor(real(), real(), real(), real()); break;
    case 26: glSampleCoverage(real(), flag()); break;
    case 27: glPointParameterfv(near(GL_POINT_SIZE_MIN, 4), reals(3)); break;
    case 28: glFogi(GL_FOG_COORD_SRC, (GLint)near(GL_FOG_COORD, 2)); break;
    default: glEnable(capability());
    }
}

static void call_pixels(void)
{
    switch (byte() % 17) {
    case 0: glRasterPos3fv(reals(3)); break;
    case 1: glDrawPixels(small(), small(), pixel_format(), pixel_type(), unpacked()); break;
    case 2:
        glReadPixels(any(), any(), small(), small(), pixel_format(), pixel_type(), packed());
        break;
    case 3:
        glCopyPixels(any(), any(), any(), any(), byte() ? near(GL_COLOR, 3) : GL_DEPTH_STENCIL);
        break;
    case 4: glBitmap(small(), small(), real(), real(), real(), real(), unpacked()); break;
    case 5: glPixelZoom(real(), real()); break;
    case 6: glPixelStorei(GL_UNPACK_SWAP_BYTES + byte() % 0x17, small()); break;
    case 7: glPixelTransferf(near(GL_MAP_COLOR, 16), byte() & 1 ? real() : (float)any()); break;
    case 8: glPixelMapfv(near(GL_PIXEL_MAP_I_TO_I, 10), byte() % 17, reals(16)); break;
    case 9: glClear(ONE_OF(0x4700, 0x4000, 0x100, 0x600, 1)); break;
    case 10: glAccum(near(GL_ACCUM, 5), real()); break;
    case 11: glClearColor(real(), real(), real(), real()); break;
    case 12: glClearDepth(real()); break;
    case 13: glPushClientAttrib(byte()); break;
    case 14: glWindowPos3f(8 * real(), 8 * real(), real()); break;
    case 15: glPixelStorei(near(GL_PACK_SKIP_IMAGES, 4), small()); break;
    default: glPopClientAttrib();
    }
}

static void call_textures(void)
{
    const GLint format = (GLint)internal_format();
    const GLint level = byte() < 192 ? 0 : any();
    switch (byte() % 15) {
    case 0:
        glTexImage2D(target(), level, format, small(), small(), byte() / 120, pixel_format(),
                     pixel_type(), byte() ? unpacked() : NULL);
        break;
    case 1:
        glTexImage1D(target(), level, format, small(), byte() / 120, GL_RGB, GL_BYTE, unpacked());
        break;
    case 2:
        glTexSubImage2D(target(), level, any(), any(), small(), small(), pixel_format(),
                        pixel_type(), unpacked());
        break;
    case 3:
        glCopyTexImage2D(target(), level, (GLenum)format, any(), any(), small(), small(),
                         byte() / 120);
        break;
    case 4: glCopyTexSubImage2D(target(), level, any(), any(), any(), any(), any(), any()); break;
    case 5: glGetTexImage(target(), level, pixel_format(), pixel_type(), packed()); break;
    case 6: glBindTexture(target(), byte() % 4); break;
    case 7: glDeleteTextures(1, &(GLuint){byte() % 4}); break;
    case 8:
        glTexParameteri(
            target(), near(GL_TEXTURE_MAG_FILTER, 4),
            (GLint)ONE_OF(GL_LINEAR, GL_NEAREST, near(GL_NEAREST_MIPMAP_NEAREST, 4), GL_CLAMP));
        break;
    case 9: glTexParameteri(target(), near(GL_TEXTURE_MIN_LOD, 4), any()); break;
    case 10:
        glTexParameterfv(target(),
                         ONE_OF(GL_GENERATE_MIPMAP, GL_TEXTURE_BORDER_COLOR, GL_TEXTURE_LOD_BIAS),
                         reals(4));
        break;
    case 11:
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)ONE_OF(GL_DECAL, GL_BLEND, GL_ADD));
        break;
    case 12:
        glTexGeni(near(GL_S, 4), GL_TEXTURE_GEN_MODE,
                  (GLint)(flag() ? near(GL_EYE_LINEAR, 3) : near(GL_NORMAL_MAP, 2)));
        break;
    case 13: glTexGenfv(near(GL_S, 4), near(GL_TEXTURE_GEN_MODE, 3), reals(4)); break;
    default: glGenTextures(small(), (GLuint *)results);
    }
}

static void call_lists_and_evaluators(void)
{
    switch (byte() % 14) {
    case 0: glNewList(byte() % 4, near(GL_COMPILE, 2)); break;
    case 1:
    case 2: glEndList(); break;
    case 3: glCallList(byte() % 4); break;
    case 4: glCallLists(small() % 3, near(GL_BYTE, 10), indices); break;
    case 5: glDeleteLists(glGenLists(small()) + (GLuint)any(), any()); break;
    case 6: glListBase((GLuint)any()); break;
    case 7: glMap1f(near(GL_MAP1_COLOR_4, 9), real(), real(), small(), small(), source); break;
    case 8:
        glMap2f(near(GL_MAP2_COLOR_4, 9), real(), real(), small(), small(), real(), real(), small(),
                small(), source);
        break;
    case 9: glMapGrid2f(any(), real(), real(), any(), real(), real()); break;
    case 10: glEvalMesh1(near(GL_POINT, 2), small(), small()); break;
    case 11: glEvalMesh2(near(GL_POINT, 3), small(), small() / 2, small(), small() / 2); break;
    case 12: glEvalPoint2(any(), any()); break;
    default: glEvalCoord1f(real());
    }
}

static void call_queries(void)
{
    static GLuint hits[32];
    static GLfloat feedback[32];
    switch (byte() % 16) {
    case 0: glSelectBuffer(small(), hits); break;
    case 1: glFeedbackBuffer(small(), near(GL_2D, 5), feedback); break;
    case 2: glRenderMode(near(GL_RENDER, 3)); break;
    case 3: glPushName(byte()); break;
    case 4: glPopName(); break;
    case 5: glLoadName(byte()); break;
    case 6: glPassThrough(real()); break;
    case 7: glGetIntegerv(near(0xB00 + 0x100U * (byte() % 3), 240), (GLint *)results); break;
    case 8: glGetFloatv(near(GL_VERTEX_ARRAY, 32), results); break;
    case 9: glGetMaterialiv(face(), term(), (GLint *)results); break;
    case 10: glGetMapiv(near(GL_MAP2_COLOR_4, 9), near(GL_COEFF, 3), (GLint *)results); break;
    case 11: glGetPixelMapusv(near(GL_PIXEL_MAP_I_TO_I, 10), packed()); break;
    case 12: glGetTexLevelParameterfv(target(), any(), near(GL_TEXTURE_WIDTH, 6), results); break;
    case 13: glGetPolygonStipple(packed()); break;
    case 14: glGetError(); break;
    default: glFinish();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void (*const groups[])(void) = {
        call_vertices,     call_vertices,   call_vertices,
        call_arrays,       call_transforms, call_settings,
        call_pixels,       call_textures,   call_lists_and_evaluators,
        call_queries,      call_units,      call_buffers,
        call_framebuffers, call_whole_tasks};
    static uint8_t pixels[2][4 * SIDE * SIDE];
    fill_pools();
    input_start(data, size);
    OSMesaContext contexts[2] = {OSMesaCreateContextExt(OSMESA_RGBA, byte() % 33, 8, 16, NULL)};
    contexts[1] = OSMesaCreateContextExt(OSMESA_BGR, 16, 0, 0, contexts[0]);
    OSMesaMakeCurrent(contexts[0], pixels[0], GL_UNSIGNED_BYTE, SIDE, SIDE);
    while (input_remains()) {
        const uint8_t code = byte();
        if (code < 250)
            groups[code % (sizeof groups / sizeof *groups)]();
        else
            OSMesaMakeCurrent(contexts[code % 2], pixels[code % 2], GL_UNSIGNED_BYTE,
                              SIDE - byte() % 2, SIDE);
    }
    glFinish();
    OSMesaDestroyContext(contexts[0]);
    OSMesaDestroyContext(contexts[1]);
    return 0;
}
