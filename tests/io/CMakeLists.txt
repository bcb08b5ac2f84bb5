manamill_tests(io manamill_io)
