hironaka_library(literal PUBLIC hironaka_resolution PRIVATE fmt::fmt)
