/* Creates a surface's target, and moves rectangles in and out of it. */
#include "surface.h"

#include <stdlib.h>
#include <string.h>

#include "gl/textures/format.h"
#include "launcher.h"

zs_depth_format choose_depth_format(zs_depth_type type, uint32_t bits)
{
    const char *format = getenv(DEPTH_FORMAT_VARIABLE);
    const char *text = getenv(DEPTH_BITS_VARIABLE);
    const unsigned long forced = text ? strtoul(text, NULL, 10) : 0;
    const bool is_forced = forced >= 1 && forced <= 32;
    if (format ? strcmp(format, "float") == 0 : type == ZS_DEPTH_FLOAT && !is_forced)
        return (zs_depth_format){.type = ZS_DEPTH_FLOAT, .bits = 32};
    return (zs_depth_format){.bits = is_forced ? (uint32_t)forced : bits,
                             .rounding = ZS_ROUND_NEAREST};
}

static void replace_target(Surface *surface, zs_target *target)
{
    pthread_mutex_lock(&surface->turn->lock);
    zs_target_destroy(surface->target);
    surface->target = target;
    surface->turn->user = NULL;
    pthread_mutex_unlock(&surface->turn->lock);
    free(surface->accumulation);
    surface->accumulation = NULL;
}

static void destroy_turn(Object *object)
{
    pthread_mutex_destroy(&((Turn *)object)->lock);
}

static Turn *create_turn(void)
{
    Turn *turn = object_create(sizeof *turn, destroy_turn);
    if (turn)
        turn->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    return turn;
}

bool surface_create_target(Surface *surface, const zs_target_desc *desc)
{
    if (!surface->turn)
        surface->turn = create_turn();
    zs_target *target = NULL;
    if (!surface->turn || zs_target_create(desc, &target, NULL) != ZS_OK)
        return false;
    replace_target(surface, target);
    surface->width = desc->width;
    surface->height = desc->height;
    surface->depth = desc->depth;
    return true;
}

bool surface_allocate(Surface *surface, int32_t width, int32_t height, const zs_pixels buffers[2])
{
    const Config *config = &surface->config;
    const Side side = config->double_buffered ? SIDE_BACK : SIDE_FRONT;
    const zs_target_desc desc = {
        .width = width,
        .height = height,
        .pixels = buffers[side],
        .depth = choose_depth_format(ZS_DEPTH_FIXED, config->depth_bits ? config->depth_bits : 24),
        .samples = config->multisample ? MULTISAMPLES : 1,
        .stencil = config->stencil};
    if (!surface_create_target(surface, &desc))
        return false;
    memcpy(surface->buffers, buffers, sizeof surface->buffers);
    surface->attached = side;
    surface->back_lags = false;
    return true;
}

void surface_release(Surface *surface)
{
    if (surface->turn)
        replace_target(surface, NULL);
    object_assign(&surface->turn, NULL);
    for (size_t i = 0; i < LENGTH(surface->stores); i++)
        object_assign(&surface->stores[i], NULL);
}

static void copy_side(const Surface *surface, Side from, Side to)
{
    memcpy(surface->buffers[to].data, surface->buffers[from].data,
           region_bytes(ZS_BUFFER_COLOR, (zs_rect){0, 0, surface->width, surface->height}));
}

zs_status surface_use_side(Surface *surface, Side side)
{
    if (surface->back_lags)
        copy_side(surface, SIDE_FRONT, SIDE_BACK);
    surface->back_lags = false;
    if (side == surface->attached)
        return ZS_OK;
    zs_status status = zs_target_set_pixels(surface->target, &surface->buffers[side], NULL);
    if (status == ZS_OK)
        surface->attached = side;
    return status;
}

zs_status surface_attach(Surface *surface, Side side)
{
    pthread_mutex_lock(&surface->turn->lock);
    const zs_status status = surface_use_side(surface, side);
    pthread_mutex_unlock(&surface->turn->lock);
    return status;
}

/* A target that is given other memory loses its four samples, so that one's picture is copied. */
static zs_status swap_sides(Surface *surface)
{
    const zs_pixels drawn = surface->buffers[SIDE_BACK];
    if (surface->config.multisample) {
        copy_side(surface, SIDE_BACK, SIDE_FRONT);
        return ZS_OK;
    }
    const zs_status status =
        zs_target_set_pixels(surface->target, &surface->buffers[SIDE_FRONT], NULL);
    if (status != ZS_OK)
        return status;
    surface->buffers[SIDE_BACK] = surface->buffers[SIDE_FRONT];
    surface->buffers[SIDE_FRONT] = drawn;
    surface->back_lags = true;
    return ZS_OK;
}

zs_status surface_swap(Surface *surface)
{
    pthread_mutex_lock(&surface->turn->lock);
    zs_status status = surface_use_side(surface, SIDE_BACK);
    if (status == ZS_OK)
        status = swap_sides(surface);
    if (status == ZS_OK)
        surface->front_changed = false;
    pthread_mutex_unlock(&surface->turn->lock);
    return status;
}

/* Narrows one axis of a rectangle to that of another. */
static void narrow(int32_t *start, int32_t *length, int32_t other_start, int32_t other_length)
{
    int64_t end = (int64_t)*start + *length;
    int64_t other_end = (int64_t)other_start + other_length;
    if (*start < other_start)
        *start = other_start;
    if (end > other_end)
        end = other_end;
    *length = end > *start ? (int32_t)(end - *start) : 0;
}

zs_rect rect_overlap(zs_rect a, zs_rect b)
{
    narrow(&a.x, &a.width, b.x, b.width);
    narrow(&a.y, &a.height, b.y, b.height);
    return a.width && a.height ? a : (zs_rect){0};
}

zs_rect surface_clip(const Surface *surface, zs_rect rect)
{
    return rect_overlap(rect, (zs_rect){0, 0, surface->width, surface->height});
}

size_t region_bytes(zs_buffer buffer, zs_rect rect)
{
    return (size_t)rect.width * (size_t)rect.height * (buffer == ZS_BUFFER_STENCIL ? 1 : 4);
}

void surface_mend_colors(const Surface *surface, uint8_t *rgba, size_t count)
{
    const GLenum of_window = surface->config.alpha ? GL_RGBA : GL_RGB;
    make_readable(surface->base_format ? surface->base_format : of_window, rgba, count);
}

void *surface_read(Surface *surface, zs_buffer buffer, zs_rect rect)
{
    const zs_region region = {buffer, rect, .bottom_up = true};
    const size_t size = region_bytes(buffer, rect);
    uint8_t *data = malloc(size);
    if (!data)
        return NULL;
    pthread_mutex_lock(&surface->turn->lock);
    const zs_status status = zs_target_read(surface->target, &region, data, size, NULL);
    pthread_mutex_unlock(&surface->turn->lock);
    if (status != ZS_OK) {
        free(data);
        return NULL;
    }
    if (buffer == ZS_BUFFER_COLOR)
        surface_mend_colors(surface, data, size / 4);
    return data;
}
