/* Carries a mesh, and what was said while it was read, from a child process to its parent. */
#ifndef ZSPAN_MODEL_FORMATS_ASSIMP_TRANSFER_H
#define ZSPAN_MODEL_FORMATS_ASSIMP_TRANSFER_H

#include "model/loader.h"

typedef zs_status IsolatedReader(Loader *loader, void *user);

/* As reader(loader, user), but in a child process under child_limits, so that whatever befalls it
 * is only an error. The mesh must be empty. The reader must give no triangle its own `corners`. */
zs_status read_in_child(Loader *loader, IsolatedReader *reader, void *user);

#endif
