/* libFuzzer's entry to the OFF reader. The folder does not exist, so no file is opened. */
#include "entry.h"
#include "model/promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    parse_or_refuse(data, size, "no-such-folder/input.off");
    return 0;
}
