/* Fresh pages from the system, or else calloc's. */
#include "zeros.h"

#include "platform.h"

#if USES_LINUX
#include <sys/mman.h>

Zeros map_zeros(size_t bytes)
{
    void *data = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return data == MAP_FAILED ? (Zeros){0} : (Zeros){data, bytes};
}

void unmap_zeros(Zeros zeros)
{
    if (zeros.data)
        (void)munmap(zeros.data, zeros.bytes);
}
#else
#include <stdlib.h>

Zeros map_zeros(size_t bytes)
{
    return (Zeros){calloc(bytes, 1), bytes};
}

void unmap_zeros(Zeros zeros)
{
    free(zeros.data);
}
#endif
