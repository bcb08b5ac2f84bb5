#pragma once

#include <filesystem>
#include <string>

#include "io/json/json.hpp"
#include "io/net/http_client.hpp"

namespace manamill::scryfall {

inline constexpr const char* kApiUrl = "https://api.scryfall.com";
inline constexpr std::size_t kMaxPages = 200;
inline constexpr std::uint64_t kMaxBulkBytes = std::uint64_t{8} << 30U;

/// Scryfall's terms: https://scryfall.com/docs/api/rate-limits.
struct Pace {
  HttpOptions::Time between_searches{500};
  HttpOptions::Time between_others{100};
  HttpOptions::Time after_429{30'000};
};

/// Where a link in a reply leads. Under another base than Scryfall's own, a link to one of
/// Scryfall's hosts is moved to that base, so that a mirror is never left unasked.
[[nodiscard]] std::string link_under(const std::string& base_url, const std::string& link);

/// Scryfall's API, asked politely. What it finds nothing for throws Error::bad_input with its
/// explanation; any other failure throws Error::fault.
class Api {
 public:
  /// `options` give the time-out, the retries and the callbacks.
  Api(std::string base_url, HttpOptions options, const Pace& pace = {});

  [[nodiscard]] const std::string& base_url() const { return base_url_; }

  /// An array of one printing of each card in the set.
  [[nodiscard]] Json cards_of_set(const std::string& code);
  /// An array of the rulings on that card object.
  [[nodiscard]] Json rulings_on(const Json& card);
  /// The description of a bulk file, such as "oracle-cards".
  [[nodiscard]] Json bulk_item(const std::string& type);
  /// Fetches the file that it describes, and seals it only if it is whole.
  void download_bulk(const Json& item, const std::filesystem::path& path);

 private:
  [[nodiscard]] Json whole_list(HttpClient& client, std::string url);

  std::string base_url_;
  std::function<void(const std::string&)> notice_;
  HttpClient searches_;
  HttpClient others_;
  HttpClient files_;
};

}  // namespace manamill::scryfall
