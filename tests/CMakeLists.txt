find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# Tests run in the build folder. A relative path keeps compiler caches valid across checkouts.
file(RELATIVE_PATH HIRONAKA_TESTS_DIR "${PROJECT_BINARY_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")

add_custom_target(quick_tests) # the C++ tests, which also run under sanitizers

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH directory)
  add_subdirectory("${directory}")
endforeach()

# Each Python file is a test of its own, so that they run in parallel. Debian's packages serve
# /usr/bin/python3, whatever else is on the PATH.
find_program(HIRONAKA_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */test_*.py)
list(FILTER files EXCLUDE REGEX "^sage/") # scripts/test-sage
foreach(file IN LISTS files)
  add_test(NAME ${file} COMMAND "${HIRONAKA_PYTHON}" -B -m pytest -q -p no:cacheprovider ${file}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${file} PROPERTIES ENVIRONMENT "HIRONAKA=${PROJECT_BINARY_DIR}/hironaka")
endforeach()

# The example is built here too, so that it cannot fall behind the interface.
add_library(hironaka::hironaka ALIAS hironaka_api)
add_subdirectory(../examples/own_observer own_observer)
add_test(NAME example COMMAND own_observer "y^2 - x^3")
set_tests_properties(example PROPERTIES PASS_REGULAR_EXPRESSION "3 blow-ups in all.*threshold 5/6")
