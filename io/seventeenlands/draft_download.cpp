#include "io/seventeenlands/draft_download.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "io/csv/csv_reader.hpp"

namespace manamill {
namespace {

void require_plain_word(std::string_view word, std::string_view what) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '-';
  };
  if (std::ranges::all_of(word, is_plain)) return;
  throw Error::bad_input(fmt::format("'{}' is not {}", word, what));
}

/// Errors name the address, since the file's name is only temporary.
void check_draft_download(const std::filesystem::path& file, const std::string& url) {
  try {
    CsvReader table(file, "draft_id", "a 17Lands draft file");
    while (table.next()) {
    }
  } catch (const Error& error) {
    std::string message = error.what();
    if (message.starts_with(file.string())) message.replace(0, file.string().size(), url);
    throw Error(error.cause(), message + "; nothing is kept");
  }
}

}  // namespace

std::string draft_data_name(std::string set, const std::string& event) {
  require_plain_word(set, "a set's code, such as DSK");
  require_plain_word(event, "an event's name, such as PremierDraft");
  // Cubes have longer names, in mixed case.
  constexpr std::size_t kSetCodeLetters = 3;
  if (set.size() == kSetCodeLetters) {
    for (char& letter : set) letter = static_cast<char>(std::toupper(letter));
  }
  return fmt::format("draft_data_public.{}.{}.csv.gz", set, event);
}

void download_draft_data(HttpClient& client, std::string base_url,
                         const std::filesystem::path& file) {
  while (base_url.ends_with('/')) base_url.pop_back();
  const std::string url = base_url + "/analysis_data/draft_data/" + file.filename().string();
  const HttpReply reply = client.download(
      url, file, [&](const std::filesystem::path& whole) { check_draft_download(whole, url); });
  if (reply.is_success()) return;
  // The store answers 403 for a name that it doesn't have.
  if (reply.status == 403 || reply.status == 404) {
    throw Error::bad_input(fmt::format("{}: no such file (status {}); check the set and the event",
                                       url, reply.status));
  }
  throw Error::fault(fmt::format("{}: the server answers with status {}", url, reply.status));
}

}  // namespace manamill
