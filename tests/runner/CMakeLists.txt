hironaka_test(runner hironaka_runner)
