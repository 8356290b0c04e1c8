/* Whichever allocation fails, the viewer says so, goes on, and leaks nothing. */
#include <stdlib.h>
#include <string.h>

#include "session.h"
#include "support/failing_memory.h"
#include "system/fail.h"
#include "viewer/files/files.h"
#include "viewer/screen.h"

/* Draws, and looks wherever a user would be told. */
static bool tells_of_memory(Session *session)
{
    Viewer *viewer = session->viewer;
    const bool has_screen = viewer_draw(viewer) != NULL;
    const zs_error *failure = viewer_failure(viewer);
    const char *const places[] = {viewer->notice.text, viewer->picture.problem, session->warned,
                                  failure ? failure->message : ""};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        if (strstr(places[i], "out of memory"))
            return true;
    return !has_screen;
}

static zs_status use_everything(const void *user, zs_error *error)
{
    (void)user;
    Session session;
    const ViewerDesc desc = session_desc(&session);
    const zs_status status = viewer_create(&desc, &session.viewer, error);
    if (status != ZS_OK)
        return status;
    viewer_resize(session.viewer, 64, 48, 1);
    viewer_open(session.viewer, "cube.obj");
    wait_for_load(&session);
    bool told = tells_of_memory(&session);
    click_at(&session, (CanvasPoint){32, 24}, 1);
    told |= tells_of_memory(&session);
    for (const char *key = "xovv"; *key; key++) {
        press_chord(&session, *key, 0);
        told |= tells_of_memory(&session);
    }
    press_chord(&session, 's', WITH_CONTROL);
    told |= tells_of_memory(&session);
    (void)remove("cube.png");
    session_close(&session);
    return told ? FAIL_MEMORY(error) : ZS_OK;
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    file_write_text("cube.obj", cube_model);
    fail_each_allocation(use_everything, NULL);
    assert_int_equal(folder_entry_count("."), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {scratch_test(each_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
