/* The one table of keys. */
#include "keys.h"

#include "experiment.h"
#include "motion.h"
#include "navigate.h"
#include "parameters.h"
#include "planes.h"
#include "viewer/files/export.h"
#include "viewer/files/files.h"

static void quit(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->quit = true;
}

static void toggle_help(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->help_page = viewer->shows_help ? viewer->next_help_page : 0;
    viewer->shows_help = !viewer->shows_help || viewer->help_page > 0;
    viewer->next_help_page = 0;
    mark_stale(viewer, STALE_SCREEN);
}

static void escape(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->quit |= !viewer->shows_help;
    viewer->shows_help = false;
    mark_stale(viewer, STALE_SCREEN);
}

static void toggle_panels(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->hides_panels = !viewer->hides_panels;
    viewer->notice.text[0] = '\0';
    mark_stale(viewer, STALE_SCREEN);
}

static void toggle_full_screen(Viewer *viewer, int32_t way)
{
    (void)way;
    viewer->desc.host.toggle_full_screen(viewer->desc.host.user);
}

static void reload(Viewer *viewer, int32_t way)
{
    (void)way;
    files_reload(viewer);
}

const Binding bindings[] = {
    {.help = "Camera"},
    {"drag", .help = "orbit"},
    {"right drag", .help = "pan; so do middle and Shift"},
    {"wheel + -",
     "zoom toward the pointer",
     {{'+', zoom_step, 1}, {'=', zoom_step, 1}, {'-', zoom_step, -1}}},
    {"arrows",
     "orbit",
     {{KEY_LEFT, orbit_round, -1},
      {KEY_RIGHT, orbit_round, 1},
      {KEY_UP, orbit_up, 1},
      {KEY_DOWN, orbit_up, -1}}},
    {"double click", .help = "orbit about this point"},
    {"z", "fit the scene", {{'z', fit_scene, 0}}},
    {"Tab", "fly: w a s d, e c, Shift, wheel", {{KEY_TAB, toggle_flight, 0}}},
    {"t", "turntable", {{'t', toggle_turntable, 0}}},
    {"1 2 3 4",
     "front, back, left, right",
     {{'1', show_named_view, VIEW_FRONT},
      {'2', show_named_view, VIEW_BACK},
      {'3', show_named_view, VIEW_LEFT},
      {'4', show_named_view, VIEW_RIGHT}}},
    {"5 6 0",
     "top, bottom, three-quarter",
     {{'5', show_named_view, VIEW_TOP},
      {'6', show_named_view, VIEW_BOTTOM},
      {'0', show_named_view, VIEW_THREE_QUARTER}}},
    {"7", "isometric, dimetric, trimetric", {{'7', show_named_view, VIEW_ISOMETRIC}}},
    {"8", "cavalier, cabinet", {{'8', show_named_view, VIEW_CAVALIER}}},
    {"9", "one-, two-, three-point", {{'9', show_named_view, VIEW_ONE_POINT}}},
    {"p P",
     "perspective, orthographic, oblique",
     {{'p', next_projection, 1}, {'P', next_projection, -1}}},
    {", .", "field of view", {{',', change_fov, -1}, {'.', change_fov, 1}}},
    {"l", "four views", {{'l', next_layout, 0}}},
    {"u", "up axis", {{'u', next_up_axis, 1}}},

    {.help = "Pipeline"},
    {"click", .help = "inspect a pixel"},
    {"o", "observer view", {{'o', toggle_observer, 0}}},
    {"m", "world → eye → NDC, and back", {{'m', run_stages, 0}}},
    {"M", "the same, a stage at a time", {{'M', next_stage, 0}}},
    {"v V", "colour, depth, z-fighting, …", {{'v', next_show, 1}, {'V', next_show, -1}}},

    {.help = "Depth"},
    {"[ ]", "fewer, more bits", {{'[', change_bits, -1}, {']', change_bits, 1}}},
    {"n N", "near plane out, in", {{'n', move_near, 1}, {'N', move_near, -1}}},
    {"f F", "far plane out, in", {{'f', move_far, 1}, {'F', move_far, -1}}},
    {"e", "infinite far plane", {{'e', toggle_infinite_far, 0}}},
    {"d", "fixed or float", {{'d', toggle_float, 1}}},
    {"r", "reversed Z", {{'r', toggle_reversed, 1}}},
    {"w", "projective, linear, log", {{'w', next_mapping, 1}}},

    {.help = "Look"},
    {"s S", "style", {{'s', next_style, 1}, {'S', next_style, -1}}},
    {"c", "cull none, back, front", {{'c', next_cull, 1}}},
    {"a", "antialiasing", {{'a', toggle_samples, 0}}},
    {"g", "ground shadow", {{'g', toggle_shadow, 1}}},
    {"b", "background", {{'b', next_background, 1}}},

    {.help = "Clip planes"},
    {"x X", "add, remove", {{'x', add_plane, 0}, {'X', remove_plane, 0}}},
    {"drag a knob", .help = "slide by the centre, turn by the tip"},
    {"PgUp PgDn",
     "slide; so does Ctrl+wheel",
     {{KEY_PAGE_UP, slide_plane_step, 1}, {KEY_PAGE_DOWN, slide_plane_step, -1}}},
    {"Ctrl+arrows",
     "turn; so does Ctrl+drag",
     {{WITH_CONTROL + KEY_LEFT, turn_plane_round, -1},
      {WITH_CONTROL + KEY_RIGHT, turn_plane_round, 1},
      {WITH_CONTROL + KEY_UP, turn_plane_up, 1},
      {WITH_CONTROL + KEY_DOWN, turn_plane_up, -1}}},
    {"/", "keep the other side", {{'/', flip_plane, 0}}},
    {"j", "choose the next", {{'j', next_plane, 0}}},
    {"k", "cap the cuts", {{'k', toggle_caps, 0}}},

    {.help = "Parameters"},
    {"Space", "play", {{' ', toggle_play, 0}}},
    {"Enter", "choose the next", {{KEY_ENTER, next_parameter, 0}}},
    {"< >", "lower, raise", {{'<', step_chosen_parameter, -1}, {'>', step_chosen_parameter, 1}}},

    {.help = "Window"},
    {"Ctrl+s", "save the picture", {{WITH_CONTROL + 's', save_picture, 0}}},
    {"Ctrl+S", "save the whole window", {{WITH_CONTROL + 'S', save_screen, 0}}},
    {"Ctrl+c", "print and copy its command", {{WITH_CONTROL + 'c', copy_command, 0}}},
    {"Backspace", "undo every change", {{KEY_BACKSPACE, reset_all, 0}}},
    {"F5", "reload", {{KEY_F5, reload, 0}}},
    {"F11", "full screen", {{KEY_F11, toggle_full_screen, 0}}},
    {"i", "hide the panels", {{'i', toggle_panels, 0}}},
    {"h ? F1",
     "this help",
     {{'h', toggle_help, 0}, {'?', toggle_help, 0}, {KEY_F1, toggle_help, 0}}},
    {"q Esc", "quit; Esc first closes this", {{'q', quit, 0}, {KEY_ESCAPE, escape, 0}}},
};

const size_t binding_count = LENGTH(bindings);

const Parameter *parameter_for_key(const Scene *scene, int32_t key)
{
    if (!scene || key <= 0 || key == 'q' || key == 'h')
        return NULL;
    for (uint32_t i = 0; i < scene->parameter_count; i++)
        if (scene->parameters[i].keys[0] == key || scene->parameters[i].keys[1] == key)
            return &scene->parameters[i];
    return NULL;
}

static const Chord *find_chord(int32_t key)
{
    for (size_t i = 0; i < binding_count; i++)
        for (const Chord *chord = bindings[i].chords; chord->key; chord++)
            if (chord->key == key)
                return chord;
    return NULL;
}

void press_key(Viewer *viewer, int32_t key, int32_t modifiers)
{
    const bool is_letter = (key | ' ') >= 'a' && (key | ' ') <= 'z';
    if (is_letter && is_steering(viewer))
        return;
    const Parameter *parameter =
        modifiers & (WITH_CONTROL | WITH_ALT) ? NULL : parameter_for_key(viewer->scene, key);
    if (parameter) {
        step_parameter(viewer, (uint32_t)(parameter - viewer->scene->parameters),
                       key == parameter->keys[0] ? 1 : -1);
        return;
    }
    const Chord *chord = find_chord(key + (modifiers & WITH_CONTROL));
    if (chord && (viewer->scene || chord->action == quit || chord->action == escape ||
                  chord->action == toggle_help || chord->action == toggle_full_screen))
        chord->action(viewer, chord->way);
}
