hironaka_library(input PUBLIC hironaka_model PRIVATE fmt::fmt)
