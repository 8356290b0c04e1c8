/* The benchmark's sections. Each prints its table, and returns false if pictures disagreed. */
#ifndef ZSPAN_BENCH_SECTIONS_H
#define ZSPAN_BENCH_SECTIONS_H

#include "options.h"

bool section_frames(const Options *options);
bool section_everyday(const Options *options);
bool section_mujoco(const Options *options);
bool section_crowd(const Options *options);
bool section_savers(const Options *options);
bool section_avx2(const Options *options);
bool section_variety(const Options *options);
bool section_threads(const Options *options);
bool section_startup(const Options *options);
bool section_growth(const Options *options);
bool section_process(const Options *options);
bool section_readers(const Options *options);

#endif
