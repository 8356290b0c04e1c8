/* Files for one test, in a folder that goes away after it. Any trouble fails the test. */
#ifndef ZSPAN_TESTS_SUPPORT_SCRATCH_H
#define ZSPAN_TESTS_SUPPORT_SCRATCH_H

#include <stdbool.h>
#include <stddef.h>

/* A cmocka test that runs with a new, empty working directory, so it can use bare file names. */
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

/* The fixtures behind it, which also serve a whole group. `*state` is theirs. */
int scratch_enter(void **state);
int scratch_leave(void **state);

/* Both make any folders on the way. */
void file_write(const char *path, const void *bytes, size_t size);
void file_write_text(const char *path, const char *text);

/* The content and a zero byte, for free(). `size`, which may be null, leaves that byte out. */
char *file_read(const char *path, size_t *size);

bool file_exists(const char *path);
bool files_equal(const char *one_path, const char *other_path);

/* Hidden files included, for proving that nothing was left behind. */
size_t folder_entry_count(const char *path);

#endif
