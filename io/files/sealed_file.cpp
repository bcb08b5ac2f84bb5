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
  if (!is_present(folder)) return;
  for (const auto& path : list_files(folder, kUnsealedExtension)) {
    // Ours have the writer's process id before the extension.
    const std::string id = path.stem().extension();
    if (id.size() > 1 && id.find_first_not_of("0123456789", 1) == std::string::npos) {
      ::unlink(path.c_str());
    }
  }
}

}  // namespace manamill
