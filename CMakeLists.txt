cmake_minimum_required(VERSION 3.22)
project(Manamill VERSION 0.2.0 LANGUAGES C CXX)

option(MANAMILL_TESTS "Build the tests and benchmarks" ON)
option(MANAMILL_TORCH "Build the module that trains networks with LibTorch" ON)
option(MANAMILL_MPI "Build with MPI, to run a job on several ranks" ON)
option(MANAMILL_WERROR "Treat compiler warnings as errors" OFF)
option(MANAMILL_FUZZ "Build only the libFuzzer program, with Clang; see .ci/fuzz" OFF)
set(MANAMILL_SANITIZERS "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Merged translation units build several times faster.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Build each target as one translation unit")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(GNUInstallDirs)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
# The program finds its LibTorch module here from its own place, so an installation can be moved.
set(MANAMILL_MODULE_DIR ${CMAKE_INSTALL_BINDIR}/../lib/manamill)
cmake_path(NORMAL_PATH MANAMILL_MODULE_DIR)

# What every target of the project is compiled with.
add_library(manamill_options INTERFACE)
target_include_directories(manamill_options INTERFACE ${PROJECT_SOURCE_DIR})
# Every field has a default, and initialisers name only those that they set.
target_compile_options(manamill_options INTERFACE -Wall -Wextra -Wno-missing-field-initializers)
# No switch has a default, so this finds each place that a new instruction or decision needs.
target_compile_options(manamill_options INTERFACE -Werror=switch)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
  # It takes each member that is looked up by a temporary key for a reference to that key.
  target_compile_options(manamill_options INTERFACE -Wno-dangling-reference)
endif()
if(MANAMILL_WERROR)
  target_compile_options(manamill_options INTERFACE -Werror)
endif()
if(MANAMILL_SANITIZERS)
  target_compile_options(manamill_options INTERFACE
    -fsanitize=${MANAMILL_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  target_compile_definitions(manamill_options INTERFACE _GLIBCXX_ASSERTIONS)
  target_link_options(manamill_options INTERFACE -fsanitize=${MANAMILL_SANITIZERS})
endif()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Bit sets need POPCNT. Anything newer is chosen at run time, because cluster nodes differ.
  target_compile_options(manamill_options INTERFACE -march=x86-64-v2)
endif()

add_subdirectory(engine)
add_subdirectory(search)
add_subdirectory(io)
if(MANAMILL_FUZZ)
  target_compile_options(manamill_options INTERFACE -fsanitize=fuzzer-no-link)
  add_subdirectory(tests/fuzz)
  return()
endif()
add_subdirectory(learner)
add_subdirectory(cluster)
add_subdirectory(jobs)
include(jobs/install.cmake)

if(MANAMILL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
