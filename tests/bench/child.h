/* Other programs, run on zspan or on llvmpipe. */
#ifndef ZSPAN_TESTS_BENCH_CHILD_H
#define ZSPAN_TESTS_BENCH_CHILD_H

#include <stdio.h>
#include <sys/types.h>

#include "renderer.h"

typedef struct Child {
    pid_t id;
    FILE *input, *output; /* its own */
} Child;

/* Both libraries read these when they create a context. With no threads they choose. */
void set_environment(Entrant entrant);

/* The program is silenced, and ends if the benchmark does. */
pid_t start_program(const char *const *arguments);

/* One that finds the entrant's OpenGL library, and talks through pipes. */
Child open_child(Entrant entrant, const char *const *arguments);

/* Reads up to `most` lines that each have a number, and returns how many it did. */
size_t read_numbers(Child child, double *numbers, size_t most);

/* Returns once the server takes clients, with DISPLAY set to it. */
pid_t start_x_server(void);
void stop_x_server(pid_t server);

#endif
