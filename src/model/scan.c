/* Reads words and numbers from decoded text, and says where they are wrong. */
#include "scan.h"

#include <math.h>

#include "model/mesh/mesh.h"
#include "system/fail.h"

/* Powers of ten up to this one are exact in a double. */
enum { MAX_EXACT_POWER = 22, MAX_EXPONENT = 400, MAX_QUOTED = 40 };

static const double powers_of_ten[MAX_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

void describe_at(const Source *source, const char *at, const char *format, ...)
{
    size_t line = 1;
    for (const char *c = source->text; c < at; c++)
        line += (*c == '\n' && c[1] != '\0') || *c == JOINED_LINE;
    char cause[300];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    describe_failure(source->error, ZS_ERROR_FORMAT, "%.700s: line %zu: %s", source->path, line,
                     cause);
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

int quoted_length(const char *at)
{
    const ptrdiff_t length = skip_word(at) - at;
    return length < MAX_QUOTED ? (int)length : MAX_QUOTED;
}

void describe_expected(const Source *source, const char *at, const char *what)
{
    const int shown = quoted_length(at);
    const char *comma = memchr(at, ',', (size_t)shown);
    if (shown == 0)
        describe_at(source, at, "expected %s, but the %s", what,
                    *at ? "line ends" : "file ends; is it cut short?");
    else if (comma && is_digit(comma[1]))
        describe_at(
            source, at,
            "expected %s, but found '%.*s', with a decimal comma or commas between numbers; "
            "write decimal points, and spaces between numbers",
            what, shown, at);
    else
        describe_at(source, at, "expected %s, but found '%.*s'", what, shown, at);
}

/* Appends digits to `mantissa`, and counts those that are too many for it. */
static inline const char *take_digits(const char *at, uint64_t *mantissa, int64_t *dropped)
{
    static const uint32_t shifts[] = {1,      10,      100,      1000,     10000,
                                      100000, 1000000, 10000000, 100000000};
    while (*mantissa < UINT64_C(10000000000)) {
        uint32_t count = 0;
        const uint32_t digits = scan_digits(at, &count);
        *mantissa = *mantissa * shifts[count] + digits;
        at += count;
        if (count < 8)
            return at;
    }
    for (; is_digit(*at); at++) {
        if (*mantissa < INT64_MAX / 10)
            *mantissa = *mantissa * 10 + (uint64_t)(*at - '0');
        else
            ++*dropped;
    }
    return at;
}

static inline double scale_by_ten(double value, int64_t exponent)
{
    if (exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT)
        exponent = exponent > 0 ? MAX_EXPONENT : -MAX_EXPONENT;
    for (; exponent > MAX_EXACT_POWER; exponent -= MAX_EXACT_POWER)
        value *= powers_of_ten[MAX_EXACT_POWER];
    for (; exponent < -MAX_EXACT_POWER; exponent += MAX_EXACT_POWER)
        value /= powers_of_ten[MAX_EXACT_POWER];
    return exponent < 0 ? value / powers_of_ten[-exponent] : value * powers_of_ten[exponent];
}

/* C's "nan" and "inf", and Microsoft's "1.#QNAN", "1.#IND" and "1.#INF". */
static const char *scan_not_finite(const char *at, double *value)
{
    *value = NAN;
    const bool is_known = strncasecmp(at, "nan", 3) == 0 || strncasecmp(at, "inf", 3) == 0 ||
                          strncmp(at, "1.#", 3) == 0;
    return is_known ? skip_word(at) : NULL;
}

/* Nearly always a sign and two digits, where a branch that is foreseen beats counting them. */
static inline const char *scan_exponent(const char *at, int64_t *exponent)
{
    if ((at[0] != '-' && at[0] != '+') || !is_digit(at[1]) || !is_digit(at[2]) || is_digit(at[3]))
        return scan_integer(at, exponent);
    const int magnitude = (at[1] - '0') * 10 + (at[2] - '0');
    *exponent = at[0] == '-' ? -magnitude : magnitude;
    return at + 3;
}

__attribute__((always_inline)) static inline const char *read_real(const char *at, double *value)
{
    const bool negative = *at == '-';
    const char *start = at += negative | (*at == '+');
    uint64_t mantissa = 0;
    int64_t exponent = 0;
    if (is_digit(at[0]) && at[1] == '.')
        mantissa = (uint64_t)(*at++ - '0');
    else
        at = take_digits(at, &mantissa, &exponent);
    const bool has_point = *at == '.';
    if (has_point) {
        const char *fraction = at + 1;
        at = take_digits(fraction, &mantissa, &exponent);
        exponent -= at - fraction;
    }
    if (at == start + has_point)
        return scan_not_finite(start, value);
    if (!ends_word(*at) && (*at != '#' || at[-1] == '.')) {
        int64_t written = 0;
        /* Fortran writes D for E. */
        at = (*at | ' ') == 'e' || (*at | ' ') == 'd' ? scan_exponent(at + 1, &written) : NULL;
        if (!at || !(ends_word(*at) || *at == '#'))
            return scan_not_finite(start, value);
        exponent += written;
    }
    static const double signs[] = {1, -1};
    *value = signs[negative] * scale_by_ten((double)(int64_t)mantissa, exponent);
    return at;
}

const char *scan_real(const char *at, double *value)
{
    return read_real(at, value);
}

zs_status scan_position(const Source *source, const char **at, zs_vec3 *position)
{
    double values[3];
    const char *end = *at;
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        const char *start = skip_blanks(end);
        end = read_real(start, &values[i]);
        if (!end)
            return FAIL_EXPECTED(source, start, "a coordinate");
        if (!(fabs(values[i]) <= MAX_COORDINATE))
            return FAIL_EXPECTED(source, start, "a finite number within 1e37 of zero");
    }
    *position = (zs_vec3){values[0], values[1], values[2]};
    *at = end;
    return ZS_OK;
}

int scan_reals(const char **at, double *values, int most)
{
    int count = 0;
    for (*at = skip_blanks(*at); count < most && !ends_statement(**at); count++) {
        double value = 0;
        const char *end = scan_real(*at, &value);
        if (!end)
            break;
        values[count] = value;
        *at = skip_blanks(end);
    }
    return count;
}

Span rest_of_line(const char *at)
{
    const char *start = skip_blanks(at);
    const char *end = start;
    while (*end && *end != '\n' && !(*end == '#' && is_space(end[-1]) && ends_word(end[1])))
        end++;
    while (end > start && is_space(end[-1]))
        end--;
    const bool is_quoted = end - start >= 2 && *start == '"' &&
                           memchr(start + 1, '"', (size_t)(end - start - 1)) == end - 1;
    return is_quoted ? (Span){start + 1, (size_t)(end - start - 2)}
                     : (Span){start, (size_t)(end - start)};
}

void join_continued_lines(char *text)
{
    for (char *slash = strchr(text, '\\'); slash; slash = strchr(slash + 1, '\\')) {
        char *newline = slash + (skip_blanks(slash + 1) - slash);
        if (*newline != '\n')
            continue;
        const char *start = slash;
        while (start > text && start[-1] != '\n' && start[-1] != JOINED_LINE && start[-1] != '#')
            start--;
        if (start == text || start[-1] != '#') {
            *slash = ' ';
            *newline = JOINED_LINE;
        }
    }
}
