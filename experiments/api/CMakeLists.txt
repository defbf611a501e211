hironaka_library(api PUBLIC hironaka_headers PRIVATE hironaka_job)
target_include_directories(hironaka_api PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
