/* Pictures in from files, and pictures, arrays and bytes safely out to files. In libzspan-scene. */
#ifndef ZSPAN_IMAGE_H
#define ZSPAN_IMAGE_H

#include "base.h"

/* 4 bytes a pixel: red, green, blue and an alpha that is not premultiplied. The top row is first.
 * The pixels may be the caller's own, or a rectangle of another image. */
typedef struct zs_image {
    int32_t width, height; /* 1 to ZS_MAX_IMAGE_SIZE */
    uint8_t *pixels;
    size_t stride; /* bytes from one row to the next; 0 for no gap */
} zs_image;

/* These three allocate pixels with no gap, for zs_image_free. A new image is all zeros. */
ZS_API zs_status zs_image_create(int32_t width, int32_t height, zs_image *image, zs_error *error);
/* PNG, JPEG, WebP, BMP, TGA, GIF, PSD or PNM, of up to ZS_MAX_TEXTURE_SIZE a side. */
ZS_API zs_status zs_image_load(const char *path, zs_image *image, zs_error *error);
ZS_API zs_status zs_image_decode(const void *data, size_t size, zs_image *image, zs_error *error);

/* Leaves `image` all zero. Accepts one that is already. */
ZS_API void zs_image_free(zs_image *image);

typedef enum zs_array_type { ZS_ARRAY_FLOAT32, ZS_ARRAY_UINT32, ZS_ARRAY_INT32 } zs_array_type;

/* Rows with no gap. Its shape is (height, width), or (height, width, channels) if channels > 1. */
typedef struct zs_array {
    int32_t width, height, channels;
    zs_array_type type;
    const void *data;
} zs_array;

/* A file to write. Its content is `png` or `npy` if either is set, and otherwise `data`. */
typedef struct zs_file {
    const char *path;    /* "-" is standard output */
    const zs_image *png; /* stored without alpha if every pixel is opaque */
    const zs_array *npy;
    const void *data;
    size_t size;
    bool keep_existing; /* fail with ZS_ERROR_IO and errno EEXIST if the path is taken */
    uint32_t threads;   /* for encoding; 0 for the CPUs allowed. It does not change a byte. */
    bool compact; /* take over ten times as long for a smaller PNG: far smaller for line art */
} zs_file;

/* Writes every file beside its destination, and only then gives each its name. So a failure or a
 * signal leaves no partial file and harms no old one. A replaced file keeps its permissions, and a
 * symbolic link is followed. Devices, pipes and standard output are written in place, after the
 * others are staged. A closed pipe is an error, not a signal. Signals wait while files get their
 * names, but only on this thread, so a program's other threads should block those that end it. */
ZS_SIZED zs_status zs_write_files(const zs_file *files, size_t count, zs_error *error);

/* Fails as zs_write_files would for a missing or read-only folder, without writing anything: for
 * refusing a long job before it starts. */
ZS_API zs_status zs_check_writable(const char *path, zs_error *error);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_write_files_sized(const zs_file *files, size_t file_size, size_t count,
                                      zs_error *error);

ZS_SIZED zs_status zs_write_files(const zs_file *files, size_t count, zs_error *error)
{
    return zs_write_files_sized(files, sizeof *files, count, error);
}

#endif
