/* What model.h promises of every model, checked for the tests and the fuzzers. */
#ifndef ZSPAN_TESTS_MODEL_PROMISES_H
#define ZSPAN_TESTS_MODEL_PROMISES_H

#include <zspan/model.h>

/* The first promise that the model breaks, or null. */
const char *broken_promise(const zs_model *model);

/* Parses the data, confined, and finds its edges. Aborts unless that gives a model that keeps every
 * promise, or a one-line error. */
void parse_or_refuse(const void *data, size_t size, const char *path);

#endif
