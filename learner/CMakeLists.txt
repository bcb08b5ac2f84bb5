find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/learner/torch/[^/]*$")
add_library(manamill_learner STATIC ${sources})
target_link_libraries(manamill_learner
  PUBLIC manamill_search manamill_io
  PRIVATE hwy::hwy TBB::tbb ${CMAKE_DL_LIBS})
set_source_files_properties(draft/draft_kernels.cpp network/kernels.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(NOT MANAMILL_TORCH)
  add_custom_target(manamill_torch)
  return()
endif()
# We compile no CUDA code, but a LibTorch with CUDA would probe this machine's GPUs for it.
if(NOT DEFINED TORCH_CUDA_ARCH_LIST AND NOT DEFINED ENV{TORCH_CUDA_ARCH_LIST})
  set(TORCH_CUDA_ARCH_LIST 8.0)
endif()
find_package(Torch 1.13 QUIET)
if(NOT Torch_FOUND)
  message(FATAL_ERROR
    "Training needs LibTorch 1.13 or later, and none was found. Set CMAKE_PREFIX_PATH to one, such "
    "as that in PyTorch's wheel (docs/install.md), or build with -DMANAMILL_TORCH=OFF.")
endif()

# Linking LibTorch would slow every start, so training loads this from beside the program.
add_library(manamill_torch MODULE torch/backend.cpp)
target_link_libraries(manamill_torch PRIVATE manamill_options torch)
# The time goes into LibTorch's kernels, so optimising the calls only lengthens the build.
target_compile_options(manamill_torch PRIVATE -O0)
set_target_properties(manamill_torch PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD OFF)
