function(hironaka_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
  if(HIRONAKA_WERROR)
    # GCC 12's optimiser gives these wrongly, in the standard library's strings and vectors.
    target_compile_options(${target} PRIVATE -Werror -Wno-error=free-nonheap-object
                           -Wno-error=maybe-uninitialized -Wno-error=restrict
                           -Wno-error=stringop-overflow -Wno-error=stringop-overread)
  endif()
endfunction()

# Makes the current folder the library hironaka_<name>, whose headers are "<name>/file.hpp".
# The include path is a link to this folder alone, so a target can include only what it links.
function(hironaka_library name)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(headers "${PROJECT_BINARY_DIR}/private/${name}")
  file(MAKE_DIRECTORY "${headers}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${headers}/${name}" SYMBOLIC)
  add_library(hironaka_${name} STATIC ${sources})
  target_include_directories(hironaka_${name} PUBLIC "$<BUILD_INTERFACE:${headers}>")
  target_link_libraries(hironaka_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  hironaka_warnings(hironaka_${name})
endfunction()

# Makes the current folder the test program test_<name>.
function(hironaka_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE ${ARGN} GTest::gtest_main)
  target_include_directories(test_${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_compile_definitions(test_${name} PRIVATE HIRONAKA_TESTS_DIR="${HIRONAKA_TESTS_DIR}")
  hironaka_warnings(test_${name})
  # Optimising a test takes longer than running it.
  target_compile_options(test_${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY "${PROJECT_BINARY_DIR}")
  set_tests_properties(${name} PROPERTIES LABELS quick)
  add_dependencies(quick_tests test_${name})
endfunction()

# Adds every folder at or directly below the given ones that has a CMakeLists.txt.
function(hironaka_add_folders)
  foreach(folder IN LISTS ARGN)
    file(GLOB lists CONFIGURE_DEPENDS "${folder}/CMakeLists.txt" "${folder}/*/CMakeLists.txt")
    foreach(list IN LISTS lists)
      cmake_path(GET list PARENT_PATH directory)
      add_subdirectory("${directory}")
    endforeach()
  endforeach()
endfunction()
