/* Writes JSON as it goes. */
#include "json.h"

#include <math.h>

#include "scene/words.h"

/* The bytes of the well-formed UTF-8 character at `text`, or 0. */
static size_t character_length(const unsigned char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80)
        return 1;
    if (text[0] < 0xc0 || text[0] >= 0xf8)
        return 0;
    const size_t length = 2U + (text[0] >= 0xe0) + (text[0] >= 0xf0);
    uint32_t code = text[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    return code < smallest[length] || code > 0x10ffff || (code >> 11) == 0x1b ? 0 : length;
}

static void print_string(FILE *stream, const char *text)
{
    (void)fputc('"', stream);
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const size_t length = character_length(at);
        if (length == 0)
            (void)fputs("\\ufffd", stream);
        else if (*at < ' ' || *at == 0x7f)
            (void)fprintf(stream, "\\u%04x", *at);
        else if (*at == '"' || *at == '\\')
            (void)fprintf(stream, "\\%c", *at);
        else
            (void)fwrite(at, 1, length, stream);
        at += length ? length : 1;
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
