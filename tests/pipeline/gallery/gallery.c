/* The gallery's exhibits, and how one is drawn. */
#include <stdlib.h>

#include "map.h"
#include "stage.h"
#include "system/fail.h"
#include "units.h"

#define WITH(feature) (UINT64_C(1) << (feature))
#define EVERYTHING (WITH(RELEASED_FEATURE_COUNT) - 1)
#define EVERYTHING_SINCE (WITH(DRAWN_COLOR) - 1) /* that needs no map */
#define LARGE_MAP 1000, 900, .holds_depth = true /* which is sketched */

typedef struct Exhibit {
    const char *name;
    uint64_t always, sometimes; /* features */
    zs_target_desc target;
    bool opengl;
    zs_texture_desc map;  /* none if it has no width */
    bool into_textures;   /* in place of the target's own buffers */
    bool through_regions; /* the buffers are read and written back after every draw */
} Exhibit;

/* Plain states come first, since they are the ones that fast paths take. */
static const Exhibit exhibits[] = {
    {"smooth", 0, WITH(CULLING), .opengl = true},
    {"flat", WITH(FLAT), WITH(LIGHTS), .opengl = true},
    {"lit", WITH(LIGHTS), WITH(CULLING), .opengl = true},
    {"clipped", WITH(PLANES), WITH(LIGHTS) | WITH(FRAMING), .opengl = true},
    {"framed", WITH(FRAMING), WITH(OFFSET), .opengl = true},
    {"textured", WITH(TEXTURE), 0, .opengl = true},
    {"lit-textured", WITH(TEXTURE) | WITH(LIGHTS), WITH(FOG), .opengl = true},
    {"fog", WITH(FOG), WITH(LIGHTS), .opengl = true},
    {"blended", WITH(BLEND), WITH(TEXTURE), .opengl = true},
    {"masked", WITH(MASKS), WITH(STIPPLE), .opengl = true},
    {"stencil", WITH(STENCIL), WITH(CULLING), {.stencil = true}, true},
    {"cut-out", WITH(ALPHA_TEST), WITH(TEXTURE), .opengl = false},
    {"connected",
     WITH(CONNECTED),
     WITH(FLAT) | WITH(CULLING) | WITH(OUTLINES),
     {.ids = true},
     false},
    {"lines", WITH(LINES), WITH(LIGHTS) | WITH(PLANES), .opengl = false},
    {"styled-lines", WITH(LINES) | WITH(WIDE), WITH(STIPPLE) | WITH(SMOOTH) | WITH(BLEND),
     .opengl = false},
    {"points", WITH(POINTS), WITH(WIDE) | WITH(SMOOTH) | WITH(TEXTURE), .opengl = false},
    {"outlines", WITH(OUTLINES), WITH(LIGHTS) | WITH(OFFSET) | WITH(PLANES), .opengl = false},
    {"arrays", WITH(ARRAY_TYPES), WITH(PRELIT) | WITH(LIGHTS), .opengl = false},
    {"per-pixel", WITH(PER_PIXEL), WITH(TEXTURE), .opengl = false},
    {"normal-map", WITH(NORMAL_MAP), WITH(MIPMAPS), {.srgb = true}, false},
    {"mipmaps", WITH(MIPMAPS), WITH(LIGHTS), .opengl = false},
    {"logic", WITH(LOGIC), WITH(MASKS), .opengl = false},
    {"shaders", WITH(SHADERS), WITH(LIGHTS) | WITH(PLANES), .opengl = false},
    {"ids", 0, WITH(LIGHTS), {.ids = true}, false},
    {"srgb", 0, WITH(LIGHTS) | WITH(BLEND), {.srgb = true}, false},
    {"depth-5", 0, WITH(MASKS), {.depth.bits = 5}, false},
    {"depth-16", 0, WITH(OFFSET), {.depth = {.bits = 16, .rounding = ZS_ROUND_NEAREST}}, false},
    {"depth-24", WITH(DEPTH_LAYOUT), WITH(PRECISION), {.depth.rounding = ZS_ROUND_NEAREST}, false},
    {"depth-32", 0, WITH(PRECISION) | WITH(MASKS), {.depth.bits = 32}, false},
    {"depth-float", 0, WITH(DEPTH_LAYOUT) | WITH(OFFSET), {.depth.type = ZS_DEPTH_FLOAT}, false},
    {"depth-mapped",
     WITH(DEPTH_MAPPING),
     WITH(PRECISION) | WITH(DEPTH_LAYOUT),
     {.depth.bits = 29},
     false},
    {"multisampled", 0, WITH(LIGHTS) | WITH(TEXTURE), {.samples = 4}, false},
    {"catalogue",
     WITH(PER_PIXEL),
     WITH(MIPMAPS) | WITH(BLEND),
     {.samples = 4, .srgb = true},
     false},
    {"mixed", 0, EVERYTHING, {.stencil = true}, false},
    {"mixed-plain", 0, EVERYTHING, .opengl = false},
    {"mixed-double", 0, EVERYTHING, {.depth.bits = 31, .stencil = true, .ids = true}, false},
    {"mixed-float",
     0,
     EVERYTHING,
     {.depth.type = ZS_DEPTH_FLOAT, .srgb = true, .ids = true},
     false},
    {"mixed-samples", 0, EVERYTHING, {.samples = 4, .stencil = true, .ids = true}, false},
    {"mixed-all",
     0,
     EVERYTHING,
     {.depth.bits = 32, .samples = 4, .srgb = true, .stencil = true},
     false},
    {"trilinear", WITH(TRILINEAR), WITH(LIGHTS), .opengl = false},
    {"trilinear-blended", WITH(TRILINEAR) | WITH(TRANSPARENCY), WITH(LIGHTS), .opengl = false},
    {"trilinear-cut-out", WITH(TRILINEAR) | WITH(ALPHA_TEST), WITH(LIGHTS), .opengl = false},
    {"trilinear-fog", WITH(TRILINEAR) | WITH(FOG), WITH(LIGHTS), .opengl = false},
    {"trilinear-samples", WITH(TRILINEAR), WITH(TRANSPARENCY) | WITH(ALPHA_TEST) | WITH(FOG),
     .target.samples = 4},
    {"transparent", WITH(TRANSPARENCY), WITH(LIGHTS) | WITH(TEXTURE), .opengl = false},
    {"constant-blend", WITH(CONSTANT_BLEND), WITH(TEXTURE), .opengl = false},
    {"fog-distances", WITH(FOG_DISTANCES), WITH(LIGHTS) | WITH(PLANES), .opengl = false},
    {"attenuated", WITH(POINTS) | WITH(ATTENUATION), WITH(SPRITES) | WITH(SMOOTH), .opengl = false},
    {"faded", WITH(POINTS) | WITH(ATTENUATION), WITH(SPRITES) | WITH(TRANSPARENCY),
     .target.samples = 4},
    {"sample-masks", WITH(SAMPLE_MASKS), WITH(TEXTURE) | WITH(STENCIL) | WITH(COUNTING),
     .target = {.samples = 4, .stencil = true}},
    {"counted", WITH(COUNTING), WITH(ALPHA_TEST) | WITH(STENCIL), .target.stencil = true},
    {"lasting", WITH(LASTING), WITH(LIGHTS) | WITH(ARRAY_TYPES), .opengl = false},
    {"close-up", WITH(CLOSE_UP) | WITH(LIGHTS), WITH(CULLING) | WITH(TRILINEAR) | WITH(FLAT),
     .opengl = false},
    {"units", WITH(UNITS), WITH(TEXTURE) | WITH(LIGHTS), .opengl = false},
    {"combiners", WITH(COMBINERS), WITH(TEXTURE) | WITH(ALPHA_TEST), .opengl = false},
    {"generated", WITH(GENERATED), WITH(LIGHTS) | WITH(PLANES), .opengl = false},
    {"cube", WITH(CUBE), WITH(LIGHTS), .opengl = false},
    {"volume", WITH(VOLUME), WITH(LIGHTS), .opengl = false},
    {"drawn-color", WITH(DRAWN_COLOR), 0, .map = {150, 90}},
    {"drawn-depth", WITH(DRAWN_DEPTH), 0, .map = {150, 90, .holds_depth = true, .depth.bits = 32}},
    {"sketched-depth", WITH(DRAWN_DEPTH), 0, .map = {LARGE_MAP, .depth.bits = 16}},
    {"shadows", WITH(SHADOWS) | WITH(LIGHTS), WITH(TRILINEAR) | WITH(STENCIL),
     .target = {.samples = 4, .stencil = true}, .map = {LARGE_MAP}},
    {"shadows-reversed", WITH(SHADOWS) | WITH(LIGHTS), WITH(TRILINEAR) | WITH(CULLING),
     .target = {.depth.type = ZS_DEPTH_FLOAT, .samples = 4, .stencil = true},
     .map = {LARGE_MAP, .depth.type = ZS_DEPTH_FLOAT}},
    {"into-textures", 0, WITH(STENCIL) | WITH(TRANSPARENCY), .target.stencil = true,
     .into_textures = true},
    {"into-samples", 0, WITH(STENCIL) | WITH(TRANSPARENCY),
     .target = {.samples = 4, .stencil = true}, .into_textures = true},
    {"regions", 0, WITH(STENCIL), .target.stencil = true, .through_regions = true},
    {"regions-samples", 0, WITH(LIGHTS), .target = {.depth.bits = 32, .samples = 4},
     .through_regions = true},
    {"mixed-units", 0, EVERYTHING_SINCE, .target = {.stencil = true, .ids = true}},
    {"mixed-units-samples", 0, EVERYTHING_SINCE,
     .target = {.samples = 4, .srgb = true, .stencil = true}},
    {"physical", WITH(PER_PIXEL) | WITH(PHYSICAL), WITH(TRILINEAR) | WITH(FOG), .opengl = false},
    {"physical-mixed", WITH(PER_PIXEL) | WITH(PHYSICAL), EVERYTHING_SINCE,
     .target = {.samples = 4, .srgb = true, .stencil = true}},
};

size_t gallery_size(void)
{
    return sizeof exhibits / sizeof *exhibits;
}

const char *gallery_name(size_t exhibit)
{
    return exhibits[exhibit].name;
}

bool gallery_is_opengl(size_t exhibit)
{
    return exhibits[exhibit].opengl;
}

static zs_status create_textures(Stage *stage, zs_error *error)
{
    static const zs_texture_desc descs[TEXTURE_KINDS] = {
        {.width = 8, .height = 4},
        {.width = 5, .height = 7},
        {64, 64, .mipmaps = true},
        {47, 30, .mipmaps = true, .srgb = true},
        {12, 12, .mipmaps = true, .shape = ZS_TEXTURE_CUBE},
        {9, 8, .mipmaps = true, .shape = ZS_TEXTURE_VOLUME, .layers = 5}};
    for (int i = 0; i < MAX_TEXTURE_BYTES; i++)
        stage->texels[i] = (uint8_t)random_bits(&stage->random);
    zs_status status = ZS_OK;
    for (int i = 0; i < TEXTURE_KINDS && status == ZS_OK; i++) {
        stage->texture_descs[i] = descs[i];
        stage->texture_descs[i].texels = stage->texels;
        status = zs_texture_create(&stage->texture_descs[i], &stage->textures[i], error);
    }
    return status;
}

static zs_status draw_round(Stage *stage, const Exhibit *exhibit, zs_context *context,
                            const Witness *witness, zs_error *error)
{
    stage->state = (zs_state){.transform.view = zs_translate((zs_vec3){0, 0, -4})};
    stage->volume = (zs_volume){-0.9, 0.8, -0.5, 0.5, 1, .far_distance = 7};
    if (stage->map)
        stage->random = map_seed(stage->round);
    stage_make_geometry(stage);
    const int rarity = (exhibit->sometimes & EVERYTHING) == EVERYTHING ? 4 : 1;
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++)
        if (exhibit->always & WITH(feature) ||
            (exhibit->sometimes & WITH(feature) && random_int(&stage->random, 0, rarity) == 0))
            stage_apply(stage, feature);
    stage->state.transform.clip_depth = stage->volume.clip_depth;
    zs_status status = zs_projection(&stage->volume, &stage->state.transform.projection, error);
    if (status == ZS_OK)
        status = zs_set_state(context, &stage->state, error);
    if (status == ZS_OK && witness)
        witness->on_draw(
            &stage->state, &stage->draw,
            &stage->texture_descs[stage->state.texturing.color.texture == stage->textures[1]]);
    if (status == ZS_OK)
        status = zs_draw(context, &stage->draw, error);
    if (status == ZS_OK && exhibit->always & WITH(SHADOWS))
        status = draw_where_lit(stage, context, error);
    return status;
}

/* Colour goes back in another format, which shuffles its channels, and depth as floats. */
static zs_status rewrite_buffers(zs_target *target, int round, zs_error *error)
{
    enum { STRIDE = 4 * GALLERY_WIDTH + 4, SIZE = STRIDE * GALLERY_HEIGHT };
    static const zs_pixel_format pairs[][2] = {{ZS_PIXEL_BGRA, ZS_PIXEL_ARGB},
                                               {ZS_PIXEL_RGB, ZS_PIXEL_BGR},
                                               {ZS_PIXEL_ARGB, ZS_PIXEL_RGBA},
                                               {ZS_PIXEL_BGR, ZS_PIXEL_RGB},
                                               {ZS_PIXEL_RGBA, ZS_PIXEL_BGRA}};
    uint8_t *rows = malloc(SIZE);
    zs_status status = rows ? ZS_OK : FAIL_MEMORY(error);
    for (int buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_DEPTH && status == ZS_OK; buffer++) {
        zs_region region = {(zs_buffer)buffer, .bottom_up = round % 2, .stride = STRIDE,
                            .format = pairs[round % 5][0], .float_depth = true};
        status = zs_target_read(target, &region, rows, SIZE, error);
        region.format = pairs[round % 5][1];
        if (status == ZS_OK)
            status = zs_target_write(target, &region, rows, SIZE, error);
    }
    free(rows);
    return status;
}

/* The middle is cleared again after the first draw, whose vast triangles would hide the rest. */
static zs_status draw_rounds(Stage *stage, const Exhibit *exhibit, zs_context *context,
                             zs_target *target, const Witness *witness, zs_error *error)
{
    zs_status status = zs_set_target(context, target, error);
    for (stage->round = 0; stage->round < ROUNDS && status == ZS_OK; stage->round++) {
        if (stage->round < 2) {
            const zs_clear_desc clear = {.color = {0.2F, 0.4F, 0.6F, 0.8F},
                                         .use_depth = stage->map_is_reversed,
                                         .stencil = 1,
                                         .scissor = {stage->round > 0, {50, 27, 190, 110}}};
            if (witness)
                witness->on_clear(&clear);
            status = zs_clear(context, &clear, error);
        }
        if (status == ZS_OK)
            status = draw_round(stage, exhibit, context, witness, error);
        if (status == ZS_OK && (stage->round == 8 || stage->draw.lasting))
            status = zs_finish(context, error);
        if (status == ZS_OK && exhibit->through_regions)
            status = rewrite_buffers(target, stage->round, error);
    }
    return status;
}

size_t picture_pixel_size(zs_buffer buffer)
{
    return buffer == ZS_BUFFER_STENCIL ? 1 : 4;
}

static zs_status take_picture(zs_target *target, Picture *picture, zs_error *error)
{
    const zs_target_desc desc = zs_target_describe(target);
    const bool present[GALLERY_BUFFERS] = {true, true, desc.stencil, desc.ids};
    picture->rect = desc.crop;
    zs_status status = ZS_OK;
    for (int buffer = 0; buffer < GALLERY_BUFFERS && status == ZS_OK; buffer++) {
        if (!present[buffer])
            continue;
        const zs_region region = {(zs_buffer)buffer, .bottom_up = true};
        const size_t size = picture_pixel_size(region.buffer) * desc.crop.width * desc.crop.height;
        picture->buffers[buffer] = malloc(size);
        status = picture->buffers[buffer]
                     ? zs_target_read(target, &region, picture->buffers[buffer], size, error)
                     : FAIL_MEMORY(error);
    }
    return status;
}

/* Its textures are larger than it, and are for the caller to destroy. */
static zs_status create_target(const Exhibit *exhibit, zs_target_desc *desc, zs_target **target,
                               zs_error *error)
{
    zs_attachment *attachments[] = {&desc->color_texture, &desc->depth_texture};
    zs_status status = ZS_OK;
    for (int i = 0; i < 2 && exhibit->into_textures && status == ZS_OK; i++)
        status =
            zs_texture_create(&(zs_texture_desc){GALLERY_WIDTH + 70, GALLERY_HEIGHT + 3,
                                                 .holds_depth = i == 1, .samples = desc->samples},
                              &attachments[i]->texture, error);
    desc->stencil_texture = desc->depth_texture;
    return status == ZS_OK ? zs_target_create(desc, target, error) : status;
}

zs_status gallery_draw(size_t exhibit, zs_context *context, zs_rect crop, const Witness *witness,
                       Picture *picture, zs_error *error)
{
    *picture = (Picture){0};
    Stage *stage = calloc(1, sizeof *stage);
    if (!stage)
        return FAIL_MEMORY(error);
    stage->random.state = exhibit;
    zs_target_desc desc = exhibits[exhibit].target;
    desc.width = GALLERY_WIDTH;
    desc.height = GALLERY_HEIGHT;
    desc.crop = crop;
    zs_target *target = NULL;
    zs_status status = create_textures(stage, error);
    if (status == ZS_OK && exhibits[exhibit].map.width)
        status = draw_map(stage, &exhibits[exhibit].map, context, error);
    if (status == ZS_OK)
        status = create_target(&exhibits[exhibit], &desc, &target, error);
    if (status == ZS_OK)
        status = draw_rounds(stage, &exhibits[exhibit], context, target, witness, error);
    if (status == ZS_OK)
        status = take_picture(target, picture, error);
    picture->samples_passed = zs_take_stats(context).samples_passed;
    zs_target_destroy(target);
    (void)zs_set_state(context, &(zs_state){0}, NULL); /* which lets go of the textures */
    for (int i = 0; i < TEXTURE_KINDS; i++)
        zs_texture_destroy(stage->textures[i]);
    zs_texture_destroy(stage->map);
    zs_texture_destroy(desc.color_texture.texture);
    zs_texture_destroy(desc.depth_texture.texture);
    free(stage);
    return status;
}

void picture_free(Picture *picture)
{
    for (int buffer = 0; buffer < GALLERY_BUFFERS; buffer++)
        free(picture->buffers[buffer]);
    *picture = (Picture){0};
}
