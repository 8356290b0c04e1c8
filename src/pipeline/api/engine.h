/* Chooses threads and an instruction set, from the descriptor, the environment and the CPU. */
#ifndef ZSPAN_PIPELINE_API_ENGINE_H
#define ZSPAN_PIPELINE_API_ENGINE_H

#include "context.h"

/* Fills in the defaults of `desc`, and picks the kernels for its instruction set. */
zs_status choose_engine(zs_context_desc *desc, const FrontKernels **front, const BackKernels **back,
                        zs_error *error);

#endif
