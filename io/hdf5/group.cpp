#include "io/hdf5/group.hpp"

#include <fmt/format.h>
#include <hdf5.h>

#include "io/hdf5/transfer.hpp"

namespace manamill::hdf5 {

Group Group::add_group(const std::string& name) {
  const auto lock = lock_library();
  const Handle links = link_properties();
  Handle added(H5Gcreate2(handle_.id(), name.c_str(), links.id(), H5P_DEFAULT, H5P_DEFAULT));
  if (!added.valid()) throw unwritable(name);
  return {std::move(added), file_, path_ + name + "/"};
}

Group Group::group(const std::string& name) const {
  const auto lock = lock_library();
  Handle opened(H5Gopen2(handle_.id(), name.c_str(), H5P_DEFAULT));
  if (!opened.valid()) throw damaged(name, "is missing or unreadable");
  return {std::move(opened), file_, path_ + name + "/"};
}

bool Group::has(const std::string& name) const {
  const auto lock = lock_library();
  return H5Lexists(handle_.id(), name.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::string> Group::names() const {
  const auto lock = lock_library();
  std::vector<std::string> found;
  const auto collect = [](hid_t /*group*/, const char* name, const H5L_info_t* /*info*/, void* to) {
    static_cast<std::vector<std::string>*>(to)->emplace_back(name);
    return herr_t{0};
  };
  if (H5Literate(handle_.id(), H5_INDEX_NAME, H5_ITER_INC, nullptr, collect, &found) < 0) {
    throw damaged(".", "is unreadable");
  }
  return found;
}

Error Group::damaged(const std::string& name, std::string_view problem) const {
  return Error::bad_input(fmt::format("{}: damaged: '{}{}' {}", file_, path_, name, problem));
}

Error Group::unwritable(const std::string& name) const {
  return Error::fault(fmt::format("{}: cannot store '{}{}'", file_, path_, name));
}

}  // namespace manamill::hdf5
