/* A client is a context as GLX or EGL sees it: it has a name, and canvases while it is current.
 * Being current keeps all three alive, whatever the program destroys. */
#ifndef ZSPAN_GL_WINDOW_CLIENT_H
#define ZSPAN_GL_WINDOW_CLIENT_H

#include "canvas.h"
#include "gl/context.h"

typedef struct Client {
    Handle handle;
    Context *gl;
    int config;
    Canvas *draw, *read; /* null unless it is current, and not surfaceless */
} Client;

static inline bool has_profiles(int major, int minor)
{
    return major > 3 || (major == 3 && minor >= 2);
}

/* Whether a program that asks for this version gets a context. `modern` is for a core profile or
 * forward compatibility, which are without the calls that we have. */
bool grants_version(int major, int minor, bool modern);

/* Publishes a new client and returns its ID; 0 if memory ran out. `share` may be null. */
uintptr_t client_create(HandleKind kind, const void *display, int config, const Client *share);

/* This thread's, if it is of that kind. */
Client *current_client(HandleKind kind);

/* As find_handle, but these also know what has been destroyed and is still current here. */
Client *find_client(Name name);
Canvas *find_canvas(Name name);

bool is_bound_elsewhere(const Canvas *canvas);

/* Makes it current in this thread. False, with nothing changed, if it is current in another. */
bool client_bind(Client *client, Canvas *draw, Canvas *read);

/* Leaves this thread with no client. A context of OSMesa's stays current. */
void client_unbind(void);

#endif
