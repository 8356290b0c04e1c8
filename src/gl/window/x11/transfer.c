/* MIT-SHM, or else the core protocol. The three requests of MIT-SHM are sent from their wire
 * formats, which spares one more library. */
#include "transfer.h"

#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>

#include <X11/extensions/shmproto.h>

static xcb_extension_t mit_shm = {.name = SHMNAME};

/* XCB fills in the request's first four bytes, and needs two spare vectors before it. */
static unsigned send_request(xcb_connection_t *xcb, uint8_t opcode, void *request, size_t size)
{
    struct iovec parts[3] = {[2] = {request, size}};
    const xcb_protocol_request_t protocol = {1, &mit_shm, opcode, .isvoid = true};
    return x11.xcb_send_request(xcb, XCB_REQUEST_CHECKED, parts + 2, &protocol);
}

/* A server on another machine may offer the extension, and says no only by an error. */
static uint32_t attach_segment(xcb_connection_t *xcb, int memory)
{
    xShmAttachReq request = {
        .shmseg = x11.xcb_generate_id(xcb), .shmid = (CARD32)memory, .readOnly = xTrue};
    const xcb_void_cookie_t cookie = {send_request(xcb, X_ShmAttach, &request, sizeof request)};
    xcb_generic_error_t *error = x11.xcb_request_check(xcb, cookie);
    const uint32_t segment = error ? 0 : request.shmseg;
    free(error);
    return segment;
}

void share_memory(xcb_connection_t *xcb, Picture *picture)
{
    const xcb_query_extension_reply_t *extension = x11.xcb_get_extension_data(xcb, &mit_shm);
    const int memory = extension && extension->present
                           ? shmget(IPC_PRIVATE, picture_bytes(picture), IPC_CREAT | 0600)
                           : -1;
    if (memory < 0)
        return;
    void *address = shmat(memory, NULL, 0);
    const bool mapped = (intptr_t)address != -1;
    picture->segment = mapped ? attach_segment(xcb, memory) : 0;
    shmctl(memory, IPC_RMID, NULL);
    if (picture->segment)
        picture->pixels = address;
    else if (mapped)
        shmdt(address);
}

void unshare_memory(xcb_connection_t *xcb, const Picture *picture)
{
    xShmDetachReq request = {.shmseg = picture->segment};
    if (xcb) {
        x11.xcb_discard_reply(xcb, send_request(xcb, X_ShmDetach, &request, sizeof request));
        x11.xcb_flush(xcb);
    }
    shmdt(picture->pixels);
}

static void put_shared(xcb_connection_t *xcb, Destination destination, const Picture *picture)
{
    const CARD16 width = (CARD16)picture->extent.width;
    const CARD16 height = (CARD16)picture->extent.height;
    xShmPutImageReq request = {.drawable = destination.drawable,
                               .gc = destination.gc,
                               .totalWidth = width,
                               .totalHeight = height,
                               .srcWidth = width,
                               .srcHeight = height,
                               .depth = destination.depth,
                               .format = ZPixmap,
                               .shmseg = picture->segment};
    x11.xcb_discard_reply(xcb, send_request(xcb, X_ShmPutImage, &request, sizeof request));
}

/* As many rows at a time as a request can hold. Its length counts fours of bytes, so pixels. */
static void put_strips(xcb_connection_t *xcb, Destination destination, const Picture *picture)
{
    enum { HEADER_LENGTH = 8 };
    const uint32_t width = (uint32_t)picture->extent.width;
    const uint32_t height = (uint32_t)picture->extent.height;
    const uint32_t length = x11.xcb_get_maximum_request_length(xcb);
    const uint32_t step = length > HEADER_LENGTH ? (length - HEADER_LENGTH) / width : 0;
    for (uint32_t y = 0; step && y < height; y += step) {
        const uint32_t rows = height - y < step ? height - y : step;
        const xcb_void_cookie_t cookie = x11.xcb_put_image_checked(
            xcb, ZPixmap, destination.drawable, destination.gc, (uint16_t)width, (uint16_t)rows, 0,
            (int16_t)y, 0, destination.depth, 4 * width * rows,
            picture->pixels + 4 * (size_t)width * y);
        x11.xcb_discard_reply(xcb, cookie.sequence);
    }
}

void put_picture(xcb_connection_t *xcb, Destination destination, const Picture *picture)
{
    if (picture->segment)
        put_shared(xcb, destination, picture);
    else
        put_strips(xcb, destination, picture);
    x11.xcb_flush(xcb);
}

void get_picture(xcb_connection_t *xcb, xcb_drawable_t drawable, const Picture *picture)
{
    const xcb_get_image_cookie_t cookie =
        x11.xcb_get_image(xcb, ZPixmap, drawable, 0, 0, (uint16_t)picture->extent.width,
                          (uint16_t)picture->extent.height, UINT32_MAX);
    xcb_get_image_reply_t *reply = wait_for_reply(xcb, cookie.sequence);
    if (reply && 4 * (size_t)reply->length == picture_bytes(picture))
        memcpy(picture->pixels, reply + 1, picture_bytes(picture));
    free(reply);
}
