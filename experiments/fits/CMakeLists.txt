hironaka_library(fits PUBLIC GMPXX hironaka_support PRIVATE FLINT fmt::fmt hironaka_runner)
