/* Draws a triangle into the program's own memory, and writes triangle.ppm. Needs only libzspan. */
#include <stdio.h>

#include <zspan/zspan.h>

enum { WIDTH = 320, HEIGHT = 240 };

static uint8_t pixels[HEIGHT][WIDTH][3];

/* With no matrices set, the picture spans -1 to 1 in x and y, and y is up. */
static const float positions[3][3] = {{-0.8F, -0.8F, 0}, {0.8F, -0.8F, 0}, {0, 0.8F, 0}};
static const float colors[3][4] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}};

static bool draw(zs_error *error)
{
    const zs_target_desc image = {
        .width = WIDTH, .height = HEIGHT, .pixels = {.data = pixels, .format = ZS_PIXEL_RGB}};
    const zs_clear_desc white = {.color = {1, 1, 1, 1}};
    const zs_draw_desc triangle = {
        .vertex_count = 3, .positions = {.data = positions}, .colors = {.data = colors}};

    /* ZS_OK is 0, so a chain of calls stops at the first that fails. */
    zs_context *context = NULL;
    zs_target *target = NULL;
    const bool failed = zs_context_create(NULL, &context, error) ||
                        zs_target_create(&image, &target, error) ||
                        zs_set_target(context, target, error) || zs_clear(context, &white, error) ||
                        zs_draw(context, &triangle, error) || zs_finish(context, error);
    zs_target_destroy(target);
    zs_context_destroy(context);
    return !failed;
}

int main(void)
{
    zs_error error;
    if (!draw(&error)) {
        (void)fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    FILE *file = fopen("triangle.ppm", "wb");
    const bool written = file && fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT) > 0 &&
                         fwrite(pixels, sizeof pixels, 1, file) == 1;
    if (!file || fclose(file) != 0 || !written) {
        perror("triangle.ppm");
        return 1;
    }
    return 0;
}
