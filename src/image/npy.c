/* NumPy's .npy format, version 1.0. */
#include "npy.h"

#include "pixels.h"
#include "system/fail.h"
#include "system/memory.h"

/* The data must start at a multiple of 64. */
enum { HEADER_SIZE = 128, MAX_CHANNELS = 1024 };

zs_status encode_npy_header(const zs_array *array, Bytes *header, size_t *data_size,
                            zs_error *error)
{
    static const char kinds[] = {
        [ZS_ARRAY_FLOAT32] = 'f', [ZS_ARRAY_UINT32] = 'u', [ZS_ARRAY_INT32] = 'i'};
    static const uint8_t magic[] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, HEADER_SIZE - 10, 0};
    if (!array->data || (size_t)array->type >= sizeof kinds || array->channels < 0 ||
        array->channels > MAX_CHANNELS)
        return FAIL(error, ZS_ERROR_ARGUMENT, "the array's data, type or channels is not valid");
    zs_status status = check_image_size(array->width, array->height, error);
    if (status == ZS_OK)
        status = allocate_bytes(HEADER_SIZE, header, error);
    if (status != ZS_OK)
        return status;

    char third_axis[16] = "";
    if (array->channels > 1)
        (void)snprintf(third_axis, sizeof third_axis, ", %d", array->channels);
    memcpy(header->data, magic, sizeof magic);
    char *text = header->data + sizeof magic;
    const size_t room = HEADER_SIZE - sizeof magic;
    const size_t length = (size_t)snprintf(
        text, room, "{'descr': '%c%c4', 'fortran_order': False, 'shape': (%d, %d%s), }",
        HOST_IS_BIG_ENDIAN ? '>' : '<', kinds[array->type], array->height, array->width,
        third_axis);
    memset(text + length, ' ', room - length);
    text[room - 1] = '\n';
    *data_size = (size_t)array->width * (size_t)array->height *
                 (size_t)(array->channels ? array->channels : 1) * 4;
    return ZS_OK;
}
