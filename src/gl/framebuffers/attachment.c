/* Attaches images to framebuffer objects, and says what is attached. */
#include "choice.h"
#include "gl/state/parameter.h"
#include "gl/textures/inspect.h"
#include "gl/textures/object.h"
#include "object.h"

/* One attachment of a framebuffer, or two for GL_DEPTH_STENCIL_ATTACHMENT. */
typedef struct Places {
    Attachment *first, *last;
} Places;

/* Nulls, with the error raised, if there are none. */
static Places find_places(Context *gl, GLenum target, GLenum name)
{
    Framebuffer **binding = framebuffer_binding(gl, target);
    if (!binding || !require(gl, *binding != NULL, GL_INVALID_OPERATION))
        return (Places){0};
    Attachment *all = (*binding)->attachments;
    const GLenum color = name - GL_COLOR_ATTACHMENT0;
    switch (name) {
    case GL_DEPTH_ATTACHMENT: return (Places){&all[ATTACH_DEPTH], &all[ATTACH_DEPTH]};
    case GL_STENCIL_ATTACHMENT: return (Places){&all[ATTACH_STENCIL], &all[ATTACH_STENCIL]};
    case GL_DEPTH_STENCIL_ATTACHMENT: return (Places){&all[ATTACH_DEPTH], &all[ATTACH_STENCIL]};
    default:
        if (!require_enum(gl, color <= GL_COLOR_ATTACHMENT31 - GL_COLOR_ATTACHMENT0, name) ||
            !require(gl, color < MAX_COLOR_ATTACHMENTS, GL_INVALID_OPERATION))
            return (Places){0};
        return (Places){&all[color], &all[color]};
    }
}

static void attach(Context *gl, Places places, Attachment attachment)
{
    flush_batch(gl);
    for (Attachment *place = places.first; place <= places.last; place++) {
        object_assign(&place->texture, attachment.texture);
        *place = attachment;
    }
    gl->pipeline.stale = STALE_ALL;
}

static bool require_image_of(Context *gl, const Attachment *attachment, GLenum image_target,
                             int dimensions)
{
    const TextureKind kind = kind_of_target(image_target, true);
    return require(gl, attachment->texture != NULL, GL_INVALID_OPERATION) &&
           require_enum(gl, kind < KIND_COUNT || image_target == GL_TEXTURE_CUBE_MAP,
                        image_target) &&
           require(gl, kind == attachment->texture->kind && dimensions_of(kind) == dimensions,
                   GL_INVALID_OPERATION) &&
           require(gl,
                   has_level(kind, attachment->level) && attachment->layer >= 0 &&
                       attachment->layer < ZS_MAX_VOLUME_SIZE,
                   GL_INVALID_VALUE);
}

static void attach_texture(int dimensions, GLenum target, GLenum name, GLenum image_target,
                           GLuint texture, GLint level, GLint layer)
{
    Context *gl = idle_context();
    const Places places = find_places(gl, target, name);
    if (!places.first)
        return;
    const Attachment attachment = {names_find(gl->names[TEXTURE_NAMES], texture),
                                   face_of_target(image_target), level, layer};
    if (!texture || require_image_of(gl, &attachment, image_target, dimensions))
        attach(gl, places, attachment);
    object_release(attachment.texture);
}

void glFramebufferTexture1D(GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                            GLint level)
{
    attach_texture(1, target, attachment, textarget, texture, level, 0);
}
ALSO(glFramebufferTexture1D, EXT);

void glFramebufferTexture2D(GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                            GLint level)
{
    attach_texture(2, target, attachment, textarget, texture, level, 0);
}
ALSO(glFramebufferTexture2D, EXT);

void glFramebufferTexture3D(GLenum target, GLenum attachment, GLenum textarget, GLuint texture,
                            GLint level, GLint zoffset)
{
    attach_texture(3, target, attachment, textarget, texture, level, zoffset);
}
ALSO(glFramebufferTexture3D, EXT);

void glFramebufferTextureLayer(GLenum target, GLenum attachment, GLuint texture, GLint level,
                               GLint layer)
{
    attach_texture(3, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}

void glFramebufferRenderbuffer(GLenum target, GLenum attachment, GLenum renderbuffertarget,
                               GLuint renderbuffer)
{
    Context *gl = idle_context();
    const Places places = find_places(gl, target, attachment);
    if (!places.first ||
        !require_enum(gl, renderbuffertarget == GL_RENDERBUFFER, renderbuffertarget))
        return;
    Texture *found = names_find(gl->names[RENDERBUFFER_NAMES], renderbuffer);
    if (require(gl, found || !renderbuffer, GL_INVALID_OPERATION))
        attach(gl, places, (Attachment){.texture = found});
    object_release(found);
}
ALSO(glFramebufferRenderbuffer, EXT);

static Answer get_of_level(Context *gl, const Level *level, bool is_stencil, GLenum name)
{
    const GLenum base = base_format_of(level);
    const bool is_grey = base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA || base == GL_INTENSITY;
    switch (name) {
    case GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE:
        return answer_number(is_grey ? 8 : component_bits(level, GL_TEXTURE_RED_SIZE));
    case GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE:
    case GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_RED_SIZE));
    case GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_ALPHA_SIZE));
    case GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_DEPTH_SIZE));
    case GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE:
        return answer_number(component_bits(level, GL_TEXTURE_STENCIL_SIZE));
    case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: return answer_number(GL_LINEAR);
    case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        return answer_number(is_stencil                            ? GL_INDEX
                             : level->depth.type == ZS_DEPTH_FLOAT ? GL_FLOAT
                                                                   : GL_UNSIGNED_NORMALIZED);
    default: return answer_unknown(gl, name);
    }
}

static Answer get_of_nothing(Context *gl, GLenum name)
{
    const bool can_answer = name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE ||
                            name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;
    return require(gl, can_answer, GL_INVALID_OPERATION) ? answer_number(GL_NONE) : (Answer){0};
}

static Answer get_of_window(Context *gl, const Surface *window, GLenum buffer, GLenum name)
{
    const Config config = window ? window->config : (Config){0};
    const bool is_color = buffer >= GL_FRONT_LEFT && buffer <= GL_BACK_RIGHT;
    if (!is_color && buffer != GL_DEPTH && buffer != GL_STENCIL)
        return answer_unknown(gl, buffer);
    if (!window || (is_color             ? !sides_named(window, buffer)
                    : buffer == GL_DEPTH ? !config.depth_bits
                                         : !config.stencil))
        return get_of_nothing(gl, name);
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        return answer_number(GL_FRAMEBUFFER_DEFAULT);
    const GLint format = is_color             ? (config.alpha ? GL_RGBA : GL_RGB)
                         : buffer == GL_DEPTH ? GL_DEPTH_COMPONENT
                                              : GL_STENCIL_INDEX;
    const Level level = {.format = find_internal_format(format),
                         .depth = is_color ? (zs_depth_format){0} : window->depth};
    return get_of_level(gl, &level, buffer == GL_STENCIL, name);
}

static Answer get_of_attachment(Context *gl, Places places, bool is_stencil, GLenum name)
{
    const Attachment *attachment = places.first;
    if (!attachment || !require(gl, attached_level(attachment) == attached_level(places.last),
                                GL_INVALID_OPERATION))
        return (Answer){0};
    const Texture *texture = attachment->texture;
    if (!texture)
        return get_of_nothing(gl, name);
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        return answer_number(texture->is_renderbuffer ? GL_RENDERBUFFER : GL_TEXTURE);
    if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        return answer_number(name_of(texture));
    switch (texture->is_renderbuffer ? GL_NONE : name) {
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: return answer_number(attachment->level);
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: return answer_number(attachment->layer);
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        return answer_number(texture->kind == TEXTURE_CUBE
                                 ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)attachment->face
                                 : 0);
    default: return get_of_level(gl, attached_level(attachment), is_stencil, name);
    }
}

void glGetFramebufferAttachmentParameteriv(GLenum target, GLenum attachment, GLenum pname,
                                           GLint *params)
{
    Context *gl = idle_context();
    Framebuffer **binding = framebuffer_binding(gl, target);
    if (!binding)
        return;
    const Surface *window = target == GL_READ_FRAMEBUFFER ? gl->read_window : gl->window;
    give_answer(*binding ? get_of_attachment(gl, find_places(gl, target, attachment),
                                             attachment == GL_STENCIL_ATTACHMENT, pname)
                         : get_of_window(gl, window, attachment, pname),
                GL_INT, params);
}
ALSO(glGetFramebufferAttachmentParameteriv, EXT);
