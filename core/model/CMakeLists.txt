hironaka_library(model PUBLIC hironaka_algebra)
