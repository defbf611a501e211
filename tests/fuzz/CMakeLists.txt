# Each reader's target is <reader>_target.cpp, and its inputs are in corpus/<reader>/.
set(polynomial_libraries hironaka_input)
set(record_libraries hironaka_export)
set(suite_libraries hironaka_input hironaka_suites)

hironaka_test(fuzz ${polynomial_libraries} ${record_libraries} ${suite_libraries})

option(HIRONAKA_FUZZ "Build the libFuzzer programs; needs Clang, see scripts/fuzz" OFF)
if(HIRONAKA_FUZZ)
  foreach(reader polynomial record suite)
    add_executable(fuzz_${reader} libfuzzer/entry.cpp ${reader}_target.cpp)
    target_compile_definitions(fuzz_${reader} PRIVATE HIRONAKA_FUZZ_TARGET=read_${reader})
    target_include_directories(fuzz_${reader} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    target_link_libraries(fuzz_${reader} PRIVATE ${${reader}_libraries} -fsanitize=fuzzer)
  endforeach()
else()
  # Compiled all the same, so that the compiler and clang-tidy see it.
  add_library(fuzz_entry OBJECT libfuzzer/entry.cpp)
  target_compile_definitions(fuzz_entry PRIVATE HIRONAKA_FUZZ_TARGET=read_polynomial)
  target_include_directories(fuzz_entry PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(fuzz_entry PRIVATE hironaka_headers)
endif()
