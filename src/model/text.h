/* The one step that turns a text file, however it was saved, into what parsers read. */
#ifndef ZSPAN_MODEL_TEXT_H
#define ZSPAN_MODEL_TEXT_H

#include "system/file.h"

/* Drops a byte-order mark and a final Ctrl-Z, converts UTF-16 and UTF-32 to UTF-8, and makes every
 * line end in LF or CR LF. Refuses zero bytes, and as refuse_stand_in does. Other bytes stay, so
 * a name may be in a legacy encoding: see clean_name. `text` is the caller's to free either way. */
zs_status decode_text(const char *path, Bytes *text, zs_error *error);

/* read_file, then decode_text. After a failure there is nothing to free. */
zs_status read_text_file(const char *path, Bytes *text, zs_error *error);

/* If `text` is not UTF-8, converts it from Windows-1252. */
zs_status ensure_utf8(Bytes *text, zs_error *error);

/* A name that is safe to show: UTF-8, from Windows-1252 if need be, with '?' for each control
 * character. For free(); null if memory ran out. */
char *clean_name(const char *name, size_t length);

/* Copies `length` bytes as they are if they are UTF-8, and otherwise from Windows-1252. `text` must
 * have a zero byte at or after its end. `out` holds 3 * length + 1. Returns the new length. */
size_t copy_as_utf8(const char *text, size_t length, char *out);

/* Whether the start of a file is text, in any encoding that decode_text takes. */
bool looks_like_text(const Bytes *content);

/* Fails for what often takes a file's place: a Git LFS pointer or a web page. */
zs_status refuse_stand_in(const char *path, const Bytes *content, zs_error *error);

#endif
