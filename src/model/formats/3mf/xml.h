/* Streams the elements of an XML file out of a zip archive. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_XML_H
#define ZSPAN_MODEL_FORMATS_3MF_XML_H

#include "zip.h"

enum { MAX_XML_DEPTH = 64 };

typedef struct Element {
    const char *name; /* with any prefix */
    /* A name and then its value for each, and null. Values are padded as scan.h needs. */
    const char *const *attributes;
    uint32_t depth; /* 0 for the root; below MAX_XML_DEPTH */
} Element;

/* Called at each start tag. A failure's message in `cause` gets the file and line put before it. */
typedef zs_status ElementFunction(void *user, const Element *element, zs_error *cause);

zs_status read_xml(Zip *zip, uint32_t member, ElementFunction *function, void *user);

/* Without its prefix. */
const char *local_name(const char *name);

/* Null if there is none. */
const char *attribute_of(const Element *element, const char *name);

#endif
