#include "io/hdf5/handle.hpp"

#include <hdf5.h>

#include <type_traits>

namespace manamill::hdf5 {

static_assert(std::is_same_v<hid_t, std::int64_t>);

std::unique_lock<std::recursive_mutex> lock_library() {
  static std::recursive_mutex mutex;
  std::unique_lock lock(mutex);
  // Thread-safe builds of HDF5 keep this setting for each thread.
  thread_local bool silenced = false;
  if (!std::exchange(silenced, true)) {
    // After a damaged file, the library's exit handler prints complaints. We close all we open.
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  return lock;
}

Handle::~Handle() {
  if (!valid()) return;
  const auto lock = lock_library();
  H5Idec_ref(id_);
}

}  // namespace manamill::hdf5
