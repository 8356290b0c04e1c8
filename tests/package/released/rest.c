/* Compiled against the headers of 1.0: the calls with structs that the gallery and the examples do
 * not make. Each struct ends where unreadable memory begins, so touching a byte too many is fatal.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <zspan/scene.h>
#include <zspan/zspan.h>

static void *before_a_wall(const void *value, size_t size)
{
    const size_t room = 4 * (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + room, room, PROT_NONE) != 0)
        abort();
    return memcpy(pages + room - size, value, size);
}

#define WALLED(type, ...) before_a_wall(&(type){__VA_ARGS__}, sizeof(type))

int main(void)
{
    static zs_trace_result trace;
    zs_context *context = NULL;
    zs_target *target = NULL;
    zs_model *cube = NULL;
    zs_model *parsed = NULL;
    zs_error error;
    uint8_t pixel[4] = {1, 2, 3, 4};
    const zs_region *corner = WALLED(zs_region, .rect = {0, 0, 1, 1});
    const zs_file files[] = {{"a", .data = "one", .size = 3}, {"b", .data = "two", .size = 3}};
    if (zs_context_create(WALLED(zs_context_desc, .threads = 3), &context, &error) ||
        zs_target_create(WALLED(zs_target_desc, 8, 6, .ids = true), &target, &error) ||
        zs_set_target(context, target, &error) ||
        zs_set_state(context, WALLED(zs_state, .raster.cull = ZS_CULL_BACK), &error) ||
        zs_clear(context, WALLED(zs_clear_desc, 0), &error) ||
        zs_model_shape(WALLED(zs_shape_desc, ZS_SHAPE_CUBE), &cube, &error) ||
        zs_model_parse("v 0 0 0\np 1\n", 12, "a.obj", WALLED(zs_load_desc, 0), &parsed, &error) ||
        zs_write_files(before_a_wall(files, sizeof files), 2, &error))
        return puts(error.message);
    zs_draw_desc draw = zs_model_part_draw(cube, 0);
    if (zs_draw(context, before_a_wall(&draw, sizeof draw), &error) ||
        zs_target_write(target, corner, pixel, 4, &error) ||
        zs_target_read(target, corner, memset(pixel, 0, 4), 4, &error))
        return puts(error.message);
    draw.index_count = 3;
    if (zs_trace(context, before_a_wall(&draw, sizeof draw), NULL, &trace, &error))
        return puts(error.message);
    printf("threads %u, ids %d, in %d, blue %d, traced %u, points %u\n",
           zs_context_describe(context).threads, zs_target_describe(target).ids,
           (int)zs_take_stats(context).primitives_in, pixel[2], trace.given.count,
           parsed->point_count);
    return 0;
}
