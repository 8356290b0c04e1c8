/* Any zs_state, valid or not, from the fuzzer's input. */
#ifndef ZSPAN_TESTS_FUZZ_DRAW_STATE_H
#define ZSPAN_TESTS_FUZZ_DRAW_STATE_H

#include <zspan/state.h>

/* Changes one field or a few that belong together. `texture` may be null. */
void change_state(zs_state *state, const zs_texture *texture);

/* In every sampler that names `old`. */
void swap_texture(zs_state *state, const zs_texture *old, const zs_texture *fresh);

void change_matrix(zs_mat4 *matrix);

#endif
