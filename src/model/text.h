/* The one step that turns a text file, however it was saved, into what parsers read. */
#ifndef ZSPAN_MODEL_TEXT_H
#define ZSPAN_MODEL_TEXT_H

#include "image/file.h"

/* Drops a byte-order mark and a final Ctrl-Z, converts UTF-16 and UTF-32 to UTF-8, and makes every
 * line end in LF or CR LF. Refuses a Git LFS pointer and a web page by name. Other bytes stay, so
 * a name may be in a legacy encoding: see clean_name. `text` is the caller's to free either way. */
zs_status decode_text(const char *path, Bytes *text, zs_error *error);

/* read_file, then decode_text. After a failure there is nothing to free. */
zs_status read_text_file(const char *path, Bytes *text, zs_error *error);

/* If `text` is not UTF-8, converts it from Windows-1252. */
zs_status ensure_utf8(Bytes *text, zs_error *error);

/* A name that is safe to show: UTF-8, from Windows-1252 if need be, with '?' for each control
 * character. For free(); null if memory ran out. */
char *clean_name(const char *name, size_t length);

#endif
