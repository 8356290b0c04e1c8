/* Creates the contexts of GLX and EGL, and keeps each thread's current one. */
#include "client.h"

#include <stdlib.h>

#include "config.h"
#include "gl/debug.h"
#include "gl/launcher.h"

static _Thread_local Client *current;

bool grants_version(int major, int minor, bool modern)
{
    if (!modern && offers_version(major, minor))
        return true;
    const bool granted = !modern && major > 1 && is_switched_on(ANY_VERSION_VARIABLE);
    debug_note("%s: the program asks for OpenGL %d.%d%s, and zspan has 1.5%s", debug_call(), major,
               minor, modern ? " without the fixed functions" : "",
               granted || modern || major <= 1 ? ""
                                               : "; if it needs no shaders, try --any-version");
    return granted;
}

static void destroy_client(Object *object)
{
    Client *client = (Client *)object;
    if (client->gl)
        context_destroy(client->gl);
}

uintptr_t client_create(HandleKind kind, const void *display, int config, const Client *share)
{
    Client *client = object_create(sizeof *client, destroy_client);
    if (!client)
        return 0;
    const Config buffers = config_numbered(config);
    client->config = config;
    client->gl = context_create(&buffers, share ? share->gl : NULL);
    const uintptr_t id = client->gl ? fresh_id() : 0;
    if (id)
        publish_handle(&client->handle, (Name){kind, display, id});
    object_release(client);
    return id;
}

Client *current_client(HandleKind kind)
{
    return current && current->handle.name.kind == kind ? current : NULL;
}

Client *find_client(Name name)
{
    return has_name((Handle *)current, &name) ? object_retain(current) : find_handle(name);
}

Canvas *find_canvas(Name name)
{
    Canvas *found = find_handle(name);
    if (found || !current)
        return found;
    return object_retain(has_name((Handle *)current->draw, &name)   ? current->draw
                         : has_name((Handle *)current->read, &name) ? current->read
                                                                    : NULL);
}

bool is_bound_elsewhere(const Canvas *canvas)
{
    const int here = current ? (current->draw == canvas) + (current->read == canvas) : 0;
    return atomic_load(&canvas->bindings) > here;
}

static Canvas *hold(Canvas *canvas)
{
    if (canvas)
        atomic_fetch_add(&canvas->bindings, 1);
    return object_retain(canvas);
}

static void let_go(Canvas *canvas)
{
    if (canvas)
        atomic_fetch_sub(&canvas->bindings, 1);
    object_release(canvas);
}

static Surface *surface_of(Canvas *canvas)
{
    return canvas ? &canvas->surface : NULL;
}

static void set_canvases(Client *client, Canvas *draw, Canvas *read)
{
    if (client) {
        client->draw = draw;
        client->read = read;
    }
}

/* The old client is emptied while it is still ours: afterwards another thread may have it. */
static bool replace_current(Client *client, Canvas *draw, Canvas *read)
{
    Client *old = current;
    Canvas *old_draw = old ? old->draw : NULL;
    Canvas *old_read = old ? old->read : NULL;
    set_canvases(old, NULL, NULL);
    if (!context_make_current(client ? client->gl : NULL, surface_of(draw), surface_of(read))) {
        set_canvases(old, old_draw, old_read);
        return false;
    }
    current = object_retain(client);
    set_canvases(client, hold(draw), hold(read));
    object_release(old);
    let_go(old_draw);
    let_go(old_read);
    return true;
}

static pthread_key_t thread_end;
static bool has_thread_end;

static void leave_thread(void *unused)
{
    (void)unused;
    /* The state machine's own destructor may have run first, and left the context half released. */
    if (current &&
        context_make_current(current->gl, surface_of(current->draw), surface_of(current->read)))
        client_unbind();
}

static void create_thread_end(void)
{
    has_thread_end = pthread_key_create(&thread_end, leave_thread) == 0;
}

bool client_bind(Client *client, Canvas *draw, Canvas *read)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, create_thread_end);
    if (is_current_elsewhere(client->gl) || !has_thread_end ||
        pthread_setspecific(thread_end, &current) != 0)
        return false;
    /* Many programs make the same context current before every frame. */
    if (client == current && draw == client->draw && read == client->read)
        return true;
    /* A context's first viewport is the size that its window has now. */
    if (draw)
        canvas_follow(draw, client->gl->has_been_current ? ASK_IF_STALE : ASK_NOW);
    if (read != draw)
        canvas_follow(read, ASK_IF_STALE);
    return replace_current(client, draw, read);
}

void client_unbind(void)
{
    if (current)
        replace_current(NULL, NULL, NULL);
}
