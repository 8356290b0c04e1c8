/* An OSMesa program that writes every scene's pixels to standard output. */
#include <stdio.h>

#include "scenes.h"

int main(void)
{
    static char pixels[SCENE_BYTES];
    for (size_t i = 0; i < scene_count; i++) {
        const unsigned error = draw_scene(scene_at(i), pixels);
        if (error || fwrite(pixels, sizeof pixels, 1, stdout) != 1) {
            (void)fprintf(stderr, "%s: OpenGL error 0x%x\n", scene_at(i)->name, error);
            return 1;
        }
    }
    return 0;
}
