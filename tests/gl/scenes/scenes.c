/* Draws scenes. Each starts with a perspective camera three units from the origin. */
#include "scenes.h"

#include <GL/osmesa.h>

#include "classic.h"
#include "later.h"

const size_t scene_count = CLASSIC_COUNT + LATER_COUNT;

const Scene *scene_at(size_t index)
{
    return index < CLASSIC_COUNT ? &classic_scenes[index] : &later_scenes[index - CLASSIC_COUNT];
}

unsigned draw_scene(const Scene *scene, void *pixels)
{
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, NULL);
    GLenum error = GL_OUT_OF_MEMORY;
    if (context && OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SCENE_SIZE, SCENE_SIZE)) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glMatrixMode(GL_PROJECTION);
        glFrustum(-0.47, 0.47, -0.47, 0.47, 1, 10);
        glMatrixMode(GL_MODELVIEW);
        glTranslatef(0.013F, 0.007F, -3);
        scene->draw();
        glFinish();
        error = glGetError();
    }
    if (context)
        OSMesaDestroyContext(context);
    return error;
}
