/* The one function of glibc 2.36 that Debian's expat calls, for the salt of its hash tables. */
#include <stdio.h>

__attribute__((visibility("hidden"))) void arc4random_buf(void *bytes, size_t size);

/* With no such device the bytes stay as they are, and any salt parses correctly. */
void arc4random_buf(void *bytes, size_t size)
{
    FILE *device = fopen("/dev/urandom", "rbe");
    if (!device)
        return;
    (void)fread(bytes, 1, size, device);
    (void)fclose(device);
}
