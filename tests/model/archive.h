/* Writes zip archives, for the tests, the fuzzer and the benchmark of 3MF. */
#ifndef ZSPAN_TESTS_MODEL_ARCHIVE_H
#define ZSPAN_TESTS_MODEL_ARCHIVE_H

#include <stdbool.h>
#include <stddef.h>

#define ROOT_MODEL "3D/3dmodel.model"
#define SCHEMAS "http://schemas.microsoft.com/3dmanufacturing/"
#define RELATIONSHIPS(target)                                                                      \
    "<Relationships><Relationship Id='r' Target='" target "' Type='" SCHEMAS                       \
    "2013/01/3dmodel'/></Relationships>"

typedef struct Member {
    const char *name;
    const void *data;
    size_t size; /* 0 for the length of a text */
} Member;

/* For free(). Aborts if memory runs out. */
char *make_zip(const Member *members, size_t count, bool is_deflated, size_t *size);

#endif
