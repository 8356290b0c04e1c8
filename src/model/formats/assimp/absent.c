/* Takes the place of the assimp reader in a build without it. */
#include "import.h"
#include "model/loader.h"
#include "system/fail.h"

zs_status read_with_assimp(Loader *loader)
{
    return FAIL(loader->error, ZS_ERROR_UNSUPPORTED,
                "%s: not a model in a known format; for FBX, Collada and the like, install "
                "libassimp-dev and build again",
                loader->path);
}
