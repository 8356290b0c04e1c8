/* Walks the tree of a scene file's nodes, and flattens it into instances. */
#ifndef ZSPAN_SCENE_FILE_NODES_H
#define ZSPAN_SCENE_FILE_NODES_H

#include "document.h"

/* Reads "nodes", and the root's "lights". With `check_first`, a walk that makes no instances comes
 * before: it refuses a scene that is too large, and checks unused definitions too. */
zs_status read_nodes(const Place *root, bool check_first);

#endif
