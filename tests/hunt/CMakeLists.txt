hironaka_test(hunt hironaka_hunt)
