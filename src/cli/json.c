/* Writes JSON as it goes. */
#include "json.h"

#include <math.h>

#include "settings/words.h"
#include "system/printable.h"

static void print_string(FILE *stream, const char *text)
{
    (void)fputc('"', stream);
    while (*text) {
        const char *start = text;
        const uint32_t character = next_character(&text);
        if (!is_plain_character(character))
            (void)fprintf(stream, "\\u%04x", character == NOT_UTF8 ? 0xFFFD : (unsigned)character);
        else if (character == '"' || character == '\\')
            (void)fprintf(stream, "\\%c", *start);
        else
            (void)fwrite(start, 1, (size_t)(text - start), stream);
    }
    (void)fputc('"', stream);
}

static void start_item(Json *json, const char *key)
{
    if (json->depth > 0)
        (void)fprintf(json->stream, "%s\n%*s", json->has_items ? "," : "", 2 * json->depth, "");
    json->has_items = true;
    if (key) {
        print_string(json->stream, key);
        (void)fputs(": ", json->stream);
    }
}

void json_open(Json *json, const char *key, char bracket)
{
    start_item(json, key);
    (void)fputc(bracket, json->stream);
    json->depth++;
    json->has_items = false;
}

void json_close(Json *json, char bracket)
{
    json->depth--;
    if (json->has_items)
        (void)fprintf(json->stream, "\n%*s", 2 * json->depth, "");
    (void)fprintf(json->stream, "%c%s", bracket, json->depth ? "" : "\n");
    json->has_items = true;
}

void json_put_text(Json *json, const char *key, const char *text)
{
    start_item(json, key);
    if (text)
        print_string(json->stream, text);
    else
        (void)fputs("null", json->stream);
}

void json_put_bool(Json *json, const char *key, bool value)
{
    start_item(json, key);
    (void)fputs(value ? "true" : "false", json->stream);
}

static void print_number(FILE *stream, double value)
{
    const NumberText number = number_text(value + 0.0); /* adding zero drops the sign of -0 */
    (void)fputs(isfinite(value) ? number.text : "null", stream);
}

void json_put_number(Json *json, const char *key, double value)
{
    start_item(json, key);
    print_number(json->stream, value);
}

void json_put_numbers(Json *json, const char *key, const double *values, size_t count)
{
    start_item(json, key);
    (void)fputc('[', json->stream);
    for (size_t i = 0; i < count; i++) {
        (void)fputs(i ? ", " : "", json->stream);
        print_number(json->stream, values[i]);
    }
    (void)fputc(']', json->stream);
}

void json_put_vec3(Json *json, const char *key, zs_vec3 vector)
{
    json_put_numbers(json, key, (double[]){vector.x, vector.y, vector.z}, 3);
}

void json_put_vec4(Json *json, const char *key, zs_vec4 vector)
{
    json_put_numbers(json, key, (double[]){vector.x, vector.y, vector.z, vector.w}, 4);
}

void json_put_matrix(Json *json, const char *key, const zs_mat4 *matrix)
{
    json_open(json, key, '[');
    for (const double *row = matrix->m; row < matrix->m + 4; row++)
        json_put_vec4(json, NULL, (zs_vec4){row[0], row[4], row[8], row[12]});
    json_close(json, ']');
}
