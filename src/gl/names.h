/* Objects that contexts share, and the tables that find them by name. */
#ifndef ZSPAN_GL_NAMES_H
#define ZSPAN_GL_NAMES_H

#include <pthread.h>
#include <stdatomic.h>

#include "buffer.h"
#include "opengl.h"

/* The first member of anything that is counted. */
typedef struct Object {
    atomic_uint references;
    GLuint name; /* 0 if it has none */
    void (*destroy)(struct Object *object);
    /* For memory that queued draws use: see rasterizer.h. */
    atomic_uint uses;
    atomic_uint_fast64_t last_use;
    size_t bytes;
} Object;

/* `size` zeroed bytes that start with an Object of one reference, or null. `destroy`, unless it
 * is null, releases what the object holds; its own memory is freed afterwards. */
void *object_create(size_t size, void (*destroy)(Object *object));

/* Both accept null. */
void *object_retain(void *object);
void object_release(void *object);

/* Makes the pointer that `slot` leads to a reference to `object`, and releases its old one. */
void object_assign(void *slot, void *object);

static inline GLuint name_of(const void *object)
{
    return object ? ((const Object *)object)->name : 0;
}

/* Safe to use from several threads. A name may be taken without having an object. */
typedef struct Names {
    Object object;
    pthread_mutex_t lock;
    Buffer entries; /* sorted by name */
} Names;

Names *names_create(void);

/* Takes `count` unused names in a row and returns the first; 0 if there is no room. */
GLuint names_take(Names *names, GLuint count);

bool names_contain(Names *names, GLuint name);

/* A new reference to the name's object, or null. */
void *names_find(Names *names, GLuint name);

/* Gives the name a reference to `object`, in place of any other. False if memory ran out. */
bool names_assign(Names *names, GLuint name, void *object);

void names_remove(Names *names, GLuint first, GLuint count);

#endif
