/* Whether this folder uses the calls that only Linux has. Each has a fallback in plain POSIX,
 * which defining ZSPAN_POSIX_ONLY selects on Linux too. */
#ifndef ZSPAN_SYSTEM_PLATFORM_H
#define ZSPAN_SYSTEM_PLATFORM_H

#if defined(__linux__) && !defined(ZSPAN_POSIX_ONLY)
#define USES_LINUX 1
#else
#define USES_LINUX 0
#endif

#endif
