#include "io/files/sealed_file.hpp"

#include <fmt/format.h>

#include "io/files/folder.hpp"
#include "io/files/sealed_stream.hpp"

namespace manamill {

void write_sealed(const std::filesystem::path& path, std::string_view bytes, IfExists if_exists) {
  if (if_exists == IfExists::Refuse && is_present(path)) {
    throw Error::fault(fmt::format("{}: exists already, and is not overwritten", path.string()));
  }
  SealedStream stream(path);
  stream.append(bytes);
  stream.seal();
}

void remove_unsealed(const std::filesystem::path& folder) {
  for (const auto& path : list_files(folder, kUnsealedExtension)) ::unlink(path.c_str());
}

}  // namespace manamill
