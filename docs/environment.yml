# All that Manamill builds from, without root. See install.md.
name: manamill
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake
  - ninja
  - openmpi  # Or mpich. On a cluster, leave it out and load the site's own MPI.
  - hdf5=*=nompi*
  - tbb-devel
  - libhwy
  - eigen
  - fmt
  - cli11
  - nlohmann_json
  - pugixml
  - libcurl
  - zlib
  - isa-l
  - libtorch=*=cpu*  # Only to train.
  - gtest  # Only to test, with the next three.
  - gmock
  - benchmark
  - h5py
