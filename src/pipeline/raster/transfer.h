/* Moves rectangles between a target's tiles and the caller's rows. */
#ifndef ZSPAN_PIPELINE_RASTER_TRANSFER_H
#define ZSPAN_PIPELINE_RASTER_TRANSFER_H

#include "pipeline/quantize.h"
#include "pipeline/tile.h"

/* The part of a transfer that is in one tile, counted from the tile's first pixel. */
typedef struct Parcel {
    Tile tile;
    size_t x, y, width, height;
    uint8_t *first_row; /* in the caller's memory */
} Parcel;

static Parcel find_parcel(const Transfer *transfer, uint32_t column, uint32_t row)
{
    const Tile tile =
        describe_tile(transfer->target, row * transfer->target->tile_columns + column, NULL);
    const Box box = box_overlap(tile.box, transfer->box);
    return (Parcel){tile,
                    (size_t)(box.x0 - tile.box.x0),
                    (size_t)(box.y0 - tile.box.y0),
                    (size_t)(box.x1 - box.x0) + 1,
                    (size_t)(box.y1 - box.y0) + 1,
                    transfer->bottom_row + (box.y0 - transfer->box.y0) * transfer->row_step +
                        (size_t)(box.x0 - transfer->box.x0) * transfer->value_bytes};
}

/* As zs_depth_decode, rounded to a float. */
INLINE VInt depths_of_codes(const zs_target *target, VInt codes)
{
    if (target->desc.depth.type == ZS_DEPTH_FLOAT)
        return codes;
    if (target->desc.depth.bits <= 24)
        return (VInt)(float_of_int(codes) / (float)target->farthest_code);
    return (VInt)float_of_double(double_of_code(codes) / (double)target->farthest_code);
}

/* As zs_depth_encode. Codes are brought into range, which the depth test counts on. */
INLINE VInt storable_codes(const Transfer *transfer, VInt given)
{
    const zs_target *target = transfer->target;
    if (!transfer->float_depth)
        return min_int(given ^ INT32_MIN, splat_int((int32_t)target->farthest_code ^ INT32_MIN)) ^
               INT32_MIN;
    const DepthRule rule = storage_rule(target->desc.depth);
    return quantize_double(&rule, double_of_float((VFloat)given));
}

/* With no values, the tile is cleared. */
INLINE VInt read_vector(const Transfer *transfer, const uint32_t *values, uint32_t clear_value,
                        size_t x, size_t y)
{
    const zs_target *target = transfer->target;
    VInt read = values ? load_plane_row(values, x, y) : splat_int((int32_t)clear_value);
    if (values && transfer->buffer == ZS_BUFFER_COLOR) {
        VInt samples[MAX_SAMPLES] = {read};
        UNROLLED
        for (size_t sample = 1; sample < MAX_SAMPLES; sample++)
            samples[sample] = load_plane_row(values + sample * TILE_PIXELS, x, y);
        read = average_pixels(samples, target->desc.srgb);
    }
    return transfer->float_depth ? depths_of_codes(target, read) : read;
}

static void read_parcel(const Transfer *transfer, const Parcel *parcel,
                        const Conversion *conversion)
{
    const TileNote note = *note_of(&parcel->tile, transfer->buffer);
    const uint32_t *values = note.flags & TILE_CLEARED
                                 ? NULL
                                 : tile_values(transfer->target->planes[transfer->buffer],
                                               parcel->tile.column, parcel->tile.row);
    const bool in_place = transfer->value_bytes == 4 && conversion->is_copy &&
                          (parcel->x | parcel->width) % LANES == 0;
    uint8_t *out = parcel->first_row;
    for (size_t y = parcel->y; y < parcel->y + parcel->height; y++, out += transfer->row_step) {
        uint32_t row[TILE_WIDTH];
        for (size_t x = parcel->x / LANES * LANES; x < parcel->x + parcel->width; x += LANES)
            store_int(in_place ? (void *)(out + 4 * (x - parcel->x)) : row + x,
                      read_vector(transfer, values, note.clear_value, x, y));
        for (size_t x = 0; transfer->value_bytes == 1 && x < parcel->width; x++)
            out[x] = (uint8_t)row[parcel->x + x];
        if (transfer->value_bytes > 1 && !in_place)
            convert_row(conversion, (uint8_t *)(row + parcel->x), out, parcel->width);
    }
}

static void write_parcel(const Transfer *transfer, Parcel *parcel, const Conversion *conversion)
{
    const size_t samples = transfer->target->desc.samples;
    if (parcel->width * parcel->height == TILE_PIXELS)
        note_of(&parcel->tile, transfer->buffer)->flags = 0;
    open_buffers(&parcel->tile, 1U << transfer->buffer);
    note_of(&parcel->tile, transfer->buffer)->flags = 0; /* the pixels are written too */
    uint32_t *values = parcel->tile.planes[transfer->buffer];
    const uint8_t *in = parcel->first_row;
    uint32_t row[TILE_WIDTH] = {0};
    for (size_t y = parcel->y; y < parcel->y + parcel->height; y++, in += transfer->row_step) {
        for (size_t x = 0; transfer->value_bytes == 1 && x < parcel->width; x++)
            row[parcel->x + x] = in[x];
        if (transfer->value_bytes > 1)
            convert_row(conversion, in, (uint8_t *)(row + parcel->x), parcel->width);
        for (size_t x = parcel->x / LANES * LANES; x < parcel->x + parcel->width; x += LANES) {
            const VInt given = transfer->buffer == ZS_BUFFER_DEPTH
                                   ? storable_codes(transfer, load_int(row + x))
                                   : load_int(row + x);
            const VInt column = lane_numbers() + (int32_t)x - (int32_t)parcel->x;
            const VMask inside = less_int(splat_int(-1), column) &
                                 less_int(column, splat_int((int32_t)parcel->width));
            for (uint32_t *plane = values; plane < values + samples * TILE_PIXELS;
                 plane += TILE_PIXELS)
                store_plane_row(plane, x, y,
                                select_int(inside, given, load_plane_row(plane, x, y)));
        }
    }
}

static void copy_pixel_rows(const Transfer *transfer, uint32_t row, bool writes)
{
    const zs_pixel_format own = transfer->target->desc.pixels.format;
    const Conversion conversion = writes ? conversion_between(transfer->format, own)
                                         : conversion_between(own, transfer->format);
    const Box box = transfer->box;
    const Box band = box_overlap(box, (Box){box.x0, (int32_t)row * TILE_HEIGHT, box.x1,
                                            (int32_t)(row + 1) * TILE_HEIGHT - 1});
    for (int32_t y = band.y0; y <= band.y1; y++) {
        uint8_t *ours = pixel_address(transfer->target, box.x0, y);
        uint8_t *theirs = transfer->bottom_row + (y - box.y0) * transfer->row_step;
        convert_row(&conversion, writes ? theirs : ours, writes ? ours : theirs,
                    (size_t)(box.x1 - box.x0) + 1);
    }
}

/* Values that are not colours are copied as if they were RGBA. */
INLINE zs_pixel_format format_of(const Transfer *transfer)
{
    return transfer->buffer == ZS_BUFFER_COLOR ? transfer->format : ZS_PIXEL_RGBA;
}

static void read_band(const Transfer *transfer, uint32_t row)
{
    if (transfer->buffer == ZS_BUFFER_COLOR && transfer->target->bottom_row) {
        copy_pixel_rows(transfer, row, false);
        return;
    }
    const Conversion conversion = conversion_between(ZS_PIXEL_RGBA, format_of(transfer));
    for (int32_t column = transfer->box.x0 / TILE_WIDTH; column <= transfer->box.x1 / TILE_WIDTH;
         column++) {
        const Parcel parcel = find_parcel(transfer, (uint32_t)column, row);
        read_parcel(transfer, &parcel, &conversion);
    }
}

static void write_band(const Transfer *transfer, uint32_t row)
{
    const zs_target *target = transfer->target;
    const Conversion conversion = conversion_between(format_of(transfer), ZS_PIXEL_RGBA);
    for (int32_t column = transfer->box.x0 / TILE_WIDTH;
         target->planes[transfer->buffer]->values && column <= transfer->box.x1 / TILE_WIDTH;
         column++) {
        Parcel parcel = find_parcel(transfer, (uint32_t)column, row);
        write_parcel(transfer, &parcel, &conversion);
    }
    if (transfer->buffer == ZS_BUFFER_COLOR && target->bottom_row)
        copy_pixel_rows(transfer, row, true);
}

#endif
