/* MuJoCo's renderer on one of its sample models. The name is "default:" or "plain:", and a file. */
#include <string.h>

#include "bench/measure.h"
#include "gl/simulation.h"
#include "stage.h"

static Simulation simulation;

/* The camera turns. Physics and mjv_updateScene cost the same on any library, so they stay out. */
static void draw(Stage *stage, int frame)
{
    const mjrRect whole = {0, 0, stage->width, stage->height};
    simulation.camera.azimuth = 90 + 2 * (frame % 30);
    mjv_updateCamera(simulation.model, simulation.data, &simulation.camera, &simulation.scene);
    mjr_render(whole, &simulation.scene, &simulation.context);
    mjr_readPixels(stage->colors, stage->depths, whole, &simulation.context);
}

DrawFrame *open_mujoco(Stage *stage)
{
    const char *colon = strchr(stage->name, ':');
    if (!colon)
        return NULL;
    const bool is_plain = strncmp(stage->name, "plain", 5) == 0;
    if (!simulation_open(&simulation, colon + 1, stage->width, stage->height, is_plain))
        give_up("MuJoCo cannot draw %s", colon + 1);
    stage->reads_back = true;
    return draw;
}
