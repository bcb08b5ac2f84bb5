#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/core/error.hpp"
#include "io/files/descriptor.hpp"

namespace manamill {

inline constexpr std::string_view kUnsealedExtension = ".unsealed";

/// A file that is written piece by piece under a temporary name. Unless it is sealed, nothing of it
/// remains. Failures throw Error with the path and the cause.
class SealedStream {
 public:
  explicit SealedStream(std::filesystem::path path);
  SealedStream(const SealedStream&) = delete;
  SealedStream& operator=(const SealedStream&) = delete;
  ~SealedStream();

  void append(std::string_view bytes);
  /// Where its bytes lie until it is sealed.
  [[nodiscard]] std::filesystem::path unsealed_path() const { return unsealed_; }
  /// Syncs it and puts it in the place of any file of that name.
  void seal();

 private:
  [[nodiscard]] Error failure() const;

  std::filesystem::path path_;
  std::string unsealed_;
  Descriptor file_;
};

}  // namespace manamill
