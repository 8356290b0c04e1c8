/* What libzspan-draco, the one piece of C++, offers to draco.c. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_DRACO_MODULE_H
#define ZSPAN_MODEL_FORMATS_GLTF_DRACO_MODULE_H

#include <stddef.h>
#include <stdint.h>

/* Says what the bytes that follow it are. */
typedef struct DracoArray {
    uint32_t id;   /* an attribute's, as the glTF names it */
    uint32_t type; /* of its components, by glTF's numbers */
    uint32_t components, count;
} DracoArray;

typedef enum DracoResult { DRACO_DECODED, DRACO_DAMAGED, DRACO_OUT_OF_MEMORY } DracoResult;

typedef struct DracoHeader {
    uint32_t result;      /* a DracoResult */
    uint32_t array_count; /* the indices, and then each attribute */
} DracoHeader;

typedef void DracoWriter(void *user, const void *bytes, size_t size);

/* The type of zspan_decode_draco, which writes a DracoHeader and then the arrays. */
typedef void DracoDecoder(const char *data, size_t size, DracoWriter *write, void *user);

#endif
