hironaka_library(fits PUBLIC GMPXX PRIVATE FLINT fmt::fmt)
