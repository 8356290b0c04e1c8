/* EGL's configurations, and the calls that choose among them. */
#include "config.h"

#include "gl/debug.h"

/* EGL has no accumulation buffer, and leaves single buffering to the surface. It sorts the smaller
 * depth buffer first, and 16 bits, which are no faster, would go to most programs. */
static bool is_offered(uintptr_t number)
{
    return number < CONFIG_COUNT && (number & (HAS_BACK | HAS_ACCUMULATION)) == HAS_BACK &&
           (number & DEPTH_MASK) != DEPTH_16;
}

int require_config(EGLConfig handle)
{
    const uintptr_t number = (uintptr_t)handle - 1;
    return egl_require(is_offered(number), EGL_BAD_CONFIG) ? (int)number : -1;
}

static Attribute find_attribute(const EglDisplay *display, int number, EGLint name)
{
    enum { X_TRUE_COLOR = 4 };
    const Config config = config_numbered(number);
    const bool native = display->platform != NULL;
    const Attribute attributes[] = {
        {EGL_BUFFER_SIZE, AT_LEAST, config.alpha ? 32 : 24},
        {EGL_RED_SIZE, AT_LEAST, 8},
        {EGL_GREEN_SIZE, AT_LEAST, 8},
        {EGL_BLUE_SIZE, AT_LEAST, 8},
        {EGL_ALPHA_SIZE, AT_LEAST, config.alpha ? 8 : 0},
        {EGL_LUMINANCE_SIZE, AT_LEAST, 0},
        {EGL_ALPHA_MASK_SIZE, AT_LEAST, 0},
        {EGL_DEPTH_SIZE, AT_LEAST, (int)config.depth_bits},
        {EGL_STENCIL_SIZE, AT_LEAST, config.stencil ? STENCIL_BITS : 0},
        {EGL_SAMPLE_BUFFERS, AT_LEAST, config.multisample},
        {EGL_SAMPLES, AT_LEAST, config.multisample ? MULTISAMPLES : 0},
        {EGL_BIND_TO_TEXTURE_RGB, EXACTLY, EGL_FALSE},
        {EGL_BIND_TO_TEXTURE_RGBA, EXACTLY, EGL_FALSE},
        {EGL_COLOR_BUFFER_TYPE, EXACTLY, EGL_RGB_BUFFER},
        {EGL_CONFIG_CAVEAT, EXACTLY, EGL_NONE},
        {EGL_CONFIG_ID, EXACTLY, number + 1},
        {EGL_CONFORMANT, ALL_BITS, EGL_OPENGL_BIT},
        {EGL_RENDERABLE_TYPE, ALL_BITS, EGL_OPENGL_BIT},
        {EGL_LEVEL, EXACTLY, 0},
        {EGL_MAX_PBUFFER_WIDTH, ANYHOW, MAX_VIEWPORT_SIZE},
        {EGL_MAX_PBUFFER_HEIGHT, ANYHOW, MAX_VIEWPORT_SIZE},
        {EGL_MAX_PBUFFER_PIXELS, ANYHOW, MAX_VIEWPORT_SIZE * MAX_VIEWPORT_SIZE},
        {EGL_MIN_SWAP_INTERVAL, EXACTLY, 0},
        {EGL_MAX_SWAP_INTERVAL, EXACTLY, 0},
        {EGL_NATIVE_RENDERABLE, EXACTLY, native},
        {EGL_NATIVE_VISUAL_ID, ANYHOW, (int)display->visual},
        {EGL_NATIVE_VISUAL_TYPE, native ? EXACTLY : ANYHOW, native ? X_TRUE_COLOR : EGL_NONE},
        {EGL_SURFACE_TYPE, ALL_BITS,
         EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT |
             (native ? EGL_WINDOW_BIT | EGL_PIXMAP_BIT : 0)},
        {EGL_TRANSPARENT_TYPE, EXACTLY, EGL_NONE},
        {EGL_TRANSPARENT_RED_VALUE, ANYHOW, 0},
        {EGL_TRANSPARENT_GREEN_VALUE, ANYHOW, 0},
        {EGL_TRANSPARENT_BLUE_VALUE, ANYHOW, 0},
    };
    return attribute_named(attributes, LENGTH(attributes), name);
}

EGLBoolean eglGetConfigAttrib(EGLDisplay dpy, EGLConfig config, EGLint attribute, EGLint *value)
{
    const EglDisplay *display = require_display(dpy);
    const int number = display ? require_config(config) : -1;
    if (number < 0 || !egl_require(value != NULL, EGL_BAD_PARAMETER))
        return EGL_FALSE;
    const Attribute found = find_attribute(display, number, attribute);
    if (!found.name)
        return refuse_attribute(attribute);
    *value = found.value;
    return EGL_TRUE;
}

/* What a program asks for, by the distance of each name from the first. */
typedef struct Wishes {
    EGLint values[EGL_CONFORMANT - EGL_BUFFER_SIZE + 1];
    bool hopeless;
} Wishes;

static EGLint *wish(Wishes *wishes, EGLint name)
{
    return &wishes->values[name - EGL_BUFFER_SIZE];
}

static Wishes no_wishes(void)
{
    Wishes wishes = {0};
    for (size_t i = 0; i < LENGTH(wishes.values); i++)
        wishes.values[i] = EGL_DONT_CARE;
    return wishes;
}

static bool is_valid_wish(Attribute attribute, EGLint value)
{
    if (value == EGL_DONT_CARE)
        return attribute.name != 0 && attribute.name != EGL_LEVEL;
    switch (attribute.name) {
    case 0: return false;
    case EGL_BIND_TO_TEXTURE_RGB:
    case EGL_BIND_TO_TEXTURE_RGBA:
    case EGL_NATIVE_RENDERABLE: return value == EGL_FALSE || value == EGL_TRUE;
    case EGL_COLOR_BUFFER_TYPE: return value == EGL_RGB_BUFFER || value == EGL_LUMINANCE_BUFFER;
    case EGL_TRANSPARENT_TYPE: return value == EGL_NONE || value == EGL_TRANSPARENT_RGB;
    case EGL_CONFIG_CAVEAT:
        return value == EGL_NONE || value == EGL_SLOW_CONFIG || value == EGL_NON_CONFORMANT_CONFIG;
    default: return attribute.match != AT_LEAST || value >= 0;
    }
}

/* A program that names no API gets the only one, though EGL's default is OpenGL ES. */
static bool read_wishes(const EglDisplay *display, const EGLint *list, Wishes *wishes)
{
    *wishes = no_wishes();
    *wish(wishes, EGL_SURFACE_TYPE) = EGL_WINDOW_BIT;
    for (const EGLint *next = list; next && next[0] != EGL_NONE; next += 2) {
        if (next[0] != EGL_MATCH_NATIVE_PIXMAP) {
            if (!is_valid_wish(find_attribute(display, 0, next[0]), next[1]))
                return refuse_attribute(next[0]);
            *wish(wishes, next[0]) = next[1];
        } else if (next[1] != EGL_NONE) {
            const Native pixmap = describe_native(display, (uint32_t)next[1], false);
            if (!egl_require(pixmap.id != 0, EGL_BAD_NATIVE_PIXMAP))
                return false;
            wishes->hopeless = !takes_our_pixels(&pixmap);
        }
    }
    /* xscreensaver chooses its windows' configuration for OpenGL ES 1, and then binds OpenGL. */
    if (display->platform && *wish(wishes, EGL_SURFACE_TYPE) == EGL_WINDOW_BIT &&
        *wish(wishes, EGL_RENDERABLE_TYPE) == EGL_OPENGL_ES_BIT)
        *wish(wishes, EGL_RENDERABLE_TYPE) = EGL_OPENGL_BIT;
    const EGLint id = *wish(wishes, EGL_CONFIG_ID);
    if (id != EGL_DONT_CARE) { /* it overrides the rest */
        *wishes = no_wishes();
        *wish(wishes, EGL_CONFIG_ID) = id;
    }
    return true;
}

/* The name of the first wish that the configuration does not meet, or 0. */
static EGLint unmet_wish(const EglDisplay *display, int number, Wishes *wishes)
{
    for (EGLint name = EGL_BUFFER_SIZE; name <= EGL_CONFORMANT; name++)
        if (*wish(wishes, name) != EGL_DONT_CARE &&
            !attribute_satisfies(find_attribute(display, number, name), *wish(wishes, name)))
            return name;
    return wishes->hopeless ? EGL_MATCH_NATIVE_PIXMAP : 0;
}

static bool list_configs(const EglDisplay *display, Wishes *wishes, EGLConfig *configs,
                         EGLint capacity, EGLint *count)
{
    if (!egl_require(count != NULL, EGL_BAD_PARAMETER))
        return false;
    *count = 0;
    for (int number = 0; number < CONFIG_COUNT && (!configs || *count < capacity); number++) {
        if (!is_offered((uintptr_t)number) || unmet_wish(display, number, wishes))
            continue;
        if (configs)
            configs[*count] = (EGLConfig)(intptr_t)(number + 1);
        ++*count;
    }
    const EGLint unmet = *count ? 0 : unmet_wish(display, FULLEST_CONFIG, wishes);
    if (unmet)
        debug_note("%s: no configuration has %d for the attribute 0x%x%s", debug_call(),
                   *wish(wishes, unmet), (unsigned)unmet,
                   unmet == EGL_RENDERABLE_TYPE ? "; zspan has no OpenGL ES" : "");
    return true;
}

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    const EglDisplay *display = require_display(dpy);
    Wishes wishes;
    return display && read_wishes(display, attrib_list, &wishes) &&
           list_configs(display, &wishes, configs, config_size, num_config);
}

EGLBoolean eglGetConfigs(EGLDisplay dpy, EGLConfig *configs, EGLint config_size, EGLint *num_config)
{
    const EglDisplay *display = require_display(dpy);
    Wishes wishes = no_wishes();
    return display && list_configs(display, &wishes, configs, config_size, num_config);
}
