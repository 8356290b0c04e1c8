/* What makes a zs_state valid. */
#ifndef ZSPAN_PIPELINE_API_CHECK_STATE_H
#define ZSPAN_PIPELINE_API_CHECK_STATE_H

#include "context.h"

zs_status check_state(const zs_state *state, zs_error *error);

#endif
