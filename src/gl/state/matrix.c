/* The matrix stacks. The modelview matrix goes with each draw, not with the state. */
#include "matrix.h"

#include <zspan/math.h>

#include "gl/command.h"
#include "gl/number.h"

static MatrixStack *current_stack(Context *gl)
{
    const GLenum mode = gl->state.transform.matrix_mode;
    return &gl->stacks[mode - GL_MODELVIEW + (mode == GL_TEXTURE ? gl->state.texture.active : 0)];
}

static zs_mat4 *matrix_to_change(Context *gl)
{
    const GLenum mode = gl->state.transform.matrix_mode;
    if (mode != GL_MODELVIEW)
        gl->pipeline.stale |= mode == GL_TEXTURE ? STALE_TEXTURES : STALE_REST;
    else if (gl->state.enabled[CAP_RESCALE_NORMAL])
        gl->pipeline.stale |= STALE_MATERIAL;
    MatrixStack *stack = current_stack(gl);
    return &stack->matrices[stack->depth - 1];
}

/* OpenGL leaves the results of a singular modelview matrix undefined: here it has no effect. */
static zs_mat4 normal_transform(const Context *gl)
{
    zs_mat4 matrix = zs_mat4_identity();
    (void)zs_normal_matrix(*top_matrix(gl, MODELVIEW), &matrix, NULL);
    return matrix;
}

zs_vec4 plane_to_eye(const Context *gl, zs_vec4 plane)
{
    (void)zs_transform_plane(*top_matrix(gl, MODELVIEW), plane, &plane, NULL);
    return plane;
}

float normal_scale(const Context *gl)
{
    if (gl->state.enabled[CAP_NORMALIZE])
        return 0;
    if (!gl->state.enabled[CAP_RESCALE_NORMAL])
        return 1;
    zs_vec3 z_axis = zs_mat4_apply_direction(normal_transform(gl), (zs_vec3){0, 0, 1});
    return (float)(1 / zs_vec3_length(z_axis));
}

static void set_matrix_mode(Context *gl, const Argument *arguments)
{
    GLenum mode = arguments[0].u;
    if (require_enum(gl, mode >= GL_MODELVIEW && mode <= GL_TEXTURE, mode))
        gl->state.transform.matrix_mode = mode;
}

void glMatrixMode(GLenum mode)
{
    submit(ACTION, set_matrix_mode, ARGUMENTS({.u = mode}));
}

static void push_matrix(Context *gl, const Argument *arguments)
{
    (void)arguments;
    MatrixStack *stack = current_stack(gl);
    if (!require(gl, stack->depth < MAX_MATRIX_DEPTH, GL_STACK_OVERFLOW))
        return;
    stack->matrices[stack->depth] = stack->matrices[stack->depth - 1];
    stack->depth++;
}

void glPushMatrix(void)
{
    submit(ACTION, push_matrix, NULL, 0);
}

static void pop_matrix(Context *gl, const Argument *arguments)
{
    (void)arguments;
    MatrixStack *stack = current_stack(gl);
    if (!require(gl, stack->depth > 1, GL_STACK_UNDERFLOW))
        return;
    matrix_to_change(gl);
    stack->depth--;
}

void glPopMatrix(void)
{
    submit(ACTION, pop_matrix, NULL, 0);
}

static void load_matrix(Context *gl, const Argument *values)
{
    zs_mat4 *top = matrix_to_change(gl);
    for (size_t i = 0; i < LENGTH(top->m); i++)
        top->m[i] = values[i].d;
}

/* In place and in registers: passing matrices by value was a twentieth of a frame of small draws.
 */
static void multiply_matrix(Context *gl, const Argument *right)
{
    typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));
    Pair *m = (Pair *)matrix_to_change(gl)->m;
    const Pair left[8] = {m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7]};
    for (int column = 0; column < 4; column++, right += 4, m += 2) {
        m[0] = left[0] * right[0].d + left[2] * right[1].d + left[4] * right[2].d +
               left[6] * right[3].d;
        m[1] = left[1] * right[0].d + left[3] * right[1].d + left[5] * right[2].d +
               left[7] * right[3].d;
    }
}

static inline void submit_doubles(Handler *handler, const GLdouble m[16])
{
    Argument arguments[16];
    for (size_t i = 0; i < LENGTH(arguments); i++)
        arguments[i].d = m[i];
    submit(ACTION, handler, arguments, LENGTH(arguments));
}

void remember_matrix(Context *gl, const zs_mat4 *matrix)
{
    ReadMatrices *read = &gl->read_matrices;
    const size_t slot = read->count++ % READ_MATRICES;
    read->exact[slot] = *matrix;
    for (size_t i = 0; i < LENGTH(matrix->m); i++)
        read->rounded[slot][i] = (float)matrix->m[i];
}

/* Programs save a matrix as floats, restore it, and expect a second pass to have the depths of the
 * first. Our stacks hold doubles, so such floats stand for the matrix that they were read from. */
static const zs_mat4 *recall_matrix(const Context *gl, const GLfloat m[16])
{
    const ReadMatrices *read = &gl->read_matrices;
    for (size_t age = 1; age <= READ_MATRICES && age <= read->count; age++) {
        const size_t slot = (read->count - age) % READ_MATRICES;
        size_t same = 0;
        while (same < 16 && read->rounded[slot][same] == m[same])
            same++;
        if (same == 16)
            return &read->exact[slot];
    }
    return NULL;
}

static inline void submit_floats(Handler *handler, const GLfloat m[16])
{
    const zs_mat4 *exact = current_context ? recall_matrix(current_context, m) : NULL;
    GLdouble wide[16];
    for (size_t i = 0; i < LENGTH(wide); i++)
        wide[i] = m[i];
    submit_doubles(handler, exact ? exact->m : wide);
}

void glLoadIdentity(void)
{
    const zs_mat4 identity = zs_mat4_identity();
    submit_doubles(load_matrix, identity.m);
}

void glLoadMatrixd(const GLdouble *m)
{
    submit_doubles(load_matrix, m);
}

void glLoadMatrixf(const GLfloat *m)
{
    submit_floats(load_matrix, m);
}

void glMultMatrixd(const GLdouble *m)
{
    submit_doubles(multiply_matrix, m);
}

void glMultMatrixf(const GLfloat *m)
{
    submit_floats(multiply_matrix, m);
}

static void submit_transposed(Handler *handler, GLenum type, const void *values)
{
    GLdouble m[16];
    GLfloat floats[16];
    for (size_t i = 0; i < LENGTH(m); i++) {
        m[i] = load_number(type, (const char *)values + (i % 4 * 4 + i / 4) * number_size(type));
        floats[i] = (GLfloat)m[i];
    }
    if (type == GL_FLOAT)
        submit_floats(handler, floats);
    else
        submit_doubles(handler, m);
}

void glLoadTransposeMatrixd(const GLdouble m[16])
{
    submit_transposed(load_matrix, GL_DOUBLE, m);
}
ALSO(glLoadTransposeMatrixd, ARB);

void glLoadTransposeMatrixf(const GLfloat m[16])
{
    submit_transposed(load_matrix, GL_FLOAT, m);
}
ALSO(glLoadTransposeMatrixf, ARB);

void glMultTransposeMatrixd(const GLdouble m[16])
{
    submit_transposed(multiply_matrix, GL_DOUBLE, m);
}
ALSO(glMultTransposeMatrixd, ARB);

void glMultTransposeMatrixf(const GLfloat m[16])
{
    submit_transposed(multiply_matrix, GL_FLOAT, m);
}
ALSO(glMultTransposeMatrixf, ARB);

/* Only the last column changes. */
static void translate_matrix(Context *gl, const Argument *offset)
{
    double *m = matrix_to_change(gl)->m;
    for (int row = 0; row < 4; row++)
        m[12 + row] += m[row] * offset[0].d + m[4 + row] * offset[1].d + m[8 + row] * offset[2].d;
}

void glTranslated(GLdouble x, GLdouble y, GLdouble z)
{
    submit(ACTION, translate_matrix, ARGUMENTS({.d = x}, {.d = y}, {.d = z}));
}

void glTranslatef(GLfloat x, GLfloat y, GLfloat z)
{
    glTranslated(x, y, z);
}

static void scale_matrix(Context *gl, const Argument *factors)
{
    double *m = matrix_to_change(gl)->m;
    for (int column = 0; column < 3; column++)
        for (int row = 0; row < 4; row++)
            m[4 * column + row] *= factors[column].d;
}

void glScaled(GLdouble x, GLdouble y, GLdouble z)
{
    submit(ACTION, scale_matrix, ARGUMENTS({.d = x}, {.d = y}, {.d = z}));
}

void glScalef(GLfloat x, GLfloat y, GLfloat z)
{
    glScaled(x, y, z);
}

/* A list keeps the matrix, and so spares each replay the sine and cosine. */
void glRotated(GLdouble angle, GLdouble x, GLdouble y, GLdouble z)
{
    const zs_mat4 rotation = zs_rotate((zs_vec3){x, y, z}, angle);
    submit_doubles(multiply_matrix, rotation.m);
}

void glRotatef(GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    glRotated(angle, x, y, z);
}

static void submit_projection(zs_volume volume)
{
    zs_mat4 projection;
    if (zs_projection(&volume, &projection, NULL) == ZS_OK)
        submit_doubles(multiply_matrix, projection.m);
    else
        submit_error(GL_INVALID_VALUE);
}

void glFrustum(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top, GLdouble near_val,
               GLdouble far_val)
{
    /* Programs write DBL_MAX for no far plane, which would overflow in the matrix. */
    const double far_distance = far_val > FLT_MAX ? INFINITY : far_val;
    submit_projection(
        (zs_volume){left, right, bottom, top, near_val, far_distance, .orthographic = false});
}

void glOrtho(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top, GLdouble near_val,
             GLdouble far_val)
{
    submit_projection(
        (zs_volume){left, right, bottom, top, near_val, far_val, .orthographic = true});
}
