/* The values of attributes in a 3MF model file. Messages name the element and the attribute. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_VALUES_H
#define ZSPAN_MODEL_FORMATS_3MF_VALUES_H

#include "package.h"
#include "xml.h"

/* An element in the course of being read. Only the first failure is kept. */
typedef struct Tag {
    const Element *element;
    zs_status status;
    zs_error *cause;
} Tag;

__attribute__((format(printf, 2, 3))) void refuse_tag(Tag *tag, const char *format, ...);

/* Returns `succeeded`, and if it is false notes that memory ran out. */
bool check_memory(Tag *tag, bool succeeded);

/* Empty if there is none. */
const char *text_of(const Tag *tag, const char *name);

/* Within MAX_COORDINATE of zero. */
double number_of(Tag *tag, const char *name);

/* An id or an index. The optional one is NO_INDEX if it is absent. */
uint32_t index_of(Tag *tag, const char *name);
uint32_t optional_index_of(Tag *tag, const char *name);

/* Steps `*at`, which starts as text_of, past the next of a list. False at its end. */
bool next_number(Tag *tag, const char *name, const char **at, double *value);
bool next_index(Tag *tag, const char *name, const char **at, uint32_t *index);

/* The identity if there is none. */
zs_mat4 transform_of(Tag *tag);

/* "#RRGGBB" or "#RRGGBBAA", in linear light. Anything else gets a warning. */
zs_color color_of(const Tag *tag, const char *name, const Package *package);

#endif
