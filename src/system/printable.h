/* Makes text from files and their names safe to show on a terminal. */
#ifndef ZSPAN_SYSTEM_PRINTABLE_H
#define ZSPAN_SYSTEM_PRINTABLE_H

#include <zspan/base.h>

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
