/* stage NAME WIDTH HEIGHT [PICTURE]: for each number on its input, draws that many frames and
 * prints their times in milliseconds. At the end it writes the last frame, as RGB from the bottom.
 */
#include "stage.h"

#include <stdio.h>
#include <stdlib.h>

#include "bench/measure.h"

static void draw_frames(Stage *stage, DrawFrame *draw)
{
    char line[32];
    for (int frame = 0; fgets(line, sizeof line, stdin);) {
        for (long left = strtol(line, NULL, 10); left > 0; left--) {
            const double before = now_ms();
            draw(stage, frame++);
            if (!stage->reads_back)
                glFinish();
            printf("%.4f\n", now_ms() - before);
        }
        (void)fflush(stdout);
    }
}

static void save_picture(const Stage *stage, const char *path)
{
    const size_t count = (size_t)stage->width * (size_t)stage->height;
    for (size_t i = 0; !stage->reads_back && i < 3 * count; i++)
        stage->colors[i] = stage->pixels[i / 3 * 4 + i % 3];
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(stage->colors, 3, count, file) != count || fclose(file) != 0)
        give_up("cannot write %s", path);
}

int main(int count, char **arguments)
{
    if (count < 4)
        give_up("usage: echo FRAMES | stage NAME WIDTH HEIGHT [PICTURE]");
    Stage stage = {arguments[1], (int32_t)strtol(arguments[2], NULL, 10),
                   .height = (int32_t)strtol(arguments[3], NULL, 10)};
    const size_t pixel_count = (size_t)stage.width * (size_t)stage.height;
    stage.pixels = must_allocate(pixel_count, 4);
    stage.colors = must_allocate(pixel_count, 3);
    stage.depths = must_allocate(pixel_count, sizeof(float));
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!context ||
        !OSMesaMakeCurrent(context, stage.pixels, GL_UNSIGNED_BYTE, stage.width, stage.height))
        give_up("OSMesa gave no context");
    printf("%s\n", glGetString(GL_RENDERER));
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    DrawFrame *draw = open_everyday(&stage);
    draw = draw ? draw : open_mujoco(&stage);
    if (!draw)
        give_up("there is no workload called %s", stage.name);
    draw_frames(&stage, draw);
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR)
        give_up("%s reports OpenGL error 0x%x", glGetString(GL_RENDERER), error);
    if (count > 4)
        save_picture(&stage, arguments[4]);
    _Exit(0);
}
