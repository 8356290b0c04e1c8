/* What ordinary OpenGL programs do, a kind to a workload. The camera or the objects move. */
#include <math.h>
#include <string.h>

#include "bench/measure.h"
#include "stage.h"

enum { SIDE = 256, GRID = 128, STREAM_WIDTH = 1024, STREAM_HEIGHT = 512 };

static GLuint lists;
static uint8_t *stream;
static float (*ground)[GRID + 1][8]; /* as GL_T2F_N3F_V3F */

/* From 0 to 1, and the same for the same seed. */
static float scatter(uint32_t seed)
{
    seed = (seed + 1) * 0x9e3779b1U;
    seed = (seed ^ seed >> 15) * 0x85ebca6bU;
    return (float)((seed ^ seed >> 13) >> 8) / (1 << 24);
}

static void use_perspective(const Stage *stage)
{
    const double aspect = (double)stage->width / stage->height;
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.25 * aspect, 0.25 * aspect, -0.25, 0.25, 0.5, 100);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
}

static void use_pixels(const Stage *stage)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, stage->width, 0, stage->height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void use_blending(void)
{
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void look_around(int frame, float distance, float tilt)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslatef(0, 0, -distance);
    glRotatef(tilt, 1, 0, 0);
    glRotatef((float)(frame % 30), 0, 1, 0);
}

/* Smooth colours, and alpha in the shape of a flower. */
static void use_mipmapped_texture(void)
{
    static uint8_t texels[SIDE][SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int row = i / SIDE;
        const double x = 2.0 * (i % SIDE) / SIDE - 1;
        const double y = 2.0 * row / SIDE - 1;
        const double inside = 0.75 + 0.2 * cos(7 * atan2(y, x)) - hypot(x, y);
        const uint8_t texel[] = {(uint8_t)(150 + 90 * sin(3 * M_PI * x)),
                                 (uint8_t)(170 + 70 * cos(4 * M_PI * y)),
                                 (uint8_t)(90 + 60 * cos(2 * M_PI * (x + y))),
                                 (uint8_t)(255 * fmin(fmax(4 * inside, 0), 1))};
        memcpy(texels[row][i % SIDE], texel, sizeof texel);
    }
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void draw_rectangle(float half_width, float half_height)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        const float s = i == 1 || i == 2 ? 1 : 0;
        const float t = i >= 2 ? 1 : 0;
        glTexCoord2f(s, t);
        glVertex2f((2 * s - 1) * half_width, (2 * t - 1) * half_height);
    }
    glEnd();
}

static void read_back(const Stage *stage)
{
    glReadPixels(0, 0, stage->width, stage->height, GL_RGB, GL_UNSIGNED_BYTE, stage->colors);
    glReadPixels(0, 0, stage->width, stage->height, GL_DEPTH_COMPONENT, GL_FLOAT, stage->depths);
}

static void open_readback(Stage *stage)
{
    use_perspective(stage);
    stage->reads_back = true;
}

static void draw_readback(Stage *stage, int frame)
{
    look_around(frame, 6, 20);
    for (uint32_t i = 0; i < 12; i++) {
        glRotatef(30, 0, 1, 0.3f);
        glColor3f(scatter(i), scatter(i + 20), 0.7f);
        draw_rectangle(1.2f, 0.3f);
    }
    read_back(stage);
}

static void open_letters(Stage *stage)
{
    use_pixels(stage);
    lists = glGenLists(96);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (uint32_t letter = 0; letter < 96; letter++) {
        uint8_t rows[13] = {0};
        for (uint32_t y = 2; y < 11; y++)
            rows[y] = (uint8_t)(255 * scatter(13 * letter + y)) & 0x7e;
        glNewList(lists + letter, GL_COMPILE);
        glBitmap(8, 13, 0, 2, 9, 0, rows);
        glEndList();
    }
    glListBase(lists);
}

/* In words of ten. */
static void draw_letters(Stage *stage, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (uint32_t word = 0; word < 400; word++) {
        uint8_t text[10];
        for (uint32_t i = 0; i < sizeof text; i++)
            text[i] = (uint8_t)((word * 31 + i * 7 + (uint32_t)frame) % 96);
        glColor3f(1, scatter(word), 0.5f);
        glRasterPos2i(10 + (GLint)(word % 10) * stage->width / 11,
                      10 + (GLint)(word / 10) * stage->height / 42);
        glCallLists(sizeof text, GL_UNSIGNED_BYTE, text);
    }
}

static void open_cutouts(Stage *stage)
{
    use_perspective(stage);
    use_mipmapped_texture();
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5f);
}

static void draw_cutouts(Stage *stage, int frame)
{
    (void)stage;
    look_around(frame, 14, 25);
    for (uint32_t i = 0; i < 600; i++) {
        glPushMatrix();
        glTranslatef(20 * scatter(3 * i) - 10, 0, 20 * scatter(3 * i + 1) - 10);
        glRotatef(100 * scatter(3 * i + 2) - 50, 0, 1, 0);
        glColor3f(1, 0.6f + 0.4f * scatter(i), 1);
        draw_rectangle(0.7f, 0.7f);
        glPopMatrix();
    }
}

static void open_sprites(Stage *stage)
{
    use_pixels(stage);
    use_mipmapped_texture();
    use_blending();
}

/* Enough to cover the picture five times. */
static void draw_sprites(Stage *stage, int frame)
{
    glClear(GL_COLOR_BUFFER_BIT);
    for (uint32_t i = 0; i < (uint32_t)(5 * stage->width * stage->height / 10000); i++) {
        const float half = 30 + 40 * scatter(4 * i);
        glLoadIdentity();
        glTranslatef((float)stage->width * scatter(4 * i + 1),
                     (float)stage->height * scatter(4 * i + 2), 0);
        glRotatef(360 * scatter(4 * i + 3) + (float)frame, 0, 0, 1);
        glColor4f(1, 1, scatter(i), 0.8f);
        draw_rectangle(half, half);
    }
}

static void open_stream(Stage *stage)
{
    (void)stage;
    const size_t size = (size_t)3 * STREAM_WIDTH * (STREAM_HEIGHT + 30);
    stream = must_allocate(size, 1);
    for (size_t i = 0; i < size; i++) {
        const size_t y = i / 3 / STREAM_WIDTH;
        stream[i] = (uint8_t)(128 + 120 * sin((double)(i / 3 % STREAM_WIDTH) * 0.02 +
                                              (double)(y * (1 + i % 3)) * 0.03));
    }
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

static void draw_stream(Stage *stage, int frame)
{
    (void)stage;
    glClear(GL_COLOR_BUFFER_BIT);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, STREAM_WIDTH, STREAM_HEIGHT, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 stream + (size_t)3 * STREAM_WIDTH * (size_t)(frame % 30));
    draw_rectangle(1, 1);
}

static void open_terrain(Stage *stage)
{
    use_perspective(stage);
    use_mipmapped_texture();
    ground = must_allocate(GRID + 1, sizeof *ground);
    for (int i = 0; i < (GRID + 1) * (GRID + 1); i++) {
        const int row = i / (GRID + 1);
        const float x = 80.0f * (float)(i % (GRID + 1)) / GRID - 40;
        const float z = 80.0f * (float)row / GRID - 40;
        const float vertex[] = {x / 4,
                                z / 4,
                                -0.5f * cosf(x / 2) * cosf(z / 3),
                                1,
                                sinf(x / 2) * sinf(z / 3) / 3,
                                x,
                                sinf(x / 2) * cosf(z / 3) - 2,
                                z};
        memcpy(ground[row][i % (GRID + 1)], vertex, sizeof vertex);
    }
    const GLenum on[] = {GL_LIGHTING, GL_LIGHT0, GL_NORMALIZE, GL_FOG, GL_CULL_FACE};
    for (size_t i = 0; i < sizeof on / sizeof *on; i++)
        glEnable(on[i]);
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){0.4f, 1, 0.5f, 0});
    glFogi(GL_FOG_MODE, GL_EXP2);
    glFogf(GL_FOG_DENSITY, 0.03f);
    glFogfv(GL_FOG_COLOR, (const float[]){0.2f, 0.25f, 0.3f, 1});
}

static void draw_terrain(Stage *stage, int frame)
{
    (void)stage;
    look_around(frame, 12, 20);
    for (int row = 0; row < GRID; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (GRID + 1); i++) {
            const float *vertex = ground[row + i % 2][i / 2];
            glTexCoord2fv(vertex);
            glNormal3fv(vertex + 2);
            glVertex3fv(vertex + 5);
        }
        glEnd();
    }
}

static void compile_sphere(int slices, int stacks)
{
    lists = glGenLists(1);
    glNewList(lists, GL_COMPILE);
    for (int stack = 0; stack < stacks; stack++) {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (slices + 1); i++) {
            const int slice = i / 2 % slices;
            const double down = M_PI * (stack + i % 2) / stacks;
            const double round = 2 * M_PI * slice / slices;
            const double point[] = {sin(down) * cos(round), sin(down) * sin(round), cos(down)};
            glNormal3dv(point);
            glVertex3d(0.45 * point[0], 0.45 * point[1], 0.45 * point[2]);
        }
        glEnd();
    }
    glEndList();
}

static void open_spheres(Stage *stage)
{
    use_perspective(stage);
    compile_sphere(24, 16);
    glEnable(GL_LIGHTING);
    glEnable(GL_CULL_FACE);
    for (GLenum i = 0; i < 3; i++) {
        const float color[] = {i == 0 ? 1 : 0.4f, i == 1 ? 1 : 0.4f, i == 2 ? 1 : 0.4f, 1};
        glEnable(GL_LIGHT0 + i);
        glLightfv(GL_LIGHT0 + i, GL_POSITION, (const float[]){4 * (float)i - 4, 2, 0, 1});
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, color);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, color);
        glLightf(GL_LIGHT0 + i, GL_SPOT_CUTOFF, 40);
        glLightf(GL_LIGHT0 + i, GL_SPOT_EXPONENT, 4);
    }
    stage->reads_back = stage->width < 100;
}

static void draw_spheres(Stage *stage, int frame)
{
    look_around(frame, 13, 25);
    for (uint32_t i = 0; i < 300; i++) {
        const uint32_t place[] = {i % 10, i / 10 % 3, i / 30};
        glPushMatrix();
        glTranslatef(1.3f * (float)place[0] - 6, 1.6f * (float)place[1] - 1.6f,
                     1.3f * (float)place[2] - 6);
        glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE,
                     (const float[]){scatter(i), scatter(i + 300), scatter(i + 600), 1});
        glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){0.6f, 0.6f, 0.6f, 1});
        glMaterialf(GL_FRONT, GL_SHININESS, 10 + 40 * scatter(i + 900));
        glCallList(lists);
        glPopMatrix();
    }
    if (stage->reads_back)
        read_back(stage);
}

static void open_curves(Stage *stage)
{
    (void)stage;
    use_blending();
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_POINT_SMOOTH);
    glLineWidth(2);
    glPointSize(12);
}

static void draw_curves(Stage *stage, int frame)
{
    (void)stage;
    glClear(GL_COLOR_BUFFER_BIT);
    for (uint32_t curve = 0; curve < 40; curve++) {
        const float phase = 6 * scatter(curve) + 0.02f * (float)frame;
        for (int step = 1; step <= 5; step += 4) {
            /* The points are opaque, because llvmpipe ignores the alpha of smooth ones. */
            glColor4f(scatter(curve + 40), 0.8f, scatter(curve + 80), step == 1 ? 0.7f : 1);
            glBegin(step == 1 ? GL_LINE_STRIP : GL_POINTS);
            for (int i = 0; i < 250; i += step)
                glVertex2f((float)i / 128 - 0.97f,
                           (float)curve / 26 - 0.75f + 0.2f * sinf(phase + (float)i / 20));
            glEnd();
        }
    }
}

DrawFrame *open_everyday(Stage *stage)
{
    static const struct {
        const char *name;
        void (*open)(Stage *stage);
        DrawFrame *draw;
    } workloads[] = {
        {"readback", open_readback, draw_readback}, {"letters", open_letters, draw_letters},
        {"cutouts", open_cutouts, draw_cutouts},    {"sprites", open_sprites, draw_sprites},
        {"stream", open_stream, draw_stream},       {"terrain", open_terrain, draw_terrain},
        {"spheres", open_spheres, draw_spheres},    {"curves", open_curves, draw_curves},
    };
    for (size_t i = 0; i < sizeof workloads / sizeof *workloads; i++) {
        if (strcmp(stage->name, workloads[i].name) == 0) {
            glClearColor(0.2f, 0.25f, 0.3f, 1);
            workloads[i].open(stage);
            return workloads[i].draw;
        }
    }
    return NULL;
}
