/* Searches a texture for patches, by growing a rectangle from each of a grid of seeds. */
#include "patches.h"

#include <math.h>
#include <string.h>

#include "draw_state.h"
#include "texture.h"

enum {
    TEXELS_PER_FRAGMENT = 8, /* searching this many takes as long as filtering one */
    SEED_CELLS = 2,
    LEAST_SIDE = 8,
    MOST_ROUNDS = 3, /* over the texels, as rectangles may overlap */
    MOST_MARGIN = 3
};

typedef struct Survey {
    const zs_texture *texture;
    Patches *patches;
    int32_t width, height;
    int64_t texels_left; /* that may still be looked at */
    uint32_t patch_count, cell_count;
    float margin; /* in texels of the first level */
} Survey;

static bool has_one_color(Survey *survey, Box box, uint32_t color)
{
    if (box.x0 < 0 || box.y0 < 0 || box.x1 >= survey->width || box.y1 >= survey->height)
        return false;
    survey->texels_left -= (int64_t)(box.x1 - box.x0 + 1) * (box.y1 - box.y0 + 1);
    const uint32_t *row = survey->texture->texels + (size_t)box.y0 * (size_t)survey->width;
    for (int32_t y = box.y0; y <= box.y1; y++, row += survey->width)
        if (row[box.x0] != color ||
            (box.x1 > box.x0 &&
             memcmp(row + box.x0, row + box.x0 + 1, (size_t)(box.x1 - box.x0) * sizeof *row) != 0))
            return false;
    return true;
}

/* The sides move out in turn, by steps that halve when they are blocked. False if it stays thin. */
static bool grow_box(Survey *survey, Box *box, uint32_t color)
{
    int32_t left = LEAST_SIDE;
    int32_t right = LEAST_SIDE;
    int32_t down = LEAST_SIDE;
    int32_t up = LEAST_SIDE;
    while (left || right || down || up) {
        if (left &&
            has_one_color(survey, (Box){box->x0 - left, box->y0, box->x0 - 1, box->y1}, color))
            box->x0 -= left;
        else
            left /= 2;
        if (right &&
            has_one_color(survey, (Box){box->x1 + 1, box->y0, box->x1 + right, box->y1}, color))
            box->x1 += right;
        else
            right /= 2;
        if (down &&
            has_one_color(survey, (Box){box->x0, box->y0 - down, box->x1, box->y0 - 1}, color))
            box->y0 -= down;
        else
            down /= 2;
        if (up && has_one_color(survey, (Box){box->x0, box->y1 + 1, box->x1, box->y1 + up}, color))
            box->y1 += up;
        else
            up /= 2;
        if ((!left && !right && box->x1 - box->x0 + 1 < LEAST_SIDE) ||
            (!down && !up && box->y1 - box->y0 + 1 < LEAST_SIDE))
            return false;
    }
    return true;
}

/* How far inside the box a fragment must be, in texels of the first level, for its taps in another
 * to have the colour. They lie within a texel of it, and may be anything outside the box. */
static float margin_in_level(const Survey *survey, TextureLevel level, Box box, uint32_t color)
{
    const float across = (float)survey->width / (float)level.width;
    const float up = (float)survey->height / (float)level.height;
    const uint32_t *texels = survey->texture->texels + level.first_texel;
    const int32_t first_x = box.x0 * level.width / survey->width;
    const int32_t last_x = ((box.x1 + 1) * level.width - 1) / survey->width;
    const int32_t last_y = ((box.y1 + 1) * level.height - 1) / survey->height;
    float margin = fmaxf(across, up);
    for (int32_t y = box.y0 * level.height / survey->height; y <= last_y; y++) {
        for (int32_t x = first_x; x <= last_x; x++) {
            if (texels[y * level.width + x] == color)
                continue;
            const float center_x = ((float)x + 0.5F) * across;
            const float center_y = ((float)y + 0.5F) * up;
            const float depth_x = fminf(center_x - (float)box.x0, (float)(box.x1 + 1) - center_x);
            const float depth_y = fminf(center_y - (float)box.y0, (float)(box.y1 + 1) - center_y);
            margin = fmaxf(margin, fminf(depth_x + across, depth_y + up));
        }
    }
    return margin;
}

static float margin_of(const Survey *survey, Box box, uint32_t color)
{
    const zs_texture *texture = survey->texture;
    float margin = 1;
    for (uint32_t i = 1; i < texture->level_count && margin <= MOST_MARGIN; i++)
        margin = fmaxf(margin,
                       margin_in_level(survey, texture->levels[i], box, color) / (float)(1 << i));
    return margin;
}

static int32_t middle_of_cell(int32_t cell, int32_t size)
{
    return (2 * cell + 1) * size / (2 * PATCH_CELLS);
}

/* It takes the cells whose middles it has, unless they have a patch already. */
static void add_patch(Survey *survey, Box box, uint32_t color)
{
    const float width = (float)survey->width;
    const float height = (float)survey->height;
    survey->patches->list[survey->patch_count] =
        (Patch){(float)box.x0 / width, (float)box.y0 / height, (float)(box.x1 + 1) / width,
                (float)(box.y1 + 1) / height, color};
    for (int32_t row = 0; row < PATCH_CELLS; row++) {
        const int32_t y = middle_of_cell(row, survey->height);
        for (int32_t column = 0; y >= box.y0 && y <= box.y1 && column < PATCH_CELLS; column++) {
            const int32_t x = middle_of_cell(column, survey->width);
            uint8_t *cell = &survey->patches->cells[row * PATCH_CELLS + column];
            if (*cell || x < box.x0 || x > box.x1)
                continue;
            *cell = (uint8_t)survey->patch_count;
            survey->cell_count++;
        }
    }
    survey->patch_count++;
}

static void try_seed(Survey *survey, int32_t x, int32_t y)
{
    const uint32_t *seed = survey->texture->texels + (size_t)y * (size_t)survey->width + x;
    Box box = {x, y, x, y};
    if (seed[1] != *seed || !grow_box(survey, &box, *seed))
        return;
    const float margin = margin_of(survey, box, *seed);
    if (margin > MOST_MARGIN)
        return;
    survey->margin = fmaxf(survey->margin, margin);
    add_patch(survey, box, *seed);
}

/* Returns whether they cover enough to be worth testing for. */
static bool find_patches(const zs_texture *texture, Patches *patches)
{
    const TextureLevel first = texture->levels[0];
    Survey survey = {texture,
                     patches,
                     first.width,
                     first.height,
                     (int64_t)MOST_ROUNDS * first.width * first.height,
                     .patch_count = 1};
    memset(patches->cells, 0, sizeof patches->cells);
    for (int32_t row = 0; row < PATCH_CELLS; row += SEED_CELLS)
        for (int32_t column = 0; column < PATCH_CELLS; column += SEED_CELLS)
            if (!patches->cells[row * PATCH_CELLS + column] && survey.texels_left > 0 &&
                survey.patch_count < MAX_PATCHES)
                try_seed(&survey, middle_of_cell(column, first.width),
                         middle_of_cell(row, first.height));
    const float margin = survey.margin + 1.0F / 32; /* for the rounding of coordinates */
    patches->margin_s = margin / (float)first.width;
    patches->margin_t = margin / (float)first.height;
    return survey.cell_count >= PATCH_CELLS * PATCH_CELLS / 3;
}

static bool change_status(Patches *patches, PatchStatus from, PatchStatus to)
{
    return atomic_compare_exchange_strong(&patches->status, &from, to);
}

/* Reading texels unseals a texture, so its patches may be awaited again while they are sought. */
static void search_alone(const zs_texture *texture, Patches *patches)
{
    if (atomic_exchange(&patches->has_searcher, true))
        return;
    if (change_status(patches, PATCHES_AWAITED, PATCHES_NONE) && find_patches(texture, patches))
        (void)change_status(patches, PATCHES_NONE, PATCHES_FOUND);
    patches->has_searcher = false;
}

const Patches *patches_for(const zs_texture *texture, uint32_t fragments)
{
    Patches *patches = texture->patches;
    const uint32_t texels = (uint32_t)(texture->levels->width * texture->levels->height);
    if (patches->status == PATCHES_AWAITED &&
        atomic_fetch_add(&patches->sampled, fragments) >= texels / TEXELS_PER_FRAGMENT)
        search_alone(texture, patches);
    return patches->status == PATCHES_FOUND ? patches : NULL;
}

void forget_patches(const zs_texture *texture, PatchStatus status)
{
    Patches *patches = texture->patches;
    if (!patches)
        return;
    PatchStatus before = patches->status;
    do {
        if (before >= PATCHES_UNSEALED && before >= status)
            return;
        patches->sampled = 0;
    } while (!atomic_compare_exchange_weak(&patches->status, &before, status));
}

void await_patches(const zs_texture *texture)
{
    if (texture->patches && texture->patches->status == PATCHES_UNSEALED)
        (void)change_status(texture->patches, PATCHES_UNSEALED, PATCHES_AWAITED);
}
