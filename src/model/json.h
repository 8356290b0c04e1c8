/* Parses JSON through Jansson, and sees it run out of memory. */
#ifndef ZSPAN_MODEL_JSON_H
#define ZSPAN_MODEL_JSON_H

#include <jansson.h>

#include <zspan/base.h>

/* As json_loadb. Fails with ZS_ERROR_MEMORY, or with ZS_ERROR_FORMAT and `problem`. */
zs_status load_json(const char *text, size_t size, size_t flags, json_t **root,
                    json_error_t *problem);

/* How far it is from a string's opening quote to its closing one, or to a zero byte. */
size_t string_span(const char *quote);

#endif
