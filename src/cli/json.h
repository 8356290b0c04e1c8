/* Writes JSON as it goes. main() notices if standard output failed. */
#ifndef ZSPAN_CLI_JSON_H
#define ZSPAN_CLI_JSON_H

#include <stdio.h>

#include <zspan/base.h>

/* Start with {.stream = ...}. */
typedef struct Json {
    FILE *stream;
    int depth;
    bool has_items; /* the innermost open list or object is not empty */
} Json;

/* `key` is null outside an object. `bracket` is '{' or '[' to open, and '}' or ']' to close. */
void json_open(Json *json, const char *key, char bracket);
void json_close(Json *json, char bracket);

/* Any bytes are safe: what is not UTF-8 becomes U+FFFD. Null is written as null. */
void json_put_text(Json *json, const char *key, const char *text);
void json_put_bool(Json *json, const char *key, bool value);

/* With every digit. What is not finite is written as null. */
void json_put_number(Json *json, const char *key, double value);
void json_put_numbers(Json *json, const char *key, const double *values, size_t count);
void json_put_vec3(Json *json, const char *key, zs_vec3 vector);
void json_put_vec4(Json *json, const char *key, zs_vec4 vector);

/* As a list of rows. */
void json_put_matrix(Json *json, const char *key, const zs_mat4 *matrix);

#endif
