#pragma once

#include <cstdint>
#include <mutex>
#include <utility>

namespace manamill::hdf5 {

/// Held around every call into HDF5, which is often built without thread safety. It also turns off
/// the library's own printing of errors.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lock_library();

/// Owns an HDF5 identifier of any kind. A negative one, which failed calls return, is not valid.
class Handle {
 public:
  Handle() = default;
  explicit Handle(std::int64_t id) : id_(id) {}
  Handle(Handle&& from) noexcept : id_(std::exchange(from.id_, -1)) {}
  Handle& operator=(Handle&& from) noexcept {
    std::swap(id_, from.id_);
    return *this;
  }
  ~Handle();

  [[nodiscard]] std::int64_t id() const { return id_; }
  [[nodiscard]] bool valid() const { return id_ >= 0; }

 private:
  std::int64_t id_ = -1;
};

}  // namespace manamill::hdf5
