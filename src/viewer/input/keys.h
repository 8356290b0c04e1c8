/* The one table of keys, which both answers them and fills the help. */
#ifndef ZSPAN_VIEWER_INPUT_KEYS_H
#define ZSPAN_VIEWER_INPUT_KEYS_H

#include "actions.h"

enum { MAX_CHORDS = 4 };

typedef struct Chord {
    int32_t key; /* with its modifiers; 0 after the last */
    Action *action;
    int32_t way;
} Chord;

/* One line of the help. With no `keys` it is a heading, and with no chords it is of the mouse. */
typedef struct Binding {
    const char *keys, *help;
    Chord chords[MAX_CHORDS + 1];
} Binding;

extern const Binding bindings[];
extern const size_t binding_count;

/* The scene's parameter that takes this key from the viewer, which then has it with Alt; or null.
 */
const Parameter *parameter_for_key(const Scene *scene, int32_t key);

void press_key(Viewer *viewer, int32_t key, int32_t modifiers);

#endif
