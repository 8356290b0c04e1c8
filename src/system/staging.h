/* The steps that take one file's bytes to its destination without harm to what is there.
 * Each returns 0 or an errno value. */
#ifndef ZSPAN_SYSTEM_STAGING_H
#define ZSPAN_SYSTEM_STAGING_H

#include <limits.h>
#include <sys/stat.h>

#include "file.h"

typedef enum Placement {
    NOT_PLACED,
    PLACED_NEW,     /* nothing was there */
    PLACED_SWAPPED, /* the old file now has the temporary name */
    PLACED_OVER     /* the old file is gone */
} Placement;

typedef struct Staging {
    /* Set by the caller. The content is `head`, then `body`. */
    Bytes head;
    const void *body;
    size_t body_size;
    bool keep_existing;

    bool is_stream; /* a device, pipe or open descriptor: written in place */
    bool exists;
    struct stat old_file, folder;
    char destination[PATH_MAX]; /* with links followed */
    char temporary[PATH_MAX];   /* empty while there is none */
    int unnamed;                /* the descriptor of a staged file with no name, or -1 */
    Placement placement;
} Staging;

/* Comes first, and changes nothing on disk. */
int find_destination(Staging *staging, const char *path);

bool same_destination(const Staging *a, const Staging *b);

/* Writes a file that has no name, and so vanishes if the process ends. Where the file system has no
 * such thing, it succeeds and leaves the writing to stage_named. */
int stage_unnamed(Staging *staging);

int write_stream(const Staging *staging);

/* Puts the content under a temporary name beside the destination. */
int stage_named(Staging *staging);

int place(Staging *staging);

/* Undoes `place`, if the file system allows. */
void take_back(Staging *staging);

/* Removes whatever has the temporary name, and closes what is open. */
void finish_staging(Staging *staging);

#endif
