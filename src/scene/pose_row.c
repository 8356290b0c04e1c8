/* One line of a list of poses, as a person or a spreadsheet writes it. */
#include "pose_row.h"

#include <string.h>
#include <strings.h>

#include "settings/words.h"
#include "system/fail.h"

#define BLANKS " \t\r"
#define SEPARATORS BLANKS ",;"

enum { LEAST_COLUMNS = 12 };

/* A cell whose formula failed starts with '#', as a comment does. Other languages have other words,
 * but they too are in capitals, and most end in '!' or '?'. */
static bool is_error_value(const char *text, size_t length, bool is_alone)
{
    static const char *const known[] = {"#N/A",          "#DIV/0!", "#VALUE!", "#REF!",  "#NAME?",
                                        "#NUM!",         "#NULL!",  "#SPILL!", "#CALC!", "#ERROR!",
                                        "#GETTING_DATA", "#NV",     "#N/D",    "#N/B",   "#N/V",
                                        "#I/T",          "#N/D!"};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (strlen(known[i]) == length && strncasecmp(text, known[i], length) == 0)
            return true;
    /* A column that is too narrow for its number is filled with '#'. */
    bool is_shouted = text[length - 1] == '!' || text[length - 1] == '?' ||
                      (length > 2 && strspn(text, "#") == length);
    for (size_t i = 0; i < length; i++)
        is_shouted &= text[i] < 'a' || text[i] > 'z';
    return is_shouted && !is_alone;
}

static zs_status drop_comment(char *line, zs_error *error)
{
    char *mark = strchr(line, '#');
    if (!mark)
        return ZS_OK;
    const size_t length = strcspn(mark, SEPARATORS "\"");
    const char *after = mark + length + (mark[length] == '"');
    const char *next = after + strspn(after, " \r");
    const bool is_cell =
        (*next && strchr(",;\t#-0123456789", *next) && (next == after || mark[1] != '#')) ||
        (mark > line && strchr(",;\"", mark[-1]));
    if (is_error_value(mark, length, !is_cell))
        return FAIL(error, ZS_ERROR_FORMAT,
                    "'%.*s' is a spreadsheet's error, not a number; mend that cell",
                    length < 40 ? (int)length : 40, mark);
    *mark = '\0';
    return ZS_OK;
}

/* Where quotes or semicolons mark the cells, one comma inside a cell is a decimal comma. */
static bool has_decimal_comma(const char *line)
{
    const char *marks = strchr(line, ';') ? ";" : "\"";
    bool is_inside = *marks == ';';
    for (const char *cell = line; strpbrk(line, marks) && *cell; is_inside ^= *marks == '"') {
        const size_t length = strcspn(cell, marks);
        const char *comma = memchr(cell, ',', length);
        if (is_inside && comma && comma == memrchr(cell, ',', length) && comma[1] >= '0' &&
            comma[1] <= '9')
            return true;
        cell += length + (cell[length] != '\0');
    }
    return false;
}

zs_status clean_pose_row(char *line, zs_error *error)
{
    const zs_status status = drop_comment(line, error);
    if (status != ZS_OK)
        return status;
    if (has_decimal_comma(line))
        return FAIL(error, ZS_ERROR_FORMAT, "'%.60s' has a decimal comma; write decimal points",
                    line);
    /* Excel's way of naming the separator. */
    size_t length = strncasecmp(line + (*line == '"'), "sep=", 4) == 0 ? 0 : strlen(line);
    for (size_t i = 0; i < length; i++)
        if (line[i] == '"' || line[i] == ';')
            line[i] = line[i] == ';' ? ',' : ' ';
    while (length > 0 && strchr(SEPARATORS, line[length - 1]))
        length--;
    line[length] = '\0';
    return ZS_OK;
}

/* A row of one word over and over, such as "NA", is a pose that is missing. */
bool is_header_row(const char *line)
{
    const char *first = line + strspn(line, SEPARATORS);
    const size_t first_length = strcspn(first, SEPARATORS);
    size_t count = 0;
    size_t word_count = 0;
    size_t counting_count = 0;
    bool is_varied = false;
    for (const char *at = first; *at; count++) {
        const size_t length = strcspn(at, SEPARATORS);
        double value = 0;
        const bool is_number = scan_number(at, &value) == at + length;
        word_count += !is_number;
        counting_count += is_number && value == (double)count;
        is_varied |= length != first_length || memcmp(at, first, length) != 0;
        at += length + strspn(at + length, SEPARATORS);
    }
    const bool starts_with_word = scan_number(first, &(double){0}) != first + first_length;
    return count >= LEAST_COLUMNS && is_varied &&
           (counting_count == count || (starts_with_word && word_count >= LEAST_COLUMNS));
}
