hironaka_library(report PRIVATE fmt::fmt hironaka_bounds hironaka_fits hironaka_lemmas hironaka_runner)
