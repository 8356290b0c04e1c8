/* Runs code that may crash, hang or exhaust memory in a copy of this process. */
#ifndef ZSPAN_SYSTEM_ISOLATED_H
#define ZSPAN_SYSTEM_ISOLATED_H

#include <sys/types.h>

#include <zspan/base.h>

/* Either end of the link between a process and its child. */
typedef struct Child {
    pid_t id; /* 0 before the start, once it has ended, and in the child itself */
    bool is_started, is_inside;
    int socket;
    uint32_t seconds; /* of CPU time that it is allowed */
    int signal;       /* that ended it, or 0 */
} Child;

typedef struct ChildLimits {
    uint32_t seconds; /* of CPU time. It may also lie idle for only four times as long. */
    uint64_t bytes;   /* beyond what this process has */
} ChildLimits;

/* Runs alone in the child, with none of the program's files or signal handlers. It must take no
 * lock that another thread may have held, except malloc's: so open libraries beforehand. */
typedef void ChildFunction(Child *link, void *user);

/* After a success the caller must call stop_child. */
zs_status start_child(ChildFunction *function, void *user, ChildLimits limits, Child *child,
                      zs_error *error);

/* Move exactly `size` bytes. They return false if the child has ended or is stuck. In the child
 * they end the process instead. */
bool child_send(Child *child, const void *bytes, size_t size);
bool child_receive(Child *child, void *bytes, size_t size);

/* In the child, once the doubtful part is over: restores the program's own limits. */
void lift_child_limits(void);

/* Ends the child if it still runs. Accepts one that is all zero. */
void stop_child(Child *child);

/* After a failure to send or receive: stops the child, and says how it ended, as in "crashed
 * (Segmentation fault)". */
void describe_child_end(Child *child, zs_error *cause);

#endif
