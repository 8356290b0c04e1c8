/* glXUseXFont: the server draws each glyph, and its bits become a list that calls glBitmap. */
#include <stdlib.h>

#include "gl/command.h"
#include "glx.h"

/* All zero for a character that the font lacks. */
static XCharStruct glyph_metrics(XFontStruct *font, const XChar2b *character)
{
    int direction = 0;
    int ascent = 0;
    int descent = 0;
    XCharStruct metrics = {0};
    x11.XTextExtents16(font, character, 1, &direction, &ascent, &descent, &metrics);
    return metrics;
}

static XImage *draw_glyph(Display *display, Font font, const XChar2b *character,
                          const XCharStruct *metrics, unsigned width, unsigned height)
{
    Pixmap pixmap = x11.XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
    GC gc = x11.XCreateGC(display, pixmap, GCFont | GCForeground, &(XGCValues){.font = font});
    XImage *image = NULL;
    if (gc) {
        x11.XFillRectangle(display, pixmap, gc, 0, 0, width, height);
        x11.XSetForeground(display, gc, 1);
        x11.XDrawString16(display, pixmap, gc, -metrics->lbearing, metrics->ascent, character, 1);
        image = x11.XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);
        x11.XFreeGC(display, gc);
    }
    x11.XFreePixmap(display, pixmap);
    return image;
}

/* The bottom row first, to be freed. */
static GLubyte *glyph_bits(XImage *image)
{
    const int stride = (image->width + 7) / 8;
    GLubyte *bits = calloc((size_t)stride, (size_t)image->height);
    for (int y = 0; bits && y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            if (XGetPixel(image, x, image->height - 1 - y))
                bits[y * stride + x / 8] |= (GLubyte)(0x80 >> x % 8);
    return bits;
}

static void compile_glyph(Context *gl, Display *display, XFontStruct *font, int code, GLuint list)
{
    const XChar2b character = {(unsigned char)(code >> 8), (unsigned char)code};
    const XCharStruct metrics = glyph_metrics(font, &character);
    const int width = metrics.rbearing - metrics.lbearing;
    const int height = metrics.ascent + metrics.descent;
    const bool has_ink = width > 0 && height > 0;
    XImage *image = has_ink ? draw_glyph(display, font->fid, &character, &metrics, (unsigned)width,
                                         (unsigned)height)
                            : NULL;
    GLubyte *bits = image ? glyph_bits(image) : NULL;
    require(gl, bits || !has_ink, GL_OUT_OF_MEMORY);
    glNewList(list, GL_COMPILE);
    if (gl->lists.compiling) {
        glBitmap(bits ? width : 0, bits ? height : 0, (float)-metrics.lbearing,
                 (float)(metrics.descent - 1), metrics.width, 0, bits);
        glEndList();
    }
    free(bits);
    if (image)
        XDestroyImage(image);
}

void glXUseXFont(Font font, int first, int count, int list)
{
    Display *display = glXGetCurrentDisplay();
    Context *gl = display ? idle_context() : NULL;
    if (!gl || !require(gl, !gl->lists.compiling, GL_INVALID_OPERATION))
        return;
    XFontStruct *metrics = x11.XQueryFont(display, font);
    if (!require(gl, metrics != NULL, GL_INVALID_VALUE))
        return;
    const PixelStore saved = gl->client.unpack;
    BufferObject *const buffer = gl->client.buffers[BINDING_UNPACK];
    gl->client.unpack = (PixelStore){.alignment = 1};
    gl->client.buffers[BINDING_UNPACK] = NULL;
    for (int i = 0; i < count; i++)
        compile_glyph(gl, display, metrics, (first & 0xffff) + (i & 0xffff),
                      (GLuint)list + (GLuint)i);
    gl->client.unpack = saved;
    gl->client.buffers[BINDING_UNPACK] = buffer;
    x11.XFreeFontInfo(NULL, metrics, 1);
}
