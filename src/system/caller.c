/* Walks the stack, where the C library can. */
#include "caller.h"

#include <dlfcn.h>
#include <stddef.h>

#include "platform.h"

#if USES_LINUX && defined(__GLIBC__)
#include <execinfo.h>

const char *outermost_own_function(void)
{
    enum { MAX_FRAMES = 512 };
    static const char marker = 0;
    Dl_info self;
    void *returns[MAX_FRAMES];
    for (int i = dladdr(&marker, &self) ? backtrace(returns, MAX_FRAMES) : 0; i-- > 0;) {
        Dl_info frame;
        /* A call may be its function's last instruction. */
        if (dladdr((char *)returns[i] - 1, &frame) && frame.dli_fbase == self.dli_fbase &&
            frame.dli_sname)
            return frame.dli_sname;
    }
    return NULL;
}
#else
const char *outermost_own_function(void)
{
    return NULL;
}
#endif
