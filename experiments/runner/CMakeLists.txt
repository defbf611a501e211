hironaka_library(runner PUBLIC hironaka_support PRIVATE fmt::fmt)
