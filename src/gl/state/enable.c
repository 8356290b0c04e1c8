/* glEnable and glDisable, and the attribute group that each capability belongs to. */
#include "enable.h"

#include "gl/command.h"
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
    {GL_TEXTURE_1D, CAP_TEXTURE_1D, GL_TEXTURE_BIT, 2},
    {GL_BLEND, CAP_BLEND, GL_COLOR_BUFFER_BIT, 1},
    {GL_DEPTH_TEST, CAP_DEPTH_TEST, GL_DEPTH_BUFFER_BIT, 1},
    {GL_CULL_FACE, CAP_CULL_FACE, GL_POLYGON_BIT, 1},
    {GL_LIGHT0, CAP_LIGHT, GL_LIGHTING_BIT, MAX_LIGHTS},
    {GL_ALPHA_TEST, CAP_ALPHA_TEST, GL_COLOR_BUFFER_BIT, 1},
    {GL_AUTO_NORMAL, CAP_AUTO_NORMAL, GL_EVAL_BIT, 1},
    {GL_CLIP_PLANE0, CAP_CLIP_PLANE, GL_TRANSFORM_BIT, MAX_CLIP_PLANES},
    {GL_COLOR_LOGIC_OP, CAP_COLOR_LOGIC_OP, GL_COLOR_BUFFER_BIT, 1},
    {GL_COLOR_MATERIAL, CAP_COLOR_MATERIAL, GL_LIGHTING_BIT, 1},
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
    {GL_POLYGON_OFFSET_FILL, CAP_OFFSET_FILL, GL_POLYGON_BIT, 1},
    {GL_POLYGON_OFFSET_LINE, CAP_OFFSET_LINE, GL_POLYGON_BIT, 1},
    {GL_POLYGON_OFFSET_POINT, CAP_OFFSET_POINT, GL_POLYGON_BIT, 1},
    {GL_POLYGON_SMOOTH, CAP_POLYGON_SMOOTH, GL_POLYGON_BIT, 1},
    {GL_POLYGON_STIPPLE, CAP_POLYGON_STIPPLE, GL_POLYGON_BIT, 1},
    {GL_RESCALE_NORMAL, CAP_RESCALE_NORMAL, GL_TRANSFORM_BIT, 1},
    {GL_SCISSOR_TEST, CAP_SCISSOR_TEST, GL_SCISSOR_BIT, 1},
    {GL_STENCIL_TEST, CAP_STENCIL_TEST, GL_STENCIL_BUFFER_BIT, 1},
    {GL_TEXTURE_GEN_S, CAP_TEXTURE_GEN, GL_TEXTURE_BIT, 4},
};

static bool *array_flag(Context *gl, GLenum name)
{
    if (name - GL_VERTEX_ARRAY >= ARRAY_COUNT)
        return NULL;
    return &gl->client.arrays[name - GL_VERTEX_ARRAY].enabled;
}

bool *capability_flag(Context *gl, GLenum name)
{
    for (size_t i = 0; i < LENGTH(capabilities); i++)
        if (name - capabilities[i].name < capabilities[i].count)
            return &gl->state.enabled[capabilities[i].first + (name - capabilities[i].name)];
    return array_flag(gl, name);
}

void restore_capabilities(Context *gl, const State *saved, GLbitfield groups)
{
    for (size_t i = 0; i < LENGTH(capabilities); i++) {
        const Capabilities *range = &capabilities[i];
        for (GLuint j = 0; groups & (range->group | GL_ENABLE_BIT) && j < range->count; j++)
            gl->state.enabled[range->first + j] = saved->enabled[range->first + j];
    }
}

/* Runs anywhere, so that a call that changes nothing does not end the batch. */
static void set_capability(Context *gl, const Argument *arguments)
{
    bool *flag = capability_flag(gl, arguments[0].u);
    if (!require(gl, !gl->batch.open, GL_INVALID_OPERATION) ||
        !require(gl, flag != NULL, GL_INVALID_ENUM) || *flag == arguments[1].u)
        return;
    flush_batch(gl);
    if (arguments[0].u == GL_COLOR_MATERIAL)
        track_current_color(gl);
    *flag = arguments[1].u;
    gl->pipeline.stale = true;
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
    return gl && require(gl, flag != NULL, GL_INVALID_ENUM) && *flag;
}

static void enable_array(GLenum name, bool enabled)
{
    Context *gl = idle_context();
    bool *flag = gl ? array_flag(gl, name) : NULL;
    if (gl && require(gl, flag != NULL, GL_INVALID_ENUM))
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
