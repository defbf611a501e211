hironaka_library(invariants PUBLIC hironaka_check PRIVATE fmt::fmt hironaka_fast hironaka_gluing)
