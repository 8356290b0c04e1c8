/* Moves rectangles between a target's tiles and the caller's rows. */
#ifndef ZSPAN_PIPELINE_RASTER_TRANSFER_H
#define ZSPAN_PIPELINE_RASTER_TRANSFER_H

#include "pipeline/quantize.h"
#include "pipeline/tile.h"
#include "system/pages.h"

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

/* How codes become what the caller asked for. */
typedef enum Decoding { AS_THEY_ARE, IN_SINGLE, IN_DOUBLE } Decoding;

INLINE Decoding decoding_of(const Transfer *transfer)
{
    const zs_depth_format format = transfer->target->desc.depth;
    if (!transfer->float_depth || format.type == ZS_DEPTH_FLOAT)
        return AS_THEY_ARE;
    return format.bits <= 24 ? IN_SINGLE : IN_DOUBLE;
}

/* As zs_depth_decode, rounded to a float. */
INLINE VInt decode(VInt codes, Decoding decoding, uint32_t farthest_code)
{
    if (decoding == IN_SINGLE)
        return (VInt)(float_of_int(codes) / (float)farthest_code);
    return decoding == IN_DOUBLE
               ? (VInt)float_of_double(double_of_code(codes) / (double)farthest_code)
               : codes;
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

/* Whole vectors, from that of the parcel's first column on. With no values, they are all `fill`. */
INLINE void read_row(const Parcel *parcel, const uint32_t *values, VInt fill, size_t y,
                     Decoding decoding, uint8_t *out)
{
    const uint32_t farthest_code = parcel->tile.target->farthest_code;
    for (size_t x = parcel->x / LANES * LANES, end = parcel->x + parcel->width; x < end;
         x += LANES, out += sizeof(VInt))
        store_int(out,
                  values ? decode(load_plane_row(values, x, y), decoding, farthest_code) : fill);
}

/* `values` has one for each pixel of the tile, or is null if they are all `clear_value`. */
static void read_rows(const Transfer *transfer, const Parcel *parcel, const Conversion *conversion,
                      const uint32_t *values, uint32_t clear_value)
{
    const Decoding decoding = decoding_of(transfer);
    const VInt fill =
        decode(splat_int((int32_t)clear_value), decoding, transfer->target->farthest_code);
    const bool in_place = transfer->value_bytes == 4 && conversion->is_copy &&
                          (parcel->x | parcel->width) % LANES == 0;
    uint8_t *out = parcel->first_row;
    for (size_t y = parcel->y; y < parcel->y + parcel->height; y++, out += transfer->row_step) {
        uint32_t row[TILE_WIDTH];
        uint8_t *const to = in_place ? out : (uint8_t *)row;
        const uint32_t *const first = row + parcel->x % LANES;
        if (!values)
            read_row(parcel, NULL, fill, y, AS_THEY_ARE, to);
        else if (decoding == AS_THEY_ARE)
            read_row(parcel, values, fill, y, AS_THEY_ARE, to);
        else if (decoding == IN_SINGLE)
            read_row(parcel, values, fill, y, IN_SINGLE, to);
        else
            read_row(parcel, values, fill, y, IN_DOUBLE, to);
        for (size_t x = 0; transfer->value_bytes == 1 && x < parcel->width; x++)
            out[x] = (uint8_t)first[x];
        if (transfer->value_bytes > 1 && !in_place)
            convert_row(conversion, (const uint8_t *)first, out, parcel->width);
    }
}

/* Colour that is in tiles has four samples. Memory is first gone through in its own order, which is
 * the quicker way to bring it into the cache. */
static void read_parcel(const Transfer *transfer, const Parcel *parcel,
                        const Conversion *conversion)
{
    const TileNote note = *note_of(&parcel->tile, transfer->buffer);
    const uint32_t *values = note.flags & TILE_CLEARED
                                 ? NULL
                                 : tile_values(transfer->target->planes[transfer->buffer],
                                               parcel->tile.column, parcel->tile.row);
    const size_t first = parcel->x / LANES * LANES * TILE_HEIGHT;
    const size_t end = (parcel->x + parcel->width + LANES - 1) / LANES * LANES * TILE_HEIGHT;
    VInt means[TILE_PIXELS / LANES];
    if (values && transfer->buffer == ZS_BUFFER_COLOR) {
        resolve_samples(values + first, end - first, transfer->target->desc.srgb,
                        (uint32_t *)means + first);
        values = (const uint32_t *)means;
    } else if (values && parcel->height > TILE_HEIGHT / 2) {
        for (size_t i = first; i < end; i += CACHE_LINE / sizeof *values)
            __builtin_prefetch(values + i);
    }
    read_rows(transfer, parcel, conversion, values, note.clear_value);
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
            for (size_t sample = 0; sample < samples; sample++) {
                uint32_t *plane = values + sample * SAMPLE_STRIDE;
                store_plane_row(plane, x, y,
                                select_int(inside, given, load_plane_row(plane, x, y)));
            }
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
