/* From OpenGL's state to the rasterizer's. */
#ifndef ZSPAN_GL_STATE_TRANSLATE_H
#define ZSPAN_GL_STATE_TRANSLATE_H

#include "gl/context.h"

/* What pixel rectangles share with geometry: scissor, texture, fog, the tests and the output. */
zs_state fragment_state(Context *gl);

/* That, with transform, lighting and rasterization. */
zs_state geometry_state(Context *gl);

zs_lighting translate_lighting(const Context *gl);

/* As zs_output.keep_channels. */
uint32_t masked_channels(const State *state);

/* Gives the rasterizer a state for one purpose; geometry gets its own back when it next draws. */
bool use_state(Context *gl, const zs_state *state);

/* Gives it geometry_state(), if anything has changed. */
bool use_geometry_state(Context *gl);

/* Each is -1 for a value that OpenGL does not allow. */
int translate_stencil_op(GLenum operation);
int translate_blend_factor(GLenum factor);
int translate_blend_equation(GLenum equation);

#endif
