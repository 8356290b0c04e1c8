/* Makes allocations fail, one at a time, through the linker's --wrap. */
#include "failing_memory.h"

#include <errno.h>
#include <libdeflate.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "check.h"

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void *memory);

/* The allocation that takes it to zero fails. In an attempt it is shared with child processes. */
static atomic_long idle_countdown;
static atomic_long *countdown = &idle_countdown;
static atomic_long live_count;

static bool is_refused(void)
{
    if (--*countdown != 0)
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *memory)
{
    live_count += memory != NULL;
    return memory;
}

void *__wrap_malloc(size_t size)
{
    return is_refused() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return is_refused() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return is_refused() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void *__wrap_realloc(void *memory, size_t size)
{
    if (!memory)
        return __wrap_malloc(size);
    return is_refused() ? NULL : __real_realloc(memory, size);
}

void __wrap_free(void *memory)
{
    live_count -= memory != NULL;
    __real_free(memory);
}

void fail_each_allocation(Attempt *attempt, const void *user)
{
    libdeflate_set_memory_allocator(__wrap_malloc, __wrap_free);
    if (countdown == &idle_countdown) {
        void *shared = mmap(NULL, sizeof *countdown, PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        assert_that(shared != MAP_FAILED, "no shared memory");
        countdown = shared;
    }
    for (long failing = 1;; failing++) {
        const long live_before = live_count;
        zs_error error = {0};
        *countdown = failing;
        const zs_status status = attempt(user, &error);
        const bool has_failed = atomic_exchange(countdown, 0) <= 0;
        assert_that(live_count == live_before, "leak when allocation %ld fails", failing);
        assert_that(status == (has_failed ? ZS_ERROR_MEMORY : ZS_OK),
                    "allocation %ld: status %d, '%s'", failing, status, error.message);
        if (!has_failed) {
            assert_that(failing > 1, "nothing was allocated");
            return;
        }
        assert_contains(error.message, "out of memory");
    }
}
