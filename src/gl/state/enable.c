/* glEnable and glDisable, and the attribute group that each capability belongs to. */
#include "enable.h"

#include <string.h>

#include "gl/command.h"
#include "gl/vertices/arrays.h"
#include "lighting.h"

/* `count` capabilities with consecutive names. */
typedef struct Capabilities {
    GLenum name;
    Capability first;
    GLbitfield group;
    GLuint count;
} Capabilities;

static const Capabilities capabilities[] = {
    {GL_LIGHTING, CAP_LIGHTING, GL_LIGHTING_BIT, 1},
    {GL_TEXTURE_1D, CAP_UNITS + TEXTURE_1D, GL_TEXTURE_BIT, 2},
    {GL_TEXTURE_GEN_S, CAP_UNITS + UNIT_GENERATES, GL_TEXTURE_BIT, 4},
    {GL_TEXTURE_CUBE_MAP, CAP_UNITS + TEXTURE_CUBE, GL_TEXTURE_BIT, 1},
    {GL_BLEND, CAP_BLEND, GL_COLOR_BUFFER_BIT, 1},
    {GL_DEPTH_TEST, CAP_DEPTH_TEST, GL_DEPTH_BUFFER_BIT, 1},
    {GL_CULL_FACE, CAP_CULL_FACE, GL_POLYGON_BIT, 1},
    {GL_LIGHT0, CAP_LIGHT, GL_LIGHTING_BIT, MAX_LIGHTS},
    {GL_ALPHA_TEST, CAP_ALPHA_TEST, GL_COLOR_BUFFER_BIT, 1},
    {GL_AUTO_NORMAL, CAP_AUTO_NORMAL, GL_EVAL_BIT, 1},
    {GL_CLIP_PLANE0, CAP_CLIP_PLANE, GL_TRANSFORM_BIT, MAX_CLIP_PLANES},
    {GL_COLOR_LOGIC_OP, CAP_COLOR_LOGIC_OP, GL_COLOR_BUFFER_BIT, 1},
    {GL_COLOR_MATERIAL, CAP_COLOR_MATERIAL, GL_LIGHTING_BIT, 1},
    {GL_COLOR_SUM, CAP_COLOR_SUM, GL_FOG_BIT, 1},
    {GL_DEPTH_CLAMP, CAP_DEPTH_CLAMP, GL_TRANSFORM_BIT, 1},
    {GL_DITHER, CAP_DITHER, GL_COLOR_BUFFER_BIT, 1},
    {GL_FOG, CAP_FOG, GL_FOG_BIT, 1},
    {GL_INDEX_LOGIC_OP, CAP_INDEX_LOGIC_OP, GL_COLOR_BUFFER_BIT, 1},
    {GL_LINE_SMOOTH, CAP_LINE_SMOOTH, GL_LINE_BIT, 1},
    {GL_LINE_STIPPLE, CAP_LINE_STIPPLE, GL_LINE_BIT, 1},
    {GL_MAP1_COLOR_4, CAP_MAP1, GL_EVAL_BIT, MAP_COUNT},
    {GL_MAP2_COLOR_4, CAP_MAP2, GL_EVAL_BIT, MAP_COUNT},
    {GL_MULTISAMPLE, CAP_MULTISAMPLE, GL_MULTISAMPLE_BIT, 1},
    {GL_NORMALIZE, CAP_NORMALIZE, GL_TRANSFORM_BIT, 1},
    {GL_POINT_SMOOTH, CAP_POINT_SMOOTH, GL_POINT_BIT, 1},
    {GL_POINT_SPRITE, CAP_POINT_SPRITE, GL_POINT_BIT, 1},
    {GL_POLYGON_OFFSET_FILL, CAP_OFFSET_FILL, GL_POLYGON_BIT, 1},
    {GL_POLYGON_OFFSET_LINE, CAP_OFFSET_LINE, GL_POLYGON_BIT, 1},
    {GL_POLYGON_OFFSET_POINT, CAP_OFFSET_POINT, GL_POLYGON_BIT, 1},
    {GL_POLYGON_SMOOTH, CAP_POLYGON_SMOOTH, GL_POLYGON_BIT, 1},
    {GL_POLYGON_STIPPLE, CAP_POLYGON_STIPPLE, GL_POLYGON_BIT, 1},
    {GL_RESCALE_NORMAL, CAP_RESCALE_NORMAL, GL_TRANSFORM_BIT, 1},
    {GL_SAMPLE_ALPHA_TO_COVERAGE, CAP_ALPHA_TO_COVERAGE, GL_MULTISAMPLE_BIT, 2},
    {GL_SAMPLE_COVERAGE, CAP_SAMPLE_COVERAGE, GL_MULTISAMPLE_BIT, 1},
    {GL_SCISSOR_TEST, CAP_SCISSOR_TEST, GL_SCISSOR_BIT, 1},
    {GL_STENCIL_TEST, CAP_STENCIL_TEST, GL_STENCIL_BUFFER_BIT, 1},
    {GL_TEXTURE_3D, CAP_UNITS + TEXTURE_3D, GL_TEXTURE_BIT, 1},
    {GL_TEXTURE_CUBE_MAP_SEAMLESS, CAP_SEAMLESS_CUBES, GL_TEXTURE_BIT, 1},
    {GL_TEXTURE_RECTANGLE, CAP_UNITS + TEXTURE_RECTANGLE, GL_TEXTURE_BIT, 1},
};

bool *capability_flag(Context *gl, GLenum name)
{
    for (const Capabilities *range = capabilities; range < capabilities + LENGTH(capabilities);
         range++) {
        if (name - range->name >= range->count)
            continue;
        const GLuint unit = range->first >= CAP_UNITS ? gl->state.texture.active : 0;
        return &gl->state.enabled[range->first + unit * UNIT_CAP_COUNT + (name - range->name)];
    }
    return array_flag(gl, name);
}

void restore_capabilities(Context *gl, const State *saved, GLbitfield groups)
{
    for (const Capabilities *range = capabilities; range < capabilities + LENGTH(capabilities);
         range++) {
        const size_t copies = range->first >= CAP_UNITS ? MAX_TEXTURE_UNITS : 1;
        for (size_t i = 0; groups & (range->group | GL_ENABLE_BIT) && i < copies; i++) {
            const size_t first = range->first + i * UNIT_CAP_COUNT;
            memcpy(&gl->state.enabled[first], &saved->enabled[first], range->count * sizeof(bool));
        }
    }
}

/* Runs anywhere, so that a call that changes nothing does not end the batch. */
static void set_capability(Context *gl, const Argument *arguments)
{
    bool *flag = capability_flag(gl, arguments[0].u);
    if (!require(gl, !gl->batch.open, GL_INVALID_OPERATION) ||
        !require_enum(gl, flag != NULL, arguments[0].u) || *flag == arguments[1].u)
        return;
    flush_batch(gl);
    if (arguments[0].u == GL_COLOR_MATERIAL)
        track_current_color(gl);
    *flag = arguments[1].u;
    const bool is_of_unit =
        (uintptr_t)flag - (uintptr_t)&gl->state.enabled[CAP_UNITS] < CAP_COUNT - CAP_UNITS;
    gl->pipeline.stale |= is_of_unit ? STALE_TEXTURES : STALE_ALL;
}

void glEnable(GLenum cap)
{
    submit(ANYWHERE, set_capability, ARGUMENTS({.u = cap}, {.u = true}));
}

void glDisable(GLenum cap)
{
    submit(ANYWHERE, set_capability, ARGUMENTS({.u = cap}, {.u = false}));
}

GLboolean glIsEnabled(GLenum cap)
{
    Context *gl = idle_context();
    const bool *flag = gl ? capability_flag(gl, cap) : NULL;
    return gl && require_enum(gl, flag != NULL, cap) && *flag;
}

static void enable_array(GLenum name, bool enabled)
{
    Context *gl = idle_context();
    bool *flag = gl ? array_flag(gl, name) : NULL;
    if (gl && require_enum(gl, flag != NULL, name))
        *flag = enabled;
}

void glEnableClientState(GLenum cap)
{
    enable_array(cap, true);
}

void glDisableClientState(GLenum cap)
{
    enable_array(cap, false);
}
