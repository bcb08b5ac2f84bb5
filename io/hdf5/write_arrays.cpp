#include <hdf5.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <numeric>

#include "io/hdf5/group.hpp"
#include "io/hdf5/transfer.hpp"

namespace manamill::hdf5 {
namespace {

constexpr std::size_t kChunkBytes = std::size_t{1} << 20U;
constexpr int kDeflateLevel = 1;
/// Room for the headers of the blocks that a change of level adds.
constexpr std::size_t kSwitchBytes = 256;

/// Rows for each chunk, such that the chunks are of even size and about kChunkBytes at most.
std::size_t rows_per_chunk(std::size_t rows, std::size_t bytes) {
  const std::size_t chunks = (bytes + kChunkBytes - 1) / kChunkBytes;
  return (rows + chunks - 1) / chunks;
}

/// A zlib stream in which the first `plain` bytes are stored as they are.
std::vector<Bytef> deflate_planes(std::span<Bytef> planes, std::size_t plain, int strategy) {
  z_stream stream{};
  bool sound = deflateInit(&stream, Z_NO_COMPRESSION) == Z_OK;
  const std::unique_ptr<z_stream, int (*)(z_streamp)> owner(&stream, deflateEnd);
  std::vector<Bytef> packed(compressBound(planes.size()) + kSwitchBytes);
  stream.next_out = packed.data();
  stream.avail_out = static_cast<uInt>(packed.size());
  stream.next_in = planes.data();
  stream.avail_in = static_cast<uInt>(plain);
  sound = sound && (plain == 0 || deflate(&stream, Z_BLOCK) == Z_OK) &&
          deflateParams(&stream, kDeflateLevel, strategy) == Z_OK;
  stream.avail_in = static_cast<uInt>(planes.size() - plain);
  if (!sound || deflate(&stream, Z_FINISH) != Z_STREAM_END) {
    throw Error::fault("out of memory while compressing an array");
  }
  packed.resize(stream.total_out);
  return packed;
}

/// Does what HDF5's shuffle and deflate filters do to a chunk of `count` elements, but outside the
/// library's lock. The last chunk of an array is padded. Deflate's checksum guards the contents.
std::vector<Bytef> pack_chunk(std::span<const std::byte> bytes, std::size_t size, std::size_t count,
                              Packing packing) {
  std::vector<Bytef> planes(count * size);
  const std::size_t present = bytes.size() / size;
  for (std::size_t plane = 0; plane < size; ++plane) {
    Bytef* const to = &planes[plane * count];
    for (std::size_t index = 0; index < present; ++index) {
      to[index] = static_cast<Bytef>(bytes[index * size + plane]);
    }
  }
  return deflate_planes(planes, packing == Packing::Quick ? count : 0,
                        packing == Packing::Runs ? Z_RLE : Z_DEFAULT_STRATEGY);
}

/// `chunk_rows` is 0 for an empty array, which HDF5 can't divide into chunks.
Handle create_array(const Handle& group, const std::string& name, Element element,
                    const Extent& extent, std::size_t chunk_rows) {
  const auto lock = lock_library();
  std::vector<hsize_t> lengths(extent.begin(), extent.end());
  const auto axes = static_cast<int>(lengths.size());
  const Handle space(H5Screate_simple(axes, lengths.data(), nullptr));
  const Handle properties(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_obj_track_times(properties.id(), false);
  if (chunk_rows != 0) {
    lengths.front() = chunk_rows;
    H5Pset_chunk(properties.id(), axes, lengths.data());
    H5Pset_shuffle(properties.id());
    H5Pset_deflate(properties.id(), kDeflateLevel);
  }
  return Handle(H5Dcreate2(group.id(), name.c_str(), element.type().id(), space.id(),
                           link_properties().id(), properties.id(), H5P_DEFAULT));
}

}  // namespace

void Group::write_array(const std::string& name, Element element, std::span<const std::byte> bytes,
                        Extent extent, Packing packing) {
  if (extent.empty()) extent = {bytes.size() / element.size};
  const std::size_t row_bytes =
      std::accumulate(extent.begin() + 1, extent.end(), element.size, std::multiplies<>());
  if (row_bytes * extent.front() != bytes.size()) throw unwritable(name);

  const std::size_t chunk_rows = bytes.empty() ? 0 : rows_per_chunk(extent.front(), bytes.size());
  const Handle array = create_array(handle_, name, element, extent, chunk_rows);
  if (!array.valid()) throw unwritable(name);

  const std::size_t chunk_bytes = chunk_rows * row_bytes;
  for (std::vector<hsize_t> corner(extent.size()); !bytes.empty(); corner.front() += chunk_rows) {
    const auto chunk = bytes.first(std::min(chunk_bytes, bytes.size()));
    const std::vector<Bytef> packed =
        pack_chunk(chunk, element.size, chunk_bytes / element.size, packing);
    bytes = bytes.subspan(chunk.size());

    const auto lock = lock_library();
    if (H5Dwrite_chunk(array.id(), H5P_DEFAULT, 0, corner.data(), packed.size(), packed.data()) <
        0) {
      throw unwritable(name);
    }
  }
}

void Group::write_strings(const std::string& name, std::span<const std::string> strings) {
  std::size_t width = 1;
  for (const std::string& string : strings) width = std::max(width, string.size());
  std::string cells;
  for (const std::string& string : strings) {
    cells.append(string).append(width - string.size(), '\0');
  }
  write_array(name, {Element::Kind::Text, width}, std::as_bytes(std::span(cells)), {});
}

}  // namespace manamill::hdf5
