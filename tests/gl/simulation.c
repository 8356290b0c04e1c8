/* A MuJoCo model, a moment after its start, ready to be drawn off screen in the current context. */
#include "simulation.h"

#include <stdio.h>

bool simulation_open(Simulation *simulation, const char *path, int width, int height, bool is_plain)
{
    char problem[512] = "";
    mjModel *model = simulation->model = mj_loadXML(path, NULL, problem, sizeof problem);
    if (!model) {
        (void)fprintf(stderr, "%s: %s\n", path, problem);
        return false;
    }
    model->vis.global.offwidth = width;
    model->vis.global.offheight = height;
    if (is_plain)
        model->vis.quality.offsamples = model->vis.quality.shadowsize = 0;
    simulation->data = mj_makeData(model);
    for (int step = 0; step < 10; step++)
        mj_step(model, simulation->data);
    mjv_defaultFreeCamera(model, &simulation->camera);
    mjv_defaultOption(&simulation->option);
    mjv_defaultScene(&simulation->scene);
    mjv_makeScene(model, &simulation->scene, 4000);
    mjv_updateScene(model, simulation->data, &simulation->option, NULL, &simulation->camera,
                    mjCAT_ALL, &simulation->scene);
    simulation->scene.flags[mjRND_SHADOW] = simulation->scene.flags[mjRND_REFLECTION] = !is_plain;
    mjr_defaultContext(&simulation->context);
    mjr_makeContext(model, &simulation->context, mjFONTSCALE_100);
    mjr_setBuffer(mjFB_OFFSCREEN, &simulation->context);
    return simulation->context.currentBuffer == mjFB_OFFSCREEN;
}
