manamill_tests(scenarios manamill_io)
