/* An option is a named, typed field of a struct. Tables of them drive flags, help and file keys. */
#ifndef ZSPAN_SETTINGS_OPTION_H
#define ZSPAN_SETTINGS_OPTION_H

#include <stdio.h>

#include <zspan/state.h>

enum { MAX_OPTION_NUMBERS = 16, MAX_PARAMETERS = 64, PARAMETER_NAME_SIZE = 32 };

/* ---- Fields. Each starts with `given`, so a struct of zeros has nothing set. ---- */

typedef struct Integer {
    bool given;
    int32_t value;
} Integer;

typedef struct Number {
    bool given;
    double value;
} Number;

typedef struct Vector {
    bool given;
    uint32_t count;
    double values[6]; /* zeros after `count` */
} Vector;

typedef struct Matrix {
    bool given;
    zs_mat4 value;
} Matrix;

typedef struct Text {
    bool given;
    const char *value; /* borrowed from whoever set it */
} Text;

typedef struct Planes {
    bool given;
    uint32_t count;
    zs_vec4 values[ZS_MAX_CLIP_PLANES];
} Planes;

typedef struct Assignment {
    char name[PARAMETER_NAME_SIZE];
    double value;
} Assignment;

typedef struct Assignments {
    bool given;
    uint32_t count;
    Assignment values[MAX_PARAMETERS];
} Assignments;

/* ---- Tables ---- */

typedef enum OptionType {
    OPTION_SWITCH,      /* Integer, 0 or 1: --name, --no-name or --name=false */
    OPTION_CHOICE,      /* Integer: the place of the word in `operand`, which is "one|two|three" */
    OPTION_INTEGER,     /* Integer */
    OPTION_NUMBER,      /* Number */
    OPTION_VECTOR,      /* Vector */
    OPTION_SIZE,        /* Vector of 2, written WxH, or N for a square */
    OPTION_COLOR,       /* Vector of 4, sRGB and alpha in 0..1 */
    OPTION_MATRIX,      /* Matrix, written as three or four rows */
    OPTION_TEXT,        /* Text */
    OPTION_PLANES,      /* Planes; each use adds one, and "none" empties the list */
    OPTION_ASSIGNMENTS, /* Assignments; each use is NAME=NUMBER */
    OPTION_CUSTOM       /* no field: see OptionSet.take */
} OptionType;

/* For Option.counts. */
#define COUNT(numbers) (1U << (numbers))

typedef struct Option {
    const char *name;    /* without dashes */
    const char *operand; /* as help shows it; null for a switch */
    const char *help;
    OptionType type;
    size_t offset;        /* of the field */
    const char *fallback; /* the default, written as a user would; may be null */
    double min, max;      /* of each number, unless both are 0. Only `max` may be infinite. */
    uint32_t counts;      /* a sum of COUNT(): how many numbers a vector may have */
    bool whole;           /* a vector's numbers are integers */
    uint8_t group;        /* a place in OptionTable.headings */
    uint8_t rivals;       /* options that share a value other than 0 exclude each other */
    char letter;          /* the short flag; 0 for none */
} Option;

typedef struct OptionTable {
    const Option *options;
    size_t count;
    const char *const *headings; /* for help, by group */
} OptionTable;

#define LENGTH(array) (sizeof(array) / sizeof *(array))

/* Null if there is none. */
const Option *option_find(const OptionTable *table, const char *name);

/* `values` is always the struct that the offsets are into. */
bool option_given(const Option *option, const void *values);
void option_clear(const Option *option, void *values);
void option_copy(const Option *option, void *values, const void *source);

/* These fail with ZS_ERROR_ARGUMENT and change nothing. The message leaves out the option's name,
 * for the caller to put first in its own spelling. */
zs_status option_parse(const Option *option, const char *text, void *values, zs_error *error);
zs_status option_store(const Option *option, const double *numbers, size_t count, void *values,
                       zs_error *error);
/* Only the count and the range. */
zs_status option_check(const Option *option, const double *numbers, size_t count, zs_error *error);

/* Puts the fallback in each field that is not given, and leaves it not given. */
void options_set_defaults(const OptionTable *table, void *values);

/* Writes " --name value", quoted for a shell, so that parsing gives the same bits. */
void option_print(FILE *stream, const Option *option, const void *values);

/* Word `index` of "one|two|three", or an empty string past the last. */
typedef struct Word {
    char text[32];
} Word;
Word choice_word(const char *choices, int32_t index);

/* The place of `word` among `choices`. Fails like option_parse. */
zs_status parse_choice(const char *choices, const char *word, int32_t *index, zs_error *error);

/* Adds or replaces one. Fails like option_parse. */
zs_status assign(Assignments *assignments, const char *name, double value, zs_error *error);

static inline Vector vector_of(zs_vec3 v)
{
    return (Vector){true, 3, {v.x, v.y, v.z}};
}

/* The three numbers at `numbers`. */
static inline zs_vec3 vec3_at(const double *numbers)
{
    return (zs_vec3){numbers[0], numbers[1], numbers[2]};
}

static inline zs_vec4 vec4_at(const double *numbers)
{
    return (zs_vec4){numbers[0], numbers[1], numbers[2], numbers[3]};
}

/* From 12 or 16 numbers; a missing last row is (0, 0, 0, 1). */
zs_mat4 matrix_from_rows(const double *numbers, size_t count);

#endif
