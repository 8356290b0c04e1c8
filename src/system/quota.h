/* Reads the share of the CPUs that a container gives its processes. */
#ifndef ZSPAN_SYSTEM_QUOTA_H
#define ZSPAN_SYSTEM_QUOTA_H

#include <stdint.h>

/* The tightest quota of any control group above the process, in CPUs and rounded up, or UINT32_MAX
 * if there is none. `groups` is a file like /proc/self/cgroup; `mounts`, a folder like
 * /sys/fs/cgroup. */
uint32_t cpu_quota(const char *groups, const char *mounts);

#endif
