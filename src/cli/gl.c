/* `zspan gl` runs a program on our OpenGL library. */
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include <zspan/draw.h>

#include "commands.h"
#include "console/command.h"
#include "gl/launcher.h"
#include "gl_frames.h"
#include "system/fail.h"
#include "system/process/child.h"
#include "system/process/program.h"

typedef struct GlFlags {
    Integer depth_bits, depth_format, threads, simd, debug, any_version;
    Recording recording;
} GlFlags;

#define FIELD(name) offsetof(GlFlags, name)

static const Option options[] = {
    {"depth-bits", "K", "bits of fixed-point depth, 1 to 32, whatever the program asks for",
     OPTION_INTEGER, .offset = FIELD(depth_bits), .min = 1, .max = 32},
    {"depth-format", "fixed|float", "fixed point or float32", OPTION_CHOICE,
     .offset = FIELD(depth_format)},
    {"debug", NULL, "print the program's OpenGL errors, and what it asks for that is missing",
     OPTION_SWITCH, .offset = FIELD(debug)},
    {"any-version", NULL, "give OpenGL 1.5 to a program that asks for more but needs no shaders",
     OPTION_SWITCH, .offset = FIELD(any_version)},
    {"output", "FILE.png", "save frames and then stop; {frame} stands for a frame's number",
     OPTION_TEXT, .offset = FIELD(recording.output), .letter = 'o'},
    {"frames", "LIST", "the frames to save, counted from 0, as in 0,10-19; otherwise the first",
     OPTION_CUSTOM, .offset = 0},
    {"alpha", NULL, "save the alpha channel too, which a window does not show", OPTION_SWITCH,
     .offset = FIELD(recording.keep_alpha)},
    {"threads", "N", "threads; otherwise ZSPAN_THREADS, or every CPU allowed", OPTION_INTEGER,
     .offset = FIELD(threads), .min = 1, .max = ZS_MAX_THREADS},
    {"simd", "auto|baseline|avx2|avx512", "instruction set; otherwise ZSPAN_SIMD, or the widest",
     OPTION_CHOICE, .offset = FIELD(simd)},
};

static const OptionTable table = {options, LENGTH(options), (const char *const[]){"Flags"}};

static zs_status take_frames(const Option *option, const char *text, void *values, zs_error *error)
{
    (void)option;
    return add_frames(&((GlFlags *)values)->recording, text, error);
}

static const OptionSet sets[] = {{.table = &table, .take = take_frames}};

/* The library's folder is beside the command in a build, and under the prefix once installed. */
static zs_status find_library(char folder[PATH_MAX], zs_error *error)
{
    static const char *const places[] = {"gl", INSTALLED_GL_FOLDER};
    char own[PATH_MAX];
    const bool found = find_program_folder(program_started_as, own);
    for (size_t i = 0; found && i < LENGTH(places); i++) {
        char path[2 * PATH_MAX];
        (void)snprintf(path, sizeof path, "%s/%s/libGL.so.1", own, places[i]);
        if (!realpath(path, folder))
            continue;
        *strrchr(folder, '/') = 0;
        if (strpbrk(folder, ":;"))
            return FAIL(error, ZS_ERROR_UNSUPPORTED,
                        "%.800s: a library path cannot hold ':' or ';'; move zspan", folder);
        return ZS_OK;
    }
    return FAIL(error, ZS_ERROR_UNSUPPORTED,
                "this zspan has no OpenGL library; it is built where libgl-dev and libosmesa6-dev "
                "are installed");
}

/* Exports an option's value, if it was given. False if memory ran out. */
static bool export_option(const char *variable, const char *name, Integer value)
{
    const Option *option = option_find(&table, name);
    Word word;
    if (option->type == OPTION_CHOICE)
        word = choice_word(option->operand, value.value);
    else
        (void)snprintf(word.text, sizeof word.text, "%d", (int)value.value);
    return !value.given || setenv(variable, word.text, 1) == 0;
}

static zs_status prepare_environment(const GlFlags *flags, zs_error *error)
{
    char folder[PATH_MAX];
    const zs_status status = find_library(folder, error);
    if (status != ZS_OK)
        return status;
    const char *old = getenv("LD_LIBRARY_PATH");
    char *path = NULL;
    if (asprintf(&path, "%s%s%s", folder, old && *old ? ":" : "", old ? old : "") < 0)
        return FAIL_MEMORY(error);
    const bool exported =
        setenv("LD_LIBRARY_PATH", path, 1) == 0 &&
        export_option(DEPTH_BITS_VARIABLE, "depth-bits", flags->depth_bits) &&
        export_option(DEPTH_FORMAT_VARIABLE, "depth-format", flags->depth_format) &&
        ((flags->debug.value && is_switched_on(DEBUG_VARIABLE)) ||
         export_option(DEBUG_VARIABLE, "debug", flags->debug)) &&
        export_option(ANY_VERSION_VARIABLE, "any-version", flags->any_version) &&
        export_option("ZSPAN_THREADS", "threads", flags->threads) &&
        export_option("ZSPAN_SIMD", "simd", flags->simd);
    free(path);
    return exported ? ZS_OK : FAIL_MEMORY(error);
}

/* The engine's flags are tried here, where a mistake can be explained. */
static zs_status check_engine(zs_error *error)
{
    zs_context *context = NULL;
    const zs_status status = zs_context_create(NULL, &context, error);
    zs_context_destroy(context);
    return status;
}

static zs_status check_flags(GlFlags *flags, zs_error *error)
{
    if (flags->depth_format.value == ZS_DEPTH_FLOAT && flags->depth_bits.given &&
        flags->depth_bits.value != 32)
        return FAIL(error, ZS_ERROR_ARGUMENT, "float depth has 32 bits; leave out --depth-bits");
    return check_recording(&flags->recording, error);
}

/* Ends as the program does. As a shell would, it says nothing of Ctrl-C or of a closed pipe. */
static int run_program(char **program)
{
    Ending ending;
    zs_error error;
    const int cause = run_in_place(program, &ending);
    if (cause) {
        (void)cannot_run(program[0], cause, &error);
        return report_error(&error);
    }
    if (WIFEXITED(ending.status))
        return WEXITSTATUS(ending.status);
    const int signal = WTERMSIG(ending.status);
    if (signal != SIGPIPE && !(signal == SIGINT && ending.from_keyboard)) {
        describe_failure(&error, ZS_ERROR_IO, "%.300s was ended by %s%s", program[0],
                         signal_name(signal).text, advice_after(signal));
        (void)report_error(&error);
    }
    end_by_signal(signal);
}

static int run_gl(size_t word_count, char **words)
{
    GlFlags flags = {0};
    Arguments arguments;
    int exit_status = EXIT_OK;
    if (!command_parse(&gl_command, word_count, words, (void *[]){&flags}, &arguments,
                       &exit_status))
        return exit_status;
    if (arguments.operand_count == 0)
        return report_usage("zspan gl needs a program, as in: zspan gl -- glxgears");
    char **program = arguments.operands;
    program[arguments.operand_count] = NULL;
    zs_error error;
    if (check_flags(&flags, &error) != ZS_OK || prepare_environment(&flags, &error) != ZS_OK ||
        check_engine(&error) != ZS_OK)
        return report_error(&error);
    if (flags.recording.output.given)
        return record_program(&flags.recording, program, &error) == ZS_OK ? EXIT_OK
                                                                          : report_error(&error);
    return run_program(program);
}

const Command gl_command = {
    "gl",
    "[FLAGS] -- PROGRAM [ARGUMENTS...]",
    "Run an OpenGL 1.5 program on zspan",
    "Examples:\n"
    "  zspan gl --depth-bits 10 -- glxgears\n"
    "  zspan gl --debug -- ./program\n"
    "  zspan gl --frames 0-9 -o 'gears-{frame}.png' -- glxgears\n"
    "\n"
    "A frame is a buffer swap or, with one buffer, a glFlush or glFinish after drawing.\n",
    sets,
    LENGTH(sets),
    .run = run_gl};
