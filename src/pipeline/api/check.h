/* Checks of descriptor fields. A list of them reads like a table, and the first failure is kept. */
#ifndef ZSPAN_PIPELINE_API_CHECK_H
#define ZSPAN_PIPELINE_API_CHECK_H

#include <float.h>

#include <zspan/depth.h>

#include "system/fail.h"

typedef struct Check {
    zs_error *error;
    zs_status status;
} Check;

static inline void check_that(Check *check, bool holds, const char *complaint)
{
    if (!holds && check->status == ZS_OK)
        check->status = FAIL(check->error, ZS_ERROR_ARGUMENT, "%s", complaint);
}

/* `field` is the expression as the code spells it; the message has "a.b" for "a->b". */
__attribute__((cold)) void fail_range(Check *check, const char *field, double value, double low,
                                      double high);

/* Serves for enums and counts too. NaN is within no range. */
static inline void check_range(Check *check, const char *field, double value, double low,
                               double high)
{
    if (!(value >= low && value <= high)) {
        fail_range(check, field, value, low, high);
        check->status = ZS_ERROR_ARGUMENT;
    }
}

#define CHECK_RANGE(check, field, low, high) check_range(check, #field, field, low, high)
#define CHECK_FINITE(check, field) check_range(check, #field, field, -DBL_MAX, DBL_MAX)

static inline bool rect_is_zero(zs_rect rect)
{
    return !rect.x && !rect.y && !rect.width && !rect.height;
}

/* A rectangle of at least one pixel, inside `outer`. */
void check_rect(Check *check, const char *field, zs_rect rect, zs_rect outer);

/* The depth format and the samples of a target or a texture, whose defaults it fills in. */
void check_storage(Check *check, const char *owner, zs_depth_format *depth, uint32_t *samples);

#endif
