/* Lists of numbers as people write them: "4,8,16", "8..24:4" or "0.01..10:x10". */
#ifndef ZSPAN_LAB_RANGE_H
#define ZSPAN_LAB_RANGE_H

#include <zspan/base.h>

enum { MAX_LIST_LENGTH = 1024 };

typedef struct NumberList {
    size_t count;
    double values[MAX_LIST_LENGTH];
} NumberList;

/* What a range steps by when it does not say. */
typedef enum Pace { PACE_ONES, PACE_DECADES } Pace;

/* Appends items with commas between them. Each is a number, or a range FIRST..LAST that may be
 * followed by :STEP or :xFACTOR. A range runs up or down, and stops at LAST or before it. */
zs_status list_append(NumberList *list, const char *text, Pace pace, zs_error *error);

/* Appends, for each of the words with commas between them, its place in "one|two|three". */
zs_status list_append_choices(NumberList *list, const char *text, const char *choices,
                              zs_error *error);

/* `value` as it reads when printed with this many significant digits. */
double round_to_digits(double value, int digits);

#endif
