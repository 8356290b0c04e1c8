/* Calls of later versions. Programs link to them and use them only if GL_VERSION allows, so they
 * must exist for such a program to load. Each raises GL_INVALID_OPERATION and returns zero. */
#include "absent.h"

#include <string.h>

#include "procedure.h"

/* clang-format off */
#define ABSENT_CALLS(CALL) \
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
    /* OpenGL 3.0 */ \
    CALL(glGetStringi) CALL(glBindVertexArray) CALL(glDeleteVertexArrays) CALL(glGenVertexArrays) \
    CALL(glIsVertexArray)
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
