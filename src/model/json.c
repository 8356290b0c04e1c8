/* Parses JSON through Jansson, and sees it run out of memory.
 *
 * Jansson can take a failed allocation for a syntax error, or drop a character and go on. Only
 * errno tells, and the next number resets that. So it is looked at on each side of every quote. */
#include "json.h"

#include <errno.h>
#include <string.h>

typedef struct Feed {
    const char *at, *end;
    bool ran_out;
} Feed;

static size_t feed_piece(void *buffer, size_t capacity, void *user)
{
    Feed *feed = user;
    feed->ran_out |= errno == ENOMEM;
    size_t count = feed->ran_out ? 0 : (size_t)(feed->end - feed->at);
    count = count < capacity ? count : capacity;
    const char *quote = memchr(feed->at, '"', count);
    if (quote)
        count = quote == feed->at ? 1 : (size_t)(quote - feed->at);
    memcpy(buffer, feed->at, count);
    feed->at += count;
    return count;
}

zs_status load_json(const char *text, size_t size, size_t flags, json_t **root,
                    json_error_t *problem)
{
    Feed feed = {text, text + size, false};
    errno = 0;
    *root = json_load_callback(feed_piece, &feed, flags, problem);
    if (!feed.ran_out && errno != ENOMEM)
        return *root ? ZS_OK : ZS_ERROR_FORMAT;
    json_decref(*root);
    *root = NULL;
    return ZS_ERROR_MEMORY;
}

size_t string_span(const char *quote)
{
    const char *at = quote + 1;
    while (*(at += strcspn(at, "\"\\")) == '\\')
        at += at[1] ? 2 : 1;
    return (size_t)(at - quote);
}
