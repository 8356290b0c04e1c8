/* A drawing that becomes a PNG or an SVG file. */
#include "figure.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "image/label.h"
#include "image/pixels.h"
#include "image/png.h"
#include "settings/color.h"
#include "settings/words.h"
#include "system/fail.h"
#include "system/printable.h"

const Rgba figure_ink = {28, 32, 38, 255};
const Rgba figure_soft_ink = {96, 103, 114, 255};
const Rgba figure_rule = {224, 227, 232, 255};

static bool has_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, ending) == 0;
}

zs_status figure_check_path(const char *path, zs_error *error)
{
    const char *slash = strrchr(path, '/');
    if (strchr(slash ? slash : path, '.') && !has_ending(path, ".png") && !has_ending(path, ".svg"))
        return FAIL(error, ZS_ERROR_ARGUMENT, "%.900s: a figure's name ends in .png or .svg", path);
    return zs_check_writable(path, error);
}

zs_status figure_begin(Figure *figure, const char *path, int32_t width, int32_t height,
                       zs_error *error)
{
    figure->path = path;
    if (!has_ending(path, ".svg")) {
        const zs_status status = zs_image_create(width, height, &figure->image, error);
        if (status == ZS_OK)
            canvas_clear(&figure->image, (Rgba){255, 255, 255, 255});
        return status;
    }
    figure->svg = open_memstream(&figure->svg_text, &figure->svg_size);
    if (!figure->svg)
        return FAIL_MEMORY(error);
    (void)fprintf(figure->svg,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, "
                  "monospace\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
                  width, height, width, height);
    figure_box(figure, (CanvasRect){0, 0, width, height}, (Rgba){255, 255, 255, 255});
    return ZS_OK;
}

static void put_paint(FILE *svg, const char *attribute, Rgba color)
{
    (void)fprintf(svg, " %s=\"#%02x%02x%02x\"", attribute, color.r, color.g, color.b);
    if (color.a < 255)
        (void)fprintf(svg, " %s-opacity=\"%.2f\"", attribute, color.a / 255.0);
}

void figure_box(Figure *figure, CanvasRect rect, Rgba color)
{
    if (!figure->svg) {
        canvas_rect(&figure->image, rect, color);
        return;
    }
    (void)fprintf(figure->svg, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"", rect.x, rect.y,
                  rect.width, rect.height);
    put_paint(figure->svg, "fill", color);
    (void)fputs("/>\n", figure->svg);
}

void figure_polyline(Figure *figure, const CanvasPoint *points, size_t count, Pen pen)
{
    if (!figure->svg) {
        for (size_t i = 1; i < count; i++)
            canvas_line(&figure->image, points[i - 1], points[i], pen.width, pen.color);
        return;
    }
    (void)fputs("<path d=\"M", figure->svg);
    for (size_t i = 0; i < count; i++)
        (void)fprintf(figure->svg, " %.1f,%.1f", points[i].x, points[i].y);
    (void)fprintf(figure->svg, "\" fill=\"none\" stroke-width=\"%g\"", pen.width);
    put_paint(figure->svg, "stroke", pen.color);
    (void)fputs("/>\n", figure->svg);
}

void figure_line(Figure *figure, CanvasPoint from, CanvasPoint to, Pen pen)
{
    figure_polyline(figure, (CanvasPoint[]){from, to}, 2, pen);
}

void figure_outline(Figure *figure, CanvasRect rect, Rgba color)
{
    const double left = rect.x - 0.5;
    const double top = rect.y - 0.5;
    const double right = left + rect.width + 1;
    const double bottom = top + rect.height + 1;
    const CanvasPoint corners[] = {
        {left, top}, {right, top}, {right, bottom}, {left, bottom}, {left, top}};
    figure_polyline(figure, corners, 5, (Pen){color, 1});
}

/* XML has no place at all for control characters, surrogates, U+FFFE and U+FFFF. */
static void put_escaped(FILE *svg, const char *text)
{
    while (*text) {
        const uint32_t c = next_character(&text);
        if (c < ' ' || (c >= 0x7f && c < 0xa0) || (c >= 0xd800 && c < 0xe000) || c == 0xfffe ||
            c == 0xffff || c >= NOT_UTF8)
            (void)fputc('?', svg);
        else if (c > '~' || strchr("<>&\"'", (int)c))
            (void)fprintf(svg, "&#%u;", c);
        else
            (void)fputc((int)c, svg);
    }
}

void figure_text(Figure *figure, CanvasPoint anchor, const char *text, TextStyle style)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    if (!figure->svg) {
        char line[1024];
        (void)snprintf(line, sizeof line, "%s", text);
        make_printable(line);
        canvas_text(&figure->image, anchor, line, style);
        return;
    }
    /* Monospaced fonts are 0.6 of their size wide, and the canvas's is 0.5. */
    (void)fprintf(figure->svg,
                  "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.1f\" text-anchor=\"%s\"%s", anchor.x,
                  anchor.y + 0.8 * style.size, style.size * 0.5 / 0.6, anchors[style.align],
                  style.bold ? " font-weight=\"bold\"" : "");
    if (style.vertical)
        (void)fprintf(figure->svg, " transform=\"rotate(-90 %.1f %.1f)\"", anchor.x, anchor.y);
    put_paint(figure->svg, "fill", style.color);
    (void)fputc('>', figure->svg);
    put_escaped(figure->svg, text);
    (void)fputs("</text>\n", figure->svg);
}

void figure_heading(Figure *figure, const char *title, const char *subtitle)
{
    figure_text(figure, (CanvasPoint){FIGURE_MARGIN, 14}, title,
                (TextStyle){22, figure_ink, .bold = true});
    figure_text(figure, (CanvasPoint){FIGURE_MARGIN, 40}, subtitle,
                (TextStyle){FIGURE_TEXT, .color = figure_soft_ink});
}

/* ---- Pictures ---- */

static void put_base64(FILE *svg, const Bytes *bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->size; at += 3) {
        uint32_t group = 0;
        for (size_t i = at; i < at + 3; i++)
            group = group << 8 | (i < bytes->size ? (uint8_t)bytes->data[i] : 0);
        for (size_t i = 0; i < 4; i++)
            (void)fputc(at + i <= bytes->size ? digits[group >> (18 - 6 * i) & 63] : '=', svg);
    }
}

static void place_picture(Figure *figure, int32_t x, int32_t y, const zs_image *picture)
{
    Bytes png = {0};
    if (!figure->svg) {
        canvas_blit(&figure->image, x, y, picture);
    } else if (encode_png(picture, 1, &png, NULL) == ZS_OK) {
        (void)fprintf(figure->svg,
                      "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" "
                      "xlink:href=\"data:image/png;base64,",
                      x, y, picture->width, picture->height);
        put_base64(figure->svg, &png);
        (void)fputs("\"/>\n", figure->svg);
        free(png.data);
    } else {
        figure->out_of_memory = true;
    }
}

/* The average of a block of pixels, over white. */
static Rgba average(const zs_image *block)
{
    uint32_t darkness[3] = {0};
    for (int32_t y = 0; y < block->height; y++) {
        for (int32_t x = 0; x < block->width; x++) {
            const uint8_t *pixel = image_pixel(block, x, y);
            for (size_t i = 0; i < 3; i++)
                darkness[i] += (255U - pixel[i]) * pixel[3];
        }
    }
    const double full = 255.0 * 255 * block->width * block->height;
    return color_bytes(
        (double[]){1 - darkness[0] / full, 1 - darkness[1] / full, 1 - darkness[2] / full, 1});
}

void figure_picture(Figure *figure, int32_t x, int32_t y, const zs_image *picture, int32_t shrink)
{
    zs_image small = {0};
    if (shrink == 1) {
        place_picture(figure, x, y, picture);
        return;
    }
    if (zs_image_create((picture->width + shrink - 1) / shrink,
                        (picture->height + shrink - 1) / shrink, &small, NULL) != ZS_OK) {
        figure->out_of_memory = true;
        return;
    }
    for (int32_t row = 0; row < small.height; row++) {
        for (int32_t column = 0; column < small.width; column++) {
            const zs_image block =
                canvas_view(picture, (CanvasRect){column * shrink, row * shrink, shrink, shrink});
            const Rgba color = average(&block);
            memcpy(image_pixel(&small, column, row), &color, sizeof color);
        }
    }
    place_picture(figure, x, y, &small);
    zs_image_free(&small);
}

zs_status figure_end(Figure *figure, zs_file *file, zs_error *error)
{
    /* Charts shrink to a fifth for a few milliseconds; a large heat map is not worth the wait. */
    const bool is_small = (int64_t)figure->image.width * figure->image.height < 1500000;
    *file = (zs_file){figure->path, .png = &figure->image, .compact = is_small};
    if (figure->svg) {
        (void)fputs("</svg>\n", figure->svg);
        figure->out_of_memory |= !close_memory_stream(figure->svg, &figure->svg_text);
        figure->svg = NULL;
        *file = (zs_file){figure->path, .data = figure->svg_text, .size = figure->svg_size};
    }
    return figure->out_of_memory ? FAIL_MEMORY(error) : ZS_OK;
}

void figure_free(Figure *figure)
{
    if (figure->svg)
        (void)fclose(figure->svg);
    free(figure->svg_text);
    zs_image_free(&figure->image);
    *figure = (Figure){0};
}
