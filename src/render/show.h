/* What is put in a picture without the pipeline: views of data, their legend, and labels. */
#ifndef ZSPAN_RENDER_SHOW_H
#define ZSPAN_RENDER_SHOW_H

#include "renderer.h"

/* In each, `image` is the picture of the frame's crop. */

/* Paints the view's depth, normals, triangles or objects. */
zs_status show_data(const Scene *scene, const Frame *frame, const View *view, const FrameData *data,
                    const zs_image *image, zs_error *error);

zs_status show_label(const Frame *frame, const View *view, const zs_image *image, zs_error *error);

#endif
