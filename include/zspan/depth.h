/* How depth is stored, and the formulas between distance, window z and stored code. */
#ifndef ZSPAN_DEPTH_H
#define ZSPAN_DEPTH_H

#include "base.h"

/* The incoming value is on the left. */
typedef enum zs_compare {
    ZS_COMPARE_DEFAULT, /* less for depth; always for alpha and stencil; none for a sampler */
    ZS_COMPARE_NEVER,
    ZS_COMPARE_LESS,
    ZS_COMPARE_EQUAL,
    ZS_COMPARE_LESS_EQUAL,
    ZS_COMPARE_GREATER,
    ZS_COMPARE_NOT_EQUAL,
    ZS_COMPARE_GREATER_EQUAL,
    ZS_COMPARE_ALWAYS
} zs_compare;

typedef enum zs_depth_type {
    ZS_DEPTH_FIXED, /* a code of `bits` bits: (2^bits - 1) * z_window, rounded */
    ZS_DEPTH_FLOAT  /* the bits of z_window as a float32; they order as the values do */
} zs_depth_type;

typedef enum zs_depth_rounding {
    ZS_ROUND_FLOOR,
    ZS_ROUND_NEAREST /* ties to even */
} zs_depth_rounding;

typedef struct zs_depth_format {
    zs_depth_type type;
    uint32_t bits; /* 1 to 32, default 24; 0 or 32 with ZS_DEPTH_FLOAT */
    zs_depth_rounding rounding;
} zs_depth_format;

/* The z that the near and far clip planes keep. */
typedef enum zs_clip_depth {
    ZS_CLIP_DEPTH_NEGATIVE_ONE, /* -w <= z <= w */
    ZS_CLIP_DEPTH_ZERO          /*  0 <= z <= w */
} zs_clip_depth;

/* What the depth range is spread over, for the distance d = -z_eye. */
typedef enum zs_depth_mapping {
    ZS_MAPPING_PROJECTIVE, /* z / w, from the projection matrix */
    ZS_MAPPING_LINEAR,     /* (d - near) / (far - near): a w-buffer */
    ZS_MAPPING_LOG         /* log(d / near) / log(far / near) */
} zs_depth_mapping;

/* Window z at the two ends of clip depth, each in 0..1; `from` may exceed `to`. */
typedef struct zs_depth_range {
    bool enabled; /* otherwise 0 to 1 */
    double from, to;
} zs_depth_range;

/* The code that `format` stores for z_window, which is clamped to 0..1. */
ZS_API uint32_t zs_depth_encode(zs_depth_format format, double z_window);

/* The window z that a stored code stands for. */
ZS_API double zs_depth_decode(zs_depth_format format, uint32_t code);

/* Everything that lies between a distance d = -z_eye and its stored code. Clip depth is absent
 * because it changes only how the pipeline rounds, not what it computes. */
typedef struct zs_depth_scale {
    double near_distance, far_distance; /* far may be INFINITY in projective perspective */
    bool orthographic;
    bool reversed; /* near gets range.to, and far range.from */
    zs_depth_mapping mapping;
    zs_depth_range range;
    zs_depth_format format;
} zs_depth_scale;

/* Says why a scale makes no sense. The functions below need one that passes, and none takes null.
 */
ZS_API zs_status zs_depth_check(const zs_depth_scale *scale, zs_error *error);

/* Not clamped: a distance outside near..far gives a z outside the range. */
ZS_API double zs_depth_window_z(const zs_depth_scale *scale, double distance);

/* The inverse. In perspective, a z that no finite distance reaches gives INFINITY. */
ZS_API double zs_depth_distance(const zs_depth_scale *scale, double z_window);

/* The code stored for a distance, and the distance that a code stands for. */
ZS_API uint32_t zs_depth_code(const zs_depth_scale *scale, double distance);
ZS_API double zs_depth_code_distance(const zs_depth_scale *scale, uint32_t code);

/* The gap between the distances of the two neighbouring codes that enclose `distance`: surfaces
 * there that are further apart than this get different codes. May be INFINITY. */
ZS_API double zs_depth_step(const zs_depth_scale *scale, double distance);

#endif
