/* The messages of failed checks. */
#include "check.h"

void fail_range(Check *check, const char *field, double value, double low, double high)
{
    if (check->status != ZS_OK)
        return;
    char name[64] = "";
    for (size_t length = 0; *field && length + 1 < sizeof name; field++) {
        if (*field != '>')
            name[length++] = (char)(*field == '-' ? '.' : *field);
    }
    if (high < FLT_MAX)
        describe_failure(check->error, ZS_ERROR_ARGUMENT, "%s is %.10g, but must be %.10g to %.10g",
                         name, value, low, high);
    else
        describe_failure(check->error, ZS_ERROR_ARGUMENT, "%s is %.10g, but must be finite%s", name,
                         value, low < 0 ? "" : " and not negative");
}

void check_rect(Check *check, const char *field, zs_rect rect, zs_rect outer)
{
    const bool inside = rect.width > 0 && rect.height > 0 && rect.x >= outer.x &&
                        rect.y >= outer.y &&
                        (int64_t)rect.x + rect.width <= (int64_t)outer.x + outer.width &&
                        (int64_t)rect.y + rect.height <= (int64_t)outer.y + outer.height;
    if (!inside && check->status == ZS_OK)
        check->status = FAIL(check->error, ZS_ERROR_ARGUMENT,
                             "%s is %d x %d at (%d, %d), but must be a part of %d x %d at (%d, %d)",
                             field, rect.width, rect.height, rect.x, rect.y, outer.width,
                             outer.height, outer.x, outer.y);
}

static void check_member(Check *check, const char *owner, const char *member, double value,
                         double low, double high)
{
    char field[64];
    if (value < low || value > high) {
        (void)snprintf(field, sizeof field, "%s.%s", owner, member);
        check_range(check, field, value, low, high);
    }
}

void check_storage(Check *check, const char *owner, zs_depth_format *depth, uint32_t *samples)
{
    check_member(check, owner, "depth.type", depth->type, 0, ZS_DEPTH_FLOAT);
    check_member(check, owner, "depth.rounding", depth->rounding, 0, ZS_ROUND_NEAREST);
    const bool is_float = depth->type == ZS_DEPTH_FLOAT;
    if (!depth->bits)
        depth->bits = is_float ? 32 : 24;
    check_member(check, owner, "depth.bits", depth->bits, 1, 32);
    if (!*samples)
        *samples = 1;
    if (check->status == ZS_OK && is_float && depth->bits != 32)
        check->status = FAIL(check->error, ZS_ERROR_ARGUMENT,
                             "%s.depth.bits must be 0 or 32 for a float buffer", owner);
    if (check->status == ZS_OK && *samples != 1 && *samples != 4)
        check->status = FAIL(check->error, ZS_ERROR_ARGUMENT, "%s.samples must be 1 or 4", owner);
}
