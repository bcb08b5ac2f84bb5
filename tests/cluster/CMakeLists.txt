manamill_tests(cluster manamill_cluster)
add_dependencies(cluster_tests cluster_probe)
target_compile_definitions(cluster_tests PRIVATE CLUSTER_PROBE="$<TARGET_FILE:cluster_probe>")
