/* Translates zspan's state and draws into OpenGL calls. */
#include "replay.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#define FLOATS(color) ((const float *)&(color))

static void enable_if(bool wanted, GLenum capability)
{
    (wanted ? glEnable : glDisable)(capability);
}

static void set_scissor(zs_scissor scissor)
{
    enable_if(scissor.enabled, GL_SCISSOR_TEST);
    glScissor(scissor.rect.x, scissor.rect.y, scissor.rect.width, scissor.rect.height);
}

/* Leaves the model-view matrix as the identity, so that planes and lights are in eye space. */
static void set_transform(const zs_transform *transform)
{
    const zs_rect viewport = transform->viewport;
    if (viewport.width)
        glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixd(transform->projection.m);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    for (uint32_t i = 0; i < transform->clip_plane_count; i++) {
        glEnable(GL_CLIP_PLANE0 + i);
        glClipPlane(GL_CLIP_PLANE0 + i, (const double *)&transform->clip_planes[i]);
    }
}

static void set_light(GLenum name, const zs_light *light)
{
    const zs_vec4 place = light->position;
    const zs_vec3 aim = light->spot_direction;
    glEnable(name);
    glLightfv(name, GL_POSITION,
              (const float[]){(float)place.x, (float)place.y, (float)place.z, (float)place.w});
    glLightfv(name, GL_AMBIENT, FLOATS(light->ambient));
    glLightfv(name, GL_DIFFUSE, FLOATS(light->diffuse));
    glLightfv(name, GL_SPECULAR, FLOATS(light->specular));
    for (int term = 0; term < 3 && place.w != 0; term++)
        glLightf(name, GL_CONSTANT_ATTENUATION + term, light->attenuation[term]);
    if (zs_vec3_length(aim) > 0) {
        glLightfv(name, GL_SPOT_DIRECTION,
                  (const float[]){(float)aim.x, (float)aim.y, (float)aim.z});
        glLightf(name, GL_SPOT_CUTOFF, light->spot_cutoff_degrees);
        glLightf(name, GL_SPOT_EXPONENT, light->spot_exponent);
    }
}

static void set_material(GLenum face, const zs_material *material)
{
    glMaterialfv(face, GL_AMBIENT, FLOATS(material->ambient));
    glMaterialfv(face, GL_DIFFUSE, FLOATS(material->diffuse));
    glMaterialfv(face, GL_SPECULAR, FLOATS(material->specular));
    glMaterialfv(face, GL_EMISSION, FLOATS(material->emission));
    glMaterialf(face, GL_SHININESS, material->shininess);
}

static void set_lighting(const zs_lighting *lighting)
{
    const GLenum terms[] = {GL_AMBIENT_AND_DIFFUSE, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR,
                            GL_EMISSION};
    enable_if(lighting->enabled, GL_LIGHTING);
    enable_if(lighting->normal_scale == 0, GL_NORMALIZE);
    for (uint32_t i = 0; i < lighting->light_count; i++)
        set_light(GL_LIGHT0 + i, &lighting->lights[i]);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(lighting->ambient));
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, lighting->sides != ZS_SIDES_ONE);
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, lighting->local_viewer);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                  lighting->separate_specular ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    set_material(GL_FRONT, &lighting->material);
    set_material(GL_BACK, lighting->sides == ZS_SIDES_DISTINCT ? &lighting->back_material
                                                               : &lighting->material);
    if (lighting->material.color_material != ZS_COLOR_UNUSED) {
        glColorMaterial(GL_FRONT_AND_BACK, terms[lighting->material.color_material]);
        glEnable(GL_COLOR_MATERIAL);
    }
}

static void set_raster(const zs_raster *raster)
{
    set_scissor(raster->scissor);
    enable_if(raster->cull != ZS_CULL_NONE, GL_CULL_FACE);
    glCullFace(raster->cull == ZS_CULL_FRONT ? GL_FRONT : GL_BACK);
    glFrontFace(raster->clockwise ? GL_CW : GL_CCW);
    glShadeModel(raster->shading == ZS_SHADING_FLAT ? GL_FLAT : GL_SMOOTH);
    enable_if(raster->offset.fill, GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(raster->offset.factor, raster->offset.units);
    enable_if(raster->polygon_stipple, GL_POLYGON_STIPPLE);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPolygonStipple((const GLubyte *)raster->polygon_pattern);
}

static void set_texturing(const zs_texturing *texturing, const zs_texture_desc *texture)
{
    const GLint formats[] = {GL_RGBA8, GL_RGB8, GL_ALPHA8};
    const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER,
                           GL_CLAMP};
    const GLint modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD};
    const zs_sampler *sampler = &texturing->color;
    const GLint filter = sampler->magnify == ZS_FILTER_LINEAR ? GL_LINEAR : GL_NEAREST;
    enable_if(sampler->texture, GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, formats[texturing->channels], texture->width, texture->height, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, texture->texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[sampler->wrap_s]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[sampler->wrap_t]);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(sampler->border));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, modes[texturing->mode]);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(texturing->blend_color));
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixd((texturing->matrix.m[15] == 0 ? zs_mat4_identity() : texturing->matrix).m);
}

static void set_fog(const zs_fog *fog)
{
    const GLint modes[] = {GL_LINEAR, GL_LINEAR, GL_EXP, GL_EXP2};
    enable_if(fog->mode != ZS_FOG_NONE, GL_FOG);
    glFogi(GL_FOG_MODE, modes[fog->mode]);
    glFogfv(GL_FOG_COLOR, FLOATS(fog->color));
    glFogf(GL_FOG_START, fog->start);
    glFogf(GL_FOG_END, fog->end);
    glFogf(GL_FOG_DENSITY, fog->density);
}

static GLenum comparison(zs_compare compare, GLenum by_default)
{
    return compare == ZS_COMPARE_DEFAULT ? by_default : GL_NEVER + (compare - ZS_COMPARE_NEVER);
}

static void set_tests(const zs_stencil *stencil, const zs_depth *depth)
{
    const GLenum ops[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                          GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(comparison(stencil->compare, GL_ALWAYS), stencil->reference,
                  0xFF ^ stencil->ignore_bits);
    glStencilOp(ops[stencil->fail], ops[stencil->depth_fail], ops[stencil->pass]);
    glStencilMask(0xFF ^ stencil->keep_bits);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(comparison(depth->compare, GL_LESS));
    glDepthMask(!depth->read_only);
}

static void set_output(const zs_output *output)
{
    const GLenum factors[] = {GL_ZERO,
                              GL_ONE,
                              GL_SRC_COLOR,
                              GL_ONE_MINUS_SRC_COLOR,
                              GL_SRC_ALPHA,
                              GL_ONE_MINUS_SRC_ALPHA,
                              GL_DST_COLOR,
                              GL_ONE_MINUS_DST_COLOR,
                              GL_DST_ALPHA,
                              GL_ONE_MINUS_DST_ALPHA,
                              GL_SRC_ALPHA_SATURATE};
    const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN,
                                GL_MAX};
    const zs_blend blend = output->blend;
    const uint32_t keep = output->keep_channels;
    enable_if(blend.enabled, GL_BLEND);
    glBlendEquation(equations[blend.equation]);
    glBlendFuncSeparate(factors[blend.source], factors[blend.destination],
                        factors[blend.source_alpha], factors[blend.destination_alpha]);
    glColorMask(!(keep & ZS_RED), !(keep & ZS_GREEN), !(keep & ZS_BLUE), !(keep & ZS_ALPHA));
}

static void draw_triangles(const zs_draw_desc *draw)
{
    const GLsizei stride = (GLsizei)draw->positions.stride;
    const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY,
                             GL_TEXTURE_COORD_ARRAY};
    for (int i = 0; i < 4; i++)
        glEnableClientState(arrays[i]);
    glVertexPointer(3, GL_FLOAT, stride, draw->positions.data);
    glNormalPointer(GL_FLOAT, stride, draw->normals.data);
    glColorPointer(4, GL_FLOAT, stride, draw->colors.data);
    glTexCoordPointer((GLint)draw->texcoords.components, GL_FLOAT, stride, draw->texcoords.data);
    if (draw->indices)
        glDrawElements(GL_TRIANGLES, (GLsizei)draw->index_count, GL_UNSIGNED_SHORT, draw->indices);
    else
        glDrawArrays(GL_TRIANGLES, 0, (GLsizei)draw->vertex_count);
}

static void replay_draw(const zs_state *state, const zs_draw_desc *draw,
                        const zs_texture_desc *texture)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    set_texturing(&state->texturing, texture);
    set_transform(&state->transform);
    set_lighting(&state->lighting);
    set_raster(&state->raster);
    set_fog(&state->fog);
    set_tests(&state->stencil, &state->depth);
    set_output(&state->output);
    glLoadMatrixd(zs_mat4_multiply(state->transform.view, draw->model).m);
    draw_triangles(draw);
    glPopAttrib();
}

static void replay_clear(const zs_clear_desc *clear)
{
    set_scissor(clear->scissor);
    glClearColor(clear->color.r, clear->color.g, clear->color.b, clear->color.a);
    glClearStencil(clear->stencil);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

const Witness opengl_replay = {replay_clear, replay_draw};
