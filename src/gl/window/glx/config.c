/* GLX's framebuffer configurations, and the calls that choose among them. */
#include "config.h"

#include <stdlib.h>

#include "gl/debug.h"
#include "visual.h"

enum { MAX_ATTRIBUTES = 128 };

static GLXFBConfig handle_of(int number)
{
    return (GLXFBConfig)(intptr_t)(number + 1);
}

int glx_config_number(Display *display, GLXFBConfig handle)
{
    const uintptr_t number = (uintptr_t)handle - 1;
    return display && number < (uintptr_t)ScreenCount(display) * CONFIG_COUNT ? (int)number : -1;
}

static Attribute find_attribute(Display *display, int number, int name)
{
    const Config config = config_numbered(number);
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
        {GLX_FBCONFIG_ID, EXACTLY, number % CONFIG_COUNT + 1},
        {GLX_SCREEN, ANYHOW, number / CONFIG_COUNT},
        {GLX_VISUAL_ID, ANYHOW, name == GLX_VISUAL_ID ? (int)visual_of(display, number) : 0},
        {GLX_MAX_PBUFFER_WIDTH, ANYHOW, MAX_VIEWPORT_SIZE},
        {GLX_MAX_PBUFFER_HEIGHT, ANYHOW, MAX_VIEWPORT_SIZE},
        {GLX_MAX_PBUFFER_PIXELS, ANYHOW, MAX_VIEWPORT_SIZE * MAX_VIEWPORT_SIZE},
    };
    return attribute_named(attributes, LENGTH(attributes), name);
}

static int get_attribute(Display *display, int number, int name, int *value)
{
    const Attribute found = number < 0 ? (Attribute){0} : find_attribute(display, number, name);
    if (found.name == None)
        return GLX_BAD_ATTRIBUTE;
    *value = found.value;
    return Success;
}

int glXGetFBConfigAttrib(Display *dpy, GLXFBConfig config, int attribute, int *value)
{
    return get_attribute(dpy, glx_config_number(dpy, config), attribute, value);
}

int glXGetConfig(Display *dpy, XVisualInfo *visual, int attrib, int *value)
{
    const int number = config_of_info(dpy, visual);
    if (number >= 0)
        return get_attribute(dpy, number, attrib, value);
    if (attrib != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}

/* An attribute that is not known matches only if it asks for nothing. An ID overrides the rest. */
static bool matches(Display *display, int number, const int *wanted)
{
    bool all = true;
    for (; wanted && wanted[0] != None; wanted += 2) {
        const Attribute has = find_attribute(display, number, wanted[0]);
        if (has.name == GLX_FBCONFIG_ID && wanted[1] != (int)GLX_DONT_CARE)
            return has.value == wanted[1];
        all &= attribute_satisfies(has, wanted[1]);
    }
    return all;
}

/* Says which wishes even the fullest configuration would not meet. */
static void explain_refusal(Display *display, const int *wanted)
{
    for (; wanted && wanted[0] != None; wanted += 2)
        if (wanted[0] != GLX_DOUBLEBUFFER &&
            !attribute_satisfies(find_attribute(display, FULLEST_CONFIG, wanted[0]), wanted[1]))
            debug_note("%s: no configuration has %d for the attribute 0x%x", debug_call(),
                       wanted[1], wanted[0]);
}

GLXFBConfig *glXChooseFBConfig(Display *dpy, int screen, const int *attribList, int *nitems)
{
    *nitems = 0;
    GLXFBConfig *handles =
        has_visuals(dpy, screen) ? calloc(CONFIG_COUNT, sizeof(GLXFBConfig)) : NULL;
    if (!handles)
        return NULL;
    for (int number = screen * CONFIG_COUNT; number < (screen + 1) * CONFIG_COUNT; number++)
        if (matches(dpy, number, attribList))
            handles[(*nitems)++] = handle_of(number);
    if (*nitems)
        return handles;
    explain_refusal(dpy, attribList);
    free(handles);
    return NULL;
}

GLXFBConfig *glXGetFBConfigs(Display *dpy, int screen, int *nelements)
{
    return glXChooseFBConfig(dpy, screen, NULL, nelements);
}

XVisualInfo *glXGetVisualFromFBConfig(Display *dpy, GLXFBConfig config)
{
    const int number = glx_config_number(dpy, config);
    return number < 0 ? NULL : info_of_config(dpy, number);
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
    if (!rgba)
        debug_note("glXChooseVisual: zspan has no colour-index visuals");
    GLXFBConfig *handles = rgba ? glXChooseFBConfig(dpy, screen, wanted, &(int){0}) : NULL;
    XVisualInfo *info = handles ? glXGetVisualFromFBConfig(dpy, handles[0]) : NULL;
    free(handles);
    return info;
}
