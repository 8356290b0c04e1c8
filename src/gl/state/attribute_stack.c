/* glPushAttrib and glPushClientAttrib. A push saves everything, and its mask says what returns. */
#include "attribute_stack.h"

#include <stdlib.h>
#include <string.h>

#include "enable.h"
#include "gl/command.h"
#include "gl/textures/object.h"
#include "gl/textures/texture.h"
#include "lighting.h"

struct SavedAttributes {
    GLbitfield mask;
    State state;
    Texture *bound[2];
    Sampling sampling[2];
};

#define GROUP(member) offsetof(State, member), sizeof(((State *)NULL)->member)

static const struct {
    GLbitfield bit;
    size_t offset, size;
} groups[] = {
    {GL_CURRENT_BIT, GROUP(current)},
    {GL_POINT_BIT, GROUP(point_size)},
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
    for (int i = 0; i < 2; i++) {
        saved->bound[i] = object_retain(gl->bound[i]);
        saved->sampling[i] = gl->bound[i]->sampling;
    }
    gl->saved[gl->attribute_depth++] = saved;
}

void glPushAttrib(GLbitfield mask)
{
    submit(ACTION, push_attributes, ARGUMENTS({.u = mask}));
}

static void drop_saved(Context *gl)
{
    SavedAttributes *saved = gl->saved[--gl->attribute_depth];
    object_release(saved->bound[0]);
    object_release(saved->bound[1]);
    free(saved);
}

void discard_saved_attributes(Context *gl)
{
    while (gl->attribute_depth)
        drop_saved(gl);
}

/* A texture that has been deleted meanwhile gives way to the unnamed one. */
static void restore_texture(Context *gl, Texture *texture, const Sampling *sampling)
{
    Texture *named = names_find(gl->texture_names, texture->name);
    bool exists = texture->name == 0 || named == texture;
    object_release(named);
    if (exists)
        texture->sampling = *sampling;
    bind_texture_object(gl, exists ? texture : gl->unnamed[texture->dimension]);
}

static void restore_groups(Context *gl, const State *saved, GLbitfield mask)
{
    track_current_color(gl);
    for (size_t i = 0; i < LENGTH(groups); i++)
        if (mask & groups[i].bit)
            memcpy((char *)&gl->state + groups[i].offset, (const char *)saved + groups[i].offset,
                   groups[i].size);
    restore_capabilities(gl, saved, mask);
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
    for (int i = 0; saved->mask & GL_TEXTURE_BIT && i < 2; i++)
        restore_texture(gl, saved->bound[i], &saved->sampling[i]);
    drop_saved(gl);
}

void glPopAttrib(void)
{
    submit(SETTING, pop_attributes, NULL, 0);
}

void glPushClientAttrib(GLbitfield mask)
{
    Context *gl = idle_context();
    if (gl && require(gl, gl->client_depth < MAX_ATTRIBUTE_DEPTH, GL_STACK_OVERFLOW))
        gl->saved_client[gl->client_depth++] = (SavedClientState){mask, gl->client};
}

void glPopClientAttrib(void)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, gl->client_depth > 0, GL_STACK_UNDERFLOW))
        return;
    const SavedClientState *saved = &gl->saved_client[--gl->client_depth];
    if (saved->mask & GL_CLIENT_PIXEL_STORE_BIT) {
        gl->client.pack = saved->state.pack;
        gl->client.unpack = saved->state.unpack;
    }
    if (saved->mask & GL_CLIENT_VERTEX_ARRAY_BIT)
        memcpy(gl->client.arrays, saved->state.arrays, sizeof gl->client.arrays);
}
