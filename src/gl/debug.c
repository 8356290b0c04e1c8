/* Prints errors, and what a program asked for and did not get. */
#include "debug.h"

#include <ctype.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "launcher.h"
#include "system/caller.h"

enum { MAX_LINES = 4096, MAX_LINE_LENGTH = 300, NAMES_SHOWN = 12 };

/* 0 for off, 1 for on, and 2 to list every missing name. */
static int level;

static void read_level(void)
{
    if (is_switched_on(DEBUG_VARIABLE))
        level = strcmp(getenv(DEBUG_VARIABLE), "all") == 0 ? 2 : 1;
}

static bool is_debugging(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_level);
    return level > 0;
}

/* Only hashes are kept, so that this works when memory has run out. */
static bool print_once(const char *line)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static uint64_t printed[MAX_LINES];
    static size_t count;
    uint64_t hash = 0;
    for (const char *next = line; *next; next++)
        hash = (hash ^ (uint8_t)*next) * 0x100000001b3 + 1;
    pthread_mutex_lock(&lock);
    bool is_new = count < MAX_LINES;
    for (size_t i = 0; is_new && i < count; i++)
        is_new = printed[i] != hash;
    if (is_new) {
        printed[count++] = hash;
        (void)fprintf(stderr, "zspan: %s\n",
                      count < MAX_LINES ? line : "too much to say; no more follows");
    }
    pthread_mutex_unlock(&lock);
    return is_new;
}

void debug_note(const char *format, ...)
{
    if (!is_debugging())
        return;
    char line[MAX_LINE_LENGTH];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    print_once(line);
}

const char *debug_call(void)
{
    const char *name = is_debugging() ? outermost_own_function() : NULL;
    return name ? name : "a call";
}

/* The first name that the headers give a value; "" if none. Small values have too many. */
static const char *enum_name(GLenum value)
{
    /* Each is four hexadecimal digits, a name and a zero byte. */
    static const char names[] =
#include "enum_names.inc"
        ;
    char digits[16];
    (void)snprintf(digits, sizeof digits, "%04XG", value);
    for (const char *next = names; value >= 0x100 && next < names + sizeof names - 1;
         next += strlen(next) + 1)
        if (strncmp(next, digits, 5) == 0)
            return next + 4;
    return "";
}

void debug_error(GLenum error, GLenum culprit)
{
    if (!is_debugging() || error == GL_NO_ERROR)
        return;
    const char *name = enum_name(culprit);
    if (culprit)
        debug_note("%s: %s for %s%s0x%04X%s", debug_call(), enum_name(error), name,
                   *name ? " (" : "", culprit, *name ? ")" : "");
    else
        debug_note("%s: %s", debug_call(), enum_name(error));
}

/* Loaders ask for thousands, most of them with a vendor's suffix, which must not crowd out the
 * others. */
void debug_missing_name(const char *name)
{
    static atomic_int shown[2];
    if (!is_debugging())
        return;
    const size_t length = strlen(name);
    const bool has_suffix =
        length > 2 && isupper((uint8_t)name[length - 1]) && isupper((uint8_t)name[length - 2]);
    if (level == 1 && shown[has_suffix] >= NAMES_SHOWN) {
        debug_note("more %s functions were looked up and are missing; " DEBUG_VARIABLE
                   "=all lists them",
                   has_suffix ? "extension" : "core");
        return;
    }
    char line[MAX_LINE_LENGTH];
    (void)snprintf(line, sizeof line, "%.200s was looked up, and is missing", name);
    shown[has_suffix] += print_once(line);
}
