/* Asks the X server what SDL does not say. Like SDL, it opens Xlib only when X is in use, so the
 * viewer needs nothing more to be built, or to run on Wayland. */
#include "x11.h"

#include "settings/option.h"
#include "settings/words.h"
#include "system/library.h"

enum { TRUE_COLOR = 4 };

/* Xlib's XVisualInfo. */
typedef struct VisualInfo {
    void *visual;
    unsigned long id;
    int screen, depth, kind;
    unsigned long masks[3];
    int colormap_size, bits_per_channel;
} VisualInfo;

typedef struct Xlib {
    void *(*open)(const char *name);
    int (*close)(void *display);
    char *(*get_default)(void *display, const char *program, const char *option);
    int (*default_screen)(void *display);
    int (*default_depth)(void *display, int screen);
    int (*match_visual)(void *display, int screen, int depth, int kind, VisualInfo *info);
} Xlib;

static X11Facts ask(const Xlib *x, void *display)
{
    X11Facts facts = {0};
    const char *text = x->get_default(display, "Xft", "dpi");
    if (!text || !scan_number(text, &facts.dots_per_inch) || !(facts.dots_per_inch > 0))
        facts.dots_per_inch = 0;
    const int screen = x->default_screen(display);
    VisualInfo info;
    if (x->default_depth(display, screen) == 30 &&
        (x->match_visual(display, screen, 24, TRUE_COLOR, &info) ||
         x->match_visual(display, screen, 32, TRUE_COLOR, &info)))
        facts.visual = info.id;
    return facts;
}

X11Facts x11_facts(void)
{
    Xlib x;
    const LibrarySymbol symbols[] = {
        {"XOpenDisplay", (void *)&x.open},           {"XCloseDisplay", (void *)&x.close},
        {"XGetDefault", (void *)&x.get_default},     {"XDefaultScreen", (void *)&x.default_screen},
        {"XDefaultDepth", (void *)&x.default_depth}, {"XMatchVisualInfo", (void *)&x.match_visual}};
    void *display = load_symbols("libX11.so.6", symbols, LENGTH(symbols)) ? x.open(NULL) : NULL;
    if (!display)
        return (X11Facts){0};
    const X11Facts facts = ask(&x, display);
    (void)x.close(display);
    return facts;
}
