/* Where an image's bytes are: in the program's memory, a buffer object or a display list. */
#include "source.h"

#include <string.h>

#include "gl/buffers/object.h"
#include "gl/command.h"
#include "layout.h"

static const Image *copy_image(Context *gl, const Image *image)
{
    Image copy = *image;
    const GLint first_bit = image->type == GL_BITMAP ? image->store.skip_pixels % 8 : 0;
    copy.store = (PixelStore){image->store.swap_bytes, image->store.lsb_first,
                              .row_length = image->width + first_bit, .skip_pixels = first_bit,
                              .alignment = 1};
    const size_t stride = image_stride(&copy);
    uint8_t *next = list_memory(gl, image_size(&copy));
    copy.data = next;
    if (!next)
        return NULL;
    for (int32_t z = 0; z < image->depth; z++) {
        const uint8_t *layer = image_layer(image, z).data;
        for (int32_t y = 0; y < image->height; y++, next += stride)
            memcpy(next, layer + pixel_offset(image, 0, y), stride);
    }
    return lasting_data(&copy, sizeof copy);
}

const Image *lasting_image(Image *image, bool is_volume)
{
    Context *gl = current_context;
    if (!gl)
        return NULL;
    const BufferObject *buffer = gl->client.buffers[BINDING_UNPACK];
    image->store = is_volume ? gl->client.unpack : flat_store(gl->client.unpack);
    if (image_error(image) || is_empty(image) || image->width > ZS_MAX_IMAGE_SIZE ||
        image->height > ZS_MAX_IMAGE_SIZE || image->depth > ZS_MAX_IMAGE_SIZE) {
        image->data = NULL;
    } else if (buffer) {
        image->data = bytes_to_read(buffer, image->data, image_size(image));
        image->is_out_of_reach = !image->data;
    }
    return gl->lists.compiling && image->data ? copy_image(gl, image)
                                              : lasting_data(image, sizeof *image);
}

bool require_image(Context *gl, const Image *image)
{
    const GLenum error = image_error(image);
    const Image as_floats = {.format = image->format, .type = GL_FLOAT};
    return require_enum(gl, error != GL_INVALID_ENUM,
                        image_error(&as_floats) ? image->format : image->type) &&
           require(gl, error == GL_NO_ERROR, error) &&
           require(gl, !image->is_out_of_reach, GL_INVALID_OPERATION);
}

void *packing_memory(Context *gl, const Image *image, void *pointer)
{
    return is_empty(image)
               ? NULL
               : bytes_to_write(gl, gl->client.buffers[BINDING_PACK], pointer, image_size(image));
}
