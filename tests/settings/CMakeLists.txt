zspan_test(settings SOURCES settings.c LIBRARIES zspan_test_stage)
