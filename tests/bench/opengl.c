/* Draws a workload through OSMesa: the same calls, on our library or on llvmpipe. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "child.h"
#include "measure.h"
#include "renderer.h"

/* clang-format off */
#define GL_FUNCTIONS(X)                                                                            \
    X(glBegin) X(glClear) X(glClearColor) X(glClipPlane) X(glColor4fv) X(glColorPointer)           \
    X(glDrawElements) X(glEnable) X(glEnableClientState) X(glEnd) X(glFinish) X(glGetError)        \
    X(glGetString) X(glLightModelfv) X(glLightfv) X(glLoadMatrixd) X(glMaterialf) X(glMaterialfv)  \
    X(glMatrixMode) X(glMultMatrixd) X(glNormal3fv) X(glNormalPointer) X(glPolygonMode)            \
    X(glPopMatrix) X(glPushMatrix) X(glTexCoordPointer) X(glTexImage2D) X(glTexParameteri)         \
    X(glVertex3fv) X(glVertexPointer)                                                              \
    /* These are for the antialiased workload, and may be null. */                                 \
    X(glAttachShader) X(glBindFramebuffer) X(glBindRenderbuffer) X(glBlitFramebuffer)              \
    X(glCompileShader) X(glCreateProgram) X(glCreateShader) X(glFramebufferRenderbuffer)           \
    X(glGenFramebuffers) X(glGenRenderbuffers) X(glLinkProgram)                                    \
    X(glRenderbufferStorageMultisample) X(glShaderSource) X(glUseProgram)
/* clang-format on */

#define DECLARE(name) __typeof__(name) *(name);
#define LOOK_UP(name) gl->name = address_of(#name);

typedef struct OpenGL {
    Renderer renderer;
    int32_t width, height;
    OSMesaContext context;
    GLuint multisampled_framebuffer; /* 0 for none */
    DECLARE(OSMesaCreateContextExt)
    DECLARE(OSMesaMakeCurrent)
    DECLARE(OSMesaGetCurrentContext)
    GL_FUNCTIONS(DECLARE)
} OpenGL;

const char *opengl_library_path(Backend backend)
{
    const char *const paths[] = {NULL, BUILD_DIR "/gl/libOSMesa.so.8", SYSTEM_OSMESA};
    return paths[backend];
}

static void load_library(OpenGL *gl, Backend backend)
{
    void *library = dlopen(opengl_library_path(backend), RTLD_NOW | RTLD_LOCAL);
    if (!library)
        give_up("%s", dlerror());
    void *(*address_of)(const char *) = dlsym(library, "OSMesaGetProcAddress");
    gl->OSMesaCreateContextExt = dlsym(library, "OSMesaCreateContextExt");
    gl->OSMesaMakeCurrent = dlsym(library, "OSMesaMakeCurrent");
    gl->OSMesaGetCurrentContext = dlsym(library, "OSMesaGetCurrentContext");
    GL_FUNCTIONS(LOOK_UP)
}

static void make_current(OpenGL *gl)
{
    if (gl->OSMesaGetCurrentContext() != gl->context &&
        !gl->OSMesaMakeCurrent(gl->context, gl->renderer.pixels, GL_UNSIGNED_BYTE, gl->width,
                               gl->height))
        give_up("OSMesaMakeCurrent failed");
}

static void set_lighting(const OpenGL *gl)
{
    gl->glEnable(GL_LIGHTING);
    gl->glEnable(GL_LIGHT0);
    gl->glEnable(GL_NORMALIZE);
    gl->glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float *)&palette.ambient);
    gl->glLightfv(GL_LIGHT0, GL_POSITION, palette.to_light);
    gl->glLightfv(GL_LIGHT0, GL_DIFFUSE, (const float *)&palette.light);
    gl->glLightfv(GL_LIGHT0, GL_SPECULAR, (const float *)&palette.light);
    gl->glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, (const float *)&palette.body);
    gl->glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (const float *)&palette.gloss);
    gl->glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, palette.shininess);
}

static void set_surface(const OpenGL *gl, const Workload *workload)
{
    const Vertex *first = workload->mesh.vertices;
    gl->glEnableClientState(GL_VERTEX_ARRAY);
    gl->glVertexPointer(3, GL_FLOAT, sizeof *first, first->position);
    switch (workload->surface) {
    case SURFACE_LIT:
        gl->glEnableClientState(GL_NORMAL_ARRAY);
        gl->glNormalPointer(GL_FLOAT, sizeof *first, first->normal);
        set_lighting(gl);
        break;
    case SURFACE_COLORED:
        gl->glEnableClientState(GL_COLOR_ARRAY);
        gl->glColorPointer(3, GL_FLOAT, sizeof *first, first->color);
        break;
    case SURFACE_TEXTURED:
        gl->glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        gl->glTexCoordPointer(2, GL_FLOAT, sizeof *first, first->texcoord);
        gl->glEnable(GL_TEXTURE_2D);
        gl->glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        gl->glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGBA,
                         GL_UNSIGNED_BYTE, workload->texels);
        break;
    }
}

static void light_per_pixel(const OpenGL *gl)
{
    static const char *const sources[] = {
        "varying vec3 normal;\n"
        "void main() { normal = gl_NormalMatrix * gl_Normal; gl_Position = ftransform(); }\n",
        "varying vec3 normal;\n"
        "void main() {\n"
        "    vec3 n = normalize(normal);\n"
        "    float diffuse = max(dot(n, gl_LightSource[0].position.xyz), 0.0);\n"
        "    float facing = max(dot(n, gl_LightSource[0].halfVector.xyz), 0.0);\n"
        "    float gloss = diffuse > 0.0 ? pow(facing, gl_FrontMaterial.shininess) : 0.0;\n"
        "    gl_FragColor = gl_FrontLightModelProduct.sceneColor\n"
        "        + diffuse * gl_FrontLightProduct[0].diffuse\n"
        "        + gloss * gl_FrontLightProduct[0].specular;\n"
        "}\n"};
    const GLuint program = gl->glCreateProgram();
    for (int i = 0; i < 2; i++) {
        const GLuint shader = gl->glCreateShader(i == 0 ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
        gl->glShaderSource(shader, 1, &sources[i], NULL);
        gl->glCompileShader(shader);
        gl->glAttachShader(program, shader);
    }
    gl->glLinkProgram(program);
    gl->glUseProgram(program);
}

/* OSMesa has no multisampled buffers of its own. */
static void add_multisampled_framebuffer(OpenGL *gl)
{
    const GLenum formats[] = {GL_RGBA8, GL_DEPTH_COMPONENT24};
    const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT};
    GLuint buffers[2];
    gl->glGenRenderbuffers(2, buffers);
    gl->glGenFramebuffers(1, &gl->multisampled_framebuffer);
    gl->glBindFramebuffer(GL_FRAMEBUFFER, gl->multisampled_framebuffer);
    for (int i = 0; i < 2; i++) {
        gl->glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        gl->glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, formats[i], gl->width, gl->height);
        gl->glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachments[i], GL_RENDERBUFFER, buffers[i]);
    }
}

static void set_state(OpenGL *gl, const Workload *workload)
{
    gl->glClearColor(palette.background.r, palette.background.g, palette.background.b, 1);
    gl->glEnable(GL_DEPTH_TEST);
    gl->glPolygonMode(GL_FRONT_AND_BACK, workload->wire ? GL_LINE : GL_FILL);
    set_surface(gl, workload);
    if (workload->cull_back)
        gl->glEnable(GL_CULL_FACE);
    if (workload->instance_count)
        gl->glEnable(GL_COLOR_MATERIAL);
    for (uint32_t i = 0; i < workload->plane_count; i++)
        gl->glEnable(GL_CLIP_PLANE0 + i);
    if (workload->antialiased) {
        light_per_pixel(gl);
        add_multisampled_framebuffer(gl);
    }
    gl->glMatrixMode(GL_PROJECTION);
    gl->glLoadMatrixd(workload->projection.m);
    gl->glMatrixMode(GL_MODELVIEW);
}

static void draw_instance(const OpenGL *gl, const Mesh *quads, const Instance *instance)
{
    gl->glPushMatrix();
    gl->glMultMatrixd(instance->model.m);
    gl->glColor4fv((const float *)&instance->color);
    gl->glBegin(GL_QUADS);
    for (uint32_t i = 0; i < quads->vertex_count; i++) {
        if (i % 4 == 0)
            gl->glNormal3fv(quads->vertices[i].normal);
        gl->glVertex3fv(quads->vertices[i].position);
    }
    gl->glEnd();
    gl->glPopMatrix();
}

static void draw_frame(Renderer *renderer, zs_mat4 view)
{
    OpenGL *gl = (OpenGL *)renderer;
    const Workload *workload = renderer->workload;
    make_current(gl);
    gl->glLoadMatrixd(view.m);
    for (uint32_t i = 0; i < workload->plane_count; i++)
        gl->glClipPlane(GL_CLIP_PLANE0 + i, (const double *)&workload->planes[i]);
    if (gl->multisampled_framebuffer)
        gl->glBindFramebuffer(GL_FRAMEBUFFER, gl->multisampled_framebuffer);
    gl->glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (workload->instance_count == 0)
        gl->glDrawElements(GL_TRIANGLES, (GLsizei)workload->mesh.index_count, GL_UNSIGNED_INT,
                           workload->mesh.indices);
    for (uint32_t i = 0; i < workload->instance_count; i++)
        draw_instance(gl, &workload->mesh, &workload->instances[i]);
    if (gl->multisampled_framebuffer) {
        gl->glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
        gl->glBlitFramebuffer(0, 0, gl->width, gl->height, 0, 0, gl->width, gl->height,
                              GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
    gl->glFinish();
    const GLenum error = gl->glGetError();
    if (error != GL_NO_ERROR)
        give_up("%s reports OpenGL error 0x%x", gl->glGetString(GL_RENDERER), error);
}

Renderer *opengl_open(Entrant entrant, const Workload *workload, const Options *options)
{
    OpenGL *gl = must_allocate(1, sizeof *gl);
    uint8_t *pixels = must_allocate((size_t)options->width * options->height, 4);
    set_environment(entrant);
    load_library(gl, entrant.backend);
    gl->renderer = (Renderer){draw_frame, workload, pixels, .created_ms = now_ms()};
    gl->width = options->width;
    gl->height = options->height;
    gl->context = gl->OSMesaCreateContextExt(OSMESA_RGBA, options->depth_bits, 0, 0, NULL);
    if (!gl->context)
        give_up("%s gave no context", opengl_library_path(entrant.backend));
    make_current(gl);
    const char *name = (const char *)gl->glGetString(GL_RENDERER);
    if (!strstr(name, entrant.backend == BACKEND_GL ? "zspan" : "llvmpipe"))
        give_up("%s turns out to be \"%s\"", opengl_library_path(entrant.backend), name);
    set_state(gl, workload);
    return &gl->renderer;
}
