/* What every reader may ask of a load in progress. */
#include "loader.h"

#include "reference.h"
#include "system/fail.h"
#include "system/printable.h"

enum { MAX_WARNINGS = 20 };

void warn(Loader *loader, const char *format, ...)
{
    if (!loader->desc.warn || loader->warning_count > MAX_WARNINGS)
        return;
    char cause[1024] = "further warnings are left out";
    if (loader->warning_count++ < MAX_WARNINGS) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
    }
    char message[2048];
    (void)snprintf(message, sizeof message, "%.1000s: %s", loader->path, cause);
    make_printable(message);
    loader->desc.warn(loader->desc.user, message);
}

zs_status find_named_file(const Loader *loader, const char *referrer, Span name,
                          char found[PATH_MAX], zs_error *error)
{
    /* A name that is cut to this length is still too long to be found. */
    char whole[PATH_MAX + 1];
    (void)snprintf(whole, sizeof whole, "%.*s",
                   name.length < PATH_MAX ? (int)name.length : PATH_MAX, name.start);
    const zs_status status =
        find_reference(referrer, whole, loader->desc.confine ? loader->path : NULL, found, error);
    if (status == ZS_OK && loader->desc.opening)
        loader->desc.opening(loader->desc.user, found);
    return status;
}
