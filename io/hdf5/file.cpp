#include "io/hdf5/file.hpp"

#include <fmt/format.h>
#include <hdf5.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <new>

#include "io/files/checksum.hpp"
#include "io/files/descriptor.hpp"

namespace manamill::hdf5 {
namespace {

constexpr std::size_t kImageIncrement = std::size_t{1} << 16U;

void* resize_image(void* /*old*/, std::size_t size, H5FD_file_image_op_t /*why*/, void* image) {
  try {
    static_cast<std::string*>(image)->resize(size);
    return static_cast<std::string*>(image)->data();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

/// A new file whose bytes live in `image`, and stay there once it is closed. HDF5 thus never meets
/// a full disk, which it does not recover from, and the disk gets one large write.
Handle create_in_memory(const std::filesystem::path& path, std::string& image) {
  const auto lock = lock_library();
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.image_malloc = [](std::size_t size, H5FD_file_image_op_t why, void* to) {
    return resize_image(nullptr, size, why, to);
  };
  callbacks.image_realloc = resize_image;
  callbacks.image_free = [](void* /*bytes*/, H5FD_file_image_op_t /*why*/, void* /*image*/) {
    return herr_t{0};
  };
  callbacks.udata_copy = [](void* same) { return same; };
  callbacks.udata_free = [](void* /*image*/) { return herr_t{0}; };
  callbacks.udata = &image;

  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  H5Pset_fapl_core(access.id(), kImageIncrement, /*backing_store=*/false);
  H5Pset_file_image_callbacks(access.id(), &callbacks);
  // From this version of the format on, all of a file's structure has checksums.
  H5Pset_libver_bounds(access.id(), H5F_LIBVER_V110, H5F_LIBVER_V110);
  // HDF5 would first load a file that has this name, so the name is one that no file can have.
  const std::string name = fmt::format("/dev/null/{}", static_cast<void*>(&image));
  Handle file(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access.id()));
  if (!file.valid()) throw Error::fault(fmt::format("{}: cannot build the file", path.string()));
  return file;
}

Group root_of(const Handle& file, const std::filesystem::path& path) {
  const auto lock = lock_library();
  return {Handle(H5Gopen2(file.id(), "/", H5P_DEFAULT)), path.string(), ""};
}

/// Closes the file, and gives its length.
std::size_t close_image(Handle file, const std::filesystem::path& path) {
  const auto lock = lock_library();
  const bool flushed = H5Fflush(file.id(), H5F_SCOPE_LOCAL) >= 0;
  const ssize_t length = H5Fget_file_image(file.id(), nullptr, 0);
  if (!flushed || length < 0 || H5Fget_obj_count(file.id(), H5F_OBJ_ALL) != 1) {
    throw Error::fault(fmt::format("{}: cannot complete the file", path.string()));
  }
  file = {};
  return static_cast<std::size_t>(length);
}

Handle open_unlocked(const std::filesystem::path& path) {
  const auto lock = lock_library();
  const Handle access(H5Pcreate(H5P_FILE_ACCESS));
  H5Pset_file_locking(access.id(), /*use_file_locking=*/false, /*ignore_when_disabled=*/true);
  return Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access.id()));
}

Group open_root(const std::filesystem::path& path) {
  if (::access(path.c_str(), R_OK) != 0) {
    throw Error::bad_input(fmt::format("{}: cannot read: {}", path.string(), system_cause()));
  }
  const Handle file = open_unlocked(path);
  if (!file.valid()) throw Error::bad_input(path.string() + ": not an HDF5 file, or a damaged one");
  return root_of(file, path);
}

bool names_format(const Group& root, Format format) {
  return root.has_attribute("format") && root.text("format") == format.name;
}

}  // namespace

void write_file(const std::filesystem::path& path, Format format,
                const std::function<void(Group& root)>& fill, IfExists if_exists) {
  std::string image;
  Handle file = create_in_memory(path, image);
  {
    Group root = root_of(file, path);
    root.set_text("format", format.name);
    root.set_integer("format_version", format.version);
    fill(root);
  }
  const std::size_t length = close_image(std::move(file), path);
  image.resize(length);
  append_checksum(image);
  write_sealed(path, image, if_exists);
}

bool is_hdf5(const std::filesystem::path& path) {
  std::error_code failure;
  if (!is_regular_file(path, failure)) return false;
  std::array<char, 4> start{};
  std::ifstream(path, std::ios::binary).read(start.data(), start.size());
  return std::string_view(start.data(), start.size()) == "\x89HDF";
}

bool has_format(const std::filesystem::path& path, Format format) {
  return names_format(open_root(path), format);
}

Group open_file(const std::filesystem::path& path, Format format) {
  const auto refusal = [&](const std::string& cause) {
    return Error::bad_input(fmt::format("{}: {}", path.string(), cause));
  };
  Group root = open_root(path);
  if (!names_format(root, format)) throw refusal(fmt::format("not a {} file", format.name));
  if (const std::int64_t version = root.integer("format_version"); version > format.version) {
    throw refusal(fmt::format("has format version {}, but this Manamill reads only up to {}",
                              version, format.version));
  }
  return root;
}

}  // namespace manamill::hdf5
