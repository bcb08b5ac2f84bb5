find_package(MPI REQUIRED COMPONENTS C)
find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(manamill_cluster STATIC ${sources})
target_link_libraries(manamill_cluster PUBLIC manamill_options PRIVATE MPI::MPI_C TBB::tbb)
target_compile_definitions(manamill_cluster PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
