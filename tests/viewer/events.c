/* The events that xdotool cannot make reach the viewer too. */
#include <SDL.h>

#include "session.h"
#include "viewer/events.h"
#include "viewer/window.h"

static bool deliver(Session *session, double pixels_per_unit, SDL_Event *events, int count)
{
    Window window = {.pixels_per_unit = pixels_per_unit};
    assert_int_equal(SDL_Init(SDL_INIT_EVENTS), 0);
    assert_int_equal(SDL_PeepEvents(events, count, SDL_ADDEVENT, 0, 0), count);
    const bool is_open = window_take_events(&window, session->viewer, 0);
    SDL_Quit();
    return is_open;
}

static void a_dropped_file_opens(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    file_write_text("würfel.obj", cube_model);
    SDL_Event drop = {.drop = {SDL_DROPFILE, .file = SDL_strdup("würfel.obj")}};
    /* NOLINTNEXTLINE(clang-analyzer-unix.Malloc): whoever takes the event frees its file name */
    assert_true(deliver(&s, 1, &drop, 1));
    wait_for_load(&s);
    assert_string_equal(viewer_title(s.viewer), "würfel.obj");
    session_close(&s);
}

static void on_a_dense_display_a_click_lands_on_its_pixel(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    SDL_Event click[] = {
        {.button = {SDL_MOUSEBUTTONDOWN, .button = SDL_BUTTON_LEFT, .clicks = 1, .x = 70, .y = 50}},
        {.button = {SDL_MOUSEBUTTONUP, .button = SDL_BUTTON_LEFT, .clicks = 1, .x = 70, .y = 50}}};
    assert_true(deliver(&s, 2, click, COUNT_OF(click)));
    assert_contains(s.printed, "pixel 141, 101;");
    session_close(&s);
}

static void a_character_is_that_of_the_layout_not_of_the_key(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    SDL_Event german[] = {{.key = {SDL_KEYDOWN, .keysym = {SDL_SCANCODE_8, SDLK_8, KMOD_RALT}}},
                          {.text = {SDL_TEXTINPUT, .text = "["}}};
    assert_true(deliver(&s, 1, german, COUNT_OF(german)));
    assert_int_equal(session_camera(&s)->depth.format.bits, 23);
    assert_int_equal(session_camera(&s)->kind, PROJECTION_PERSPECTIVE);
    session_close(&s);
}

static void closing_the_window_ends_the_loop(void **state)
{
    (void)state;
    Session s;
    session_open(&s, "wall.json", wall_scene, NULL);
    assert_false(deliver(&s, 1, &(SDL_Event){SDL_QUIT}, 1));
    session_close(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_dropped_file_opens),
        scratch_test(on_a_dense_display_a_click_lands_on_its_pixel),
        scratch_test(a_character_is_that_of_the_layout_not_of_the_key),
        scratch_test(closing_the_window_ends_the_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
