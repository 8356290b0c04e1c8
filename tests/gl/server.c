/* Starts Xvfb on a display number that it finds free. */
#include "server.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/check.h"

pid_t program_start(const char *const *arguments)
{
    const pid_t process = fork();
    assert_that(process >= 0, "cannot fork");
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        execvp(arguments[0], (char *const *)arguments);
        _exit(127);
    }
    return process;
}

void program_stop(pid_t process)
{
    kill(process, SIGTERM);
    waitpid(process, NULL, 0);
}

Server server_start(bool extended)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    char descriptor[16];
    (void)snprintf(descriptor, sizeof descriptor, "%d", ends[1]);
    Server server = {.name = ":"};
    server.process = program_start((const char *const[]){
        "Xvfb", "-displayfd", descriptor, "-screen", "0", "400x300x24", "-nolisten", "tcp",
        "-nocursor", "-noreset", extended ? NULL : "-extension", "MIT-SHM", "-extension", "GLX",
        NULL});
    close(ends[1]);
    FILE *stream = fdopen(ends[0], "r");
    assert_that(stream && fgets(server.name + 1, sizeof server.name - 1, stream),
                "Xvfb did not start");
    (void)fclose(stream);
    server.name[strcspn(server.name, "\n")] = 0;
    server.display = XOpenDisplay(server.name);
    assert_that(server.display, "cannot open display %s", server.name);
    setenv("DISPLAY", server.name, 1);
    return server;
}

void server_stop(Server *server)
{
    XCloseDisplay(server->display);
    program_stop(server->process);
}
