/* Opens Xlib and XCB. A program that has linked them gets the same copies. */
#include "xlib.h"

#include <pthread.h>

#include "gl/debug.h"
#include "system/library.h"

XCalls x11;
static bool is_open;

#define X_SYMBOL(name) {#name, &x11.name},

static bool need(const char *file, const LibrarySymbol *symbols, size_t count)
{
    const bool found = load_symbols(file, symbols, count);
    if (!found)
        debug_note("%s: windows need %s, which is not installed", debug_call(), file);
    return found;
}

static void open_once(void)
{
    static const LibrarySymbol xlib[] = {XLIB_CALLS(X_SYMBOL)};
    static const LibrarySymbol xcb[] = {XCB_CALLS(X_SYMBOL)};
    static const LibrarySymbol bridge[] = {X_SYMBOL(XGetXCBConnection)};
    static const LibrarySymbol recent[] = {X_SYMBOL(xcb_total_read)};
    is_open = need("libX11.so.6", xlib, LENGTH(xlib)) && need("libxcb.so.1", xcb, LENGTH(xcb)) &&
              need("libX11-xcb.so.1", bridge, LENGTH(bridge));
    (void)load_symbols("libxcb.so.1", recent, LENGTH(recent));
}

bool open_xlib(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, open_once);
    return is_open;
}
