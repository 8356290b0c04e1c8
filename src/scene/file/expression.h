/* Arithmetic on a scene's parameters, such as "90 + 2 * sin(day)". */
#ifndef ZSPAN_SCENE_FILE_EXPRESSION_H
#define ZSPAN_SCENE_FILE_EXPRESSION_H

#include "scene/scene.h"

/* Has + - * /, brackets, and sin, cos, tan (of degrees), sqrt and abs. Never gives NaN.
 * With a null `scene`, it may name no parameter. */
zs_status evaluate(const char *text, const Scene *scene, double *value, zs_error *error);

/* Whether an expression can refer to a parameter of this name. */
bool is_parameter_name(const char *name);

#endif
