/* libFuzzer's entry to the core. The input is a program of calls, which runs down the general path
 * and then with fast paths on each instruction set. All must refuse the same calls and leave the
 * same bits in every buffer. Pointers lead to just enough memory; everything else may be wrong. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <zspan/draw.h>
#include <zspan/trace.h>

#include "draw_arrays.h"
#include "draw_state.h"
#include "entry.h"
#include "input.h"

enum { MOST_CALLS = 48, MOST_PIXELS = 1 << 16, RECORD_BYTES = 1 << 22 };

typedef struct Run {
    zs_context_desc engine;
    bool is_reference;
    size_t recorded; /* bytes so far */
    int call;
    zs_context *context;
    zs_target *target;
    uint8_t *pixels; /* null if the target has its own */
    size_t pixel_bytes;
    zs_texture *texture, *older_texture;
    zs_texture_desc texture_desc; /* of the newer */
    zs_target *canvas;            /* which draws into that in place of `target`; may be null */
    OwnedDraw lasting[3 * MOST_CALLS];
    size_t lasting_count;
    zs_state state;
    zs_error error;
} Run;

static void require(const Run *run, bool holds, const char *promise)
{
    if (holds)
        return;
    (void)fprintf(stderr, "broken promise at call %d, with simd %d and %u threads: %s\n", run->call,
                  run->engine.simd, run->engine.threads, promise);
    abort();
}

/* The first run writes the record, and the others must repeat it. */
static void observe(Run *run, const void *bytes, size_t size, const char *promise)
{
    static uint8_t record[RECORD_BYTES];
    if (size > RECORD_BYTES - run->recorded)
        return;
    if (run->is_reference)
        memcpy(record + run->recorded, bytes, size);
    const uint8_t *expected = record + run->recorded;
    run->recorded += size;
    if (memcmp(expected, bytes, size) == 0)
        return;
    const uint8_t *actual = bytes;
    size_t at = 0;
    while (actual[at] == expected[at])
        at++;
    (void)fprintf(stderr, "byte %zu is %d, and by the general path %d\n", at, actual[at],
                  expected[at]);
    require(run, false, promise);
}

static bool succeeds(Run *run, zs_status status)
{
    observe(run, &status, sizeof status, "the same calls are refused");
    require(run,
            status == ZS_OK || (run->error.status == status && run->error.message[0] &&
                                !strchr(run->error.message, '\n')),
            "a refusal has a message of one line");
    run->error.message[0] = '\0';
    return status == ZS_OK;
}

/* Of a rectangle that fits; one that does not is refused before any memory is touched. */
static size_t area(zs_rect rect, zs_rect whole)
{
    const zs_rect used = rect.width || rect.height ? rect : whole;
    const int64_t pixels = (int64_t)used.width * used.height;
    return pixels > 0 && pixels <= MOST_PIXELS ? (size_t)pixels : 0;
}

static zs_target *bound_target(const Run *run)
{
    return run->canvas ? run->canvas : run->target;
}

static size_t region_bytes(const Run *run, const zs_region *region)
{
    const zs_rect crop = zs_target_describe(bound_target(run)).crop;
    const zs_rect rect = region->rect.width || region->rect.height ? region->rect : crop;
    const bool is_narrow = region->buffer == ZS_BUFFER_COLOR && region->format >= ZS_PIXEL_RGB;
    const size_t pixel = region->buffer == ZS_BUFFER_STENCIL ? 1 : is_narrow ? 3 : 4;
    const size_t row = pixel * (size_t)rect.width;
    return area(rect, crop)
               ? (region->stride ? region->stride : row) * (size_t)(rect.height - 1) + row
               : 0;
}

static void read_region(Run *run, zs_region region)
{
    static const char *const promises[] = {"the same colours", "the same depth codes",
                                           "the same stencil values", "the same IDs"};
    const size_t size = region_bytes(run, &region);
    uint8_t *data = calloc(size ? size : 1, 1);
    if (succeeds(run, zs_target_read(bound_target(run), &region, data, size, &run->error)))
        observe(run, data, size, promises[region.buffer]);
    free(data);
}

static void look_at_everything(Run *run)
{
    succeeds(run, zs_finish(run->context, &run->error));
    if (run->pixels)
        observe(run, run->pixels, run->pixel_bytes, "the same bytes in the caller's pixels");
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_IDS; buffer++)
        read_region(run, (zs_region){.buffer = buffer});
    const zs_stats stats = zs_take_stats(run->context);
    observe(run, &stats.samples_passed, sizeof stats.samples_passed, "the same samples pass");
    require(run,
            stats.primitives_in ==
                stats.primitives_outside + stats.primitives_culled + stats.primitives_drawn,
            "each primitive is outside, culled or drawn");
}

/* The last row has no gap after it. */
static zs_pixels make_pixels(zs_rect crop, size_t *size)
{
    zs_pixels pixels = {.format = choice(ZS_PIXEL_BGR + 1)};
    pixels.bottom_up = flag();
    const size_t row = (size_t)crop.width * (pixels.format >= ZS_PIXEL_RGB ? 3 : 4);
    pixels.stride = flag() ? row + byte() % 9 - 1 : 0;
    const size_t stride = pixels.stride ? pixels.stride : row;
    *size = crop.width > 0 && area(crop, crop) ? stride * (size_t)(crop.height - 1) + row : 0;
    pixels.data = noise(*size);
    return pixels;
}

/* Without reading it, which would leave no sketch to sample. */
static void leave_canvas(Run *run)
{
    if (!run->canvas)
        return;
    succeeds(run, zs_set_target(run->context, run->target, &run->error));
    zs_target_destroy(run->canvas);
    run->canvas = NULL;
    run->state.texturing.color.texture = run->texture_desc.samples > 1 ? NULL : run->texture;
    succeeds(run, zs_set_state(run->context, &run->state, &run->error));
}

/* It is as large as the image, and nothing samples the texture meanwhile: the rest is undefined. */
static void enter_or_leave_canvas(Run *run)
{
    if (run->canvas || !run->texture) {
        leave_canvas(run);
        return;
    }
    const zs_texture_desc *texture = &run->texture_desc;
    const uint8_t options = byte();
    zs_attachment image = {.texture = run->texture};
    image.level = options & 1 ? choice(3) : 0;
    image.layer = options & 2 ? choice(6) : 0;
    const int32_t width = texture->width >> image.level;
    const int32_t height = texture->height >> image.level;
    zs_target_desc desc = {width ? width : 1, height ? height : 1, .ids = options >= 240};
    desc.no_color = texture->holds_depth && options < 208;
    *(texture->holds_depth ? &desc.depth_texture : &desc.color_texture) = image;
    desc.stencil_texture = options % 16 >= 12 ? image : (zs_attachment){0};
    if (!succeeds(run, zs_target_create(&desc, &run->canvas, &run->error)))
        return;
    swap_texture(&run->state, run->texture, NULL);
    succeeds(run, zs_set_state(run->context, &run->state, &run->error));
    succeeds(run, zs_set_target(run->context, run->canvas, &run->error));
}

static zs_depth_format any_depth_format(void)
{
    zs_depth_format format = {.type = choice(ZS_DEPTH_FLOAT + 1)};
    format.bits = format.type ? 0 : choice(33);
    format.rounding = choice(ZS_ROUND_NEAREST + 1);
    return format;
}

static void replace_target(Run *run)
{
    leave_canvas(run);
    const uint8_t options = byte();
    zs_target_desc desc = {.samples = options & 1 ? 4 : 0, .srgb = options & 2};
    desc.stencil = options & 4;
    desc.ids = options & 8;
    desc.width = 1 + (byte() + 31) % 160;
    desc.height = 1 + (byte() + 31) % 96;
    desc.depth = options & 16 ? any_depth_format() : desc.depth;
    desc.crop = options & 32 ? rectangle() : (zs_rect){0};
    /* A small window on the largest image. */
    if (options >= 224 && area(desc.crop, (zs_rect){0})) {
        desc.width = desc.height = ZS_MAX_IMAGE_SIZE;
        desc.crop.x = desc.crop.y = byte() * 128;
    }
    const zs_rect crop = desc.crop.width ? desc.crop : (zs_rect){0, 0, desc.width, desc.height};
    size_t size = 0;
    if (options & 64)
        desc.pixels = make_pixels(crop, &size);
    zs_target *target = NULL;
    if (!succeeds(run, zs_target_create(&desc, &target, &run->error))) {
        free(desc.pixels.data);
        return;
    }
    zs_target_destroy(run->target);
    free(run->pixels);
    run->target = target;
    run->pixels = desc.pixels.data;
    run->pixel_bytes = size;
    succeeds(run, zs_set_target(run->context, target, &run->error));
}

static void replace_pixels(Run *run)
{
    size_t size = 0;
    const zs_pixels pixels = make_pixels(zs_target_describe(run->target).crop, &size);
    if (!succeeds(run, zs_target_set_pixels(run->target, &pixels, &run->error))) {
        free(pixels.data);
        return;
    }
    free(run->pixels);
    run->pixels = pixels.data;
    run->pixel_bytes = size;
}

static void use_region(Run *run)
{
    zs_region region = {.buffer = choice(ZS_BUFFER_IDS + 1)};
    region.rect = rectangle();
    region.bottom_up = flag();
    region.format = choice(ZS_PIXEL_BGR + 1);
    region.stride = flag() ? byte() * 3U : 0;
    region.float_depth = flag();
    if (flag()) {
        read_region(run, region);
        return;
    }
    const size_t size = region_bytes(run, &region);
    uint8_t *data = noise(size);
    succeeds(run, zs_target_write(bound_target(run), &region, data, size, &run->error));
    free(data);
}

/* A depth texture may be large enough to be sketched. */
static zs_texture_desc any_texture_desc(uint8_t options)
{
    zs_texture_desc desc = {.mipmaps = options & 1, .srgb = options & 2};
    desc.width = options & 4 ? 1 << byte() % 7 : (int32_t)choice(40);
    desc.height = options & 4 ? 1 << byte() % 7 : (int32_t)choice(40);
    desc.shape = options & 16 ? choice(ZS_TEXTURE_VOLUME + 1) : ZS_TEXTURE_FLAT;
    desc.layers = desc.shape == ZS_TEXTURE_VOLUME ? (int32_t)choice(7) : 0;
    desc.holds_depth = options & 32;
    desc.samples = options >= 224 && options % 4 == 0 ? 4 : 0;
    if (desc.holds_depth) {
        desc.depth = flag() ? any_depth_format() : desc.depth;
        desc.width *= 1 + byte() % 4;
        desc.height *= 1 + byte() % 4;
    }
    desc.height = desc.shape == ZS_TEXTURE_CUBE && options < 240 ? desc.width : desc.height;
    return desc;
}

/* The last one stays, so that units can differ. */
static void adopt_texture(Run *run, zs_texture *texture, const zs_texture_desc *desc)
{
    swap_texture(&run->state, run->older_texture,
                 run->texture_desc.samples > 1 ? NULL : run->texture);
    run->state.texturing.color.texture = desc->samples > 1 ? NULL : texture;
    require(run, succeeds(run, zs_set_state(run->context, &run->state, &run->error)),
            "a valid state stays valid");
    zs_texture_destroy(run->older_texture);
    run->older_texture = run->texture;
    run->texture = texture;
    run->texture_desc = *desc;
    if (desc->holds_depth)
        enter_or_leave_canvas(run);
}

static void replace_texture(Run *run)
{
    leave_canvas(run);
    const uint8_t options = byte();
    zs_texture_desc desc = any_texture_desc(options);
    const size_t layers = desc.shape == ZS_TEXTURE_CUBE ? 6 : desc.layers ? (size_t)desc.layers : 1;
    const bool is_blank = desc.holds_depth || options % 128 >= 120;
    uint8_t *texels =
        is_blank ? NULL : noise(4 * layers * (size_t)desc.width * (size_t)desc.height);
    desc.texels = texels;
    succeeds(run, zs_finish(run->context, &run->error));
    zs_texture *texture = NULL;
    if (succeeds(run, zs_texture_create(&desc, &texture, &run->error)))
        adopt_texture(run, texture, &desc);
    free(texels);
    if (!texture || !(options & 8))
        return;
    const uint32_t level = choice(4);
    const zs_rect rect = rectangle();
    texels = noise(4 * area(rect, (zs_rect){0, 0, desc.width, desc.height}));
    succeeds(run, zs_texture_write(texture, level, rect, texels, &run->error));
    free(texels);
}

static void set_state(Run *run)
{
    zs_state state = run->state;
    for (int left = 1 + byte() % 6; left > 0; left--)
        change_state(&state, run->canvas ? run->older_texture : run->texture);
    if (succeeds(run, zs_set_state(run->context, &state, &run->error)))
        run->state = state;
}

static void clear(Run *run)
{
    zs_clear_desc desc = {.buffers = choice(16)};
    desc.color.r = (float)real();
    desc.color.g = desc.color.b = (float)real();
    desc.color.a = (float)real();
    desc.use_depth = flag();
    desc.depth = real();
    desc.stencil = byte();
    if (flag()) {
        desc.scissor.enabled = flag();
        desc.scissor.rect = rectangle();
        desc.keep_channels = choice(ZS_ALL_CHANNELS + 1);
        desc.keep_stencil_bits = byte();
    }
    succeeds(run, zs_clear(run->context, &desc, &run->error));
}

static void check_polygon(zs_plane plane, const zs_trace_polygon *polygon, void *run)
{
    require(run, plane < ZS_PLANE_COUNT && polygon->count <= ZS_MAX_TRACE_VERTICES + ZS_PLANE_COUNT,
            "a traced polygon fits its array");
    for (uint32_t i = 0; i < polygon->count; i++)
        observe(run, &polygon->vertices[i].code, sizeof(uint32_t), "the same traced codes");
}

static void trace(Run *run)
{
    static zs_trace_result result;
    OwnedDraw owned;
    make_draw(&owned);
    const zs_trace_desc desc = {check_polygon, run};
    if (succeeds(run, zs_trace(run->context, &owned.desc, &desc, &result, &run->error)))
        observe(run, &result.verdict, sizeof result.verdict, "the same verdict");
    free_draw(&owned);
}

static void draw(Run *run)
{
    OwnedDraw owned;
    make_draw(&owned);
    succeeds(run, zs_draw(run->context, &owned.desc, &run->error));
    if (owned.desc.lasting)
        run->lasting[run->lasting_count++] = owned;
    else
        free_draw(&owned);
}

/* Too much must agree for a sketch to be made and then sampled by chance. A picture of one pixel
 * comes first, which makes a map of any size worth sketching. */
static void cast_shadow(Run *run)
{
    static const float origin[3] = {0};
    const zs_draw_desc dot = {ZS_POINTS, .vertex_count = 1, .positions.data = origin};
    leave_canvas(run);
    succeeds(run, zs_set_state(run->context, &(zs_state){.transform.viewport = {0, 0, 1, 1}},
                               &run->error));
    succeeds(run, zs_draw(run->context, &dot, &run->error));
    succeeds(run, zs_finish(run->context, &run->error));
    run->state = (zs_state){.texturing.color.compare = byte() % (ZS_COMPARE_ALWAYS + 1)};
    const zs_texture_desc desc = any_texture_desc(32 | byte() % 32);
    zs_texture *map = NULL;
    if (succeeds(run, zs_texture_create(&desc, &map, &run->error)))
        adopt_texture(run, map, &desc);
    draw(run);
    set_state(run);
    draw(run);
    leave_canvas(run);
    draw(run);
}

/* Kept from input to input, as a new context's memory takes ASan longer than most programs do. Null
 * if the CPU lacks the instruction set. */
static zs_context *context_for(const zs_context_desc *engine)
{
    static zs_context *kept[ZS_SIMD_AVX512 + 1][2][2];
    zs_context **context = &kept[engine->simd][engine->no_fast_paths][engine->threads > 1];
    const zs_status status = *context ? zs_set_state(*context, &(zs_state){0}, NULL)
                                      : zs_context_create(engine, context, NULL);
    if (status != ZS_OK && status != ZS_ERROR_UNSUPPORTED)
        abort();
    (void)zs_take_stats(*context);
    return *context;
}

static void run_program(zs_context_desc engine, const uint8_t *data, size_t size)
{
    static void (*const calls[])(Run *) = {draw,
                                           draw,
                                           draw,
                                           draw,
                                           set_state,
                                           set_state,
                                           set_state,
                                           set_state,
                                           set_state,
                                           clear,
                                           trace,
                                           use_region,
                                           replace_target,
                                           replace_pixels,
                                           replace_texture,
                                           cast_shadow,
                                           enter_or_leave_canvas,
                                           look_at_everything};
    Run run = {.engine = engine, .is_reference = engine.no_fast_paths};
    run.context = context_for(&engine);
    if (!run.context)
        return;
    input_start(data, size);
    replace_target(&run);
    for (run.call = 1; input_remains() && run.call < MOST_CALLS; run.call++)
        calls[byte() % (sizeof calls / sizeof *calls)](&run);
    look_at_everything(&run);
    zs_target_destroy(run.canvas);
    zs_target_destroy(run.target);
    zs_texture_destroy(run.texture);
    zs_texture_destroy(run.older_texture);
    while (run.lasting_count)
        free_draw(&run.lasting[--run.lasting_count]);
    free(run.pixels);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    run_program((zs_context_desc){1, ZS_SIMD_BASELINE, .no_fast_paths = true}, data, size);
    for (zs_simd simd = ZS_SIMD_BASELINE; simd <= ZS_SIMD_AVX512; simd++) {
        /* Threads make coverage vary from run to run, so few inputs have them. */
        const uint32_t threads = size % 32 == simd ? 3 : 1;
        run_program((zs_context_desc){threads, simd, .no_fast_paths = false}, data, size);
    }
    return 0;
}
