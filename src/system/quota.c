/* Reads the share of the CPUs that a container gives its processes. */
#include "quota.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The first two numbers of a file. What is absent or no number, such as "max", counts as 0. */
static void read_pair(const char *folder, const char *name, double pair[2])
{
    char path[PATH_MAX];
    char text[64] = "";
    const bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path;
    FILE *file = fits ? fopen(path, "re") : NULL;
    if (file && !fgets(text, sizeof text, file))
        text[0] = '\0';
    if (file)
        (void)fclose(file);
    char *rest = NULL;
    pair[0] = (double)strtoll(text, &rest, 10);
    pair[1] = (double)strtoll(rest, NULL, 10);
}

static uint32_t quota_in(const char *folder, bool is_unified)
{
    double quota[2];
    read_pair(folder, is_unified ? "cpu.max" : "cpu.cfs_quota_us", quota);
    if (!is_unified && quota[0] > 0) {
        double period[2];
        read_pair(folder, "cpu.cfs_period_us", period);
        quota[1] = period[0];
    }
    if (quota[0] <= 0 || quota[1] <= 0 || quota[0] / quota[1] >= INT32_MAX)
        return UINT32_MAX;
    return (uint32_t)((quota[0] + quota[1] - 1) / quota[1]);
}

/* A container may be told its group's whole path and yet see that group as the root. Going up
 * through folders that are not there finds it too. */
static uint32_t least_quota_above(const char *mounts, const char *group, bool is_unified)
{
    char folder[PATH_MAX];
    const char *controller = is_unified ? "" : "/cpu";
    if (snprintf(folder, sizeof folder, "%s%s%s", mounts, controller, group) >= (int)sizeof folder)
        return UINT32_MAX;
    const char *root = folder + strlen(mounts) + strlen(controller);
    uint32_t least = UINT32_MAX;
    for (char *end = folder + strlen(folder); end && end >= root; end = strrchr(folder, '/')) {
        *end = '\0';
        const uint32_t quota = quota_in(folder, is_unified);
        least = quota < least ? quota : least;
    }
    return least;
}

static bool names_cpu(char *controllers)
{
    char *state = NULL;
    const char *name = strtok_r(controllers, ",", &state);
    while (name && strcmp(name, "cpu") != 0)
        name = strtok_r(NULL, ",", &state);
    return name != NULL;
}

/* Each line is "number:controllers:group". Version 2 of control groups names no controllers. */
uint32_t cpu_quota(const char *groups, const char *mounts)
{
    uint32_t least = UINT32_MAX;
    FILE *file = fopen(groups, "re");
    if (!file)
        return least;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group)
            continue;
        *group++ = '\0';
        const bool is_unified = !*controllers;
        if (!is_unified && !names_cpu(controllers))
            continue;
        const uint32_t quota = least_quota_above(mounts, group, is_unified);
        least = quota < least ? quota : least;
    }
    (void)fclose(file);
    return least;
}
