/* Reads words and numbers from decoded text, whatever the locale. The text ends with a zero byte
 * and its padding. */
#ifndef ZSPAN_MODEL_SCAN_H
#define ZSPAN_MODEL_SCAN_H

#include <zspan/base.h>

#include "system/memory.h"

/* Takes the place of a newline that a backslash cancelled: a blank that still counts as a line. */
enum { JOINED_LINE = '\v' };

typedef struct Span {
    const char *start;
    size_t length;
} Span;

/* What a message about a place in a text needs. */
typedef struct Source {
    const char *path;
    const char *text;
    zs_error *error;
} Source;

/* Words the error as "PATH: line N: ...". */
__attribute__((format(printf, 3, 4))) void describe_at(const Source *source, const char *at,
                                                       const char *format, ...);

#define FAIL_AT(source, at, ...) (describe_at(source, at, __VA_ARGS__), (zs_status)ZS_ERROR_FORMAT)

/* How much of the word at `at` a message shows. */
int quoted_length(const char *at);

/* Says that `what` should be at `at`, and what is there instead. */
void describe_expected(const Source *source, const char *at, const char *what);

#define FAIL_EXPECTED(source, at, what)                                                            \
    (describe_expected(source, at, what), (zs_status)ZS_ERROR_FORMAT)

/* Returns the end of the number at `at`, or null if the word there is not wholly a number. The ways
 * of writing infinity and not-a-number give NaN. Up to 15 digits are rounded correctly. */
const char *scan_real(const char *at, double *value);

/* Reads a coordinate triple after any blanks, and steps past it. */
zs_status scan_position(const Source *source, const char **at, zs_vec3 *position);

/* Up to `most` numbers on this line. Returns how many, and stops at the word after them. */
int scan_reals(const char **at, double *values, int most);

/* Without the blanks around it, enclosing quotes, or a comment that starts with " # ". */
Span rest_of_line(const char *at);

/* Cancels each newline that follows a backslash, except in a comment. */
void join_continued_lines(char *text);

static inline bool is_space(char c)
{
    return (uint8_t)(c - 1) < ' ';
}

static inline bool ends_word(char c)
{
    return (uint8_t)c <= ' ';
}

static inline bool ends_statement(char c)
{
    return c == '\n' || c == '\0' || c == '#';
}

static inline const char *skip_blanks(const char *at)
{
    while (is_space(*at) && *at != '\n')
        at++;
    return at;
}

static inline const char *skip_space(const char *at)
{
    while (is_space(*at))
        at++;
    return at;
}

static inline const char *skip_word(const char *at)
{
    while (!ends_word(*at))
        at++;
    return at;
}

static inline const char *next_line(const char *at)
{
    if (*at != '\n')
        at = strchrnul(at, '\n');
    return at + (*at == '\n');
}

/* If the word at `*at` is `word` in any letter case, steps past it. `word` is in lower case. */
__attribute__((always_inline)) static inline bool take_word(const char **at, const char *word)
{
    const char *text = *at;
    const size_t length = strlen(word);
    /* For a word that is known when compiling, this is a comparison or two. */
    if (!__builtin_constant_p(length) || memcmp(text, word, length) != 0)
        for (size_t i = 0; i < length; i++)
            if (text[i] != word[i] && (word[i] < 'a' || text[i] != word[i] - 'a' + 'A'))
                return false;
    if (!ends_word(text[length]))
        return false;
    *at = text + length;
    return true;
}

/* The value of up to eight digits, and how many there are, with no branch on their number. */
static inline uint32_t scan_digits(const char *at, uint32_t *count)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t digits = load_little64(at) ^ '0' * ones;
    const uint64_t others = ((digits + (0x80 - 10) * ones) | digits) & 0x80 * ones;
    *count = others ? (uint32_t)__builtin_ctzll(others) / 8 : 8;
    /* In two steps, as a shift by all 64 bits is undefined. Then join bytes, pairs and fours. */
    digits = digits << (32 - 4 * *count) << (32 - 4 * *count);
    digits = (digits * 10 + (digits >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
    digits = (digits * 100 + (digits >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
    return (uint32_t)(digits * 10000 + (digits >> 32));
}

/* Returns the end of the digits, or null if there are none. A huge value stays huge. */
static inline const char *scan_integer(const char *at, int64_t *value)
{
    const bool negative = *at == '-';
    if (negative || *at == '+')
        at++;
    uint32_t count = 0;
    int64_t magnitude = scan_digits(at, &count);
    for (at += count; count == 8 && *at >= '0' && *at <= '9'; at++)
        magnitude = magnitude < INT64_MAX / 100 ? magnitude * 10 + (*at - '0') : magnitude;
    *value = negative ? -magnitude : magnitude;
    return count ? at : NULL;
}

/* The same, but also as a script writes one that it holds as a float: "3.0". */
static inline const char *scan_whole_number(const char *at, int64_t *value)
{
    const char *end = scan_integer(at, value);
    return end && *end == '.' ? end + 1 + strspn(end + 1, "0") : end;
}

#endif
