/* Stores, copies, parses and prints the fields that options describe. */
#include "option.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "color.h"
#include "system/fail.h"
#include "words.h"

static size_t field_size(OptionType type)
{
    switch (type) {
    case OPTION_SWITCH:
    case OPTION_CHOICE:
    case OPTION_INTEGER: return sizeof(Integer);
    case OPTION_NUMBER: return sizeof(Number);
    case OPTION_VECTOR:
    case OPTION_SIZE:
    case OPTION_COLOR: return sizeof(Vector);
    case OPTION_MATRIX: return sizeof(Matrix);
    case OPTION_TEXT: return sizeof(Text);
    case OPTION_PLANES: return sizeof(Planes);
    case OPTION_ASSIGNMENTS: return sizeof(Assignments);
    case OPTION_CUSTOM: break;
    }
    return 0;
}

static void *field_of(const Option *option, void *values)
{
    return (char *)values + option->offset;
}

static const void *read_field(const Option *option, const void *values)
{
    return (const char *)values + option->offset;
}

const Option *option_find(const OptionTable *table, const char *name)
{
    for (size_t i = 0; i < table->count; i++)
        if (strcmp(table->options[i].name, name) == 0)
            return &table->options[i];
    return NULL;
}

bool option_given(const Option *option, const void *values)
{
    return option->type != OPTION_CUSTOM && *(const bool *)read_field(option, values);
}

void option_clear(const Option *option, void *values)
{
    memset(field_of(option, values), 0, field_size(option->type));
}

void option_copy(const Option *option, void *values, const void *source)
{
    memcpy(field_of(option, values), read_field(option, source), field_size(option->type));
}

/* ---- From numbers ---- */

static uint32_t allowed_counts(const Option *option)
{
    switch (option->type) {
    case OPTION_SIZE: return COUNT(1) | COUNT(2);
    case OPTION_COLOR: return COUNT(3) | COUNT(4);
    case OPTION_MATRIX: return COUNT(12) | COUNT(16);
    case OPTION_PLANES: return COUNT(4);
    default: return option->counts ? option->counts : COUNT(1);
    }
}

static zs_status check_number(const Option *option, double value, zs_error *error)
{
    const bool whole =
        option->whole || option->type == OPTION_INTEGER || option->type == OPTION_SIZE;
    const double max = option->type == OPTION_COLOR ? 1 : option->max;
    const bool ranged = option->min != 0 || max != 0;
    if (!isfinite(value) && !(value > 0 && isinf(max)))
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is not finite", number_text(value).text);
    if (whole && (value != floor(value) || (!ranged && fabs(value) > INT32_MAX)))
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is not a whole number", number_text(value).text);
    if (ranged && (value < option->min || value > max))
        return FAIL(error, ZS_ERROR_ARGUMENT, "%s is outside %s..%s", number_text(value).text,
                    number_text(option->min).text, number_text(max).text);
    return ZS_OK;
}

zs_status option_check(const Option *option, const double *numbers, size_t count, zs_error *error)
{
    const uint32_t counts = allowed_counts(option);
    if (count > MAX_OPTION_NUMBERS || !(counts & COUNT(count))) {
        if (counts == COUNT(1))
            return FAIL(error, ZS_ERROR_ARGUMENT,
                        "takes one number, not %zu (the decimal mark is a point)", count);
        return FAIL(error, ZS_ERROR_ARGUMENT, "takes %s, not %zu number%s",
                    option->type == OPTION_MATRIX ? "12 or 16 numbers, row by row"
                                                  : option->operand,
                    count, count == 1 ? "" : "s");
    }
    zs_status status = ZS_OK;
    for (size_t i = 0; i < count && status == ZS_OK; i++)
        status = check_number(option, numbers[i], error);
    return status;
}

zs_mat4 matrix_from_rows(const double *numbers, size_t count)
{
    zs_mat4 matrix = {.m[15] = 1};
    for (size_t i = 0; i < count; i++)
        matrix.m[4 * (i % 4) + i / 4] = numbers[i];
    return matrix;
}

static zs_status add_plane(Planes *planes, zs_vec4 plane, zs_error *error)
{
    if (plane.x == 0 && plane.y == 0 && plane.z == 0)
        return FAIL(error, ZS_ERROR_ARGUMENT, "A, B and C are all 0, which is no plane");
    if (planes->count == ZS_MAX_CLIP_PLANES)
        return FAIL(error, ZS_ERROR_ARGUMENT, "more than %d planes", ZS_MAX_CLIP_PLANES);
    planes->given = true;
    planes->values[planes->count++] = plane;
    return ZS_OK;
}

static Vector make_vector(OptionType type, const double *numbers, size_t count)
{
    Vector vector = {.given = true, .count = (uint32_t)count};
    memcpy(vector.values, numbers, count * sizeof *numbers);
    if (type == OPTION_SIZE && count == 1)
        vector.values[vector.count++] = numbers[0];
    if (type == OPTION_COLOR && count == 3)
        vector.values[vector.count++] = 1;
    return vector;
}

zs_status option_store(const Option *option, const double *numbers, size_t count, void *values,
                       zs_error *error)
{
    const zs_status status = option_check(option, numbers, count, error);
    if (status != ZS_OK)
        return status;
    void *field = field_of(option, values);
    switch (option->type) {
    case OPTION_INTEGER: *(Integer *)field = (Integer){true, (int32_t)numbers[0]}; return ZS_OK;
    case OPTION_NUMBER: *(Number *)field = (Number){true, numbers[0]}; return ZS_OK;
    case OPTION_VECTOR:
    case OPTION_SIZE:
    case OPTION_COLOR: *(Vector *)field = make_vector(option->type, numbers, count); return ZS_OK;
    case OPTION_MATRIX:
        *(Matrix *)field = (Matrix){true, matrix_from_rows(numbers, count)};
        return ZS_OK;
    case OPTION_PLANES: return add_plane(field, vec4_at(numbers), error);
    default: return FAIL(error, ZS_ERROR_ARGUMENT, "takes no numbers");
    }
}

zs_status assign(Assignments *assignments, const char *name, double value, zs_error *error)
{
    uint32_t i = 0;
    while (i < assignments->count && strcmp(assignments->values[i].name, name) != 0)
        i++;
    if (i == MAX_PARAMETERS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "more than %d parameters", MAX_PARAMETERS);
    const size_t size = strlen(name) + 1;
    if (size > PARAMETER_NAME_SIZE)
        return FAIL(error, ZS_ERROR_ARGUMENT, "a name has at most %d letters",
                    PARAMETER_NAME_SIZE - 1);
    memmove(assignments->values[i].name, name, size);
    assignments->values[i].value = value;
    assignments->count += i == assignments->count;
    assignments->given = true;
    return ZS_OK;
}

/* ---- From text ---- */

Word choice_word(const char *choices, int32_t index)
{
    for (; index > 0 && *choices; index--) {
        choices += strcspn(choices, "|");
        choices += *choices == '|';
    }
    Word word;
    (void)snprintf(word.text, sizeof word.text, "%.*s", (int)strcspn(choices, "|"), choices);
    return word;
}

zs_status parse_choice(const char *choices, const char *word, int32_t *index, zs_error *error)
{
    Guess guess = {.word = word};
    for (int32_t i = 0;; i++) {
        const Word choice = choice_word(choices, i);
        if (!choice.text[0])
            break;
        if (strcasecmp(choice.text, word) == 0) {
            *index = i;
            return ZS_OK;
        }
        guess_consider(&guess, choice.text);
    }
    if (guess.edits <= 2 && strlen(word) > 3)
        return FAIL(error, ZS_ERROR_ARGUMENT, "'%.60s' is unknown; did you mean '%s'?", word,
                    guess.best);
    return FAIL(error, ZS_ERROR_ARGUMENT, "'%.60s' is not one of %s", word, choices);
}

static zs_status parse_word(const Option *option, const char *text, Integer *field, zs_error *error)
{
    const bool is_switch = option->type == OPTION_SWITCH;
    int32_t index = 0;
    const zs_status status = parse_choice(
        is_switch ? "false|true|no|yes|off|on|0|1" : option->operand, text, &index, error);
    if (status == ZS_OK)
        *field = (Integer){true, is_switch ? index % 2 : index};
    return status;
}

static zs_status parse_assignment(const char *text, Assignments *field, zs_error *error)
{
    const size_t length = strcspn(text, "=");
    if (length == 0 || !text[length])
        return FAIL(error, ZS_ERROR_ARGUMENT, "takes NAME=NUMBER, not '%.60s'", text);
    Number number = {0};
    const zs_status status =
        option_parse(&(Option){.type = OPTION_NUMBER}, text + length + 1, &number, error);
    if (status != ZS_OK)
        return status;
    char name[PARAMETER_NAME_SIZE + 1]; /* one more, so that a name that is too long stays so */
    (void)snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name),
                   text);
    return assign(field, name, number.value, error);
}

static zs_status parse_size(const char *text, double *numbers, size_t *count, zs_error *error)
{
    char list[64];
    (void)snprintf(list, sizeof list, "%s", text);
    char *cross = strpbrk(list, "xX");
    if (cross)
        *cross = ',';
    if (strlen(text) < sizeof list && parse_numbers(list, numbers, 2, count, NULL) == ZS_OK)
        return ZS_OK;
    return FAIL(error, ZS_ERROR_ARGUMENT, "takes a size like 1920x1080, not '%.60s'", text);
}

static zs_status parse_numeric(const Option *option, const char *text, void *values,
                               zs_error *error)
{
    double numbers[MAX_OPTION_NUMBERS];
    size_t count = 0;
    zs_status status = ZS_OK;
    if (option->type == OPTION_SIZE)
        status = parse_size(text, numbers, &count, error);
    else if (option->type == OPTION_COLOR)
        status = parse_color(text, numbers, &count, error);
    else
        status = parse_numbers(text, numbers, LENGTH(numbers), &count, error);
    return status == ZS_OK ? option_store(option, numbers, count, values, error) : status;
}

zs_status option_parse(const Option *option, const char *text, void *values, zs_error *error)
{
    void *field = field_of(option, values);
    if (option->type == OPTION_SWITCH || option->type == OPTION_CHOICE)
        return parse_word(option, text, field, error);
    if (option->type == OPTION_ASSIGNMENTS)
        return parse_assignment(text, field, error);
    if (option->type == OPTION_TEXT)
        *(Text *)field = (Text){true, text};
    else if (option->type == OPTION_PLANES && strcmp(text, "none") == 0)
        *(Planes *)field = (Planes){.given = true};
    else
        return parse_numeric(option, text, values, error);
    return ZS_OK;
}

void options_set_defaults(const OptionTable *table, void *values)
{
    for (size_t i = 0; i < table->count; i++) {
        const Option *option = &table->options[i];
        if (!option->fallback || option->type == OPTION_CUSTOM || option_given(option, values))
            continue;
        (void)option_parse(option, option->fallback, values, NULL);
        *(bool *)field_of(option, values) = false;
    }
}

/* ---- To text ---- */

static void print_numbers(FILE *stream, const Option *option, const double *numbers, size_t count)
{
    (void)fprintf(stream, " --%s", option->name);
    const char separator = option->type == OPTION_SIZE ? 'x' : ',';
    for (size_t i = 0; i < count; i++)
        (void)fprintf(stream, "%c%s", i ? separator : ' ', number_text(numbers[i]).text);
}

static void print_text(FILE *stream, const Option *option, const char *text)
{
    (void)fprintf(stream, " --%s ", option->name);
    print_shell_word(stream, text);
}

static void print_vector(FILE *stream, const Option *option, const Vector *vector)
{
    char hex[COLOR_HEX_SIZE];
    if (option->type == OPTION_COLOR && color_to_hex(vector->values, hex))
        print_text(stream, option, hex);
    else
        print_numbers(stream, option, vector->values, vector->count);
}

static void print_matrix(FILE *stream, const Option *option, const Matrix *matrix)
{
    const zs_mat4 rows = matrix_from_rows(matrix->value.m, 16);
    print_numbers(stream, option, rows.m, 16);
}

static void print_planes(FILE *stream, const Option *option, const Planes *planes)
{
    if (planes->count == 0)
        print_text(stream, option, "none");
    for (uint32_t i = 0; i < planes->count; i++) {
        const zs_vec4 p = planes->values[i];
        print_numbers(stream, option, (double[]){p.x, p.y, p.z, p.w}, 4);
    }
}

static void print_assignments(FILE *stream, const Option *option, const Assignments *assignments)
{
    for (uint32_t i = 0; i < assignments->count; i++) {
        const Assignment *assignment = &assignments->values[i];
        char text[PARAMETER_NAME_SIZE + sizeof(NumberText)];
        (void)snprintf(text, sizeof text, "%s=%s", assignment->name,
                       number_text(assignment->value).text);
        print_text(stream, option, text);
    }
}

void option_print(FILE *stream, const Option *option, const void *values)
{
    const void *field = read_field(option, values);
    const Integer *integer = field;
    switch (option->type) {
    case OPTION_SWITCH:
        (void)fprintf(stream, " --%s%s", integer->value ? "" : "no-", option->name);
        break;
    case OPTION_CHOICE:
        print_text(stream, option, choice_word(option->operand, integer->value).text);
        break;
    case OPTION_INTEGER: print_numbers(stream, option, &(double){integer->value}, 1); break;
    case OPTION_NUMBER: print_numbers(stream, option, &((const Number *)field)->value, 1); break;
    case OPTION_VECTOR:
    case OPTION_SIZE:
    case OPTION_COLOR: print_vector(stream, option, field); break;
    case OPTION_MATRIX: print_matrix(stream, option, field); break;
    case OPTION_TEXT: print_text(stream, option, ((const Text *)field)->value); break;
    case OPTION_PLANES: print_planes(stream, option, field); break;
    case OPTION_ASSIGNMENTS: print_assignments(stream, option, field); break;
    case OPTION_CUSTOM: break;
    }
}
