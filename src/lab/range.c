/* Reads lists and ranges of numbers. */
#include "range.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#include "math/elementary.h"
#include "settings/option.h"
#include "settings/words.h"
#include "system/fail.h"

typedef struct Item {
    char text[128];
} Item;

typedef struct Range {
    double first, last, step;
    bool multiplies;
} Range;

double round_to_digits(double value, int digits)
{
    char text[40];
    (void)snprintf(text, sizeof text, "%.*g", digits, value);
    (void)scan_number(text, &value);
    return value;
}

static zs_status append(NumberList *list, double value, zs_error *error)
{
    if (list->count == MAX_LIST_LENGTH)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a list has at most %d values", MAX_LIST_LENGTH);
    list->values[list->count++] = value;
    return ZS_OK;
}

/* Takes the text up to a comma, without the blanks around it. After the last, `*text` is null. */
static zs_status next_item(const char **text, Item *item, zs_error *error)
{
    const char *start = *text + strspn(*text, " \t");
    size_t length = strcspn(start, ",");
    *text = start[length] ? start + length + 1 : NULL;
    while (length > 0 && strchr(" \t\r\n", start[length - 1]))
        length--;
    (void)snprintf(item->text, sizeof item->text, "%.*s", (int)(length % sizeof item->text), start);
    if (*text && (*text)[0] == '0' && isdigit((unsigned char)(*text)[1]))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "'%.40s' seems to have a decimal comma; write a decimal point", start);
    if (length == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a value is missing in the list");
    if (length >= sizeof item->text)
        return FAIL(error, ZS_ERROR_ARGUMENT, "'%.40s...' is too long for a value", start);
    return ZS_OK;
}

static bool read_number(const char *text, double *value)
{
    const char *end = scan_number(text, value);
    return end && !end[strspn(end, " \t")] && !isnan(*value);
}

/* Ends `text` at `mark`, and returns what follows that; null if it has none. */
static char *split(char *text, const char *mark)
{
    char *at = strstr(text, mark);
    if (!at)
        return NULL;
    *at = '\0';
    return at + strlen(mark);
}

static zs_status read_range(const Item *item, Pace pace, Range *range, zs_error *error)
{
    Item parts = *item;
    const char *step = split(parts.text, ":");
    const char *last = split(parts.text, "..");
    *range = (Range){.step = pace == PACE_DECADES ? 10 : 1,
                     .multiplies = step ? *step == 'x' || *step == 'X' : pace == PACE_DECADES};
    if (!last || *last == '.' || !read_number(parts.text, &range->first) ||
        !read_number(last, &range->last) ||
        (step && !read_number(step + range->multiplies, &range->step)))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "'%s' is neither a number nor a range such as 8..24:4 or 0.01..10:x10",
                    item->text);
    if (!isfinite(range->first) || !isfinite(range->last) || !isfinite(range->step))
        return FAIL(error, ZS_ERROR_ARGUMENT, "the range '%s' must be finite", item->text);
    if (range->multiplies && !(range->first > 0 && range->last > 0 && range->step > 1))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "the range '%s' multiplies, so it needs ends above 0 and a factor above 1; "
                    "FIRST..LAST:STEP adds",
                    item->text);
    if (!(range->step > 0))
        return FAIL(error, ZS_ERROR_ARGUMENT, "the step of '%s' must be above 0", item->text);
    return ZS_OK;
}

/* Rounding to 13 digits makes the third of 0.1..1:0.1 the number that "0.3" is. */
static zs_status append_range(NumberList *list, const Range *range, zs_error *error)
{
    const double way = range->last < range->first ? -1 : 1;
    const double steps = range->multiplies ? elementary_log2(range->last / range->first) /
                                                 elementary_log2(range->step)
                                           : (range->last - range->first) / range->step;
    zs_status status = ZS_OK;
    for (int i = 0; i <= fabs(steps) + 1e-9 && status == ZS_OK; i++) {
        const double value = range->multiplies ? range->first * elementary_pow(range->step, way * i)
                                               : range->first + way * i * range->step;
        const bool is_zero = !range->multiplies && i > 0 && fabs(value) < 1e-9 * range->step;
        status = append(list, is_zero ? 0 : round_to_digits(value, 13), error);
    }
    return status;
}

zs_status list_append(NumberList *list, const char *text, Pace pace, zs_error *error)
{
    zs_status status = ZS_OK;
    while (text && status == ZS_OK) {
        Item item;
        Range range;
        status = next_item(&text, &item, error);
        if (status == ZS_OK && read_number(item.text, &range.first)) {
            status = append(list, range.first, error);
            continue;
        }
        if (status == ZS_OK)
            status = read_range(&item, pace, &range, error);
        if (status == ZS_OK)
            status = append_range(list, &range, error);
    }
    return status;
}

zs_status list_append_choices(NumberList *list, const char *text, const char *choices,
                              zs_error *error)
{
    zs_status status = ZS_OK;
    while (text && status == ZS_OK) {
        Item item;
        int32_t place = 0;
        status = next_item(&text, &item, error);
        if (status == ZS_OK)
            status = parse_choice(choices, item.text, &place, error);
        if (status == ZS_OK)
            status = append(list, place, error);
    }
    return status;
}
