if(NOT TARGET zspan_python)
  message(STATUS "Skipping the tests of the Python package, which was left out")
  return()
endif()

# The system's own interpreter first, which is the one that ./run installs packages for.
find_program(ZSPAN_PYTEST_PYTHON python3 HINTS /usr/bin)
execute_process(COMMAND ${ZSPAN_PYTEST_PYTHON} -c "import numpy, pytest"
                RESULT_VARIABLE lacking OUTPUT_QUIET ERROR_QUIET)
if(lacking)
  message(STATUS "Skipping the tests of the Python package: they need Python, NumPy and pytest")
  return()
endif()

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file ${files})
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "python-\\1" name ${file})
  add_test(NAME ${name} COMMAND ${ZSPAN_PYTEST_PYTHON} -B -m pytest -q ${file})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;ZSPAN_COMMAND=$<TARGET_FILE:zspan>")
endforeach()
