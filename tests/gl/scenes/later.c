/* Scenes for what came after OpenGL 1.1. */
#include "later.h"

#include <stdbool.h>
#include <stddef.h>

#include "props.h"

static void filter_linearly(GLenum target)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(target);
}

static void generate(GLint mode, GLenum count)
{
    for (GLenum i = 0; i < count; i++) {
        const float plane[] = {i == 0, i == 1, i == 2, i == 3};
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, mode);
        glTexGenfv(GL_S + i, GL_OBJECT_PLANE, plane);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

static void combine(GLint function, GLint first, GLint second)
{
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE0_RGB, first);
    glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, second);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, teal);
}

static void draw_four_units(void)
{
    static const GLint formats[] = {GL_RGBA, GL_RGB, GL_SRGB8, GL_LUMINANCE_ALPHA};
    static const GLint steps[][3] = {{GL_DOT3_RGB, GL_TEXTURE, GL_PRIMARY_COLOR},
                                     {GL_INTERPOLATE, GL_TEXTURE, GL_PREVIOUS},
                                     {GL_ADD_SIGNED, GL_TEXTURE, GL_PREVIOUS},
                                     {GL_ADD, GL_TEXTURE2, GL_PREVIOUS}};
    for (GLuint unit = 0; unit < 4; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, unit + 1);
        use_texture(formats[unit]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_MIRRORED_REPEAT);
        combine(steps[unit][0], steps[unit][1], steps[unit][2]);
        generate(GL_OBJECT_LINEAR, 2);
        glMatrixMode(GL_TEXTURE);
        glRotatef(40 * (float)unit, 0, 0, 1);
    }
    glActiveTexture(GL_TEXTURE0);
    glColor4fv(orange);
    wavy_patch(GL_FILL);
}

static void draw_cube_map(void)
{
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 12);
    for (GLenum face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB, 4, 4, 0,
                     face % 2 ? GL_BGRA : GL_RGBA, GL_UNSIGNED_BYTE, gradient() + 52 * face);
    filter_linearly(GL_TEXTURE_CUBE_MAP);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    generate(GL_REFLECTION_MAP, 3);
    glRotatef(-40, 1, 0.5F, 0);
    wavy_patch(GL_FILL);
}

static void draw_volume(void)
{
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 12, 2, 5, 0, GL_RGBA, GL_UNSIGNED_BYTE, gradient());
    glGenerateMipmap(GL_TEXTURE_3D);
    filter_linearly(GL_TEXTURE_3D);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
    generate(GL_OBJECT_LINEAR, 3);
    wavy_patch(GL_FILL);
}

static void draw_fog_coordinates(void)
{
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGB, 12, 10, 0, GL_RGBA, GL_UNSIGNED_BYTE, gradient());
    glEnable(GL_TEXTURE_RECTANGLE);
    glEnable(GL_COLOR_SUM);
    glEnable(GL_FOG);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogfv(GL_FOG_COLOR, orange);
    glEnable(GL_BLEND);
    glBlendColor(0.9F, 0.8F, 0.7F, 0.5F);
    glBlendFuncSeparate(GL_CONSTANT_COLOR, GL_ONE, GL_CONSTANT_ALPHA, GL_ZERO);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 6; i++) {
        const float x = (float)(i >> 1);
        const float y = (float)(i & 1);
        glFogCoordf(0.5F * x * y);
        glSecondaryColor3f(0, 0.3F * (1 - y), 0.1F * x); /* llvmpipe does not clamp the sum */
        glTexCoord2f(6 * x, 10 * y);
        glVertex3f(x - 1, 2 * y - 1, -0.3F * x);
    }
    glEnd();
}

static void draw_sprites(void)
{
    use_texture(GL_RGB);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glPointSize(60);
    glPointParameterf(GL_POINT_SIZE_MAX, 22);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const float[]){0, 0, 1});
    glLoadIdentity();
    glBegin(GL_POINTS);
    for (int i = 0; i < 5; i++) { /* of whole sizes, as ours are rounded */
        const float distance = 60 / (float)(26 - 4 * i);
        glVertex3f(0.51F * (float)i - 0.7F, 0.83F * (float)(i % 2) - 0.4F, -distance);
    }
    glEnd();
}

static void draw_listed_arrays(void)
{
    static const GLshort corners[][2] = {{-1, -1}, {0, -1}, {-1, 0}, {1, 1}, {0, 1}, {1, 0}};
    glVertexPointer(2, GL_SHORT, 0, corners);
    glSecondaryColorPointer(3, GL_UNSIGNED_BYTE, 76, gradient());
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_SECONDARY_COLOR_ARRAY);
    glEnable(GL_COLOR_SUM);
    glColor3f(0.2F, 0, 0);
    glNewList(1, GL_COMPILE);
    glMultiDrawArrays(GL_TRIANGLES, (const GLint[]){0, 3}, (const GLsizei[]){3, 3}, 2);
    glEndList();
    glNewList(2, GL_COMPILE);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 20; i++)
        glVertex2f(0.1F * (float)i - 1, 0.1F * (float)(10 - i + 3 * (i % 2)));
    glEnd();
    glEndList();
    glRotatef(7, 0, 0, 1);
    glCallLists(2, GL_UNSIGNED_BYTE, (const GLubyte[]){1, 2});
}

static void draw_letters(void)
{
    for (int i = 0; i < 12; i++) {
        glColor4fv(i % 2 ? orange : teal);
        glWindowPos2i(7 * i, 6 * i);
        glBitmap(i < 11 ? 16 : 64, 9, 0, 0, 0, 0, gradient() + 20 * i);
    }
}

static void attach_renderbuffer(GLuint name, GLenum attachment, GLenum format, GLsizei samples)
{
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, 48, 48);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

/* A patch, drawn into a texture that is then spread over another. */
static void draw_into_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 32, 32, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    GLuint names[2] = {0};
    glGenFramebuffers(1, &names[0]);
    glGenRenderbuffers(1, &names[1]);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    attach_renderbuffer(names[1], GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    glPushAttrib(GL_VIEWPORT_BIT | GL_ENABLE_BIT);
    glViewport(-16, -16, 64, 64);
    glClearColor(0.2F, 0.3F, 0.6F, 0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glScalef(0.5F, 0.5F, 0.5F);
    glEnable(GL_NORMALIZE);
    shine();
    wavy_patch(GL_FILL);
    glScalef(2, 2, 2);
    glPopAttrib();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glGenerateMipmap(GL_TEXTURE_2D);
    filter_linearly(GL_TEXTURE_2D);
    wavy_patch(GL_FILL);
}

static void draw_samples(void)
{
    GLuint names[3] = {0};
    glGenFramebuffers(1, &names[0]);
    glGenRenderbuffers(2, &names[1]);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    attach_renderbuffer(names[1], GL_COLOR_ATTACHMENT0, GL_RGBA8, 4);
    attach_renderbuffer(names[2], GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, 4);
    glViewport(0, 0, 48, 48);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    for (int i = 0; i < 2; i++) {
        glColor4fv(i ? orange : teal);
        glRotatef(40, 0.3F, 1, 0.4F);
        glRectf(-1, -0.7F, 1, 0.7F);
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 48, 48, 0, 0, 48, 48, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

/* The light looks along the z axis, at a square before the patch. */
static void draw_shadow(void)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 64, 64, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 NULL);
    GLuint framebuffer = 0;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, 1, 0);
    glDrawBuffer(GL_NONE);
    glPushAttrib(GL_VIEWPORT_BIT | GL_DEPTH_BUFFER_BIT);
    glViewport(0, 0, 64, 64);
    glDepthRange(0, 0);
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    glRectf(-0.5F, -0.7F, 0.6F, 0.3F);
    glPopAttrib();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    filter_linearly(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    generate(GL_OBJECT_LINEAR, 4);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5F, 0.5F, 0.5F);
    glFrustum(-1, 1, -1, 1, 1, 9);
    glTranslatef(0, 0, -2);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_NORMALIZE);
    shine();
    wavy_patch(GL_FILL);
}

static void load_buffer(GLenum target, GLuint name, GLsizeiptr size, const void *data)
{
    glBindBuffer(target, name);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

/* Offsets must not be taken for addresses, so it gives up where a buffer could not be bound. */
static bool is_bound(GLenum binding)
{
    GLint name = 0;
    glGetIntegerv(binding, &name);
    return name != 0;
}

static void draw_buffers(void)
{
    static const float corners[][4] = {
        {0, 0, -1, -1}, {1, 0, 0.9F, -1}, {0, 1, -1, 0.2F}, {1, 1, 1, 0}};
    load_buffer(GL_PIXEL_UNPACK_BUFFER, 1, 480, gradient());
    load_buffer(GL_ARRAY_BUFFER, 2, sizeof corners, corners);
    load_buffer(GL_ELEMENT_ARRAY_BUFFER, 3, 12, (const GLushort[]){0, 1, 2, 2, 1, 3});
    if (!is_bound(GL_ARRAY_BUFFER_BINDING))
        return;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 12, 10, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    filter_linearly(GL_TEXTURE_2D);
    glTexCoordPointer(2, GL_FLOAT, sizeof *corners, NULL);
    glVertexPointer(2, GL_FLOAT, sizeof *corners, (const void *)8);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, NULL);
    glBufferSubData(GL_ARRAY_BUFFER, 8, 8, (const float[]){-0.8F, 1.2F});
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, NULL);
}

const Scene later_scenes[LATER_COUNT] = {
    {"four units", draw_four_units}, {"cube map", draw_cube_map},
    {"volume", draw_volume},         {"fog coordinates", draw_fog_coordinates},
    {"sprites", draw_sprites},       {"listed arrays", draw_listed_arrays},
    {"letters", draw_letters},       {"into a texture", draw_into_texture},
    {"samples", draw_samples},       {"shadow", draw_shadow},
    {"buffers", draw_buffers},
};
