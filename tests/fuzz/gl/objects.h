/* The calls that came after OpenGL 1.1. Each function makes one, chosen by the fuzzer's bytes. */
#ifndef ZSPAN_TESTS_FUZZ_GL_OBJECTS_H
#define ZSPAN_TESTS_FUZZ_GL_OBJECTS_H

void call_units(void);
void call_buffers(void);
void call_framebuffers(void);

/* Several that belong together, and that chance would seldom line up. */
void call_whole_tasks(void);

#endif
