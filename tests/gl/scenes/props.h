/* What the scenes are made of. */
#ifndef ZSPAN_TESTS_GL_SCENES_PROPS_H
#define ZSPAN_TESTS_GL_SCENES_PROPS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

extern const float orange[4], teal[4];

/* About two units wide, with normals and the first unit's coordinates. `mode` is as glEvalMesh2's.
 */
void wavy_patch(GLenum mode);

/* One light, and a glossy material. */
void shine(void);

/* 12 x 10 RGBA texels. */
const GLubyte *gradient(void);

/* Enables that as the bound 2D texture. */
void use_texture(GLint format);

#endif
