/* Every allocation of every command may fail. The commands run in this process, to be counted. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/commands.h"
#include "console/command.h"
#include "support/failing_memory.h"
#include "tool.h"

/* Returns a copy of the descriptor as it was. */
static int redirect(int descriptor, const char *path)
{
    const int before = dup(descriptor);
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    assert_true(before >= 0 && file >= 0 && dup2(file, descriptor) >= 0 && close(file) == 0);
    return before;
}

static void restore(int descriptor, int before)
{
    assert_true(dup2(before, descriptor) >= 0 && close(before) == 0);
}

/* Leaves all of its standard error in the message. */
static int run_command(const char *line, zs_error *error)
{
    char text[256];
    char *words[32];
    size_t count = 0;
    (void)snprintf(text, sizeof text, "%s", line);
    for (char *rest = text; rest;)
        words[count++] = strsep(&rest, " ");
    (void)fflush(stdout);
    const int out = redirect(STDOUT_FILENO, "/dev/null");
    const int err = redirect(STDERR_FILENO, "errors");
    const int status = command_dispatch(&zspan_command, count, words);
    (void)fflush(stdout);
    restore(STDOUT_FILENO, out);
    restore(STDERR_FILENO, err);
    const int errors = open("errors", O_RDONLY);
    assert_true(read(errors, error->message, sizeof error->message - 1) >= 0 && close(errors) == 0);
    return status;
}

static size_t remove_outputs(void)
{
    static const char *const outputs[] = {"out/a.png",  "out/a.svg",    "out/a.npy",
                                          "out/a.json", "out/0000.png", "out/0001.png"};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        count += remove(outputs[i]) == 0;
    assert_int_equal(folder_entry_count("out"), 0);
    return count;
}

static zs_status attempt(const void *line, zs_error *error)
{
    const int status = run_command(line, error);
    const size_t written = remove_outputs();
    if (status == EXIT_OK)
        return ZS_OK;
    assert_that(status == EXIT_BAD_FILE &&
                    strcspn(error->message, "\n") + 1 == strlen(error->message),
                "%s: status %d, '%s'", (const char *)line, status, error->message);
    /* A job's files come together or not at all. Another job's, or a figure, may be done already.
     */
    assert_true(written <= (strstr(line, "--depth-out") == NULL));
    return ZS_ERROR_MEMORY;
}

static void fail_each_of(const char *const *lines, size_t count)
{
    json_set_alloc_funcs(malloc, free);
    file_write_text("t.obj", "o one\n" TRIANGLE_OBJ "o two\nf 3 2 1\n");
    file_write_text("poses.txt", "1 0 0 0 0 -1 0 0 0 0 -1 4\n1 0 0 0 0 -1 0 0 0 0 -1 5\n");
    assert_int_equal(mkdir("out", 0700), 0);
    for (size_t i = 0; i < count; i++) {
        print_message("zspan %s\n", lines[i]);
        fail_each_allocation(attempt, lines[i]);
    }
}

static void render_info_and_trace_fail_cleanly(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "render t.obj --size 24 -o out/a.png --depth-out out/a.npy --camera-out out/a.json --json",
        "render t.obj --size 24 --poses poses.txt -o out/{frame}.png",
        "info t.obj --objects --json",
        "trace 0,0,0 1,0,0 0,9,0 --eye 0,0,3 --fov 30",
        "trace --input t.obj --unproject 1,2 --json",
    };
    fail_each_of(lines, COUNT_OF(lines));
}

static void the_depth_experiments_fail_cleanly(void **state)
{
    (void)state;
    static const char *const lines[] = {
        "depth table --near 1,2 --far 10 --csv",
        "depth plot --near 1 --far 10 -o out/a.svg",
        "depth fight t.obj --size 24 -o out/a.png",
        "depth fight t.obj --size 24 --depth-bits 4 -o out/a.svg",
        "depth sweep t.obj --size 24 --depth-bits 4,8 -o out/a.svg",
        "depth advise t.obj --size 24 --json",
        "depth advise --gap 0.1 --distance 50",
        "depth order --count 9 --json",
        "depth interpolation --size 32x32 -o out/a.svg",
    };
    fail_each_of(lines, COUNT_OF(lines));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(render_info_and_trace_fail_cleanly),
        scratch_test(the_depth_experiments_fail_cleanly),
    };
    setenv("ZSPAN_THREADS", "1", 1); /* so that allocations come in one order */
    return cmocka_run_group_tests(tests, NULL, NULL);
}
