/* Which of a library's functions the program has called. */
#ifndef ZSPAN_SYSTEM_CALLER_H
#define ZSPAN_SYSTEM_CALLER_H

/* The outermost function on this thread's stack that the library holding this code exports. Null if
 * there is none, or the system cannot say. It is slow, and misses a function left by a tail call.
 */
const char *outermost_own_function(void);

#endif
