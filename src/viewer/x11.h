/* What SDL does not say about an X display. */
#ifndef ZSPAN_VIEWER_X11_H
#define ZSPAN_VIEWER_X11_H

/* Each is 0 if it is not known. */
typedef struct X11Facts {
    double dots_per_inch; /* the desktop's Xft.dpi */
    unsigned long visual; /* one with 8 bits a channel, if the screen's own has more */
} X11Facts;

/* Through a connection of its own. All zero if that cannot be made. */
X11Facts x11_facts(void);

#endif
