/* Lists of points with one on each line: XYZ, PTS and the like. */
#ifndef ZSPAN_MODEL_FORMATS_POINTS_H
#define ZSPAN_MODEL_FORMATS_POINTS_H

#include "model/loader.h"

/* Whether one of its first few lines has three or more numbers. */
bool starts_with_points(const Bytes *text);

/* The content must have been decoded. */
zs_status read_points(Loader *loader);

#endif
