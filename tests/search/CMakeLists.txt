find_package(TBB REQUIRED)

manamill_tests(search manamill_search TBB::tbb)
