cmake_minimum_required(VERSION 3.22)
project(hironaka VERSION 0.3.0 LANGUAGES CXX
        DESCRIPTION "A laboratory for the cost of resolving singularities")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# A build type for the tests, unoptimised because instrumented code takes long to optimise.
# The checks left out double the code, and AddressSanitizer finds most of what they would.
set(CMAKE_CXX_FLAGS_SANITIZE "-O0 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined \
-fno-sanitize=alignment,null,pointer-overflow,vptr -fno-sanitize-recover=all")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0) # with CMAKE_UNITY_BUILD, one file for each folder

option(HIRONAKA_TESTS "Build the tests" ON)
option(HIRONAKA_WERROR "Treat compiler warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

hironaka_add_folders(include core bounds instrumentation runtime experiments cli)
include(cmake/Install.cmake)
if(HIRONAKA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
