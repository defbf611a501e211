# The build tree has the same data folder as an installation.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/hironaka")
foreach(folder IN ITEMS suites scripts schema)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/share/hironaka/${folder}"
       SYMBOLIC)
endforeach()
