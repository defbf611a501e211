hironaka_library(bounds PUBLIC hironaka_headers PRIVATE MPFR fmt::fmt)
