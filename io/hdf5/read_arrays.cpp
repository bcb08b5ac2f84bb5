#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hdf5.h>

#include "io/hdf5/group.hpp"
#include "io/hdf5/transfer.hpp"

namespace manamill::hdf5 {
namespace {

/// Deflate shrinks nothing further than this.
constexpr double kBestCompression = 1100;

std::vector<hsize_t> lengths_of(const Handle& array) {
  const Handle space(H5Dget_space(array.id()));
  std::vector<hsize_t> lengths(std::max(H5Sget_simple_extent_ndims(space.id()), 0));
  H5Sget_simple_extent_dims(space.id(), lengths.data(), nullptr);
  return lengths;
}

/// Whether the file could hold all that the array claims to. If not, reading would fill memory.
bool is_stored(const Handle& array) {
  auto claimed = static_cast<double>(H5Tget_size(Handle(H5Dget_type(array.id())).id()));
  for (const hsize_t length : lengths_of(array)) claimed *= static_cast<double>(length);
  return claimed <= kBestCompression * static_cast<double>(H5Dget_storage_size(array.id()));
}

/// Narrows `space` to those rows of the array, unless it lacks them.
bool select_rows(const Handle& array, const Handle& space, Rows rows) {
  std::vector<hsize_t> lengths = lengths_of(array);
  if (lengths.empty() || rows.first > lengths[0] || rows.count > lengths[0] - rows.first) {
    return false;
  }
  std::vector<hsize_t> corner(lengths.size());
  corner[0] = rows.first;
  lengths[0] = rows.count;
  return H5Sselect_hyperslab(space.id(), H5S_SELECT_SET, corner.data(), nullptr, lengths.data(),
                             nullptr) >= 0;
}

/// Transfer properties under which a value that doesn't fit fails the read; HDF5 would clip it.
Handle exact_transfer() {
  Handle properties(H5Pcreate(H5P_DATASET_XFER));
  const auto on_misfit = [](H5T_conv_except_t kind, hid_t /*from*/, hid_t /*to*/, void* /*value*/,
                            void* /*result*/, void* /*context*/) {
    const bool clipped = kind == H5T_CONV_EXCEPT_RANGE_HI || kind == H5T_CONV_EXCEPT_RANGE_LOW;
    return clipped ? H5T_CONV_ABORT : H5T_CONV_UNHANDLED;
  };
  H5Pset_type_conv_cb(properties.id(), on_misfit, nullptr);
  return properties;
}

}  // namespace

Handle Group::open_array(const std::string& name) const {
  Handle array(H5Dopen2(handle_.id(), name.c_str(), H5P_DEFAULT));
  if (!array.valid()) throw damaged(name, "is missing or unreadable");
  if (!is_stored(array)) throw damaged(name, "lacks its contents");
  return array;
}

Extent Group::extent(const std::string& name) const {
  const auto lock = lock_library();
  const std::vector<hsize_t> lengths = lengths_of(open_array(name));
  return {lengths.begin(), lengths.end()};
}

void Group::require_extent(const std::string& name, const Extent& wanted) const {
  const Extent found = extent(name);
  if (found == wanted) return;
  throw damaged(name, fmt::format("has the shape ({}) instead of ({})", fmt::join(found, ", "),
                                  fmt::join(wanted, ", ")));
}

void Group::read_array(const std::string& name, Element element, const Rows* rows,
                       const Allocate& allocate) const {
  const auto lock = lock_library();
  const Handle array = open_array(name);
  if (!readable_as(Handle(H5Dget_type(array.id())), element)) {
    throw damaged(name, "does not hold numbers of the right kind");
  }
  const Handle selection(H5Dget_space(array.id()));
  if (rows && !select_rows(array, selection, *rows)) throw damaged(name, "has too few rows");
  if (H5Sget_select_npoints(selection.id()) <= 0) return;

  // A buffer of the selection's own shape lets HDF5 copy whole runs instead of single elements.
  std::vector<hsize_t> lengths = lengths_of(array);
  if (rows) lengths[0] = rows->count;
  const Handle memory(H5Screate_simple(static_cast<int>(lengths.size()), lengths.data(), nullptr));
  void* const buffer = allocate(static_cast<std::size_t>(H5Sget_select_npoints(selection.id())));
  if (H5Dread(array.id(), element.type().id(), memory.id(), selection.id(), exact_transfer().id(),
              buffer) < 0) {
    throw damaged(name, "is unreadable or holds a value out of range");
  }
}

void Group::read_everything() const {
  const auto lock = lock_library();
  std::vector<std::string> paths;
  const auto collect = [](hid_t /*group*/, const char* path, const H5L_info_t* /*info*/, void* to) {
    static_cast<std::vector<std::string>*>(to)->emplace_back(path);
    return herr_t{0};
  };
  if (H5Lvisit(handle_.id(), H5_INDEX_NAME, H5_ITER_INC, collect, &paths) < 0) {
    throw damaged(".", "is unreadable");
  }
  for (const std::string& path : paths) {
    if (Handle(H5Gopen2(handle_.id(), path.c_str(), H5P_DEFAULT)).valid()) continue;
    const Handle type(H5Dget_type(open_array(path).id()));
    if (H5Tget_class(type.id()) == H5T_STRING) {
      static_cast<void>(read_strings(path));
    } else {
      static_cast<void>(read<double>(path));
    }
  }
}

std::vector<std::string> Group::read_strings(const std::string& name) const {
  const auto lock = lock_library();
  const Handle array = open_array(name);
  const std::vector<hsize_t> lengths = lengths_of(array);
  if (lengths.size() != 1) throw damaged(name, "is not a list");
  const auto read_all = [&](const Handle& type, void* buffer) {
    return H5Dread(array.id(), type.id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer) >= 0;
  };
  auto texts = read_texts(Handle(H5Dget_type(array.id())), lengths[0], read_all);
  if (!texts) throw damaged(name, "is not readable text");
  return std::move(*texts);
}

}  // namespace manamill::hdf5
