/* Numbers and names as people type and read them, whatever the locale. */
#ifndef ZSPAN_SETTINGS_WORDS_H
#define ZSPAN_SETTINGS_WORDS_H

#include <stdio.h>

#include <zspan/base.h>

typedef struct NumberText {
    char text[32];
} NumberText;

/* The fewest digits that read back as the same double. */
NumberText number_text(double value);

/* Like strtod. Returns where the number ends, or null if `text` does not start with one. */
const char *scan_number(const char *text, double *value);

/* Numbers with commas or spaces between them. Infinities pass, and NaN does not, nor does a list
 * that could have decimal commas. */
zs_status parse_numbers(const char *text, double *numbers, size_t capacity, size_t *count,
                        zs_error *error);

/* Quotes `word` if a shell would change it. */
void print_shell_word(FILE *stream, const char *word);

/* Closes a stream from open_memstream. If memory ran out, frees `*text` and makes it null. */
bool close_memory_stream(FILE *stream, char **text);

/* Finds the candidate that a mistyped word is most like. Start with {.word = ...}. */
typedef struct Guess {
    const char *word;
    char best[64]; /* empty until there is a candidate */
    size_t edits;  /* from `word` to `best` */
} Guess;

void guess_consider(Guess *guess, const char *candidate);

/* Puts text before the message of `error`, which may be null. Returns `status`. */
__attribute__((format(printf, 3, 4))) zs_status prefix_error(zs_error *error, zs_status status,
                                                             const char *format, ...);

#endif
