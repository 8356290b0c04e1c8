/* Everything that decides a picture, besides the scene. One table describes it all.
 *
 * `(Settings){0}` has nothing set. A picture's settings are layers: the defaults, the scene file,
 * its viewport, and on top the flags, which are the only layer that callers keep. Change one like
 * `flags.near = (Number){true, 0.1}`, and hand it back to the layers below with `(Number){0}`. */
#ifndef ZSPAN_SETTINGS_SETTINGS_H
#define ZSPAN_SETTINGS_SETTINGS_H

#include "option.h"

typedef enum SettingGroup {
    GROUP_IMAGE,
    GROUP_CAMERA,
    GROUP_CLIPPING,
    GROUP_DEPTH,
    GROUP_LOOK, /* exactly the fields of Look */
    GROUP_PICTURE,
    GROUP_INPUT, /* this and the next are not keys of scene files */
    GROUP_ENGINE
} SettingGroup;

/* For Option.rivals. */
enum { RIVALS_PLACE = 1, RIVALS_LENS };

typedef enum Layout { LAYOUT_SCENE, LAYOUT_SINGLE, LAYOUT_FOUR } Layout;

typedef enum NamedView {
    VIEW_THREE_QUARTER,
    VIEW_FRONT,
    VIEW_BACK,
    VIEW_LEFT,
    VIEW_RIGHT,
    VIEW_TOP,
    VIEW_BOTTOM,
    VIEW_ISOMETRIC,
    VIEW_DIMETRIC,
    VIEW_TRIMETRIC,
    VIEW_CAVALIER,
    VIEW_CABINET,
    VIEW_ONE_POINT,
    VIEW_TWO_POINT,
    VIEW_THREE_POINT
} NamedView;

typedef enum Projection {
    PROJECTION_PERSPECTIVE,
    PROJECTION_ONE_POINT,
    PROJECTION_TWO_POINT,
    PROJECTION_ORTHOGRAPHIC, /* this and the next are the parallel ones */
    PROJECTION_OBLIQUE
} Projection;

typedef enum Fit { FIT_TIGHT, FIT_STEADY, FIT_SECTION } Fit;

typedef enum Style {
    STYLE_SOLID,
    STYLE_FLAT,
    STYLE_WIRE,
    STYLE_HIDDEN_LINE,
    STYLE_EDGES,
    STYLE_POINTS
} Style;

typedef enum Lighting { LIGHTING_PIXEL, LIGHTING_VERTEX, LIGHTING_OFF } Lighting;

typedef enum DepthTest { DEPTH_TEST_NEARER, DEPTH_TEST_NEARER_OR_EQUAL, DEPTH_TEST_OFF } DepthTest;

typedef enum Show { SHOW_COLOR, SHOW_DEPTH, SHOW_NORMALS, SHOW_TRIANGLES, SHOW_OBJECTS } Show;

/* The settings that a scene's node can have, and hands down to its children. */
typedef struct Look {
    Integer style; /* Style */
    Vector color, edge_color;
    Number opacity;
    Integer lighting; /* Lighting */
    Integer cull;     /* zs_cull */
    Number line_width, point_size, edge_angle;
    Integer stipple, stipple_repeat;
    Vector polygon_offset;
    Integer depth_test; /* DepthTest */
} Look;

typedef struct Settings {
    Look look; /* first, so that the offsets of its options suit a Look too */

    Vector size, viewport, crop;
    Integer layout; /* Layout */

    /* Where the camera is: at most one of this line and the next two. */
    Integer view; /* NamedView */
    Vector eye, orbit, spherical, polar, pilot;
    Matrix view_matrix, pose;
    Vector target, up;
    Integer up_axis; /* zs_axis */
    Number turn;
    /* Its lens: at most one of the next three lines. */
    Number fov;
    Vector frustum, ortho, intrinsics;
    Matrix projection_matrix;
    Integer projection; /* Projection */
    Vector oblique;
    Number near, far, zoom;
    Integer fit; /* Fit */

    Planes clip_planes;
    Vector cap;

    Integer depth_bits;
    Integer depth_format;   /* zs_depth_type */
    Integer depth_rounding; /* zs_depth_rounding */
    Vector depth_range;
    Integer clip_depth; /* zs_clip_depth */
    Integer reversed_z;
    Integer depth_mapping; /* zs_depth_mapping */
    Integer precision;     /* zs_precision */
    Integer depth_clamp;

    Integer samples;
    Vector background;
    Number brightness;
    Integer shadow;
    Integer show; /* Show */
    Text label;

    Assignments parameters;
    Number crease_angle;
    Integer confine;

    Integer threads;
    Integer simd; /* zs_simd */
} Settings;

extern const OptionTable settings_table;

/* Lays what `over` gives on `settings`, and drops from `settings` whatever that contradicts: an
 * eye drops a named view, float depth drops a count of bits, and so on. */
void settings_overlay(Settings *settings, const Settings *over);
void look_overlay(Look *look, const Look *over);

/* Refuses settings that contradict each other, with ZS_ERROR_ARGUMENT. */
zs_status settings_check(const Settings *settings, zs_error *error);

/* Whether they place the camera by a whole matrix, with no eye, target and up. */
bool settings_give_view_matrix(const Settings *settings);

/* Hands back to the layers below everything in GROUP_CAMERA but the up axis, near and far. */
void settings_clear_camera(Settings *settings);

/* Like the flag of that name, which has no dashes. Text is borrowed; null unsets. */
zs_status settings_set(Settings *settings, const char *name, const char *text, zs_error *error);

/* "zspan render INPUT --flags... -o OUTPUT", for a shell; it gives these very settings. For
 * free(); null if memory ran out. */
char *settings_command_line(const Settings *flags, const char *input, const char *output);

#endif
