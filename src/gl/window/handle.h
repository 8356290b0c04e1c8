/* The objects that programs name. A name is looked up and never followed as a pointer, so a stale
 * or invented one is an error and not a crash. Any thread may call these. */
#ifndef ZSPAN_GL_WINDOW_HANDLE_H
#define ZSPAN_GL_WINDOW_HANDLE_H

#include <stdint.h>

#include "gl/names.h"

typedef enum HandleKind {
    HANDLE_X_CONNECTION,
    HANDLE_GLX_CONTEXT,
    HANDLE_GLX_DRAWABLE,
    HANDLE_EGL_CONTEXT,
    HANDLE_EGL_SURFACE
} HandleKind;

typedef struct Name {
    HandleKind kind;
    const void *display;
    uintptr_t id;
} Name;

/* The first member of such an object. */
typedef struct Handle {
    Object object;
    Name name;
    struct Handle *next;
} Handle;

typedef bool HandleTest(const Handle *handle, const void *argument);

/* Never 0, and never the same twice. */
uintptr_t fresh_id(void);

/* The list takes a reference of its own. */
void publish_handle(Handle *handle, Name name);

/* A test whose argument is a Name. It accepts a null handle. */
bool has_name(const Handle *handle, const void *name);

/* A new reference, or null. */
void *find_handle(Name name);

/* These two consider a kind on a display. A null test passes everything. */
bool any_handle(HandleKind kind, const void *display, HandleTest *test, const void *argument);
void withdraw_handles(HandleKind kind, const void *display, HandleTest *test, const void *argument);

/* The object lives on for as long as it has other references. */
void withdraw_handle(Name name);

#endif
