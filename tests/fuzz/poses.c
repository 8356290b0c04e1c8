/* libFuzzer's entry to the reader of pose lists, through a temporary file. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "entry.h"
#include "scene/poses.h"

static char path[] = "/tmp/zspan-fuzz-XXXXXX";

static void remove_file(void)
{
    (void)remove(path);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static int file = -1;
    if (file < 0 && ((file = mkstemp(path)) < 0 || atexit(remove_file) != 0))
        abort();
    if (pwrite(file, data, size, 0) != (ssize_t)size || ftruncate(file, (off_t)size) != 0)
        abort();
    Poses *poses = NULL;
    zs_error error = {0};
    if (poses_load(path, &poses, &error) == ZS_OK ? poses_count(poses) == 0 : !error.message[0])
        abort();
    poses_destroy(poses);
    return 0;
}
