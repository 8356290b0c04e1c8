/* What the library says of itself. */
#include <zspan/base.h>

const char *zs_version(void)
{
    return ZS_VERSION;
}

const char *zs_status_name(zs_status status)
{
    switch (status) {
    case ZS_OK: return "ZS_OK";
    case ZS_ERROR_ARGUMENT: return "ZS_ERROR_ARGUMENT";
    case ZS_ERROR_MEMORY: return "ZS_ERROR_MEMORY";
    case ZS_ERROR_UNSUPPORTED: return "ZS_ERROR_UNSUPPORTED";
    case ZS_ERROR_IO: return "ZS_ERROR_IO";
    case ZS_ERROR_FORMAT: return "ZS_ERROR_FORMAT";
    }
    return "unknown";
}
