/* What is put in a picture without the pipeline: views of data, their legend, and labels. */
#ifndef ZSPAN_RENDER_SHOW_H
#define ZSPAN_RENDER_SHOW_H

#include "legend.h"
#include "renderer.h"

/* It comes from the scene and not from the pixels, so that every crop has the same. */
DepthSpan depth_span(const Scene *scene, const Camera *camera);

/* In each of these, `image` is the picture of the frame's crop. */

void show_depth(const Frame *frame, const View *view, DepthSpan span, const FrameData *data,
                const zs_image *image);

/* Paints the view's normals, triangles or objects. */
void show_ids(const Scene *scene, const Frame *frame, const View *view, const FrameData *data,
              const zs_image *image);

zs_status show_legend(const Frame *frame, const View *view, DepthSpan span,
                      const LegendPlace *place, const zs_image *image, zs_error *error);

zs_status show_label(const Frame *frame, const View *view, const zs_image *image, zs_error *error);

#endif
