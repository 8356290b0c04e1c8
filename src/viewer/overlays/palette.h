/* The colours of all that the viewer draws over and beside the picture. */
#ifndef ZSPAN_VIEWER_OVERLAYS_PALETTE_H
#define ZSPAN_VIEWER_OVERLAYS_PALETTE_H

#include "settings/color.h"
#include "settings/option.h"

#define BACKDROP_COLOR ((Rgba){27, 31, 40, 255})
#define PANEL_COLOR ((Rgba){17, 20, 27, 224})
#define ERROR_PANEL_COLOR ((Rgba){140, 28, 36, 240})
#define TEXT_COLOR ((Rgba){240, 243, 248, 255})
#define DIM_COLOR ((Rgba){160, 171, 190, 255})
#define FRUSTUM_COLOR ((Rgba){104, 196, 255, 255})
#define PLANE_COLOR ((Rgba){38, 200, 150, 255})
#define CUT_COLOR ((Rgba){255, 226, 64, 255})
#define PICK_COLOR ((Rgba){255, 64, 140, 255})

static inline Rgba faded(Rgba color, double opacity)
{
    color.a = (uint8_t)(color.a * opacity + 0.5);
    return color;
}

/* As a setting holds it. */
static inline Vector color_setting(Rgba color)
{
    return (Vector){true, 4, {color.r / 255.0, color.g / 255.0, color.b / 255.0, color.a / 255.0}};
}

/* As the pipeline takes it. */
static inline zs_color color_as_light(Rgba color)
{
    const Vector srgb = color_setting(color);
    return linear_color(srgb.values);
}

#endif
