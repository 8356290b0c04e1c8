/* A MuJoCo program with no display, built for the system's OSMesa. Its argument is the model. */
#include <GL/osmesa.h>
#include <stdio.h>
#include <string.h>

#include "gl/simulation.h"
#include "yard.h"

static Simulation simulation;

static void draw_view(View view, mjrRect whole)
{
    mjvScene *scene = &simulation.scene;
    simulation.option.flags[mjVIS_SKIN] = view >= VIEW_SKIN;
    mjv_updateScene(simulation.model, simulation.data, &simulation.option, NULL, &simulation.camera,
                    mjCAT_ALL, scene);
    const bool is_dressed = view <= VIEW_OVERLAY;
    scene->flags[mjRND_SKYBOX] = scene->flags[mjRND_HAZE] = is_dressed && view >= VIEW_SKYBOX;
    scene->flags[mjRND_SHADOW] = is_dressed && view >= VIEW_SHADOWS;
    scene->flags[mjRND_REFLECTION] = is_dressed && view >= VIEW_REFLECTIONS;
    scene->flags[mjRND_FOG] = is_dressed && view >= VIEW_FOG;
    scene->flags[mjRND_SEGMENT] = scene->flags[mjRND_IDCOLOR] = view == VIEW_SEGMENTS;
    mjr_render(whole, scene, &simulation.context);
    if (view == VIEW_OVERLAY)
        mjr_overlay(mjFONT_NORMAL, mjGRID_TOPLEFT, whole, "Time\nBodies", "0.02\n2",
                    &simulation.context);
}

static bool print_view(View view)
{
    static unsigned char colors[YARD_PIXELS][3];
    static unsigned char frame[YARD_PIXELS][4];
    static float depths[YARD_PIXELS];
    const mjrRect whole = {0, 0, YARD_WIDTH, YARD_HEIGHT};
    draw_view(view, whole);
    mjr_readPixels(*colors, depths, whole, &simulation.context);
    for (size_t i = 0; i < YARD_PIXELS; i++)
        memcpy(frame[i], colors[i], sizeof colors[i]);
    const GLenum error = glGetError();
    if (error)
        (void)fprintf(stderr, "view %d: OpenGL error 0x%x\n", view, error);
    return !error &&
           fwrite(view == VIEW_DEPTH ? (void *)depths : frame, sizeof frame, 1, stdout) == 1;
}

int main(int count, char **arguments)
{
    static unsigned char unused[4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    bool done = count == 2 && OSMesaMakeCurrent(context, unused, GL_UNSIGNED_BYTE, 1, 1) &&
                simulation_open(&simulation, arguments[1], YARD_WIDTH, YARD_HEIGHT, false);
    for (View view = 0; done && view < VIEW_COUNT; view++)
        done = print_view(view);
    OSMesaDestroyContext(context);
    return !done;
}
