/* Creates a surface's target, and moves rectangles in and out of it. */
#include "surface.h"

#include <stdlib.h>
#include <string.h>

#include "launcher.h"

/* The configuration's, unless the environment overrides it. */
static zs_depth_format choose_depth_format(const Config *config)
{
    const char *format = getenv(DEPTH_FORMAT_VARIABLE);
    if (format && strcmp(format, "float") == 0)
        return (zs_depth_format){.type = ZS_DEPTH_FLOAT, .bits = 32};
    const char *text = getenv(DEPTH_BITS_VARIABLE);
    unsigned long bits = text ? strtoul(text, NULL, 10) : 0;
    if (bits < 1 || bits > 32)
        bits = config->depth_bits ? config->depth_bits : 24;
    return (zs_depth_format){.bits = (uint32_t)bits, .rounding = ZS_ROUND_NEAREST};
}

bool surface_allocate(Surface *surface, int32_t width, int32_t height, const zs_pixels buffers[2])
{
    Side side = surface->config.double_buffered ? SIDE_BACK : SIDE_FRONT;
    zs_target_desc desc = {.width = width,
                           .height = height,
                           .pixels = buffers[side],
                           .depth = choose_depth_format(&surface->config),
                           .samples = surface->config.multisample ? MULTISAMPLES : 1,
                           .stencil = surface->config.stencil};
    zs_target *target = NULL;
    if (zs_target_create(&desc, &target, NULL) != ZS_OK)
        return false;
    surface_release(surface);
    surface->width = width;
    surface->height = height;
    surface->depth = desc.depth;
    surface->target = target;
    memcpy(surface->buffers, buffers, sizeof surface->buffers);
    surface->attached = side;
    return true;
}

void surface_release(Surface *surface)
{
    zs_target_destroy(surface->target);
    free(surface->accumulation);
    surface->target = NULL;
    surface->accumulation = NULL;
}

zs_status surface_attach(Surface *surface, Side side)
{
    if (side == surface->attached)
        return ZS_OK;
    zs_status status = zs_target_set_pixels(surface->target, &surface->buffers[side], NULL);
    if (status == ZS_OK)
        surface->attached = side;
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

static size_t region_bytes(const zs_region *region)
{
    size_t pixels = (size_t)region->rect.width * (size_t)region->rect.height;
    return region->buffer == ZS_BUFFER_STENCIL ? pixels : 4 * pixels;
}

void *surface_read(Surface *surface, zs_buffer buffer, zs_rect rect)
{
    zs_region region = {buffer, rect, .bottom_up = true};
    size_t size = region_bytes(&region);
    uint8_t *data = malloc(size);
    if (!data || zs_target_read(surface->target, &region, data, size, NULL) != ZS_OK) {
        free(data);
        return NULL;
    }
    if (buffer == ZS_BUFFER_COLOR && !surface->config.alpha)
        for (size_t alpha = 3; alpha < size; alpha += 4)
            data[alpha] = UINT8_MAX;
    return data;
}

zs_status surface_write(Surface *surface, zs_buffer buffer, zs_rect rect, const void *data)
{
    zs_region region = {buffer, rect, .bottom_up = true};
    return zs_target_write(surface->target, &region, data, region_bytes(&region), NULL);
}
