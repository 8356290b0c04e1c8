/* Reads a whole file into memory, and words the errors that are about files. */
#ifndef ZSPAN_IMAGE_FILE_H
#define ZSPAN_IMAGE_FILE_H

#include <zspan/base.h>

/* Zeros that follow the content, so that a parser may look ahead without checking. */
enum { BYTES_PADDING = 32 };

/* `data` is for free(). */
typedef struct Bytes {
    char *data;
    size_t size;
} Bytes;

/* `size` undefined bytes and the padding. */
zs_status allocate_bytes(size_t size, Bytes *bytes, zs_error *error);

/* Refuses folders, devices and pipes, which could block or never end. */
zs_status read_file(const char *path, Bytes *bytes, zs_error *error);

/* Returns ZS_ERROR_IO with "PATH: cannot ACTION: REASON", and leaves errno at `error_number`. */
zs_status fail_on_file(zs_error *error, const char *path, const char *action, int error_number);

/* Decodes one character and steps past it. A byte that is not UTF-8 gives NOT_UTF8. */
uint32_t next_character(const char **text);
enum { NOT_UTF8 = 0x110000 };

/* False for NOT_UTF8 and for what a terminal would act on, or turn the line round for. */
bool is_plain_character(uint32_t character);

/* Puts '?' for each character that is not plain, so that a terminal shows one line of text whatever
 * a file held or was called. */
void make_printable(char *text);

/* Returns `status`, having made a failure's message printable. */
zs_status with_printable_message(zs_status status, zs_error *error);

#endif
