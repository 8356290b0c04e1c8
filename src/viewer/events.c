/* Turns SDL's events into the viewer's input. */
#include "events.h"

#include <SDL.h>
#include <math.h>

#include "viewer/files/files.h"

/* What one event leaves for the next. */
typedef struct Events {
    Window *window;
    Viewer *viewer;
    bool has_move; /* of many in a row, only the last is passed on */
    bool closed;
} Events;

static int32_t modifiers_of(uint32_t state)
{
    return (state & KMOD_SHIFT ? WITH_SHIFT : 0) | (state & KMOD_CTRL ? WITH_CONTROL : 0) |
           (state & KMOD_LALT ? WITH_ALT : 0);
}

/* 0 for a key that types text, or that the viewer has no use for. */
static int32_t named_key(SDL_Keycode code)
{
    static const int32_t keys[][2] = {{SDLK_ESCAPE, KEY_ESCAPE},  {SDLK_TAB, KEY_TAB},
                                      {SDLK_RETURN, KEY_ENTER},   {SDLK_KP_ENTER, KEY_ENTER},
                                      {SDLK_LEFT, KEY_LEFT},      {SDLK_RIGHT, KEY_RIGHT},
                                      {SDLK_UP, KEY_UP},          {SDLK_DOWN, KEY_DOWN},
                                      {SDLK_PAGEUP, KEY_PAGE_UP}, {SDLK_PAGEDOWN, KEY_PAGE_DOWN},
                                      {SDLK_F1, KEY_F1},          {SDLK_F5, KEY_F5},
                                      {SDLK_F11, KEY_F11},        {SDLK_BACKSPACE, KEY_BACKSPACE}};
    for (size_t i = 0; i < LENGTH(keys); i++)
        if (keys[i][0] == code)
            return keys[i][1];
    return 0;
}

static void take_key(const Events *events, const SDL_KeyboardEvent *event)
{
    static const SDL_Scancode places[] = {
        [STEER_FORWARD] = SDL_SCANCODE_W,  [STEER_BACK] = SDL_SCANCODE_S,
        [STEER_LEFT] = SDL_SCANCODE_A,     [STEER_RIGHT] = SDL_SCANCODE_D,
        [STEER_UP] = SDL_SCANCODE_E,       [STEER_DOWN] = SDL_SCANCODE_C,
        [STEER_FAST] = SDL_SCANCODE_LSHIFT};
    const bool pressed = event->type == SDL_KEYDOWN;
    const int32_t modifiers = events->window->modifiers = modifiers_of(event->keysym.mod);
    for (size_t i = 0; i < LENGTH(places); i++)
        if (places[i] == event->keysym.scancode && !(pressed && modifiers & ~WITH_SHIFT))
            viewer_input(events->viewer,
                         &(Input){pressed ? INPUT_HOLD : INPUT_LET_GO, .steer = (Steer)i});
    if (!pressed)
        return;
    const SDL_Keycode code = event->keysym.sym;
    int32_t key = named_key(code);
    if (modifiers & WITH_CONTROL && code >= 'a' && code <= 'z' && !event->repeat)
        key = modifiers & WITH_SHIFT ? code - 'a' + 'A' : code;
    if (key && !(key == KEY_TAB && modifiers & WITH_ALT))
        viewer_input(events->viewer, &(Input){INPUT_KEY, .key = key, .modifiers = modifiers});
}

/* Characters come as text, so that they are those of the user's keyboard layout. */
static void take_text(const Events *events, const char *text)
{
    const int32_t modifiers = events->window->modifiers;
    for (; *text && !(modifiers & WITH_CONTROL); text++)
        if (*text >= ' ' && *text <= '~')
            viewer_input(events->viewer, &(Input){INPUT_KEY, .key = *text, .modifiers = modifiers});
}

static CanvasPoint in_pixels(const Events *events, int32_t x, int32_t y)
{
    const double scale = events->window->pixels_per_unit;
    return (CanvasPoint){(x + 0.5) * scale, (y + 0.5) * scale};
}

static void take_button(const Events *events, const SDL_MouseButtonEvent *event)
{
    if (event->button > SDL_BUTTON_RIGHT)
        return;
    const Input input = {event->type == SDL_MOUSEBUTTONDOWN ? INPUT_PRESS : INPUT_RELEASE,
                         .modifiers = events->window->modifiers,
                         .button = (Button)(event->button - SDL_BUTTON_LEFT),
                         .clicks = event->clicks, .at = in_pixels(events, event->x, event->y)};
    viewer_input(events->viewer, &input);
}

static void take_wheel(const Events *events, const SDL_MouseWheelEvent *event)
{
    const Input input = {INPUT_WHEEL, .modifiers = events->window->modifiers,
                         .at = events->window->pointer, .notches = event->preciseY};
    if (input.notches != 0)
        viewer_input(events->viewer, &input);
}

static void flush_move(Events *events)
{
    if (events->has_move)
        viewer_input(events->viewer, &(Input){INPUT_MOVE, .at = events->window->pointer});
    events->has_move = false;
}

static void take_event(Events *events, const SDL_Event *event)
{
    if (event->type != SDL_MOUSEMOTION)
        flush_move(events);
    switch (event->type) {
    case SDL_MOUSEMOTION:
        events->has_move = true;
        events->window->pointer = in_pixels(events, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP: take_button(events, &event->button); break;
    case SDL_MOUSEWHEEL: take_wheel(events, &event->wheel); break;
    case SDL_KEYDOWN:
    case SDL_KEYUP: take_key(events, &event->key); break;
    case SDL_TEXTINPUT: take_text(events, event->text.text); break;
    case SDL_DROPFILE:
        viewer_open(events->viewer, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT: SDL_free(event->drop.file); break;
    case SDL_WINDOWEVENT:
        events->window->needs_showing |= event->window.event == SDL_WINDOWEVENT_EXPOSED;
        window_measure(events->window, events->viewer);
        break;
    case SDL_QUIT: events->closed = true; break;
    default: break;
    }
}

bool window_take_events(Window *window, Viewer *viewer, double seconds)
{
    Events events = {.window = window, .viewer = viewer};
    SDL_Event event;
    int has_event = SDL_WaitEventTimeout(&event, isinf(seconds) ? -1 : (int)ceil(1e3 * seconds));
    for (; has_event; has_event = SDL_PollEvent(&event))
        take_event(&events, &event);
    flush_move(&events);
    return !events.closed;
}
