/* The bytes of buffers and their views. Each is read or decoded once, when it is first needed. */
#ifndef ZSPAN_MODEL_FORMATS_GLTF_BUFFERS_H
#define ZSPAN_MODEL_FORMATS_GLTF_BUFFERS_H

#include "document.h"

typedef struct View {
    Span bytes;
    size_t stride; /* 0 if the elements have no gaps */
} View;

/* The view that `object`, which is or lies in `owner`, names as its "bufferView". */
bool open_view(Gltf *gltf, const Item *owner, const json_t *object, View *view);

bool is_data_uri(const char *uri);
bool decode_data_uri(Gltf *gltf, const Item *owner, const char *uri, Span *bytes);

#endif
