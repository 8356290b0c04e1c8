/* Public structs as programs of other releases see them. A struct grows only at its end, and zero
 * there means what happened before, so an older one is a newer one cut short. */
#ifndef ZSPAN_SYSTEM_SIZED_H
#define ZSPAN_SYSTEM_SIZED_H

#include <string.h>

#include "fail.h"

/* Copies as much as both have, and fills the rest of `to` with zeros. */
static inline void *copy_sized(void *to, size_t to_size, const void *from, size_t from_size)
{
    const size_t shared = from_size < to_size ? from_size : to_size;
    memcpy(to, from, shared);
    memset((char *)to + shared, 0, to_size - shared);
    return to;
}

/* If the caller's struct is shorter than ours, points `pointer`, which may be null, at a whole copy
 * in `room`. False if it is longer, and so may ask for what this library does not know. */
#define WIDEN(pointer, size, room)                                                                 \
    ((pointer) = (pointer) && (size) < sizeof(room)                                                \
                     ? copy_sized(&(room), sizeof(room), pointer, size)                            \
                     : (pointer),                                                                  \
     (size) <= sizeof(room))

#define FAIL_NEWER(error)                                                                          \
    FAIL(error, ZS_ERROR_UNSUPPORTED,                                                              \
         "the program was compiled for a later zspan than this " ZS_VERSION "; upgrade it")

/* A struct as release 1.0 had it: up to its field `last`, and aligned like `widest`. */
#define AS_RELEASED(type, last, widest)                                                            \
    struct {                                                                                       \
        _Alignas(widest) char bytes[offsetof(type, last) + sizeof((type *)0)->last];               \
    }

/* Starts the function that programs compiled against 1.0 call by `name`, which the headers now give
 * to a ZS_SIZED one. */
#define RELEASED(result, name, ...)                                                                \
    ZS_API result released_##name(__VA_ARGS__) __asm__(#name);                                     \
    result released_##name(__VA_ARGS__)

#endif
