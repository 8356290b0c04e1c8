/* Opens the window, and puts the viewer's screen in it. */
#include "window.h"

#include <SDL.h>
#include <math.h>

#include "console/report.h"
#include "image/pixels.h"
#include "system/clock.h"
#include "system/fail.h"
#include "x11.h"

enum { USUAL_WIDTH = 1280, USUAL_HEIGHT = 800, LEAST_SIZE = 64, USUAL_REFRESH_RATE = 60 };
static const double USUAL_DOTS_PER_INCH = 96;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

static bool uses_x11(void)
{
    const char *driver = SDL_GetCurrentVideoDriver();
    return driver && strcmp(driver, "x11") == 0;
}

zs_status display_connect(zs_error *error)
{
    static const char remedy[] = "to make a picture without one, use zspan render INPUT -o OUT.png";
    const bool has_x11 = is_set("DISPLAY");
    const bool has_wayland = is_set("WAYLAND_DISPLAY");
    if (!has_x11 && !has_wayland && !is_set("SDL_VIDEODRIVER"))
        return FAIL(error, ZS_ERROR_UNSUPPORTED,
                    "there is no display: DISPLAY and WAYLAND_DISPLAY are not set; %s", remedy);
    /* Left to itself, SDL falls back on a driver whose window nobody can see. */
    (void)SDL_SetHint(SDL_HINT_VIDEODRIVER, !has_wayland ? "x11"
                                            : has_x11    ? "x11,wayland"
                                                         : "wayland");
    (void)SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    (void)SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    (void)SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    /* SDL's handlers would make its wait poll, and a signal can harm no file of ours. */
    (void)SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return FAIL(error, ZS_ERROR_UNSUPPORTED, "cannot open the display: %s; %s", SDL_GetError(),
                    remedy);
    /* X takes pixels from shared memory. Otherwise SDL would go through OpenGL, which without a GPU
     * costs more than the picture does. */
    if (uses_x11())
        (void)SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return ZS_OK;
}

/* SDL wakes its window through a second connection to X. If the window goes before such a message
 * arrives, Xlib exits with status 1. The server cleans up after the process just as well. */
void display_disconnect(void)
{
    if (!uses_x11())
        SDL_Quit();
}

/* ---- The viewer's host ---- */

static double tell_time(void *user)
{
    (void)user;
    return seconds_now();
}

static void print_line(void *user, const char *line)
{
    (void)user;
    (void)puts(line);
    (void)fflush(stdout);
}

static void warn(void *user, const char *line)
{
    (void)user;
    report_warning("%s", line);
}

static void copy_text(void *user, const char *text)
{
    (void)user;
    if (SDL_SetClipboardText(text) != 0)
        report_warning("cannot copy to the clipboard: %s", SDL_GetError());
}

static void toggle_full_screen(void *user)
{
    const Window *window = user;
    const bool is_full = SDL_GetWindowFlags(window->handle) & SDL_WINDOW_FULLSCREEN;
    if (SDL_SetWindowFullscreen(window->handle, is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP) != 0)
        report_warning("cannot change to or from full screen: %s", SDL_GetError());
}

Host window_host(Window *window)
{
    return (Host){tell_time, print_line, warn, copy_text, toggle_full_screen, window};
}

/* ---- Size ---- */

static double scale_for_density(double dots_per_inch)
{
    return fmin(fmax(round(4 * dots_per_inch / USUAL_DOTS_PER_INCH) / 4, 1), 4);
}

/* X counts in pixels however dense they are, so there the density has to say what a unit is. SDL
 * knows only a monitor's own, which many servers leave out or make up. */
static double display_scale(const Window *window, int display)
{
    float dots_per_inch = 0;
    if (window->desktop_density > 0)
        return scale_for_density(window->desktop_density);
    if (!uses_x11() || SDL_GetDisplayDPI(display, NULL, NULL, &dots_per_inch) != 0)
        return 1;
    return scale_for_density(dots_per_inch);
}

/* SDL cannot put pixels in a window with 10 bits a channel, so it gets one with 8. */
static void consult_x11(Window *window)
{
    const X11Facts facts = x11_facts();
    char visual[24];
    (void)snprintf(visual, sizeof visual, "%lu", facts.visual);
    if (facts.visual)
        (void)SDL_SetHint(SDL_HINT_VIDEO_X11_WINDOW_VISUALID, visual);
    window->desktop_density = facts.dots_per_inch;
}

zs_status window_open(Window *window, const Viewer *viewer, zs_error *error)
{
    if (uses_x11())
        consult_x11(window);
    SDL_Rect usable = {0, 0, INT32_MAX, INT32_MAX};
    (void)SDL_GetDisplayUsableBounds(0, &usable);
    int32_t width = (int32_t)fmin(USUAL_WIDTH * display_scale(window, 0), 0.9 * usable.w);
    int32_t height = (int32_t)fmin(USUAL_HEIGHT * display_scale(window, 0), 0.9 * usable.h);
    viewer_choose_size(viewer, &width, &height);
    window->handle = SDL_CreateWindow("zspan", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                                      SDL_min(width, usable.w), SDL_min(height, usable.h),
                                      SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!window->handle)
        return FAIL(error, ZS_ERROR_UNSUPPORTED, "cannot open a window: %s", SDL_GetError());
    SDL_SetWindowMinimumSize(window->handle, LEAST_SIZE, LEAST_SIZE);
    return ZS_OK;
}

void window_measure(Window *window, Viewer *viewer)
{
    const SDL_Surface *surface = SDL_GetWindowSurface(window->handle);
    int units = 0;
    SDL_GetWindowSize(window->handle, &units, NULL);
    if (!surface || units <= 0)
        return;
    window->pixels_per_unit = (double)surface->w / units;
    const double usual =
        window->pixels_per_unit * display_scale(window, SDL_GetWindowDisplayIndex(window->handle));
    viewer_resize(viewer, surface->w, surface->h,
                  window->given_scale > 0 ? window->given_scale : usual);
}

double window_refresh_seconds(const Window *window)
{
    SDL_DisplayMode mode = {0};
    (void)SDL_GetDesktopDisplayMode(SDL_GetWindowDisplayIndex(window->handle), &mode);
    return 1.0 / (mode.refresh_rate > USUAL_REFRESH_RATE ? mode.refresh_rate : USUAL_REFRESH_RATE);
}

/* ---- Pixels ---- */

/* SDL's own conversion between these two goes a byte at a time. */
static void swap_red_and_blue(const uint8_t *source, uint8_t *destination, size_t count)
{
    typedef uint32_t Pixels __attribute__((vector_size(16)));
    enum { LANES = sizeof(Pixels) / 4 };
    for (size_t i = 0; i < count; i += LANES) {
        /* The last step overlaps the one before it. */
        const size_t offset = 4 * (i + LANES <= count ? i : count - LANES);
        Pixels pixels;
        memcpy(&pixels, source + offset, sizeof pixels);
        pixels = (pixels & 0xFF00FF00) | (pixels << 16 & 0xFF0000) | (pixels >> 16 & 0xFF);
        memcpy(destination + offset, &pixels, sizeof pixels);
    }
}

static int copy_to_surface(const zs_image *screen, const SDL_Surface *surface)
{
    const int width = SDL_min(screen->width, surface->w);
    const int height = SDL_min(screen->height, surface->h);
    const uint32_t format = surface->format->format;
    if (SDL_BYTEORDER != SDL_LIL_ENDIAN || width < LEAST_SIZE ||
        (format != SDL_PIXELFORMAT_RGB888 && format != SDL_PIXELFORMAT_ARGB8888))
        return SDL_ConvertPixels(width, height, SDL_PIXELFORMAT_RGBA32, screen->pixels,
                                 (int)image_stride(screen), format, surface->pixels,
                                 surface->pitch);
    for (int y = 0; y < height; y++)
        swap_red_and_blue(image_pixel(screen, 0, y),
                          (uint8_t *)surface->pixels + (size_t)y * (size_t)surface->pitch,
                          (size_t)width);
    return 0;
}

zs_status window_show(Window *window, const zs_image *screen, const char *title, zs_error *error)
{
    char text[300];
    (void)snprintf(text, sizeof text, "%s%szspan", title, *title ? " - " : "");
    if (strcmp(text, SDL_GetWindowTitle(window->handle)) != 0)
        SDL_SetWindowTitle(window->handle, text);
    window->needs_showing = false;
    const SDL_Surface *surface = SDL_GetWindowSurface(window->handle);
    if (!surface || copy_to_surface(screen, surface) != 0 ||
        SDL_UpdateWindowSurface(window->handle) != 0)
        return FAIL(error, ZS_ERROR_UNSUPPORTED, "cannot draw in the window: %s", SDL_GetError());
    return ZS_OK;
}
