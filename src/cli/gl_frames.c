/* The command's side of the conversation in gl/launcher.h. */
#include "gl_frames.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <zspan/image.h>

#include "gl/launcher.h"
#include "system/fail.h"
#include "system/process/child.h"

/* -1 if there is none. */
static long read_frame_number(const char **text)
{
    char *end = NULL;
    long number = **text >= '0' && **text <= '9' ? strtol(*text, &end, 10) : -1;
    *text = end ? end : *text;
    return number <= LAST_FRAME ? number : -1;
}

zs_status add_frames(Recording *recording, const char *text, zs_error *error)
{
    for (const char *next = text; recording->range_count < MAX_FRAME_RANGES; next++) {
        FrameRange range = {read_frame_number(&next), -1};
        bool is_range = *next == '-';
        next += is_range;
        range.last = is_range ? read_frame_number(&next) : range.first;
        if (range.first < 0 || range.last < range.first || (*next && *next != ','))
            return FAIL(error, ZS_ERROR_ARGUMENT,
                        "'%.80s' is not a list of frames, such as 0,10-19", text);
        recording->frames[recording->range_count++] = range;
        if (!*next)
            return ZS_OK;
    }
    return FAIL(error, ZS_ERROR_ARGUMENT, "there are more than %d items", MAX_FRAME_RANGES);
}

/* The first frame to save that is not before `frame`; -1 if there is none. */
static long next_wanted(const Recording *recording, long frame)
{
    long next = -1;
    for (size_t i = 0; i < recording->range_count; i++) {
        long first = recording->frames[i].first > frame ? recording->frames[i].first : frame;
        if (first <= recording->frames[i].last && (next < 0 || first < next))
            next = first;
    }
    return next;
}

static const char placeholder[] = "{frame}";

static void frame_path(const char *pattern, long frame, char path[PATH_MAX])
{
    const char *at = strstr(pattern, placeholder);
    if (at)
        (void)snprintf(path, PATH_MAX, "%.*s%04ld%s", (int)(at - pattern), pattern, frame,
                       at + strlen(placeholder));
    else
        (void)snprintf(path, PATH_MAX, "%s", pattern);
}

zs_status check_recording(Recording *recording, zs_error *error)
{
    if (!recording->output.given)
        return recording->range_count || recording->keep_alpha.value
                   ? FAIL(error, ZS_ERROR_ARGUMENT, "--frames and --alpha need -o FILE.png")
                   : ZS_OK;
    recording->range_count += recording->range_count == 0;
    const long first = next_wanted(recording, 0);
    if (next_wanted(recording, first + 1) >= 0 && !strstr(recording->output.value, placeholder))
        return FAIL(error, ZS_ERROR_ARGUMENT,
                    "several frames would write %.300s; put {frame} in the name",
                    recording->output.value);
    char path[PATH_MAX];
    frame_path(recording->output.value, first, path);
    return zs_check_writable(path, error);
}

static bool receive(int descriptor, void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t got = recv(descriptor, (char *)data + done, size - done, 0);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

static void reply(int descriptor, uint8_t answer)
{
    (void)send(descriptor, &answer, 1, MSG_NOSIGNAL);
}

static zs_status save_frame(const Recording *recording, int descriptor, FrameOffer offer,
                            long frame, zs_error *error)
{
    zs_image image;
    zs_status status = zs_image_create(offer.width, offer.height, &image, error);
    if (status != ZS_OK)
        return status;
    const size_t stride = 4 * (size_t)image.width;
    for (size_t row = (size_t)image.height; row > 0 && status == ZS_OK; row--)
        if (!receive(descriptor, image.pixels + (row - 1) * stride, stride))
            status =
                FAIL(error, ZS_ERROR_IO, "the program ended in the middle of frame %ld", frame);
    for (size_t alpha = 3; !recording->keep_alpha.value && alpha < stride * (size_t)image.height;
         alpha += 4)
        image.pixels[alpha] = UINT8_MAX;
    char path[PATH_MAX];
    frame_path(recording->output.value, frame, path);
    if (status == ZS_OK)
        status = zs_write_files(&(zs_file){path, .png = &image}, 1, error);
    zs_image_free(&image);
    return status;
}

/* Waits for a frame, and returns the process that the kernel says sent it, or 0. */
static pid_t find_drawer(int descriptor)
{
    char first = 0;
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(struct ucred))];
    struct msghdr message = {.msg_iov = &(struct iovec){&first, 1},
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    const struct cmsghdr *header =
        recvmsg(descriptor, &message, MSG_PEEK) == 1 ? CMSG_FIRSTHDR(&message) : NULL;
    struct ucred sender = {0};
    if (header && header->cmsg_type == SCM_CREDENTIALS)
        memcpy(&sender, control + CMSG_LEN(0), sizeof sender);
    return sender.pid;
}

/* Leaves process `*drawer`, unless that is 0, waiting for its last reply and drawing no more. */
static zs_status save_frames(const Recording *recording, int descriptor, const char *program,
                             pid_t *drawer, zs_error *error)
{
    for (long frame = 0;; frame++) {
        const long wanted = next_wanted(recording, frame);
        *drawer = find_drawer(descriptor);
        FrameOffer offer;
        if (!receive(descriptor, &offer, sizeof offer))
            return FAIL(error, ZS_ERROR_IO,
                        "%.300s ended after %ld frames, so frame %ld was not saved", program, frame,
                        wanted);
        reply(descriptor, frame == wanted);
        if (frame != wanted)
            continue;
        const zs_status status = save_frame(recording, descriptor, offer, frame, error);
        if (status != ZS_OK || next_wanted(recording, frame + 1) < 0)
            return status;
        reply(descriptor, 1);
    }
}

/* A program that ignores the request to end is killed after two seconds. If it was a script, the
 * process that draws is asked too. Returns a signal that ended it and is not ours, or 0. */
static int stop_program(pid_t child, pid_t drawer)
{
    (void)kill(child, SIGTERM);
    if (drawer > 0 && drawer != child)
        (void)kill(drawer, SIGTERM);
    for (int tries = 0; tries < 200; tries++) {
        int status = 0;
        if (waitpid(child, &status, WNOHANG) != 0)
            return WIFSIGNALED(status) && WTERMSIG(status) != SIGTERM ? WTERMSIG(status) : 0;
        (void)usleep(10000);
    }
    (void)kill(child, SIGKILL);
    (void)waitpid(child, NULL, 0);
    return 0;
}

const char *advice_after(int signal)
{
    const bool crashed = signal == SIGSEGV || signal == SIGBUS || signal == SIGILL ||
                         signal == SIGFPE || signal == SIGABRT || signal == SIGTRAP;
    return crashed && !is_switched_on(DEBUG_VARIABLE)
               ? "; zspan gl --debug says what it asked for that is missing"
               : "";
}

zs_status cannot_run(const char *program, int cause, zs_error *error)
{
    return FAIL(error, ZS_ERROR_IO, "cannot run %.800s: %s", program, strerror(cause));
}

/* Gives the second end to programs that are started. */
static zs_status open_frame_socket(int ends[2], zs_error *error)
{
    struct stat status;
    char text[64];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0 || fstat(ends[1], &status) != 0 ||
        fcntl(ends[0], F_SETFD, FD_CLOEXEC) != 0 ||
        setsockopt(ends[0], SOL_SOCKET, SO_PASSCRED, &(int){1}, sizeof(int)) != 0)
        return FAIL(error, ZS_ERROR_IO, "cannot open a socket for frames: %s", strerror(errno));
    (void)snprintf(text, sizeof text, "%d:%ju", ends[1], (uintmax_t)status.st_ino);
    return setenv(FRAME_SOCKET_VARIABLE, text, 1) == 0 ? ZS_OK : FAIL_MEMORY(error);
}

zs_status record_program(const Recording *recording, char **program, zs_error *error)
{
    int ends[2];
    zs_status status = open_frame_socket(ends, error);
    if (status != ZS_OK)
        return status;
    pid_t child = 0;
    const int cause = posix_spawnp(&child, program[0], NULL, NULL, program, environ);
    (void)close(ends[1]);
    if (cause) {
        status = cannot_run(program[0], cause, error);
    } else {
        pid_t drawer = 0;
        status = save_frames(recording, ends[0], program[0], &drawer, error);
        const int signal = stop_program(child, drawer);
        if (status != ZS_OK && signal) {
            const zs_error first = *error;
            status = FAIL(error, status, "%.600s: it was ended by %s%s", first.message,
                          signal_name(signal).text, advice_after(signal));
        }
    }
    (void)close(ends[0]);
    return status;
}
