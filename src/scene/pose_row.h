/* One line of a list of poses, as a person or a spreadsheet writes it. */
#ifndef ZSPAN_SCENE_POSE_ROW_H
#define ZSPAN_SCENE_POSE_ROW_H

#include <zspan/base.h>

/* Rewrites the line as a plain list of numbers, without any comment, quotes or trailing separators.
 * It is left empty if it holds no pose. Refuses what would otherwise be misread. */
zs_status clean_pose_row(char *line, zs_error *error);

/* Whether a cleaned line names the columns, or numbers them from 0 as pandas does. */
bool is_header_row(const char *line);

#endif
