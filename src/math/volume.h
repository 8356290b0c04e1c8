/* What makes a view volume valid. */
#ifndef ZSPAN_MATH_VOLUME_H
#define ZSPAN_MATH_VOLUME_H

#include <zspan/math.h>

zs_status volume_check_distances(double near_distance, double far_distance, bool orthographic,
                                 zs_error *error);
zs_status volume_check(const zs_volume *volume, zs_error *error);

#endif
