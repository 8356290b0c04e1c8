/* Sends errors to the program's handler as though the server had. */
#include "error.h"

#include "gl/debug.h"

static const char *error_name(int error)
{
    switch (error) {
    case BadValue: return "BadValue";
    case BadWindow: return "BadWindow";
    case BadPixmap: return "BadPixmap";
    case BadMatch: return "BadMatch";
    case BadAccess: return "BadAccess";
    case BadAlloc: return "BadAlloc";
    default: return glx_error_name(error - OF_GLX);
    }
}

bool glx_require(Request request, bool condition, int error, uintptr_t value)
{
    if (condition)
        return true;
    debug_note("%s: %s", debug_call(), error_name(error));
    Display *display = request.display;
    Connection *connection = connect_to(display);
    if (!connection)
        return false;
    const XExtCodes codes = connection->codes;
    object_release(connection);
    /* The errors of earlier requests come first. */
    x11.XSync(display, False);
    LockDisplay(display);
    xError report = {.type = X_Error,
                     .errorCode =
                         (BYTE)(error < OF_GLX ? error : codes.first_error + error - OF_GLX),
                     .sequenceNumber = (CARD16)LastKnownRequestProcessed(display),
                     .resourceID = (CARD32)value,
                     .minorCode = request.opcode,
                     .majorCode = (CARD8)codes.major_opcode};
    x11._XError(display, &report);
    UnlockDisplay(display);
    return false;
}

Bool glXQueryExtension(Display *dpy, int *errorb, int *event)
{
    Connection *connection = connect_to(dpy);
    if (!connection)
        return False;
    if (errorb)
        *errorb = connection->codes.first_error;
    if (event)
        *event = connection->codes.first_event;
    object_release(connection);
    return True;
}
