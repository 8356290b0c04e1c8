/* Texture units, buffer objects, queries and framebuffer objects. */
#include "objects.h"

#include <string.h>

#include "arguments.h"

static GLuint name(void)
{
    return byte() % 4;
}

static GLint level(void)
{
    return byte() < 192 ? 0 : any();
}

static void call_environment(void)
{
    const GLenum of_alpha = flag() ? GL_SOURCE0_ALPHA - GL_SOURCE0_RGB : 0;
    switch (byte() % 7) {
    case 0: glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE); break;
    case 1:
        glTexEnvi(GL_TEXTURE_ENV, near(GL_COMBINE_RGB, 2),
                  (GLint)ONE_OF(GL_SUBTRACT, near(GL_ADD_SIGNED, 2), near(GL_DOT3_RGB, 2)));
        break;
    case 2:
        glTexEnvi(GL_TEXTURE_ENV, near(GL_SOURCE0_RGB + of_alpha, 3),
                  (GLint)ONE_OF(near(GL_TEXTURE0, 4), near(GL_CONSTANT, 3)));
        break;
    case 3:
        glTexEnvi(GL_TEXTURE_ENV, near(GL_OPERAND0_RGB + of_alpha, 3),
                  (GLint)near(GL_SRC_COLOR, 4));
        break;
    case 4: glTexEnvi(GL_TEXTURE_ENV, ONE_OF(GL_RGB_SCALE, GL_ALPHA_SCALE), small() % 5); break;
    case 5: glTexEnvfv(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, reals(1)); break;
    default: glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, small() % 3);
    }
}

void call_units(void)
{
    switch (byte() % 14) {
    case 0: glActiveTexture(near(GL_TEXTURE0, 4)); break;
    case 1:
        glTexImage3D(ONE_OF(GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D), level(), (GLint)internal_format(),
                     small(), small(), small(), byte() / 120, pixel_format(), pixel_type(),
                     unpacked());
        break;
    case 2:
        glTexSubImage3D(GL_TEXTURE_3D, level(), any(), any(), any(), small(), small(), small(),
                        pixel_format(), pixel_type(), unpacked());
        break;
    case 3:
        glCopyTexSubImage3D(GL_TEXTURE_3D, level(), any(), any(), any(), any(), any(), any(),
                            any());
        break;
    case 4: glGenerateMipmap(target()); break;
    case 5: glTexParameteri(target(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE); break;
    case 6: glTexParameteri(target(), GL_TEXTURE_COMPARE_FUNC, (GLint)near(GL_NEVER, 8)); break;
    case 7:
        glTexParameteri(target(), GL_DEPTH_TEXTURE_MODE, (GLint)ONE_OF(GL_ALPHA, GL_INTENSITY));
        break;
    case 8:
        glTexParameteri(target(), ONE_OF(GL_TEXTURE_WRAP_R, GL_TEXTURE_WRAP_S),
                        (GLint)ONE_OF(GL_CLAMP, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT));
        break;
    case 9:
        glCompressedTexImage2D(target(), level(), internal_format(), 4, 4, 0, small(), unpacked());
        break;
    case 10: glGetCompressedTexImage(target(), level(), packed()); break;
    default: call_environment();
    }
}

/* One buffer is kept for indices, so that they stay within arrays in the program's memory. */
void call_buffers(void)
{
    const GLenum binding = ONE_OF(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                                  GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER, GL_TEXTURE_2D);
    const bool of_indices = binding == GL_ELEMENT_ARRAY_BUFFER;
    const void *data = of_indices ? (const void *)indices : source;
    const GLsizeiptr size = small() * (of_indices ? 12 : 100);
    switch (byte() % 14) {
    case 0: glBindBuffer(binding, of_indices ? 4 : name()); break;
    case 1: glBindBuffer(binding, 0); break;
    case 2: glDeleteBuffers(1, &(GLuint){byte() % 5}); break;
    case 3: glBufferSubData(binding, 4 * (GLintptr)any(), size, data); break;
    case 4: glGetBufferSubData(binding, any(), size, results); break;
    case 5: {
        GLint length = 0;
        void *mapped = glMapBuffer(binding, near(GL_WRITE_ONLY, 2));
        glGetBufferParameteriv(binding, GL_BUFFER_SIZE, &length);
        if (mapped)
            memset(mapped, 0, (size_t)length / 8 * 4);
        break;
    }
    case 6: glUnmapBuffer(binding); break;
    case 7: glGetBufferParameteriv(binding, near(GL_BUFFER_ACCESS, 2), (GLint *)results); break;
    case 8: glBeginQuery(near(GL_SAMPLES_PASSED, 1), name()); break;
    case 9: glEndQuery(near(GL_SAMPLES_PASSED, 1)); break;
    case 10: glGetQueryObjectiv(name(), near(GL_QUERY_RESULT, 2), (GLint *)results); break;
    case 11: glDeleteQueries(1, &(GLuint){name()}); break;
    default: glBufferData(binding, size, byte() ? data : NULL, near(GL_STATIC_DRAW, 3));
    }
}

void call_framebuffers(void)
{
    const GLenum binding = ONE_OF(GL_FRAMEBUFFER, near(GL_READ_FRAMEBUFFER, 2));
    const GLenum place =
        ONE_OF(GL_COLOR_ATTACHMENT0, near(GL_COLOR_ATTACHMENT0, 4), GL_DEPTH_ATTACHMENT,
               GL_STENCIL_ATTACHMENT, GL_DEPTH_STENCIL_ATTACHMENT);
    switch (byte() % 16) {
    case 0: glBindFramebuffer(binding, name()); break;
    case 1: glBindFramebuffer(binding, 0); break;
    case 2: glDeleteFramebuffers(1, &(GLuint){name()}); break;
    case 3: glBindRenderbuffer(near(GL_RENDERBUFFER, 1), name()); break;
    case 4: glDeleteRenderbuffers(1, &(GLuint){name()}); break;
    case 5:
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, small() % 6, internal_format(), any(),
                                         any());
        break;
    case 6: glFramebufferRenderbuffer(binding, place, GL_RENDERBUFFER, name()); break;
    case 7: glFramebufferTexture1D(binding, place, target(), name(), level()); break;
    case 8: glFramebufferTexture2D(binding, place, target(), name(), level()); break;
    case 9: glFramebufferTextureLayer(binding, place, name(), level(), any()); break;
    case 10: glCheckFramebufferStatus(binding); break;
    case 11: (flag() ? glDrawBuffer : glReadBuffer)(place); break;
    case 12:
        glGetFramebufferAttachmentParameteriv(
            binding, flag() ? place : GL_FRONT_LEFT,
            ONE_OF(near(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, 5),
                   near(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, 8)),
            (GLint *)results);
        break;
    case 13:
        glGetRenderbufferParameteriv(GL_RENDERBUFFER, near(GL_RENDERBUFFER_WIDTH, 20),
                                     (GLint *)results);
        break;
    default:
        glBlitFramebuffer(any(), any(), any(), any(), any(), any(), any(), any(),
                          ONE_OF(0x4000, 0x4500, 0x100, 0x400, 1), near(GL_NEAREST, 2));
    }
}

/* Each name has its kind. Returns the target of one of its images. */
static GLenum define_texture(GLuint texture, GLenum format, GLsizei side)
{
    static const GLenum kinds[] = {GL_TEXTURE_RECTANGLE, GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP,
                                   GL_TEXTURE_3D};
    const GLenum kind = kinds[texture];
    const GLint border = byte() > 230;
    const GLenum layout = format == GL_DEPTH24_STENCIL8 ? GL_DEPTH_COMPONENT : GL_RGBA;
    const GLenum first = kind == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : kind;
    const GLenum count = kind == GL_TEXTURE_CUBE_MAP ? 6 : 1;
    glBindTexture(kind, texture);
    if (kind == GL_TEXTURE_3D)
        glTexImage3D(kind, 0, (GLint)format, side, side, 3, border, layout, GL_BYTE, unpacked());
    for (GLenum i = 0; kind != GL_TEXTURE_3D && i < count; i++)
        glTexImage2D(first + i, 0, (GLint)format, side, side, border, layout, GL_BYTE, unpacked());
    glGenerateMipmap(kind);
    (flag() ? glEnable : glDisable)(kind);
    return first + byte() % count;
}

static void attach_texture(void)
{
    const GLuint texture = name();
    const GLenum format = ONE_OF(GL_RGBA, GL_RGB, GL_INTENSITY, GL_DEPTH24_STENCIL8);
    const GLenum image = define_texture(texture, format, small());
    const GLenum place =
        format == GL_DEPTH24_STENCIL8 ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0;
    glBindFramebuffer(GL_FRAMEBUFFER, name());
    if (image == GL_TEXTURE_3D)
        glFramebufferTexture3D(GL_FRAMEBUFFER, place, image, texture, flag(), flag());
    else
        glFramebufferTexture2D(GL_FRAMEBUFFER, place, image, texture, flag());
}

static void attach_renderbuffers(void)
{
    const GLsizei samples = flag() ? 4 : 0;
    glBindFramebuffer(GL_FRAMEBUFFER, name());
    for (GLuint i = 1; i <= 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, i);
        glRenderbufferStorageMultisample(
            GL_RENDERBUFFER, samples, i == 1 ? GL_RGBA8 : GL_DEPTH32F_STENCIL8, small(), small());
        glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                                  i == 1 ? GL_COLOR_ATTACHMENT0 : GL_DEPTH_STENCIL_ATTACHMENT,
                                  GL_RENDERBUFFER, i);
    }
}

void call_whole_tasks(void)
{
    switch (byte() % 8) {
    case 0: attach_texture(); break;
    case 1: attach_renderbuffers(); break;
    case 2: define_texture(name(), internal_format(), small()); break;
    case 3:
        glBindBuffer(GL_ARRAY_BUFFER, name());
        glBufferData(GL_ARRAY_BUFFER, 4 * byte(), source, GL_STATIC_DRAW);
        glInterleavedArrays(GL_T2F_N3F_V3F, 0, memory_for(GL_ARRAY_BUFFER_BINDING, source));
        glDrawArrays(GL_TRIANGLE_FAN, 0, small());
        break;
    case 4: glBlitFramebuffer(0, 0, 20, 20, 0, 0, 20, 20, 0x4500, GL_NEAREST); break;
    default: glRectf(-1, -1, 1, 0.5F);
    }
}
