/* Reference counts, and name tables as sorted arrays. */
#include "names.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NAMES = 1 << 24 };

typedef struct Entry {
    GLuint name;
    void *object;
} Entry;

void *object_create(size_t size, void (*destroy)(Object *object))
{
    Object *object = calloc(1, size);
    if (object) {
        atomic_init(&object->references, 1);
        object->destroy = destroy;
    }
    return object;
}

void *object_retain(void *object)
{
    if (object)
        atomic_fetch_add(&((Object *)object)->references, 1);
    return object;
}

void object_release(void *object)
{
    Object *counted = object;
    if (counted && atomic_fetch_sub(&counted->references, 1) == 1) {
        if (counted->destroy)
            counted->destroy(counted);
        free(counted);
    }
}

void object_assign(void *slot, void *object)
{
    void *old;
    memcpy(&old, slot, sizeof old);
    object_retain(object);
    memcpy(slot, &object, sizeof object);
    object_release(old);
}

static size_t entry_count(const Names *names)
{
    return names->entries.size / sizeof(Entry);
}

static Entry *entry_at(const Names *names, size_t position)
{
    return (Entry *)names->entries.data + position;
}

static void destroy_names(Object *object)
{
    Names *names = (Names *)object;
    for (size_t i = 0; i < entry_count(names); i++)
        object_release(entry_at(names, i)->object);
    buffer_release(&names->entries);
    pthread_mutex_destroy(&names->lock);
}

Names *names_create(void)
{
    Names *names = object_create(sizeof *names, destroy_names);
    if (names)
        names->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    return names;
}

/* How many names are below this one. */
static size_t position_of(const Names *names, uint64_t name)
{
    size_t low = 0;
    size_t high = entry_count(names);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (entry_at(names, middle)->name < name)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Entry *entry_named(const Names *names, GLuint name)
{
    size_t position = position_of(names, name);
    if (position == entry_count(names) || entry_at(names, position)->name != name)
        return NULL;
    return entry_at(names, position);
}

static Entry *insert_entries(Names *names, GLuint first, GLuint count)
{
    size_t position = position_of(names, first);
    size_t after = entry_count(names) - position;
    if (count > MAX_NAMES - entry_count(names) ||
        !buffer_extend(&names->entries, count * sizeof(Entry)))
        return NULL;
    Entry *entries = entry_at(names, position);
    memmove(entries + count, entries, after * sizeof *entries);
    for (GLuint i = 0; i < count; i++)
        entries[i] = (Entry){.name = first + i};
    return entries;
}

/* Past the highest name if that fits, otherwise in the first gap that does. */
static GLuint find_unused(const Names *names, GLuint count)
{
    size_t used = entry_count(names);
    GLuint last = used ? entry_at(names, used - 1)->name : 0;
    if (count <= UINT32_MAX - last)
        return last + 1;
    last = 0;
    for (size_t i = 0; i < used; last = entry_at(names, i++)->name)
        if (entry_at(names, i)->name - last > count)
            return last + 1;
    return 0;
}

GLuint names_take(Names *names, GLuint count)
{
    pthread_mutex_lock(&names->lock);
    GLuint first = find_unused(names, count);
    if (first && !insert_entries(names, first, count))
        first = 0;
    pthread_mutex_unlock(&names->lock);
    return first;
}

bool names_contain(Names *names, GLuint name)
{
    pthread_mutex_lock(&names->lock);
    bool found = entry_named(names, name) != NULL;
    pthread_mutex_unlock(&names->lock);
    return found;
}

void *names_find(Names *names, GLuint name)
{
    pthread_mutex_lock(&names->lock);
    const Entry *entry = entry_named(names, name);
    void *object = entry ? object_retain(entry->object) : NULL;
    pthread_mutex_unlock(&names->lock);
    return object;
}

bool names_assign(Names *names, GLuint name, void *object)
{
    pthread_mutex_lock(&names->lock);
    Entry *entry = entry_named(names, name);
    if (!entry)
        entry = insert_entries(names, name, 1);
    if (entry) {
        object_release(entry->object);
        entry->object = object_retain(object);
    }
    pthread_mutex_unlock(&names->lock);
    return entry != NULL;
}

void names_remove(Names *names, GLuint first, GLuint count)
{
    pthread_mutex_lock(&names->lock);
    size_t begin = position_of(names, first);
    size_t end = position_of(names, (uint64_t)first + count);
    if (begin < end) {
        for (size_t i = begin; i < end; i++)
            object_release(entry_at(names, i)->object);
        memmove(entry_at(names, begin), entry_at(names, end),
                (entry_count(names) - end) * sizeof(Entry));
        names->entries.size -= (end - begin) * sizeof(Entry);
    }
    pthread_mutex_unlock(&names->lock);
}
