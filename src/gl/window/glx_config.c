/* GLX's framebuffer configurations and visuals.
 *
 * Every combination of buffers is offered, all on one TrueColor visual. A handle is the screen and
 * a number whose bits choose the buffers, so counting up gives the order that GLX prefers. */
#include "glx_config.h"

#include <stdlib.h>

enum {
    HAS_ACCUMULATION = 1,
    HAS_STENCIL = 2,
    DEPTH_SHIFT = 2,
    HAS_SAMPLES = 16,
    HAS_BACK = 32,
    HAS_ALPHA = 64,
    CONFIG_COUNT = 128,
    MAX_ATTRIBUTES = 128
};

static GLXFBConfig handle_for(int screen, int number)
{
    return (GLXFBConfig)(intptr_t)(screen * CONFIG_COUNT + number + 1);
}

static int number_of(GLXFBConfig handle)
{
    return (int)(((intptr_t)handle - 1) % CONFIG_COUNT);
}

int screen_of(GLXFBConfig handle)
{
    return (int)(((intptr_t)handle - 1) / CONFIG_COUNT);
}

Config config_of(GLXFBConfig handle)
{
    /* 24 bits come before 32, which need double precision and so are slower. */
    static const uint32_t depths[] = {0, 24, 32, 16};
    int number = number_of(handle);
    return (Config){.alpha = number & HAS_ALPHA,
                    .double_buffered = number & HAS_BACK,
                    .stencil = number & HAS_STENCIL,
                    .accumulation = number & HAS_ACCUMULATION,
                    .multisample = number & HAS_SAMPLES,
                    .depth_bits = depths[number >> DEPTH_SHIFT & 3]};
}

static bool shows_our_pixels(const Visual *visual)
{
    return visual->class == TrueColor && visual->red_mask == 0xff0000 &&
           visual->green_mask == 0xff00 && visual->blue_mask == 0xff;
}

/* 0 if the screen has none that will do. */
static VisualID screen_visual(Display *display, int screen)
{
    XVisualInfo other;
    if (screen < 0 || screen >= ScreenCount(display))
        return 0;
    if (shows_our_pixels(DefaultVisual(display, screen)))
        return XVisualIDFromVisual(DefaultVisual(display, screen));
    return XMatchVisualInfo(display, screen, 24, TrueColor, &other) &&
                   shows_our_pixels(other.visual)
               ? other.visualid
               : 0;
}

/* How a configuration's value must compare with the one asked for. */
typedef enum Match { AT_LEAST, EXACTLY, ALL_BITS, ANYHOW } Match;

typedef struct Attribute {
    int name;
    Match match;
    int value;
} Attribute;

/* The name is None if there is no such attribute. */
static Attribute find_attribute(Display *display, GLXFBConfig handle, int name)
{
    const Config config = config_of(handle);
    const int accumulation = config.accumulation ? ACCUMULATION_BITS : 0;
    const Attribute attributes[] = {
        {GLX_USE_GL, ANYHOW, True},
        {GLX_RGBA, ANYHOW, True},
        {GLX_BUFFER_SIZE, AT_LEAST, config.alpha ? 32 : 24},
        {GLX_LEVEL, EXACTLY, 0},
        {GLX_DOUBLEBUFFER, EXACTLY, config.double_buffered},
        {GLX_STEREO, EXACTLY, False},
        {GLX_AUX_BUFFERS, AT_LEAST, 0},
        {GLX_RED_SIZE, AT_LEAST, 8},
        {GLX_GREEN_SIZE, AT_LEAST, 8},
        {GLX_BLUE_SIZE, AT_LEAST, 8},
        {GLX_ALPHA_SIZE, AT_LEAST, config.alpha ? 8 : 0},
        {GLX_DEPTH_SIZE, AT_LEAST, (int)config.depth_bits},
        {GLX_STENCIL_SIZE, AT_LEAST, config.stencil ? STENCIL_BITS : 0},
        {GLX_ACCUM_RED_SIZE, AT_LEAST, accumulation},
        {GLX_ACCUM_GREEN_SIZE, AT_LEAST, accumulation},
        {GLX_ACCUM_BLUE_SIZE, AT_LEAST, accumulation},
        {GLX_ACCUM_ALPHA_SIZE, AT_LEAST, accumulation},
        {GLX_SAMPLE_BUFFERS, AT_LEAST, config.multisample},
        {GLX_SAMPLES, AT_LEAST, config.multisample ? MULTISAMPLES : 0},
        {GLX_CONFIG_CAVEAT, EXACTLY, GLX_NONE},
        {GLX_X_VISUAL_TYPE, EXACTLY, GLX_TRUE_COLOR},
        {GLX_X_RENDERABLE, EXACTLY, True},
        {GLX_TRANSPARENT_TYPE, EXACTLY, GLX_NONE},
        {GLX_TRANSPARENT_INDEX_VALUE, ANYHOW, 0},
        {GLX_TRANSPARENT_RED_VALUE, ANYHOW, 0},
        {GLX_TRANSPARENT_GREEN_VALUE, ANYHOW, 0},
        {GLX_TRANSPARENT_BLUE_VALUE, ANYHOW, 0},
        {GLX_TRANSPARENT_ALPHA_VALUE, ANYHOW, 0},
        {GLX_DRAWABLE_TYPE, ALL_BITS, GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT},
        {GLX_RENDER_TYPE, ALL_BITS, GLX_RGBA_BIT},
        {GLX_FBCONFIG_ID, EXACTLY, number_of(handle) + 1},
        {GLX_SCREEN, ANYHOW, screen_of(handle)},
        {GLX_VISUAL_ID, ANYHOW, (int)screen_visual(display, screen_of(handle))},
        {GLX_MAX_PBUFFER_WIDTH, ANYHOW, MAX_VIEWPORT_SIZE},
        {GLX_MAX_PBUFFER_HEIGHT, ANYHOW, MAX_VIEWPORT_SIZE},
        {GLX_MAX_PBUFFER_PIXELS, ANYHOW, MAX_VIEWPORT_SIZE * MAX_VIEWPORT_SIZE},
    };
    for (size_t i = 0; i < LENGTH(attributes); i++)
        if (attributes[i].name == name)
            return attributes[i];
    return (Attribute){None, EXACTLY, 0};
}

int glXGetFBConfigAttrib(Display *dpy, GLXFBConfig config, int attribute, int *value)
{
    Attribute found = config ? find_attribute(dpy, config, attribute) : (Attribute){0};
    if (found.name == None)
        return GLX_BAD_ATTRIBUTE;
    *value = found.value;
    return Success;
}

/* An attribute that is not known matches only if it asks for nothing. An ID overrides the rest. */
static bool matches(Display *display, GLXFBConfig handle, const int *wanted)
{
    bool all = true;
    for (; wanted && wanted[0] != None; wanted += 2) {
        const Attribute has = find_attribute(display, handle, wanted[0]);
        if (wanted[1] == (int)GLX_DONT_CARE || has.match == ANYHOW)
            continue;
        if (has.name == GLX_FBCONFIG_ID)
            return has.value == wanted[1];
        all &= has.match == AT_LEAST  ? has.value >= wanted[1]
               : has.match == EXACTLY ? has.value == wanted[1]
                                      : (has.value & wanted[1]) == wanted[1];
    }
    return all;
}

GLXFBConfig *glXChooseFBConfig(Display *dpy, int screen, const int *attribList, int *nitems)
{
    *nitems = 0;
    GLXFBConfig *handles =
        screen_visual(dpy, screen) ? calloc(CONFIG_COUNT, sizeof(GLXFBConfig)) : NULL;
    for (int number = 0; handles && number < CONFIG_COUNT; number++)
        if (matches(dpy, handle_for(screen, number), attribList))
            handles[(*nitems)++] = handle_for(screen, number);
    if (*nitems)
        return handles;
    free(handles);
    return NULL;
}

GLXFBConfig *glXGetFBConfigs(Display *dpy, int screen, int *nelements)
{
    return glXChooseFBConfig(dpy, screen, NULL, nelements);
}

/* Older calls name a configuration by an XVisualInfo alone, so the latest few are remembered. */
static struct {
    pthread_mutex_t lock;
    size_t count;
    struct {
        uintptr_t address;
        VisualID id;
        GLXFBConfig config;
    } choices[32];
} history = {.lock = PTHREAD_MUTEX_INITIALIZER};

XVisualInfo *glXGetVisualFromFBConfig(Display *dpy, GLXFBConfig config)
{
    XVisualInfo wanted = {.visualid = config ? screen_visual(dpy, screen_of(config)) : 0};
    int count = 0;
    XVisualInfo *visual = XGetVisualInfo(dpy, VisualIDMask, &wanted, &count);
    if (!visual)
        return NULL;
    pthread_mutex_lock(&history.lock);
    size_t slot = history.count++ % LENGTH(history.choices);
    history.choices[slot].address = (uintptr_t)visual;
    history.choices[slot].id = visual->visualid;
    history.choices[slot].config = config;
    pthread_mutex_unlock(&history.lock);
    return visual;
}

GLXFBConfig config_of_visual(const XVisualInfo *visual)
{
    if (!visual || !shows_our_pixels(visual->visual))
        return NULL;
    GLXFBConfig latest = handle_for(visual->screen, HAS_ALPHA | HAS_BACK | 1 << DEPTH_SHIFT |
                                                        HAS_STENCIL | HAS_ACCUMULATION);
    GLXFBConfig same_address = NULL;
    pthread_mutex_lock(&history.lock);
    for (size_t age = 0; age < LENGTH(history.choices); age++) {
        size_t slot = (history.count + age) % LENGTH(history.choices);
        if (history.choices[slot].id != visual->visualid)
            continue;
        latest = history.choices[slot].config;
        if (history.choices[slot].address == (uintptr_t)visual)
            same_address = latest;
    }
    pthread_mutex_unlock(&history.lock);
    return same_address ? same_address : latest;
}

/* In this list the flags stand alone, and one that is left out is false. */
XVisualInfo *glXChooseVisual(Display *dpy, int screen, int *attribList)
{
    int wanted[2 * MAX_ATTRIBUTES + 1] = {GLX_DOUBLEBUFFER, False, GLX_STEREO, False};
    size_t count = 4;
    bool rgba = false;
    for (const int *next = attribList; next && *next != None && count < 2 * MAX_ATTRIBUTES;
         next++) {
        rgba |= *next == GLX_RGBA;
        if (*next == GLX_DOUBLEBUFFER || *next == GLX_STEREO) {
            wanted[*next == GLX_STEREO ? 3 : 1] = True;
        } else if (*next != GLX_RGBA && *next != GLX_USE_GL) {
            wanted[count++] = *next++;
            wanted[count++] = *next;
        }
    }
    for (int number = 0; rgba && number < CONFIG_COUNT; number++)
        if (matches(dpy, handle_for(screen, number), wanted))
            return glXGetVisualFromFBConfig(dpy, handle_for(screen, number));
    return NULL;
}

int glXGetConfig(Display *dpy, XVisualInfo *visual, int attrib, int *value)
{
    GLXFBConfig config = config_of_visual(visual);
    if (config)
        return glXGetFBConfigAttrib(dpy, config, attrib, value);
    if (attrib != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}
