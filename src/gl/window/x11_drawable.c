/* Surfaces for X windows, pixmaps and pbuffers, shown with MIT-SHM or else XPutImage. */
#include "x11_drawable.h"

#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>

#include "capture.h"
#include "glx_config.h"

#include <X11/Xlibint.h>

/* GLX finds drawables by display and ID from any thread, so the process has one list. */
static XDrawable *drawables;
static pthread_mutex_t drawables_lock = PTHREAD_MUTEX_INITIALIZER;

static XDrawable *drawable_of(Surface *surface)
{
    return (XDrawable *)((char *)surface - offsetof(XDrawable, surface));
}

static _Thread_local bool attach_failed;

static int note_failure(Display *display, XErrorEvent *event)
{
    (void)display;
    (void)event;
    attach_failed = true;
    return 0;
}

/* A server on another machine may offer the extension, and says no only by an error. */
static bool attach_segment(Display *display, XShmSegmentInfo *segment)
{
    static pthread_mutex_t handler_lock = PTHREAD_MUTEX_INITIALIZER;
    XSync(display, False);
    pthread_mutex_lock(&handler_lock);
    attach_failed = false;
    XErrorHandler previous = XSetErrorHandler(note_failure);
    XShmAttach(display, segment);
    XSync(display, False);
    XSetErrorHandler(previous);
    pthread_mutex_unlock(&handler_lock);
    return !attach_failed;
}

static XShmSegmentInfo share_memory(Display *display, size_t size)
{
    if (!XShmQueryExtension(display) || ImageByteOrder(display) != LSBFirst)
        return (XShmSegmentInfo){0};
    XShmSegmentInfo segment = {.shmid = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600),
                               .readOnly = True};
    if (segment.shmid < 0)
        return (XShmSegmentInfo){0};
    segment.shmaddr = shmat(segment.shmid, NULL, 0);
    bool mapped = (intptr_t)segment.shmaddr != -1;
    bool attached = mapped && attach_segment(display, &segment);
    shmctl(segment.shmid, IPC_RMID, NULL);
    if (mapped && !attached)
        shmdt(segment.shmaddr);
    return attached ? segment : (XShmSegmentInfo){0};
}

static void release_frames(Display *display, Frames *frames)
{
    if (frames->segment.shmaddr && display)
        XShmDetach(display, &frames->segment);
    if (frames->segment.shmaddr)
        shmdt(frames->segment.shmaddr);
    else
        free(frames->image.data);
    free(frames->back);
}

static bool allocate_frames(XDrawable *drawable, int width, int height, int depth)
{
    const size_t size = 4 * (size_t)width * (size_t)height;
    const bool has_back = drawable->surface.config.double_buffered;
    Frames frames = {.image = {width, height, .format = ZPixmap, .byte_order = LSBFirst,
                               .bitmap_unit = 32, .bitmap_pad = 32, .depth = depth,
                               .bytes_per_line = 4 * width, .bits_per_pixel = 32},
                     .back = has_back ? calloc(size, 1) : NULL};
    if (drawable->kind != DRAWABLE_PBUFFER)
        frames.segment = share_memory(drawable->display, size);
    frames.image.data = frames.segment.shmaddr ? frames.segment.shmaddr : calloc(size, 1);
    const zs_pixels buffers[] = {{frames.image.data, .format = ZS_PIXEL_BGRA},
                                 {frames.back, .format = ZS_PIXEL_BGRA}};
    bool allocated = frames.image.data && (frames.back || !has_back) && XInitImage(&frames.image) &&
                     surface_allocate(&drawable->surface, width, height, buffers);
    release_frames(drawable->display, allocated ? &drawable->frames : &frames);
    if (allocated)
        drawable->frames = frames;
    return allocated;
}

Extent ask_extent(const XDrawable *drawable)
{
    Window root = None;
    int x = 0;
    int y = 0;
    unsigned width = 0;
    unsigned height = 0;
    unsigned border = 0;
    unsigned depth = 0;
    if (!drawable->display || !XGetGeometry(drawable->display, drawable->id, &root, &x, &y, &width,
                                            &height, &border, &depth))
        return (Extent){0};
    return (Extent){width < MAX_VIEWPORT_SIZE ? (int)width : MAX_VIEWPORT_SIZE,
                    height < MAX_VIEWPORT_SIZE ? (int)height : MAX_VIEWPORT_SIZE,
                    drawable->kind == DRAWABLE_PBUFFER ? 24 : (int)depth};
}

static void resize(XDrawable *drawable, Extent extent)
{
    Surface *surface = &drawable->surface;
    if (extent.depth < 24 || (extent.width == surface->width && extent.height == surface->height))
        return;
    Context *gl = current_context && current_context->draw == surface ? current_context : NULL;
    if (gl)
        context_finish(gl);
    bool allocated = allocate_frames(drawable, extent.width, extent.height, extent.depth);
    if (gl && require(gl, allocated, GL_OUT_OF_MEMORY))
        context_follow_surface(gl);
}

void follow_size(Surface *surface)
{
    resize(drawable_of(surface), ask_extent(drawable_of(surface)));
}

static void put_front(XDrawable *drawable)
{
    XImage *image = &drawable->frames.image;
    const unsigned width = (unsigned)image->width;
    const unsigned height = (unsigned)image->height;
    if (!drawable->display || drawable->kind == DRAWABLE_PBUFFER)
        return;
    image->obdata = (char *)&drawable->frames.segment;
    if (drawable->frames.segment.shmaddr)
        XShmPutImage(drawable->display, drawable->id, drawable->gc, image, 0, 0, 0, 0, width,
                     height, False);
    else
        XPutImage(drawable->display, drawable->id, drawable->gc, image, 0, 0, 0, 0, width, height);
    XFlush(drawable->display);
}

/* The server must have the picture before the next draw changes it. */
static void show_front(Surface *surface)
{
    XDrawable *drawable = drawable_of(surface);
    put_front(drawable);
    if (drawable->display)
        XSync(drawable->display, False);
    offer_frame(surface, SIDE_FRONT);
}

/* A copy, so the server reads one frame while the next is drawn and the back keeps its content. */
void swap_buffers(XDrawable *drawable)
{
    Surface *surface = &drawable->surface;
    if (!surface->config.double_buffered)
        return;
    Extent extent = ask_extent(drawable);
    if (surface_attach(surface, SIDE_BACK) != ZS_OK || extent.depth == 0)
        return;
    memcpy(drawable->frames.image.data, drawable->frames.back,
           4 * (size_t)surface->width * (size_t)surface->height);
    surface->front_changed = false;
    put_front(drawable);
    offer_frame(surface, SIDE_BACK);
    resize(drawable, extent);
}

static void destroy_drawable(Object *object)
{
    XDrawable *drawable = (XDrawable *)object;
    surface_release(&drawable->surface);
    release_frames(drawable->display, &drawable->frames);
    if (drawable->display && drawable->gc)
        XFreeGC(drawable->display, drawable->gc);
    if (drawable->display && drawable->kind == DRAWABLE_PBUFFER)
        XFreePixmap(drawable->display, drawable->id);
}

/* Unlinks a drawable that has this keeper or, without one, this display and ID (None for any). */
static XDrawable *take_drawable(const Display *display, XID id, GLXContext keeper)
{
    pthread_mutex_lock(&drawables_lock);
    XDrawable **link = &drawables;
    while (*link && (keeper ? (*link)->keeper != keeper
                            : (*link)->display != display || (id && (*link)->id != id)))
        link = &(*link)->next;
    XDrawable *taken = *link;
    if (taken)
        *link = taken->next;
    pthread_mutex_unlock(&drawables_lock);
    return taken;
}

void forget_drawable(const Display *display, XID id)
{
    if (id != None)
        object_release(take_drawable(display, id, NULL));
}

void forget_drawables_of(GLXContext keeper)
{
    for (XDrawable *taken; (taken = take_drawable(NULL, None, keeper));)
        object_release(taken);
}

/* The next display may get the same address, and its windows the same IDs. */
static int forget_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    for (XDrawable *taken; (taken = take_drawable(display, None, NULL));) {
        XFreeGC(display, taken->gc);
        taken->display = NULL;
        object_release(taken);
    }
    return 0;
}

static bool watch_for_closing(Display *display)
{
    for (const _XExtension *known = display->ext_procs; known; known = known->next)
        if (known->close_display == forget_display)
            return true;
    const XExtCodes *codes = XAddExtension(display);
    if (codes)
        XESetCloseDisplay(display, codes->extension, forget_display);
    return codes != NULL;
}

XDrawable *create_drawable(Display *display, XID id, DrawableKind kind, GLXFBConfig config,
                           GLXContext keeper)
{
    XDrawable *drawable = object_create(sizeof *drawable, destroy_drawable);
    if (!drawable)
        return NULL;
    drawable->surface = (Surface){config_of(config), .show_front = show_front,
                                  .follow_size = kind == DRAWABLE_WINDOW ? follow_size : NULL};
    drawable->surface.config.double_buffered &= kind != DRAWABLE_PIXMAP;
    drawable->display = display;
    drawable->id = id;
    drawable->kind = kind;
    drawable->config = config;
    drawable->keeper = keeper;
    follow_size(&drawable->surface);
    drawable->gc = drawable->surface.target ? XCreateGC(display, id, 0, NULL) : NULL;
    if (!drawable->gc || !watch_for_closing(display)) {
        object_release(drawable);
        return NULL;
    }
    forget_drawable(display, id);
    pthread_mutex_lock(&drawables_lock);
    drawable->next = drawables;
    drawables = object_retain(drawable);
    pthread_mutex_unlock(&drawables_lock);
    return drawable;
}

XDrawable *find_drawable(const Display *display, XID id)
{
    pthread_mutex_lock(&drawables_lock);
    XDrawable *found = drawables;
    while (found && (found->display != display || found->id != id))
        found = found->next;
    object_retain(found);
    pthread_mutex_unlock(&drawables_lock);
    return found;
}
