/* Hands finished frames to `zspan gl`, which counts them, saves some and stops the program. */
#include "capture.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "gl/launcher.h"

/* The inode shows that the program has not closed the descriptor and opened something else. */
static int launcher_socket(void)
{
    const char *text = getenv(FRAME_SOCKET_VARIABLE);
    if (!text)
        return -1;
    char *rest = NULL;
    int descriptor = (int)strtol(text, &rest, 10);
    struct stat status;
    if (*rest != ':' || fstat(descriptor, &status) != 0 || !S_ISSOCK(status.st_mode))
        return -1;
    return status.st_ino == strtoull(rest + 1, NULL, 10) ? descriptor : -1;
}

/* Sends a message and returns the one-byte reply; 0 if the command has gone. */
static uint8_t ask_launcher(int descriptor, const void *message, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t sent = send(descriptor, (const char *)message + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return 0;
        done += sent > 0 ? (size_t)sent : 0;
    }
    uint8_t reply = 0;
    while (recv(descriptor, &reply, 1, 0) < 0 && errno == EINTR)
        ;
    return reply;
}

void offer_frame(Surface *surface, Side side)
{
    static pthread_mutex_t one_conversation = PTHREAD_MUTEX_INITIALIZER;
    int descriptor = launcher_socket();
    if (descriptor < 0 || surface_attach(surface, side) != ZS_OK)
        return;
    FrameOffer offer = {surface->width, surface->height};
    void *pixels =
        surface_read(surface, ZS_BUFFER_COLOR, (zs_rect){0, 0, offer.width, offer.height});
    pthread_mutex_lock(&one_conversation);
    if (pixels && ask_launcher(descriptor, &offer, sizeof offer))
        ask_launcher(descriptor, pixels, (size_t)offer.width * (size_t)offer.height * 4);
    pthread_mutex_unlock(&one_conversation);
    free(pixels);
}
