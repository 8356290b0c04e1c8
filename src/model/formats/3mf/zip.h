/* The zip archive that a loader holds, through minizip. */
#ifndef ZSPAN_MODEL_FORMATS_3MF_ZIP_H
#define ZSPAN_MODEL_FORMATS_3MF_ZIP_H

#include "model/loader.h"

enum { MAX_MEMBER_NAME = 1024 };

/* How xml.c takes the text. */
typedef enum Leniency { AS_WRITTEN, MENDED, MENDED_AS_LATIN1 } Leniency;

typedef struct Zip {
    Loader *loader;
    void *handle;
    size_t offset; /* minizip's place in the content */
    KeySet names;
    Array places;               /* one a name */
    uint64_t unpacked_size;     /* of the members that have been opened */
    char name[MAX_MEMBER_NAME]; /* of the last of those */
    Leniency leniency;
    bool has_bad_text; /* so more leniency might help */
} Zip;

bool is_zip(const Bytes *content);

/* `zip` must not move, and is for close_zip whatever this returns. */
zs_status open_zip(Loader *loader, Zip *zip);
void close_zip(Zip *zip);

/* Forgives letter case, a leading slash, backslashes and "%20". NO_INDEX if it is not there. */
uint32_t find_member(const Zip *zip, const char *name);

/* Sets the zip's `name`. Refuses to go past unpacking_limit. */
zs_status open_member(Zip *zip, uint32_t member, size_t *size);

/* The next bytes of the open member, up to `capacity`. At its end there are none, and its checksum
 * is compared. */
zs_status read_member(Zip *zip, char *bytes, size_t capacity, size_t *count);

/* All of it. `bytes` is the caller's to free either way. */
zs_status read_whole_member(Zip *zip, uint32_t member, Bytes *bytes);

#endif
