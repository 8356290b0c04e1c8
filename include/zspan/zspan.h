/* libzspan: the viewing mathematics and the rasterizer. */
#ifndef ZSPAN_ZSPAN_H
#define ZSPAN_ZSPAN_H

#include "base.h"
#include "depth.h"
#include "draw.h"
#include "math.h"
#include "shader.h"
#include "state.h"
#include "target.h"
#include "texture.h"
#include "trace.h"

#endif
