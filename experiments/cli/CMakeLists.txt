hironaka_library(cli PRIVATE
  CLI11::CLI11
  fmt::fmt
  hironaka_bounds_json
  hironaka_charts
  hironaka_export
  hironaka_fits
  hironaka_hunt
  hironaka_input
  hironaka_job
  hironaka_lemmas
  hironaka_report
  hironaka_support
  hironaka_textfile
)

add_executable(hironaka main.cpp)
target_link_libraries(hironaka PRIVATE hironaka_cli)
set_target_properties(hironaka PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
hironaka_warnings(hironaka)
