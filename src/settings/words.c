/* Numbers and names as people type and read them, whatever the locale. */
#include "words.h"

#include <ctype.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "system/fail.h"
#include "system/printable.h"

/* The C library hands out the "C" locale without allocating. Should it fail all the same, the null
 * result makes uselocale change nothing. */
static locale_t enter_c_locale(void)
{
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t outer)
{
    const locale_t inner = uselocale(outer);
    if (inner != outer)
        freelocale(inner);
}

NumberText number_text(double value)
{
    NumberText number;
    const locale_t outer = enter_c_locale();
    for (int digits = 15; digits <= 17; digits++) {
        (void)snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    leave_c_locale(outer);
    return number;
}

const char *scan_number(const char *text, double *value)
{
    char *end = NULL;
    const locale_t outer = enter_c_locale();
    *value = strtod(text, &end);
    leave_c_locale(outer);
    return end == text ? NULL : end;
}

/* As in "1,5 9" or "1,5;9": something else parts the numbers, and none has a second comma or a
 * point. Rows of a matrix, as in "1,0,0,0 0,1,0,0", have more. */
static bool has_decimal_commas(const char *text)
{
    static const char separators[] = " \t\r\n;";
    size_t word_count = 0;
    bool has_comma = false;
    for (text += strspn(text, separators); *text; text += strspn(text, separators), word_count++) {
        const size_t length = strcspn(text, separators);
        const char *comma = memchr(text, ',', length);
        if (comma && (comma == text || !isdigit((unsigned char)comma[1]) ||
                      comma != memrchr(text, ',', length) || memchr(text, '.', length)))
            return false;
        has_comma |= comma != NULL;
        text += length;
    }
    return has_comma && word_count > 1;
}

zs_status parse_numbers(const char *text, double *numbers, size_t capacity, size_t *count,
                        zs_error *error)
{
    static const char blanks[] = " \t\r\n";
    *count = 0;
    if (has_decimal_commas(text))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "'%.60s' seems to have a decimal comma; write decimal points, and part all the "
                    "numbers alike",
                    text);
    for (const char *at = text + strspn(text, blanks);;) {
        double value = 0;
        const char *end = scan_number(at, &value);
        if (!end || isnan(value) || (*end && *end != ',' && !strchr(blanks, *end))) {
            const size_t length = strcspn(at, ", ");
            if (length == 0)
                return FAIL(error, ZS_ERROR_ARGUMENT, "a number is missing in '%.60s'", text);
            return FAIL(error, ZS_ERROR_ARGUMENT, "'%.*s' is not a number",
                        length < 60 ? (int)length : 60, at);
        }
        if (*count == capacity)
            return FAIL(error, ZS_ERROR_ARGUMENT, "'%.60s' has too many numbers", text);
        numbers[(*count)++] = value;
        at = end + strspn(end, blanks);
        if (!*at)
            return ZS_OK;
        if (*at == ',')
            at += 1 + strspn(at + 1, blanks);
    }
}

bool close_memory_stream(FILE *stream, char **text)
{
    const bool failed = ferror(stream);
    if (fclose(stream) != 0 || failed) {
        free(*text);
        *text = NULL;
    }
    return *text != NULL;
}

void print_shell_word(FILE *stream, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    if (*word && !word[strspn(word, plain)]) {
        (void)fputs(word, stream);
        return;
    }
    (void)fputc('\'', stream);
    while (*word) {
        const char *start = word;
        const uint32_t character = next_character(&word);
        if (character == '\'')
            (void)fputs("'\\''", stream);
        else if (is_plain_character(character))
            (void)fwrite(start, 1, (size_t)(word - start), stream);
        else /* it would act on the terminal that shows the command */
            for (; start < word; start++)
                (void)fprintf(stream, "'$'\\x%02x''", (unsigned char)*start);
    }
    (void)fputc('\'', stream);
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's distance between the first 63 bytes of each, ignoring letter case. */
static size_t count_edits(const char *a, const char *b)
{
    size_t row[64];
    const size_t a_length = strnlen(a, 63);
    const size_t b_length = strnlen(b, 63);
    for (size_t j = 0; j <= b_length; j++)
        row[j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t diagonal = row[0];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            const bool differ = strncasecmp(a + i - 1, b + j - 1, 1) != 0;
            const size_t best = smaller(diagonal + differ, smaller(row[j], row[j - 1]) + 1);
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row[b_length];
}

void guess_consider(Guess *guess, const char *candidate)
{
    size_t edits = count_edits(guess->word, candidate);
    /* "bits" is far from "depth-bits" by edits, and yet plainly means it. */
    if (strlen(guess->word) >= 3 && strstr(candidate, guess->word))
        edits = smaller(edits, 1);
    if (guess->best[0] && edits >= guess->edits)
        return;
    (void)snprintf(guess->best, sizeof guess->best, "%s", candidate);
    guess->edits = edits;
}

zs_status prefix_error(zs_error *error, zs_status status, const char *format, ...)
{
    if (!error)
        return status;
    char prefix[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    const zs_error cause = *error;
    return FAIL(error, status, "%s%s", prefix, cause.message);
}
