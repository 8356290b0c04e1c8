/* Modelling transforms by name, for the nodes of scene files and the flags of `zspan trace`. */
#ifndef ZSPAN_SETTINGS_TRANSFORMS_H
#define ZSPAN_SETTINGS_TRANSFORMS_H

#include "option.h"

/* Each is an OPTION_CUSTOM that takes numbers. */
extern const OptionTable transform_table;

/* Multiplies `matrix` on the right, as OpenGL does, so the transform acts on a vertex before those
 * already there. Fails like option_parse. */
zs_status append_transform(const Option *transform, const double *numbers, size_t count,
                           zs_mat4 *matrix, zs_error *error);

#endif
