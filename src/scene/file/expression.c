/* Arithmetic on a scene's parameters, by recursive descent. */
#include "expression.h"

#include <math.h>
#include <string.h>

#include <zspan/math.h>

#include "settings/words.h"
#include "system/fail.h"

enum { MAX_NESTING = 64 };

static const char name_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

static const struct {
    const char *name;
    double (*apply)(double);
} functions[] = {{"sin", zs_sin_degrees},
                 {"cos", zs_cos_degrees},
                 {"tan", zs_tan_degrees},
                 {"sqrt", sqrt},
                 {"abs", fabs}};

/* After the first failure, reading stops where it is and the values mean nothing. */
typedef struct Reader {
    const char *at;
    const Scene *scene;
    int nesting;
    zs_status status;
    zs_error *error;
} Reader;

static double read_sum(Reader *reader);

static bool accept(Reader *reader, char symbol)
{
    reader->at += strspn(reader->at, " \t");
    if (reader->status != ZS_OK || *reader->at != symbol)
        return false;
    reader->at += symbol != 0;
    return true;
}

static double expected(Reader *reader, const char *what)
{
    if (reader->status == ZS_OK && *reader->at)
        reader->status =
            FAIL(reader->error, ZS_ERROR_ARGUMENT, "expected %s at '%.20s'", what, reader->at);
    else if (reader->status == ZS_OK)
        reader->status = FAIL(reader->error, ZS_ERROR_ARGUMENT, "expected %s at the end", what);
    return 0;
}

/* After the opening bracket. */
static double read_bracketed(Reader *reader)
{
    if (++reader->nesting > MAX_NESTING)
        return expected(reader, "fewer brackets");
    const double value = read_sum(reader);
    reader->nesting--;
    return accept(reader, ')') ? value : expected(reader, "')'");
}

static double read_name(Reader *reader, size_t length)
{
    char name[PARAMETER_NAME_SIZE + 1];
    (void)snprintf(name, sizeof name, "%.*s", (int)(length < sizeof name ? length : sizeof name),
                   reader->at);
    reader->at += length;
    for (size_t i = 0; i < LENGTH(functions); i++)
        if (strcmp(name, functions[i].name) == 0 && accept(reader, '('))
            return functions[i].apply(read_bracketed(reader));
    if (strcmp(name, "inf") == 0)
        return INFINITY;
    if (!reader->scene) {
        reader->status =
            FAIL(reader->error, ZS_ERROR_ARGUMENT,
                 "a shape or mesh cannot follow '%s'; transform its node instead", name);
        return 0;
    }
    const Parameter *parameter = NULL;
    reader->status = scene_find_parameter(reader->scene, name, &parameter, reader->error);
    return reader->status == ZS_OK ? parameter->value : 0;
}

static bool starts_number(const char *text)
{
    return (*text >= '0' && *text <= '9') || *text == '.';
}

static double read_factor(Reader *reader)
{
    double sign = 1;
    while (accept(reader, '-') || accept(reader, '+'))
        sign = reader->at[-1] == '-' ? -sign : sign;
    if (accept(reader, '('))
        return sign * read_bracketed(reader);
    double value = 0;
    const char *end = starts_number(reader->at) ? scan_number(reader->at, &value) : NULL;
    if (end) {
        reader->at = end;
        return sign * value;
    }
    const size_t length = strspn(reader->at, name_characters);
    return length ? sign * read_name(reader, length) : expected(reader, "a number or a name");
}

static double read_product(Reader *reader)
{
    double value = read_factor(reader);
    for (;;) {
        if (accept(reader, '*'))
            value *= read_factor(reader);
        else if (accept(reader, '/'))
            value /= read_factor(reader);
        else
            return value;
    }
}

static double read_sum(Reader *reader)
{
    double value = read_product(reader);
    for (;;) {
        if (accept(reader, '+'))
            value += read_product(reader);
        else if (accept(reader, '-'))
            value -= read_product(reader);
        else
            return value;
    }
}

zs_status evaluate(const char *text, const Scene *scene, double *value, zs_error *error)
{
    Reader reader = {.at = text, .scene = scene, .error = error};
    *value = read_sum(&reader);
    if (accept(&reader, ','))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "'%.60s' has a comma; the decimal mark is a point, and a list needs [ ]", text);
    if (!accept(&reader, 0))
        (void)expected(&reader, "+, -, * or /");
    if (reader.status == ZS_OK && isnan(*value))
        return FAIL(error, ZS_ERROR_ARGUMENT, "'%.60s' has no value", text);
    return reader.status;
}

bool is_parameter_name(const char *name)
{
    const size_t length = strlen(name);
    return length > 0 && length < PARAMETER_NAME_SIZE && !starts_number(name) &&
           strspn(name, name_characters) == length && strcmp(name, "inf") != 0;
}
