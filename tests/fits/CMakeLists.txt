hironaka_test(fits hironaka_fits)
