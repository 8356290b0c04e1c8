/* Repeats the gallery's draws in the current OpenGL context. */
#ifndef ZSPAN_TESTS_PIPELINE_REPLAY_H
#define ZSPAN_TESTS_PIPELINE_REPLAY_H

#include "gallery/gallery.h"

/* For the exhibits of gallery_is_opengl. */
extern const Witness opengl_replay;

#endif
