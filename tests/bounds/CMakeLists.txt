hironaka_test(bounds hironaka_bounds MPFR)
