hironaka_library(fast PUBLIC hironaka_resolution PRIVATE TBB::tbb)
