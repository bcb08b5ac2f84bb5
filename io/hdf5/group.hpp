#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "engine/core/error.hpp"
#include "io/hdf5/element.hpp"

namespace manamill::hdf5 {

/// An array's length along each axis, outermost first.
using Extent = std::vector<std::size_t>;

/// A run of an array's outermost axis.
struct Rows {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// How an array is deflated. Any reader reads them all alike.
enum class Packing : std::uint8_t {
  Repeats,  ///< Looks for any repeated bytes.
  Runs,     ///< Looks only for runs of one byte, which packs short random codes tighter.
  Quick,    ///< Leaves the lowest byte of each number as it is. Noise reads ten times as fast so.
};

/// A folder inside an HDF5 file, which holds named arrays, attributes and further groups. Names of
/// arrays and groups may be paths ("a/b"); writing makes the groups along them. Any thread may
/// call. Whatever is missing, damaged or of another kind throws an Error that names file and item.
class Group {
 public:
  Group(Handle handle, std::string file, std::string path)
      : handle_(std::move(handle)), file_(std::move(file)), path_(std::move(path)) {}

  [[nodiscard]] Group add_group(const std::string& name);
  [[nodiscard]] Group group(const std::string& name) const;
  /// Whether there is an array or group of that name.
  [[nodiscard]] bool has(const std::string& name) const;
  /// The arrays and groups directly inside, sorted.
  [[nodiscard]] std::vector<std::string> names() const;

  /// Stores a vector, span or array of numbers, compressed, in row-major order. Without an extent
  /// it has one axis. Compression takes no lock, so threads that write different files overlap.
  template <class Numbers>
  void write(const std::string& name, const Numbers& values, const Extent& extent = {},
             Packing packing = Packing::Repeats) {
    using Number = std::remove_cvref_t<decltype(*std::data(values))>;
    write_array(name, Element::of<Number>(), std::as_bytes(std::span(values)), extent, packing);
  }
  void write_strings(const std::string& name, std::span<const std::string> strings);

  [[nodiscard]] Extent extent(const std::string& name) const;

  /// An array's numbers in row-major order. Another stored type will do if each value fits in T.
  template <class T>
  [[nodiscard]] std::vector<T> read(const std::string& name) const {
    return read_numbers<T>(name, nullptr);
  }
  template <class T>
  [[nodiscard]] std::vector<T> read(const std::string& name, Rows rows) const {
    return read_numbers<T>(name, &rows);
  }
  /// As `read`, for an array that must have that extent.
  template <class T>
  [[nodiscard]] std::vector<T> read_exactly(const std::string& name, const Extent& wanted) const {
    require_extent(name, wanted);
    return read<T>(name);
  }
  [[nodiscard]] std::vector<std::string> read_strings(const std::string& name) const;

  /// Reads every array in it and in the groups below, which tests their checksums.
  void read_everything() const;

  // Attributes: single values that describe the group.
  void set_integer(const std::string& name, std::int64_t value);
  void set_real(const std::string& name, double value);
  void set_text(const std::string& name, std::string_view value);
  [[nodiscard]] bool has_attribute(const std::string& name) const;
  [[nodiscard]] std::int64_t integer(const std::string& name) const;
  [[nodiscard]] double real(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name) const;

  /// The error for an item whose contents make no sense: "FILE: damaged: ITEM PROBLEM".
  [[nodiscard]] Error damaged(const std::string& name, std::string_view problem) const;

 private:
  /// Gives room for that many elements.
  using Allocate = std::function<void*(std::size_t)>;

  template <class T>
  [[nodiscard]] std::vector<T> read_numbers(const std::string& name, const Rows* rows) const {
    std::vector<T> values;
    read_array(name, Element::of<T>(), rows, [&](std::size_t count) {
      values.resize(count);
      return values.data();
    });
    return values;
  }

  [[nodiscard]] Error unwritable(const std::string& name) const;
  [[nodiscard]] Handle open_array(const std::string& name) const;
  [[nodiscard]] Handle open_attribute(const std::string& name) const;
  void require_extent(const std::string& name, const Extent& wanted) const;
  void write_array(const std::string& name, Element element, std::span<const std::byte> bytes,
                   Extent extent, Packing packing = Packing::Repeats);
  void read_array(const std::string& name, Element element, const Rows* rows,
                  const Allocate& allocate) const;
  void write_attribute(const std::string& name, Element element, const void* value);
  void read_attribute(const std::string& name, Element element, void* value) const;

  Handle handle_;
  std::string file_;
  std::string path_;  ///< Empty for the root; otherwise it ends with a slash.
};

}  // namespace manamill::hdf5
