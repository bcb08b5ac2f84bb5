find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(manamill_cluster STATIC ${sources})
target_link_libraries(manamill_cluster PUBLIC manamill_options PRIVATE TBB::tbb)

if(MANAMILL_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
  target_link_libraries(manamill_cluster PRIVATE MPI::MPI_C)
  target_compile_definitions(manamill_cluster PRIVATE
    MANAMILL_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
