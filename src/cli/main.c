/* The `zspan` command. */
#include <errno.h>
#include <string.h>

#include "commands.h"
#include "console/command.h"
#include "system/fail.h"
#include "system/memory.h"

int main(int argc, char **argv)
{
    prefer_huge_pages();
    program_started_as = argv[0];
    const int status = command_dispatch(&zspan_command, (size_t)argc - 1, argv + 1);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    zs_error error;
    describe_failure(&error, ZS_ERROR_IO, "standard output: %s", strerror(errno));
    return report_error(&error);
}
