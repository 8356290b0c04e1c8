/* Brings the C library's own allocating functions under failing_memory.c. */
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

void __real_free(void *memory);
char *__real_realpath(const char *path, char *resolved);
char *__real_strdup(const char *text);
FILE *__real_open_memstream(char **text, size_t *size);

/* What the C library allocates inside itself is hidden from the linker, so a stand-in is counted,
 * or refused, in its place. */
static bool count_hidden_allocation(void)
{
    void *volatile stand_in = malloc(1);
    const bool granted = stand_in != NULL;
    __real_free(stand_in);
    return granted; /* NOLINT(clang-analyzer-unix.Malloc): __real_free is free */
}

char *__wrap_strdup(const char *text)
{
    return count_hidden_allocation() ? __real_strdup(text) : NULL;
}

FILE *__wrap_open_memstream(char **text, size_t *size)
{
    return count_hidden_allocation() ? __real_open_memstream(text, size) : NULL;
}

char *__wrap_realpath(const char *path, char *resolved)
{
    char found[PATH_MAX];
    if (resolved)
        return __real_realpath(path, resolved);
    return __real_realpath(path, found) ? __wrap_strdup(found) : NULL;
}

int __wrap_asprintf(char **text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = count_hidden_allocation() ? vasprintf(text, format, arguments) : -1;
    va_end(arguments);
    return length;
}
