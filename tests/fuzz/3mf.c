/* libFuzzer's entry to the 3MF reader. Mutants of a zip archive seldom get past its checksums, so
 * any other input is packed first: as the root model file, and after a form feed as a second one,
 * which is also a slicer's settings. */
#include <stdlib.h>
#include <string.h>

#include "entry.h"
#include "model/archive.h"
#include "model/promises.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char picture[] = "\0\0\2\0\0\0\0\0\0\0\0\0\2\0\1\0\40\0\0\0\xFF\xFF\0\xFF\0\0";
    if (size == 0 || data[0] == 'P' || data[0] == '\f') {
        parse_or_refuse(data, size, "no-such-folder/input.3mf");
        return 0;
    }
    const uint8_t *feed = memchr(data, '\f', size);
    const size_t root_size = feed ? (size_t)(feed - data) : size;
    const uint8_t *rest = feed ? feed + 1 : NULL;
    const Member members[] = {{ROOT_MODEL, data, root_size},
                              {"a.tga", picture, sizeof picture - 1},
                              {"b.model", rest, size - root_size - 1},
                              {"Metadata/Slic3r_PE_model.config", rest, size - root_size - 1}};
    size_t zip_size = 0;
    char *zip = make_zip(members, root_size + 1 < size ? 4 : 2, false, &zip_size);
    parse_or_refuse(zip, zip_size, "no-such-folder/input.3mf");
    free(zip);
    return 0;
}
