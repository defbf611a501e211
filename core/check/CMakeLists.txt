hironaka_library(check PUBLIC hironaka_model)
