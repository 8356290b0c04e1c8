/* What every reader may ask of a load in progress. */
#include "loader.h"

#include "reference.h"
#include "system/fail.h"
#include "system/printable.h"

enum { MAX_WARNINGS = 20, MAX_INSTANCES = 10000000 };

/* What any file may grow to, and how much more for each of its bytes. Meshes compress about ten
 * times, and a forest of instances has some hundred vertices a byte. */
enum { FREE_ITEMS = 1 << 22, ITEMS_A_BYTE = 1024, FREE_MIB = 32, UNPACKED_A_BYTE = 200 };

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

void describe_refusal(const Loader *loader, const char *format, ...)
{
    char cause[600];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    describe_failure(loader->error, ZS_ERROR_FORMAT, "%.*s: %s", MAX_SHOWN_PATH, loader->path,
                     cause);
}

zs_status check_totals(const Loader *loader, Totals totals)
{
    const double most = FREE_ITEMS + ITEMS_A_BYTE * (double)loader->input_size;
    if (totals.instances > MAX_INSTANCES)
        return REFUSE(loader, "it has more instances than the limit of %d", MAX_INSTANCES);
    if (totals.vertices > ZS_MAX_MODEL_VERTICES || totals.primitives > ZS_MAX_MODEL_PRIMITIVES)
        return REFUSE(loader, "its instances have more vertices or faces than the limit of %d",
                      ZS_MAX_MODEL_VERTICES);
    if (totals.vertices > most || totals.primitives > most)
        return REFUSE(
            loader,
            "it expands to more than %.0f vertices or faces, the limit for a file of its size",
            most);
    return ZS_OK;
}

uint64_t unpacking_limit(const Loader *loader)
{
    return ((uint64_t)FREE_MIB << 20) + UNPACKED_A_BYTE * (uint64_t)loader->content.size;
}

zs_status refuse_unpacking(const Loader *loader)
{
    return REFUSE(loader, "it unpacks to more than the limit of %d MiB and %d times its size",
                  FREE_MIB, UNPACKED_A_BYTE);
}

ChildLimits child_limits(const Loader *loader)
{
    return (ChildLimits){.seconds = 10 + (uint32_t)(loader->input_size >> 19),
                         .bytes = (UINT64_C(2) << 30) + 100 * loader->input_size};
}
