/* Names, binds and deletes framebuffer objects. */
#include "object.h"

#include "gl/command.h"
#include "gl/named.h"
#include "gl/rasterizer.h"
#include "view.h"

static void destroy_framebuffer(Object *object)
{
    Framebuffer *framebuffer = (Framebuffer *)object;
    for (size_t i = 0; i < LENGTH(framebuffer->views); i++)
        surface_release(&framebuffer->views[i].surface);
    for (size_t i = 0; i < ATTACHMENT_COUNT; i++)
        object_release(framebuffer->attachments[i].texture);
}

static void *create_framebuffer(int unused)
{
    (void)unused;
    Framebuffer *framebuffer = object_create(sizeof *framebuffer, destroy_framebuffer);
    if (framebuffer)
        framebuffer->choices[USE_DRAW] = framebuffer->choices[USE_READ] = GL_COLOR_ATTACHMENT0;
    return framebuffer;
}

Framebuffer **framebuffer_binding(Context *gl, GLenum target)
{
    if (!gl || !require_enum(gl,
                             target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER ||
                                 target == GL_READ_FRAMEBUFFER,
                             target))
        return NULL;
    return &gl->framebuffers[target == GL_READ_FRAMEBUFFER ? USE_READ : USE_DRAW];
}

void glGenFramebuffers(GLsizei n, GLuint *framebuffers)
{
    generate_names(FRAMEBUFFER_NAMES, n, framebuffers);
}
ALSO(glGenFramebuffers, EXT);

GLboolean glIsFramebuffer(GLuint framebuffer)
{
    return names_an_object(FRAMEBUFFER_NAMES, framebuffer);
}
ALSO(glIsFramebuffer, EXT);

void glBindFramebuffer(GLenum target, GLuint framebuffer)
{
    Context *gl = idle_context();
    Framebuffer **binding = framebuffer_binding(gl, target);
    if (!binding)
        return;
    Framebuffer *found =
        framebuffer ? find_or_create(gl, FRAMEBUFFER_NAMES, framebuffer, create_framebuffer, 0)
                    : NULL;
    if (framebuffer && !found)
        return;
    flush_batch(gl);
    object_assign(binding, found);
    if (target == GL_FRAMEBUFFER)
        object_assign(&gl->framebuffers[USE_READ], found);
    object_release(found);
    gl->pipeline.stale = STALE_ALL;
}
ALSO(glBindFramebuffer, EXT);

/* What was drawn to it must reach its textures. */
static void unbind_framebuffer(Context *gl, void *framebuffer)
{
    leave_surface(gl);
    for (Use use = USE_DRAW; use <= USE_READ; use++)
        if (gl->framebuffers[use] == framebuffer)
            object_assign(&gl->framebuffers[use], NULL);
}

void glDeleteFramebuffers(GLsizei n, const GLuint *framebuffers)
{
    delete_objects(FRAMEBUFFER_NAMES, n, framebuffers, unbind_framebuffer);
}
ALSO(glDeleteFramebuffers, EXT);

void detach_from_bound(Context *gl, const Texture *texture)
{
    for (Use use = USE_DRAW; use <= USE_READ; use++)
        for (size_t i = 0; gl->framebuffers[use] && i < ATTACHMENT_COUNT; i++)
            if (gl->framebuffers[use]->attachments[i].texture == texture)
                object_assign(&gl->framebuffers[use]->attachments[i].texture, NULL);
}

GLenum glCheckFramebufferStatus(GLenum target)
{
    Context *gl = idle_context();
    Framebuffer **binding = framebuffer_binding(gl, target);
    if (!binding)
        return 0;
    if (*binding)
        return framebuffer_status(*binding);
    return gl->window ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
}
ALSO(glCheckFramebufferStatus, EXT);
