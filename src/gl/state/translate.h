/* From OpenGL's state to the rasterizer's. */
#ifndef ZSPAN_GL_STATE_TRANSLATE_H
#define ZSPAN_GL_STATE_TRANSLATE_H

#include "gl/context.h"

/* Brings Pipeline.state up to date. False, with the error raised, if nothing may be drawn. */
bool refresh_state(Context *gl);

/* That, and gives it to the rasterizer. */
bool use_geometry_state(Context *gl);

zs_lighting translate_lighting(const Context *gl);

/* As zs_output.keep_channels. */
uint32_t masked_channels(const State *state);

zs_compare translate_compare(GLenum function);

/* Each is -1 for a value that OpenGL does not allow. */
int translate_stencil_op(GLenum operation);
int translate_blend_factor(GLenum factor);
int translate_blend_equation(GLenum equation);

#endif
