/* How depth is stored, and the formulas between distance, window z and stored code. */
#ifndef ZSPAN_DEPTH_H
#define ZSPAN_DEPTH_H

#include "base.h"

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

#endif
