cmake_minimum_required(VERSION 3.22)
project(own_observer LANGUAGES CXX)

if(NOT TARGET hironaka::hironaka)
  find_package(hironaka 0.1 REQUIRED)
endif()

add_executable(own_observer own_observer.cpp)
target_link_libraries(own_observer PRIVATE hironaka::hironaka)
