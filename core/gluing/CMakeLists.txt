hironaka_library(gluing PUBLIC hironaka_check)
