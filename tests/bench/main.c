/* The benchmark: zspan side by side with llvmpipe, f3d and assimp. */
#include <stdio.h>

#include "measure.h"
#include "sections.h"

static void describe_run(const Options *options)
{
    const zs_context_desc desc = {.threads = 1, .simd = options->simd};
    zs_context *context = NULL;
    zs_error error;
    must_succeed(zs_context_create(&desc, &context, &error), &error);
    printf("zspan %s, %s, %d threads, %dx%d, %d-bit depth, medians of %d frames\n", ZS_VERSION,
           simd_names[zs_context_describe(context).simd], options->threads, options->width,
           options->height, options->depth_bits, options->frames);
    zs_context_destroy(context);
}

int main(int count, char **arguments)
{
    static bool (*const sections[SECTION_COUNT])(const Options *) = {
        [SECTION_FRAMES] = section_frames,   [SECTION_EVERYDAY] = section_everyday,
        [SECTION_MUJOCO] = section_mujoco,   [SECTION_CROWD] = section_crowd,
        [SECTION_SAVERS] = section_savers,   [SECTION_AVX2] = section_avx2,
        [SECTION_THREADS] = section_threads, [SECTION_PROCESS] = section_process,
        [SECTION_STARTUP] = section_startup, [SECTION_READERS] = section_readers,
        [SECTION_GROWTH] = section_growth,   [SECTION_VARIETY] = section_variety};
    const Options options = options_parse(count, arguments);
    describe_run(&options);
    bool agree = true;
    for (Section section = 0; section < SECTION_COUNT; section++)
        if (is_chosen(options.sections, section))
            agree &= sections[section](&options);
    if (!agree)
        give_up("pictures disagree, so their times mean nothing; look at them with --save");
    return 0;
}
