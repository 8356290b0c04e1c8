/* An X server of the test's own, and other programs that run beside the test. */
#ifndef ZSPAN_TESTS_GL_SERVER_H
#define ZSPAN_TESTS_GL_SERVER_H

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct Server {
    pid_t process;
    char name[16];
    Display *display;
} Server;

/* `arguments` ends with null. The program also ends if the test does. */
pid_t program_start(const char *const *arguments);
void program_stop(pid_t process);

/* A black screen of 400 x 300, which becomes DISPLAY. Unless it is `extended` it has neither
 * MIT-SHM nor GLX, and so only one visual. */
Server server_start(bool extended);
void server_stop(Server *server);

#endif
