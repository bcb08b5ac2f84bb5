#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "io/scryfall/api.hpp"

namespace manamill::scryfall {

struct CachedFile {
  std::filesystem::path path;
  bool fetched = false;   ///< False if the cache's copy has served.
  std::size_t items = 0;  ///< Cards or rulings. Not counted for a bulk file.
};

/// A folder of Scryfall's replies. Each file in it is whole, and stays as it was if a fetch fails.
class Cache {
 public:
  /// The API must outlive it. With `refresh`, no copy serves.
  Cache(std::filesystem::path folder, Api& api, bool refresh);

  /// manamill/scryfall under $XDG_CACHE_HOME or ~/.cache.
  [[nodiscard]] static std::filesystem::path usual_folder();

  /// A list object of the set's cards. A copy serves for a day.
  [[nodiscard]] CachedFile set(const std::string& code);
  /// The same for the rulings on the cards in that file. `advance` is told of each card done.
  [[nodiscard]] CachedFile rulings(const std::string& code, const CachedFile& cards,
                                   const std::function<void(std::size_t)>& advance);
  /// A bulk file, as the server sends it. A copy serves until the server has a newer one.
  [[nodiscard]] CachedFile bulk(const std::string& type);

 private:
  /// What an earlier fetch from the same server has stored there, if it may serve.
  [[nodiscard]] std::optional<Json> stored(const std::filesystem::path& path) const;
  void store(const std::filesystem::path& path, const Json& contents) const;
  [[nodiscard]] CachedFile list(const std::string& name, bool may_serve,
                                const std::function<Json()>& fetch) const;

  std::filesystem::path folder_;
  Api* api_;
  bool refresh_;
};

}  // namespace manamill::scryfall
