find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# Tests run in the build folder. A relative path keeps compiler caches valid across checkouts.
file(RELATIVE_PATH HIRONAKA_TESTS_DIR "${PROJECT_BINARY_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH directory)
  add_subdirectory("${directory}")
endforeach()
