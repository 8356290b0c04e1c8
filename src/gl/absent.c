/* Calls of later versions. Programs link to them and use them only if GL_VERSION allows, so they
 * must exist for such a program to load. Each raises GL_INVALID_OPERATION and returns zero. */
#include "absent.h"

#include <string.h>

#include "procedure.h"

/* clang-format off */
#define ABSENT_CALLS(CALL) \
    /* OpenGL 1.2 to 1.5 */ \
    CALL(glTexImage3D) CALL(glTexSubImage3D) CALL(glCopyTexSubImage3D) CALL(glSampleCoverage) \
    CALL(glCompressedTexImage3D) CALL(glCompressedTexImage2D) CALL(glCompressedTexImage1D) \
    CALL(glCompressedTexSubImage3D) CALL(glCompressedTexSubImage2D) \
    CALL(glCompressedTexSubImage1D) CALL(glGetCompressedTexImage) CALL(glMultiTexCoord1d) \
    CALL(glMultiTexCoord1dv) CALL(glMultiTexCoord1f) CALL(glMultiTexCoord1fv) \
    CALL(glMultiTexCoord1i) CALL(glMultiTexCoord1iv) CALL(glMultiTexCoord1s) \
    CALL(glMultiTexCoord1sv) CALL(glMultiTexCoord2d) CALL(glMultiTexCoord2dv) \
    CALL(glMultiTexCoord2f) CALL(glMultiTexCoord2fv) CALL(glMultiTexCoord2i) \
    CALL(glMultiTexCoord2iv) CALL(glMultiTexCoord2s) CALL(glMultiTexCoord2sv) \
    CALL(glMultiTexCoord3d) CALL(glMultiTexCoord3dv) CALL(glMultiTexCoord3f) \
    CALL(glMultiTexCoord3fv) CALL(glMultiTexCoord3i) CALL(glMultiTexCoord3iv) \
    CALL(glMultiTexCoord3s) CALL(glMultiTexCoord3sv) CALL(glMultiTexCoord4d) \
    CALL(glMultiTexCoord4dv) CALL(glMultiTexCoord4f) CALL(glMultiTexCoord4fv) \
    CALL(glMultiTexCoord4i) CALL(glMultiTexCoord4iv) CALL(glMultiTexCoord4s) \
    CALL(glMultiTexCoord4sv) CALL(glLoadTransposeMatrixf) CALL(glLoadTransposeMatrixd) \
    CALL(glMultTransposeMatrixf) CALL(glMultTransposeMatrixd) CALL(glBlendFuncSeparate) \
    CALL(glMultiDrawArrays) CALL(glMultiDrawElements) CALL(glPointParameterf) \
    CALL(glPointParameterfv) CALL(glPointParameteri) CALL(glPointParameteriv) CALL(glFogCoordf) \
    CALL(glFogCoordfv) CALL(glFogCoordd) CALL(glFogCoorddv) CALL(glFogCoordPointer) \
    CALL(glSecondaryColor3b) CALL(glSecondaryColor3bv) CALL(glSecondaryColor3d) \
    CALL(glSecondaryColor3dv) CALL(glSecondaryColor3f) CALL(glSecondaryColor3fv) \
    CALL(glSecondaryColor3i) CALL(glSecondaryColor3iv) CALL(glSecondaryColor3s) \
    CALL(glSecondaryColor3sv) CALL(glSecondaryColor3ub) CALL(glSecondaryColor3ubv) \
    CALL(glSecondaryColor3ui) CALL(glSecondaryColor3uiv) CALL(glSecondaryColor3us) \
    CALL(glSecondaryColor3usv) CALL(glSecondaryColorPointer) CALL(glWindowPos2d) \
    CALL(glWindowPos2dv) CALL(glWindowPos2f) CALL(glWindowPos2fv) CALL(glWindowPos2i) \
    CALL(glWindowPos2iv) CALL(glWindowPos2s) CALL(glWindowPos2sv) CALL(glWindowPos3d) \
    CALL(glWindowPos3dv) CALL(glWindowPos3f) CALL(glWindowPos3fv) CALL(glWindowPos3i) \
    CALL(glWindowPos3iv) CALL(glWindowPos3s) CALL(glWindowPos3sv) CALL(glBlendColor) \
    CALL(glGenQueries) CALL(glDeleteQueries) CALL(glIsQuery) CALL(glBeginQuery) CALL(glEndQuery) \
    CALL(glGetQueryiv) CALL(glGetQueryObjectiv) CALL(glGetQueryObjectuiv) CALL(glBindBuffer) \
    CALL(glDeleteBuffers) CALL(glGenBuffers) CALL(glIsBuffer) CALL(glBufferData) \
    CALL(glBufferSubData) CALL(glGetBufferSubData) CALL(glMapBuffer) CALL(glUnmapBuffer) \
    CALL(glGetBufferParameteriv) CALL(glGetBufferPointerv) \
    /* OpenGL 2.0 and 2.1 */ \
    CALL(glBlendEquationSeparate) CALL(glDrawBuffers) CALL(glStencilOpSeparate) \
    CALL(glStencilFuncSeparate) CALL(glStencilMaskSeparate) CALL(glAttachShader) \
    CALL(glBindAttribLocation) CALL(glCompileShader) CALL(glCreateProgram) CALL(glCreateShader) \
    CALL(glDeleteProgram) CALL(glDeleteShader) CALL(glDetachShader) \
    CALL(glDisableVertexAttribArray) CALL(glEnableVertexAttribArray) CALL(glGetActiveAttrib) \
    CALL(glGetActiveUniform) CALL(glGetAttachedShaders) CALL(glGetAttribLocation) \
    CALL(glGetProgramiv) CALL(glGetProgramInfoLog) CALL(glGetShaderiv) CALL(glGetShaderInfoLog) \
    CALL(glGetShaderSource) CALL(glGetUniformLocation) CALL(glGetUniformfv) CALL(glGetUniformiv) \
    CALL(glGetVertexAttribdv) CALL(glGetVertexAttribfv) CALL(glGetVertexAttribiv) \
    CALL(glGetVertexAttribPointerv) CALL(glIsProgram) CALL(glIsShader) CALL(glLinkProgram) \
    CALL(glShaderSource) CALL(glUseProgram) CALL(glUniform1f) CALL(glUniform2f) CALL(glUniform3f) \
    CALL(glUniform4f) CALL(glUniform1i) CALL(glUniform2i) CALL(glUniform3i) CALL(glUniform4i) \
    CALL(glUniform1fv) CALL(glUniform2fv) CALL(glUniform3fv) CALL(glUniform4fv) CALL(glUniform1iv) \
    CALL(glUniform2iv) CALL(glUniform3iv) CALL(glUniform4iv) CALL(glUniformMatrix2fv) \
    CALL(glUniformMatrix3fv) CALL(glUniformMatrix4fv) CALL(glValidateProgram) \
    CALL(glVertexAttrib1d) CALL(glVertexAttrib1dv) CALL(glVertexAttrib1f) CALL(glVertexAttrib1fv) \
    CALL(glVertexAttrib1s) CALL(glVertexAttrib1sv) CALL(glVertexAttrib2d) CALL(glVertexAttrib2dv) \
    CALL(glVertexAttrib2f) CALL(glVertexAttrib2fv) CALL(glVertexAttrib2s) CALL(glVertexAttrib2sv) \
    CALL(glVertexAttrib3d) CALL(glVertexAttrib3dv) CALL(glVertexAttrib3f) CALL(glVertexAttrib3fv) \
    CALL(glVertexAttrib3s) CALL(glVertexAttrib3sv) CALL(glVertexAttrib4Nbv) \
    CALL(glVertexAttrib4Niv) CALL(glVertexAttrib4Nsv) CALL(glVertexAttrib4Nub) \
    CALL(glVertexAttrib4Nubv) CALL(glVertexAttrib4Nuiv) CALL(glVertexAttrib4Nusv) \
    CALL(glVertexAttrib4bv) CALL(glVertexAttrib4d) CALL(glVertexAttrib4dv) CALL(glVertexAttrib4f) \
    CALL(glVertexAttrib4fv) CALL(glVertexAttrib4iv) CALL(glVertexAttrib4s) CALL(glVertexAttrib4sv) \
    CALL(glVertexAttrib4ubv) CALL(glVertexAttrib4uiv) CALL(glVertexAttrib4usv) \
    CALL(glVertexAttribPointer) CALL(glUniformMatrix2x3fv) CALL(glUniformMatrix3x2fv) \
    CALL(glUniformMatrix2x4fv) CALL(glUniformMatrix4x2fv) CALL(glUniformMatrix3x4fv) \
    CALL(glUniformMatrix4x3fv) \
    /* Framebuffer and vertex array objects */ \
    CALL(glGetStringi) CALL(glIsRenderbuffer) CALL(glBindRenderbuffer) CALL(glDeleteRenderbuffers) \
    CALL(glGenRenderbuffers) CALL(glRenderbufferStorage) CALL(glGetRenderbufferParameteriv) \
    CALL(glIsFramebuffer) CALL(glBindFramebuffer) CALL(glDeleteFramebuffers) \
    CALL(glGenFramebuffers) CALL(glCheckFramebufferStatus) CALL(glFramebufferTexture1D) \
    CALL(glFramebufferTexture2D) CALL(glFramebufferTexture3D) CALL(glFramebufferRenderbuffer) \
    CALL(glGetFramebufferAttachmentParameteriv) CALL(glGenerateMipmap) CALL(glBlitFramebuffer) \
    CALL(glRenderbufferStorageMultisample) CALL(glFramebufferTextureLayer) CALL(glBindVertexArray) \
    CALL(glDeleteVertexArrays) CALL(glGenVertexArrays) CALL(glIsVertexArray)
/* clang-format on */

#define DEFINE(name)                                                                               \
    __attribute__((visibility("default"))) long name(void);                                        \
    long name(void)                                                                                \
    {                                                                                              \
        refuse_call(#name);                                                                        \
        return 0;                                                                                  \
    }

ABSENT_CALLS(DEFINE)

#define QUOTE(name) #name,

bool is_absent(const char *name)
{
    static const char *const names[] = {ABSENT_CALLS(QUOTE)};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}
