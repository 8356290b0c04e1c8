/* A frame is the plan of one picture: its size, and each view with its settings and camera.
 *
 * It is plain data, and a caller may change it before drawing: other matrices in a camera, another
 * depth format, a crop of one pixel for picking, a view added. It borrows text from the flags and
 * the scene, and suits the scene only until that is posed again. */
#ifndef ZSPAN_SCENE_FRAME_H
#define ZSPAN_SCENE_FRAME_H

#include "image/canvas.h"
#include "scene/camera/camera.h"

typedef struct View {
    Settings settings; /* all the layers, and the defaults */
    Look forced;       /* what the flags give, which also wins over nodes */
    Camera camera;     /* its window.viewport is where the view is, in the whole image */
    bool skip_node_planes;
} View;

typedef struct Frame {
    int32_t width, height; /* of the whole image */
    zs_rect crop;          /* the part that is made, from the bottom left like every zs_rect */
    Settings settings;     /* all the layers but a viewport's */
    uint32_t view_count;
    View views[MAX_VIEWPORTS]; /* a later one covers an earlier one */
} Frame;

/* Poses the scene, layers the settings and resolves the cameras. Allocates nothing unless a
 * parameter changed. Settings that make no sense are a ZS_ERROR_ARGUMENT. */
zs_status frame_plan(Scene *scene, const Settings *flags, Frame *frame, zs_error *error);

/* The view that shows at a pixel of the whole image, counted from the top left; null if none. */
const View *frame_view_at(const Frame *frame, int32_t column, int32_t row);

/* The part of a view that is inside the crop. Its width is 0 if there is none. */
zs_rect frame_visible_part(const Frame *frame, const View *view);

/* Where a rectangle of the whole image is in the picture of the crop. */
CanvasRect frame_image_rect(const Frame *frame, zs_rect rect);

/* The window position of a pixel of the crop's picture. */
static inline CanvasPoint frame_pixel_centre(const Frame *frame, int32_t column, int32_t row)
{
    return (CanvasPoint){frame->crop.x + column + 0.5,
                         frame->crop.y + frame->crop.height - row - 0.5};
}

/* Makes `image`, which is all zero or from here, the size of the crop. For zs_image_free. */
zs_status frame_fit_image(const Frame *frame, zs_image *image, zs_error *error);

/* Whether front faces under this world matrix wind clockwise in the window. */
bool view_mirrors(const View *view, const zs_mat4 *world);

/* True under reversed Z or an inverted depth range, but not both. */
bool view_nearer_is_greater(const View *view);

/* The look that an instance is drawn with. */
Look view_look(const View *view, const Instance *instance);

/* The planes that cut an instance, in world space: the view's, then its own. Returns how many. */
uint32_t view_planes(const View *view, const Scene *scene, const Instance *instance,
                     zs_vec4 planes[ZS_MAX_CLIP_PLANES]);

/* The view's matrices, viewport and depth settings, unlit and with no user planes. */
zs_state view_state(const View *view);

/* Gives `state`, which has its view matrix, planes that are in world space. */
void state_set_planes(zs_state *state, const zs_vec4 *planes, uint32_t count);

#endif
