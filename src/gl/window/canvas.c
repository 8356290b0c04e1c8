/* Gives canvases their memory, follows their windows' sizes, and shows their frames. */
#include "canvas.h"

#include <stdlib.h>

#include "capture.h"
#include "config.h"
#include "gl/context.h"

Surface *current_surface(void)
{
    return current_context ? current_context->window : NULL;
}

static void finish_drawing_to(const Surface *surface)
{
    if (current_surface() == surface)
        context_finish(current_context);
}

static Canvas *canvas_of(Surface *surface)
{
    return (Canvas *)((char *)surface - offsetof(Canvas, surface));
}

static bool has_two_buffers(const Canvas *canvas)
{
    return canvas->surface.config.double_buffered && !canvas->desc.one_buffer;
}

/* Its pixels are null if memory ran out. */
static Picture allocate_picture(const Canvas *canvas, Extent extent)
{
    Picture picture = {extent, .format = ZS_PIXEL_BGRA};
    if (canvas->outlet)
        canvas->desc.platform->share(canvas->outlet, &picture);
    if (!picture.pixels)
        picture.pixels = calloc(picture_bytes(&picture), 1);
    return picture;
}

static void free_pictures(const Canvas *canvas, const Picture *front, const Picture *back)
{
    const Picture *const both[] = {front, back};
    for (size_t i = 0; i < LENGTH(both); i++) {
        if (both[i]->segment)
            canvas->desc.platform->unshare(canvas->outlet, both[i]);
        else
            free(both[i]->pixels);
    }
}

static int32_t possible_side(int32_t side)
{
    return side < 1 ? 1 : side > MAX_VIEWPORT_SIZE ? MAX_VIEWPORT_SIZE : side;
}

/* False if memory ran out, and then the old buffers stay. */
static bool resize(Canvas *canvas, Extent extent)
{
    extent = (Extent){possible_side(extent.width), possible_side(extent.height)};
    if (extent.width == canvas->front.extent.width && extent.height == canvas->front.extent.height)
        return true;
    const Picture front = allocate_picture(canvas, extent);
    const Picture back = has_two_buffers(canvas) ? allocate_picture(canvas, extent) : (Picture){0};
    if (front.pixels && canvas->desc.kind == CANVAS_PIXMAP)
        canvas->desc.platform->get(canvas->outlet, &front);
    const zs_pixels buffers[] = {
        [SIDE_FRONT] = {front.pixels, .format = front.format},
        [SIDE_BACK] = {canvas->desc.one_buffer ? front.pixels : back.pixels,
                       .format = front.format}};
    if (!front.pixels || (has_two_buffers(canvas) && !back.pixels) ||
        !surface_allocate(&canvas->surface, extent.width, extent.height, buffers)) {
        free_pictures(canvas, &front, &back);
        return false;
    }
    free_pictures(canvas, &canvas->front, &canvas->back);
    canvas->front = front;
    canvas->back = back;
    return true;
}

Extent canvas_extent(const Canvas *canvas, Asking asking)
{
    return canvas->desc.kind == CANVAS_WINDOW
               ? canvas->desc.platform->measure(canvas->outlet, asking)
               : canvas->desc.native.extent;
}

bool has_lost_window(const Canvas *canvas, Asking asking)
{
    return canvas->desc.kind == CANVAS_WINDOW && canvas_extent(canvas, asking).width == 0;
}

void canvas_follow(Canvas *canvas, Asking asking)
{
    if (canvas->desc.kind != CANVAS_WINDOW)
        return;
    pthread_mutex_lock(&canvas->lock);
    const Extent extent = canvas_extent(canvas, canvas->was_shown ? ASK_NOW : asking);
    canvas->was_shown = false;
    if (extent.width && !resize(canvas, extent) && current_surface() == &canvas->surface)
        raise_error(current_context, GL_OUT_OF_MEMORY);
    pthread_mutex_unlock(&canvas->lock);
}

/* This comes before drawing, which with one buffer changes the front whatever it is called. */
static void follow_size(Surface *surface)
{
    Canvas *canvas = canvas_of(surface);
    canvas_follow(canvas, ASK_IF_STALE);
    if (canvas->desc.one_buffer)
        surface->front_changed = true;
}

void canvas_catch_up(Canvas *canvas)
{
    canvas_follow(canvas, ASK_NOW);
    if (canvas->desc.kind != CANVAS_PIXMAP || canvas->surface.config.multisample)
        return;
    glFinish();
    pthread_mutex_lock(&canvas->lock);
    /* What X drew is for the front buffer alone, so the back one gets its copy first. */
    if (surface_attach(&canvas->surface, SIDE_FRONT) == ZS_OK)
        canvas->desc.platform->get(canvas->outlet, &canvas->front);
    pthread_mutex_unlock(&canvas->lock);
}

static bool is_lost(const Handle *handle, const void *unused)
{
    (void)unused;
    return has_lost_window((const Canvas *)handle, ASK_NEVER);
}

void forget_lost_windows(const void *display)
{
    withdraw_handles(HANDLE_GLX_DRAWABLE, display, is_lost, NULL);
}

/* The server must have the picture before the next draw changes it. */
static void show_front(Surface *surface)
{
    Canvas *canvas = canvas_of(surface);
    pthread_mutex_lock(&canvas->lock);
    if (canvas->outlet) {
        canvas->desc.platform->put(canvas->outlet, &canvas->front);
        canvas->desc.platform->measure(canvas->outlet, ASK_NOW);
        canvas->was_shown = true;
    }
    offer_frame(surface, canvas->desc.one_buffer ? SIDE_BACK : SIDE_FRONT);
    pthread_mutex_unlock(&canvas->lock);
    forget_lost_windows(canvas->desc.native.display);
}

/* The server reads one frame while the next is drawn in the other buffer. */
static void show_back(Canvas *canvas)
{
    Surface *surface = &canvas->surface;
    finish_drawing_to(surface);
    pthread_mutex_lock(&canvas->lock);
    if (canvas->outlet)
        canvas->desc.platform->measure(canvas->outlet, ASK_IF_SHOWING);
    if (surface_swap(surface) == ZS_OK) {
        if (surface->buffers[SIDE_FRONT].data != canvas->front.pixels) {
            const Picture drawn = canvas->back;
            canvas->back = canvas->front;
            canvas->front = drawn;
        }
        if (canvas->outlet)
            canvas->desc.platform->put(canvas->outlet, &canvas->front);
        offer_frame(surface, SIDE_BACK);
    }
    pthread_mutex_unlock(&canvas->lock);
    canvas_follow(canvas, ASK_NEVER);
    forget_lost_windows(canvas->desc.native.display);
}

bool canvas_swap(Canvas *canvas)
{
    if (has_two_buffers(canvas))
        show_back(canvas);
    else if (current_surface() == &canvas->surface)
        glFlush();
    return !has_lost_window(canvas, ASK_NEVER);
}

bool canvas_copy(Canvas *canvas, const Platform *platform, const Native *pixmap)
{
    Outlet *outlet = platform->open(pixmap);
    if (!outlet)
        return false;
    finish_drawing_to(&canvas->surface);
    pthread_mutex_lock(&canvas->lock);
    const bool copies_back = has_two_buffers(canvas) && !canvas->surface.back_lags;
    const Picture picture = {canvas->front.extent,
                             copies_back ? canvas->back.pixels : canvas->front.pixels,
                             canvas->front.format, 0};
    platform->put(outlet, &picture);
    pthread_mutex_unlock(&canvas->lock);
    platform->measure(outlet, ASK_NOW);
    platform->close(outlet);
    return true;
}

static void destroy_canvas(Object *object)
{
    Canvas *canvas = (Canvas *)object;
    surface_release(&canvas->surface);
    free_pictures(canvas, &canvas->front, &canvas->back);
    if (canvas->outlet)
        canvas->desc.platform->close(canvas->outlet);
    pthread_mutex_destroy(&canvas->lock);
}

static bool allocate_pbuffer(Canvas *canvas)
{
    Extent *extent = &canvas->desc.native.extent;
    int32_t *sides[] = {&extent->width, &extent->height};
    for (size_t i = 0; i < LENGTH(sides); i++) {
        if (*sides[i] > MAX_VIEWPORT_SIZE && !canvas->desc.largest)
            return false;
        *sides[i] = *sides[i] ? possible_side(*sides[i]) : 0;
    }
    while (!resize(canvas, *extent)) {
        int32_t *longer = sides[extent->height > extent->width];
        if (!canvas->desc.largest || *longer <= 1)
            return false;
        *longer /= 2;
    }
    return true;
}

Canvas *canvas_create(const CanvasDesc *desc)
{
    Canvas *canvas = object_create(sizeof *canvas, destroy_canvas);
    if (!canvas)
        return NULL;
    pthread_mutex_init(&canvas->lock, NULL);
    canvas->desc = *desc;
    canvas->surface.config = config_numbered(desc->config);
    canvas->surface.show_front = show_front;
    canvas->surface.follow_size = follow_size;
    canvas->surface.front_changed = desc->one_buffer && desc->kind == CANVAS_PIXMAP;
    canvas->outlet = desc->platform ? desc->platform->open(&desc->native) : NULL;
    if (desc->platform ? canvas->outlet && resize(canvas, desc->native.extent)
                       : allocate_pbuffer(canvas))
        return canvas;
    object_release(canvas);
    return NULL;
}
