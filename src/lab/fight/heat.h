/* Paints fights over their picture as a heat map. */
#ifndef ZSPAN_LAB_FIGHT_HEAT_H
#define ZSPAN_LAB_FIGHT_HEAT_H

#include "fight.h"

/* Fades `picture`, which is that of the analysed frame, and marks the fights on it. */
zs_status fight_paint(const Fight *fight, const zs_image *picture, zs_error *error);

/* The mark of a pixel, around which this share of the pixels fight: from yellow to dark red if it
 * is wrong, blue if it is coplanar, and violet if it is at risk. */
Rgba fight_color(Verdict verdict, double share);

#endif
