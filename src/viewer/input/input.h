/* What a person does to the window, in terms that need no window system. */
#ifndef ZSPAN_VIEWER_INPUT_INPUT_H
#define ZSPAN_VIEWER_INPUT_INPUT_H

#include "image/canvas.h"

/* A key that types an ASCII character is that character, so Shift is already in it. */
typedef enum Key {
    KEY_ESCAPE = 128,
    KEY_TAB,
    KEY_ENTER,
    KEY_BACKSPACE,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_UP,
    KEY_DOWN,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_F1,
    KEY_F5,
    KEY_F11
} Key;

/* Above every key, so that a chord is a key plus its modifiers. */
enum { WITH_SHIFT = 256, WITH_CONTROL = 512, WITH_ALT = 1024 };

/* The keys that steer in flight. They go by their place on the keyboard, not by their letter. */
typedef enum Steer {
    STEER_FORWARD,
    STEER_BACK,
    STEER_LEFT,
    STEER_RIGHT,
    STEER_UP,
    STEER_DOWN,
    STEER_FAST
} Steer;

typedef enum Button { BUTTON_LEFT, BUTTON_MIDDLE, BUTTON_RIGHT } Button;

typedef enum InputKind {
    INPUT_KEY,    /* key, modifiers; again for each repeat */
    INPUT_HOLD,   /* steer; the key's INPUT_KEY, if it has one, follows */
    INPUT_LET_GO, /* steer */
    INPUT_PRESS,  /* at, button, clicks, modifiers */
    INPUT_MOVE,   /* at */
    INPUT_RELEASE,
    INPUT_WHEEL /* at, notches, modifiers */
} InputKind;

typedef struct Input {
    InputKind kind;
    int32_t key, modifiers;
    Steer steer;
    Button button;
    int32_t clicks; /* 2 for the second press of a double click */
    CanvasPoint at; /* in pixels of the screen image */
    double notches; /* positive away from the user */
} Input;

#endif
