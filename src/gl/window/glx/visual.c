/* Older calls name a configuration by its visual alone, and so does a window.
 *
 * A server with GLX has a great many visuals that differ in nothing that X can see, and there each
 * configuration gets its own. Where they are too few, several share one, which then has the buffers
 * of all that the program has chosen it for. */
#include "visual.h"

#include "gl/window/config.h"

/* That of the first visual, which programs may use without asking. */
enum { USUAL_CONFIG = HAS_ALPHA | HAS_BACK | DEPTH_24 | HAS_STENCIL | HAS_ACCUMULATION };

typedef struct Visuals {
    VisualID ids[CONFIG_COUNT];
    int count; /* a power of two, or 0 */
} Visuals;

static Visuals visuals_of(Display *display, int screen)
{
    Visuals visuals;
    visuals.count = open_xlib() ? list_visuals(display, screen, visuals.ids, CONFIG_COUNT) : 0;
    while (visuals.count & (visuals.count - 1))
        visuals.count &= visuals.count - 1;
    return visuals;
}

/* Bit i of a visual's index says that this bit of its configuration is not the usual one. Those
 * that no extra buffer can make up for come first. */
static const int telling_bits[] = {HAS_BACK,    HAS_SAMPLES, HAS_ALPHA,       DEPTH_32,
                                   HAS_STENCIL, DEPTH_24,    HAS_ACCUMULATION};

bool has_visuals(Display *display, int screen)
{
    return visuals_of(display, screen).count > 0;
}

VisualID visual_of(Display *display, int config)
{
    const Visuals visuals = visuals_of(display, config / CONFIG_COUNT);
    int index = 0;
    for (int i = 0; 1 << i < visuals.count; i++)
        index |= (config ^ USUAL_CONFIG) & telling_bits[i] ? 1 << i : 0;
    return visuals.count ? visuals.ids[index] : 0;
}

/* The latest choices, for visuals that are shared. */
static struct {
    pthread_mutex_t lock;
    size_t count;
    struct {
        uintptr_t address;
        VisualID id;
        int config;
    } choices[CONFIG_COUNT];
} history = {.lock = PTHREAD_MUTEX_INITIALIZER};

XVisualInfo *info_of_config(Display *display, int config)
{
    XVisualInfo wanted = {.visualid = visual_of(display, config)};
    XVisualInfo *info =
        wanted.visualid ? x11.XGetVisualInfo(display, VisualIDMask, &wanted, &(int){0}) : NULL;
    if (!info)
        return NULL;
    pthread_mutex_lock(&history.lock);
    const size_t slot = history.count++ % LENGTH(history.choices);
    history.choices[slot].address = (uintptr_t)info;
    history.choices[slot].id = info->visualid;
    history.choices[slot].config = config % CONFIG_COUNT;
    pthread_mutex_unlock(&history.lock);
    return info;
}

/* Double buffering and samples are those of the choice that returned this very structure, or else
 * of the latest. -1 if the visual was never chosen. */
static int recall(VisualID id, const XVisualInfo *info)
{
    int latest = -1;
    int same_address = -1;
    int widest = 0;
    pthread_mutex_lock(&history.lock);
    for (size_t age = 0; age < LENGTH(history.choices); age++) {
        const size_t slot = (history.count + age) % LENGTH(history.choices);
        if (history.choices[slot].id != id)
            continue;
        latest = history.choices[slot].config;
        widest = config_widened(widest, latest);
        if (history.choices[slot].address == (uintptr_t)info)
            same_address = latest;
    }
    pthread_mutex_unlock(&history.lock);
    return latest < 0 ? -1 : config_widened(same_address < 0 ? latest : same_address, widest);
}

static int config_of_visual(Display *display, int screen, VisualID id, const XVisualInfo *info)
{
    const Visuals visuals = visuals_of(display, screen);
    int index = 0;
    while (index < visuals.count && visuals.ids[index] != id)
        index++;
    int config = USUAL_CONFIG;
    for (int i = 0; 1 << i < visuals.count; i++)
        config ^= index & 1 << i ? telling_bits[i] : 0;
    const int chosen = visuals.count < CONFIG_COUNT ? recall(id, info) : -1;
    return screen * CONFIG_COUNT + (chosen < 0 ? config : chosen);
}

int config_of_info(Display *display, const XVisualInfo *info)
{
    return info && info->visual && shows_our_pixels(info->visual)
               ? config_of_visual(display, info->screen, info->visualid, info)
               : -1;
}

int config_of_window(const Native *window)
{
    return config_of_visual(window->display, window->screen, window->visual, NULL);
}

int widened_for_window(int config, const Native *window)
{
    const int chosen = window->visual ? recall(window->visual, NULL) : -1;
    return chosen < 0 ? config : config_widened(config, chosen);
}
