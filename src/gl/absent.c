/* Calls of later versions. Programs link to them and use them only if GL_VERSION allows, so they
 * must exist for such a program to load. Each raises GL_INVALID_OPERATION and returns zero. */
#include "absent.h"

#include "procedure.h"

#define ABSENT __attribute__((alias("absent_call"), visibility("default"))) AbsentCall

long absent_call(void)
{
    refuse_call();
    return 0;
}

/* OpenGL 1.2 to 1.5 */
ABSENT glTexImage3D, glTexSubImage3D, glCopyTexSubImage3D, glSampleCoverage, glCompressedTexImage3D,
    glCompressedTexImage2D, glCompressedTexImage1D, glCompressedTexSubImage3D,
    glCompressedTexSubImage2D, glCompressedTexSubImage1D, glGetCompressedTexImage,
    glMultiTexCoord1d, glMultiTexCoord1dv, glMultiTexCoord1f, glMultiTexCoord1fv, glMultiTexCoord1i,
    glMultiTexCoord1iv, glMultiTexCoord1s, glMultiTexCoord1sv, glMultiTexCoord2d,
    glMultiTexCoord2dv, glMultiTexCoord2f, glMultiTexCoord2fv, glMultiTexCoord2i,
    glMultiTexCoord2iv, glMultiTexCoord2s, glMultiTexCoord2sv, glMultiTexCoord3d,
    glMultiTexCoord3dv, glMultiTexCoord3f, glMultiTexCoord3fv, glMultiTexCoord3i,
    glMultiTexCoord3iv, glMultiTexCoord3s, glMultiTexCoord3sv, glMultiTexCoord4d,
    glMultiTexCoord4dv, glMultiTexCoord4f, glMultiTexCoord4fv, glMultiTexCoord4i,
    glMultiTexCoord4iv, glMultiTexCoord4s, glMultiTexCoord4sv, glLoadTransposeMatrixf,
    glLoadTransposeMatrixd, glMultTransposeMatrixf, glMultTransposeMatrixd, glBlendFuncSeparate,
    glMultiDrawArrays, glMultiDrawElements, glPointParameterf, glPointParameterfv,
    glPointParameteri, glPointParameteriv, glFogCoordf, glFogCoordfv, glFogCoordd, glFogCoorddv,
    glFogCoordPointer, glSecondaryColor3b, glSecondaryColor3bv, glSecondaryColor3d,
    glSecondaryColor3dv, glSecondaryColor3f, glSecondaryColor3fv, glSecondaryColor3i,
    glSecondaryColor3iv, glSecondaryColor3s, glSecondaryColor3sv, glSecondaryColor3ub,
    glSecondaryColor3ubv, glSecondaryColor3ui, glSecondaryColor3uiv, glSecondaryColor3us,
    glSecondaryColor3usv, glSecondaryColorPointer, glWindowPos2d, glWindowPos2dv, glWindowPos2f,
    glWindowPos2fv, glWindowPos2i, glWindowPos2iv, glWindowPos2s, glWindowPos2sv, glWindowPos3d,
    glWindowPos3dv, glWindowPos3f, glWindowPos3fv, glWindowPos3i, glWindowPos3iv, glWindowPos3s,
    glWindowPos3sv, glBlendColor, glGenQueries, glDeleteQueries, glIsQuery, glBeginQuery,
    glEndQuery, glGetQueryiv, glGetQueryObjectiv, glGetQueryObjectuiv, glBindBuffer,
    glDeleteBuffers, glGenBuffers, glIsBuffer, glBufferData, glBufferSubData, glGetBufferSubData,
    glMapBuffer, glUnmapBuffer, glGetBufferParameteriv, glGetBufferPointerv;

/* OpenGL 2.0 and 2.1 */
ABSENT glBlendEquationSeparate, glDrawBuffers, glStencilOpSeparate, glStencilFuncSeparate,
    glStencilMaskSeparate, glAttachShader, glBindAttribLocation, glCompileShader, glCreateProgram,
    glCreateShader, glDeleteProgram, glDeleteShader, glDetachShader, glDisableVertexAttribArray,
    glEnableVertexAttribArray, glGetActiveAttrib, glGetActiveUniform, glGetAttachedShaders,
    glGetAttribLocation, glGetProgramiv, glGetProgramInfoLog, glGetShaderiv, glGetShaderInfoLog,
    glGetShaderSource, glGetUniformLocation, glGetUniformfv, glGetUniformiv, glGetVertexAttribdv,
    glGetVertexAttribfv, glGetVertexAttribiv, glGetVertexAttribPointerv, glIsProgram, glIsShader,
    glLinkProgram, glShaderSource, glUseProgram, glUniform1f, glUniform2f, glUniform3f, glUniform4f,
    glUniform1i, glUniform2i, glUniform3i, glUniform4i, glUniform1fv, glUniform2fv, glUniform3fv,
    glUniform4fv, glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv, glUniformMatrix2fv,
    glUniformMatrix3fv, glUniformMatrix4fv, glValidateProgram, glVertexAttrib1d, glVertexAttrib1dv,
    glVertexAttrib1f, glVertexAttrib1fv, glVertexAttrib1s, glVertexAttrib1sv, glVertexAttrib2d,
    glVertexAttrib2dv, glVertexAttrib2f, glVertexAttrib2fv, glVertexAttrib2s, glVertexAttrib2sv,
    glVertexAttrib3d, glVertexAttrib3dv, glVertexAttrib3f, glVertexAttrib3fv, glVertexAttrib3s,
    glVertexAttrib3sv, glVertexAttrib4Nbv, glVertexAttrib4Niv, glVertexAttrib4Nsv,
    glVertexAttrib4Nub, glVertexAttrib4Nubv, glVertexAttrib4Nuiv, glVertexAttrib4Nusv,
    glVertexAttrib4bv, glVertexAttrib4d, glVertexAttrib4dv, glVertexAttrib4f, glVertexAttrib4fv,
    glVertexAttrib4iv, glVertexAttrib4s, glVertexAttrib4sv, glVertexAttrib4ubv, glVertexAttrib4uiv,
    glVertexAttrib4usv, glVertexAttribPointer, glUniformMatrix2x3fv, glUniformMatrix3x2fv,
    glUniformMatrix2x4fv, glUniformMatrix4x2fv, glUniformMatrix3x4fv, glUniformMatrix4x3fv;

/* Framebuffer and vertex array objects */
ABSENT glGetStringi, glIsRenderbuffer, glBindRenderbuffer, glDeleteRenderbuffers,
    glGenRenderbuffers, glRenderbufferStorage, glGetRenderbufferParameteriv, glIsFramebuffer,
    glBindFramebuffer, glDeleteFramebuffers, glGenFramebuffers, glCheckFramebufferStatus,
    glFramebufferTexture1D, glFramebufferTexture2D, glFramebufferTexture3D,
    glFramebufferRenderbuffer, glGetFramebufferAttachmentParameteriv, glGenerateMipmap,
    glBlitFramebuffer, glRenderbufferStorageMultisample, glFramebufferTextureLayer,
    glBindVertexArray, glDeleteVertexArrays, glGenVertexArrays, glIsVertexArray;

/* The rest of EGL */
ABSENT eglCopyBuffers, eglCreatePbufferSurface, eglCreatePixmapSurface, eglQueryContext,
    eglWaitNative, eglBindTexImage, eglReleaseTexImage, eglSurfaceAttrib,
    eglCreatePbufferFromClientBuffer, eglCreateSync, eglDestroySync, eglClientWaitSync,
    eglGetSyncAttrib, eglCreateImage, eglDestroyImage, eglCreatePlatformPixmapSurface, eglWaitSync;
