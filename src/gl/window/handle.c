/* One list of the objects that programs name, the latest first. */
#include "handle.h"

static Handle *handles;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

uintptr_t fresh_id(void)
{
    static atomic_uintptr_t count;
    /* Spaced and placed like addresses, so that no small number is one by chance. */
    return 0x10000 + 16 * atomic_fetch_add(&count, 1);
}

void publish_handle(Handle *handle, Name name)
{
    handle->name = name;
    pthread_mutex_lock(&lock);
    handle->next = handles;
    handles = object_retain(handle);
    pthread_mutex_unlock(&lock);
}

bool has_name(const Handle *handle, const void *name)
{
    const Name *wanted = name;
    return handle && handle->name.kind == wanted->kind && handle->name.display == wanted->display &&
           handle->name.id == wanted->id;
}

/* The link to the first handle that passes, from `link` on, or the null link at the end. */
static Handle **search(Handle **link, HandleKind kind, const void *display, HandleTest *test,
                       const void *argument)
{
    while (*link && ((*link)->name.kind != kind || (*link)->name.display != display ||
                     (test && !test(*link, argument))))
        link = &(*link)->next;
    return link;
}

void *find_handle(Name name)
{
    pthread_mutex_lock(&lock);
    Handle *found = object_retain(*search(&handles, name.kind, name.display, has_name, &name));
    pthread_mutex_unlock(&lock);
    return found;
}

bool any_handle(HandleKind kind, const void *display, HandleTest *test, const void *argument)
{
    pthread_mutex_lock(&lock);
    const bool found = *search(&handles, kind, display, test, argument) != NULL;
    pthread_mutex_unlock(&lock);
    return found;
}

/* They are released outside the lock, as destroying one may take long, or need the list. */
void withdraw_handles(HandleKind kind, const void *display, HandleTest *test, const void *argument)
{
    Handle *taken = NULL;
    pthread_mutex_lock(&lock);
    for (Handle **link = &handles; *(link = search(link, kind, display, test, argument));) {
        Handle *handle = *link;
        *link = handle->next;
        handle->next = taken;
        taken = handle;
    }
    pthread_mutex_unlock(&lock);
    while (taken) {
        Handle *next = taken->next;
        object_release(taken);
        taken = next;
    }
}

void withdraw_handle(Name name)
{
    withdraw_handles(name.kind, name.display, has_name, &name);
}
