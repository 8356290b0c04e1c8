/* glPushAttrib and glPushClientAttrib. A push saves everything, and its mask says what returns. */
#include "attribute_stack.h"

#include <stdlib.h>
#include <string.h>

#include "enable.h"
#include "gl/buffers/object.h"
#include "gl/command.h"
#include "gl/framebuffers/choice.h"
#include "gl/textures/texture.h"
#include "lighting.h"

struct SavedAttributes {
    GLbitfield mask;
    State state;
    GLenum framebuffer_choices[2];                 /* by Use; `state` has those of the window */
    Texture *bound[MAX_TEXTURE_UNITS][KIND_COUNT]; /* null without GL_TEXTURE_BIT */
    Sampling sampling[MAX_TEXTURE_UNITS][KIND_COUNT];
};

#define GROUP(member) offsetof(State, member), sizeof(((State *)NULL)->member)

static const struct {
    GLbitfield bit;
    size_t offset, size;
} groups[] = {
    {GL_CURRENT_BIT, GROUP(current)},
    {GL_POINT_BIT, GROUP(point)},
    {GL_LINE_BIT, GROUP(line)},
    {GL_POLYGON_BIT, GROUP(polygon)},
    {GL_POLYGON_STIPPLE_BIT, GROUP(stipple)},
    {GL_PIXEL_MODE_BIT, GROUP(pixel)},
    {GL_LIGHTING_BIT, GROUP(lighting)},
    {GL_FOG_BIT, GROUP(fog)},
    {GL_DEPTH_BUFFER_BIT, GROUP(depth)},
    {GL_ACCUM_BUFFER_BIT, GROUP(accumulation_clear)},
    {GL_STENCIL_BUFFER_BIT, GROUP(stencil)},
    {GL_VIEWPORT_BIT, GROUP(viewport)},
    {GL_TRANSFORM_BIT, GROUP(transform)},
    {GL_COLOR_BUFFER_BIT, GROUP(color)},
    {GL_MULTISAMPLE_BIT, GROUP(multisample)},
    {GL_HINT_BIT, GROUP(hints)},
    {GL_EVAL_BIT, GROUP(grids)},
    {GL_LIST_BIT, GROUP(list_base)},
    {GL_TEXTURE_BIT, GROUP(texture)},
    {GL_SCISSOR_BIT, GROUP(scissor)},
};

static void push_attributes(Context *gl, const Argument *arguments)
{
    if (!require(gl, gl->attribute_depth < MAX_ATTRIBUTE_DEPTH, GL_STACK_OVERFLOW))
        return;
    SavedAttributes *saved = malloc(sizeof *saved);
    if (!require(gl, saved != NULL, GL_OUT_OF_MEMORY))
        return;
    track_current_color(gl);
    saved->mask = arguments[0].u;
    saved->state = gl->state;
    memset(saved->bound, 0, sizeof saved->bound);
    for (size_t unit = 0; saved->mask & GL_TEXTURE_BIT && unit < MAX_TEXTURE_UNITS; unit++) {
        for (size_t kind = 0; kind < KIND_COUNT; kind++) {
            saved->bound[unit][kind] = object_retain(gl->bound[unit][kind]);
            saved->sampling[unit][kind] = gl->bound[unit][kind]->sampling;
        }
    }
    saved->framebuffer_choices[USE_DRAW] = *chosen_buffer(gl, USE_DRAW);
    saved->framebuffer_choices[USE_READ] = *chosen_buffer(gl, USE_READ);
    gl->saved[gl->attribute_depth++] = saved;
}

void glPushAttrib(GLbitfield mask)
{
    submit(ACTION, push_attributes, ARGUMENTS({.u = mask}));
}

static void drop_saved(Context *gl)
{
    SavedAttributes *saved = gl->saved[--gl->attribute_depth];
    for (size_t unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        for (size_t kind = 0; kind < KIND_COUNT; kind++)
            object_release(saved->bound[unit][kind]);
    free(saved);
}

void discard_saved_attributes(Context *gl)
{
    while (gl->attribute_depth)
        drop_saved(gl);
    while (gl->client_depth)
        release_buffers(&gl->saved_client[--gl->client_depth].state);
}

/* A texture that has been deleted meanwhile gives way to the unnamed one. */
static void restore_texture(Context *gl, size_t unit, Texture *texture, const Sampling *sampling)
{
    Texture *named = names_find(gl->names[TEXTURE_NAMES], name_of(texture));
    bool exists = name_of(texture) == 0 || named == texture;
    object_release(named);
    if (exists)
        texture->sampling = *sampling;
    object_assign(&gl->bound[unit][texture->kind], exists ? texture : gl->unnamed[texture->kind]);
}

static void restore_groups(Context *gl, const State *saved, GLbitfield mask)
{
    track_current_color(gl);
    for (size_t i = 0; i < LENGTH(groups); i++)
        if (mask & groups[i].bit)
            memcpy((char *)&gl->state + groups[i].offset, (const char *)saved + groups[i].offset,
                   groups[i].size);
    restore_capabilities(gl, saved, mask);
    gl->pipeline.stale = STALE_ALL;
}

void copy_attributes(Context *from, Context *to, GLbitfield mask)
{
    track_current_color(from);
    if (from != to)
        restore_groups(to, &from->state, mask);
}

static void pop_attributes(Context *gl, const Argument *arguments)
{
    (void)arguments;
    if (!require(gl, gl->attribute_depth > 0, GL_STACK_UNDERFLOW))
        return;
    const SavedAttributes *saved = gl->saved[gl->attribute_depth - 1];
    restore_groups(gl, &saved->state, saved->mask);
    for (size_t unit = 0; saved->mask & GL_TEXTURE_BIT && unit < MAX_TEXTURE_UNITS; unit++)
        for (size_t kind = 0; kind < KIND_COUNT; kind++)
            restore_texture(gl, unit, saved->bound[unit][kind], &saved->sampling[unit][kind]);
    const GLbitfield groups_of_choices[] = {GL_COLOR_BUFFER_BIT, GL_PIXEL_MODE_BIT};
    for (Use use = USE_DRAW; use <= USE_READ; use++)
        if (saved->mask & groups_of_choices[use] && gl->framebuffers[use] &&
            is_attachment_choice(saved->framebuffer_choices[use]))
            *chosen_buffer(gl, use) = saved->framebuffer_choices[use];
    drop_saved(gl);
}

void glPopAttrib(void)
{
    submit(SETTING, pop_attributes, NULL, 0);
}

void glPushClientAttrib(GLbitfield mask)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, gl->client_depth < MAX_ATTRIBUTE_DEPTH, GL_STACK_OVERFLOW))
        return;
    gl->saved_client[gl->client_depth++] = (SavedClientState){mask, gl->client};
    retain_buffers(&gl->client);
}

void glPopClientAttrib(void)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, gl->client_depth > 0, GL_STACK_UNDERFLOW))
        return;
    SavedClientState *saved = &gl->saved_client[--gl->client_depth];
    if (saved->mask & GL_CLIENT_PIXEL_STORE_BIT) {
        gl->client.pack = saved->state.pack;
        gl->client.unpack = saved->state.unpack;
    }
    if (saved->mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        memcpy(gl->client.arrays, saved->state.arrays, sizeof gl->client.arrays);
        gl->client.active_unit = saved->state.active_unit;
    }
    for (size_t i = 0; i < BINDING_COUNT; i++)
        if (gl->client.buffers[i] != saved->state.buffers[i] &&
            saved->mask &
                (i < BINDING_PACK ? GL_CLIENT_VERTEX_ARRAY_BIT : GL_CLIENT_PIXEL_STORE_BIT))
            object_assign(&gl->client.buffers[i], saved->state.buffers[i]);
    release_buffers(&saved->state);
}
