#include "io/scryfall/cache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"
#include "io/files/folder.hpp"
#include "io/files/sealed_file.hpp"
#include "io/files/text_file.hpp"
#include "io/runs/outputs.hpp"
#include "io/scryfall/fields.hpp"

namespace manamill::scryfall {
namespace {

constexpr int kCacheVersion = 1;
constexpr double kFreshSeconds = 24 * 60 * 60;
constexpr std::size_t kLargestCachedList = std::size_t{256} << 20U;

/// It becomes part of a search and of a file's name.
std::string checked_set_code(const std::string& given) {
  std::string code = fold_name(given);
  if (code.size() >= 2 && code.size() <= 8 &&
      code.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") == std::string::npos) {
    return code;
  }
  throw Error::bad_input(fmt::format("'{}' is not a set's code, such as 6ed", given));
}

Json read_cached(const std::filesystem::path& path) {
  return parse_json({path.string(), read_bytes(path, kLargestCachedList)});
}

/// A copy that has been cut short is still the cache's own.
void require_room_for_copy(const std::filesystem::path& path) {
  const auto matches = [](std::string_view start) {
    constexpr std::string_view kOpening = R"({"format_version":)";
    return kOpening.starts_with(start) ||
           (start.starts_with(kOpening) && start.find(R"("source":)") != std::string_view::npos);
  };
  require_room_for(path, {"a cached reply", matches});
}

bool is_fresh(const Json& list) {
  const Json& time = field(list, "fetched_at");
  if (!time.is_number()) return false;
  const double age = static_cast<double>(std::time(nullptr)) - time.get<double>();
  return age >= 0 && age < kFreshSeconds;
}

}  // namespace

Cache::Cache(std::filesystem::path folder, Api& api, bool refresh)
    : folder_(std::move(folder)), api_(&api), refresh_(refresh) {}

std::filesystem::path Cache::usual_folder() {
  for (const auto& [variable, under] : {std::pair("XDG_CACHE_HOME", ""), {"HOME", ".cache"}}) {
    const char* value = std::getenv(variable);
    if (value && *value == '/') return std::filesystem::path(value) / under / "manamill/scryfall";
  }
  throw Error::bad_input("there is no home folder for the cache; give --out");
}

std::optional<Json> Cache::stored(const std::filesystem::path& path) const {
  if (refresh_) return std::nullopt;
  try {
    Json copy = read_cached(path);
    if (field(copy, "format_version") == kCacheVersion &&
        field(copy, "source") == api_->base_url()) {
      return copy;
    }
    return std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

void Cache::store(const std::filesystem::path& path, const Json& contents) const {
  Json whole = {{"format_version", kCacheVersion},
                {"source", api_->base_url()},
                {"fetched_at", std::time(nullptr)}};
  whole.update(contents);
  write_sealed(path, json_text(whole) + "\n", IfExists::Replace);
}

CachedFile Cache::list(const std::string& name, bool may_serve,
                       const std::function<Json()>& fetch) const {
  const std::filesystem::path path = folder_ / name;
  if (const std::optional<Json> copy = may_serve ? stored(path) : std::nullopt;
      copy && is_fresh(*copy) && field(*copy, "data").is_array()) {
    return {.path = path, .items = field(*copy, "data").size()};
  }
  const ProvisionalFolder folder(folder_);
  require_room_for_copy(path);
  const Json items = fetch();
  store(path, {{"object", "list"}, {"has_more", false}, {"data", items}});
  return {.path = path, .fetched = true, .items = items.size()};
}

CachedFile Cache::set(const std::string& code) {
  const std::string plain = checked_set_code(code);
  return list(fmt::format("cards-{}.json", plain), true, [&] { return api_->cards_of_set(plain); });
}

CachedFile Cache::rulings(const std::string& code, const CachedFile& cards,
                          const std::function<void(std::size_t)>& advance) {
  return list(fmt::format("rulings-{}.json", checked_set_code(code)), !cards.fetched, [&] {
    Json all = Json::array();
    std::size_t done = 0;
    const Json set = read_cached(cards.path);
    for (const Json& card : field(set, "data")) {
      for (Json& ruling : api_->rulings_on(card)) {
        ruling["name"] = field(card, "name");
        all.push_back(std::move(ruling));
      }
      advance(++done);
    }
    return all;
  });
}

CachedFile Cache::bulk(const std::string& type) {
  const ProvisionalFolder folder(folder_);
  const Json item = api_->bulk_item(type);
  const bool has_lines = !text_field(item, "jsonl_download_uri").empty();
  const std::filesystem::path path = folder_ / (type + (has_lines ? ".jsonl.gz" : ".json"));
  const std::filesystem::path record = folder_ / (type + ".source.json");
  const auto described = [&] {
    std::error_code ignored;
    return Json{{"updated_at", field(item, "updated_at")},
                {"bytes", std::filesystem::file_size(path, ignored)}};
  };
  if (const std::optional<Json> copy = stored(record);
      copy && item.contains("updated_at") && field(*copy, "file") == described()) {
    return {.path = path};
  }
  require_room_for_copy(record);
  // A bulk file is Scryfall's bytes, so only the record beside it shows who has put it there.
  require_room_for(path, {"a download", [&](auto /*start*/) { return is_present(record); }});
  api_->download_bulk(item, path);
  store(record, {{"file", described()}});
  return {.path = path, .fetched = true};
}

}  // namespace manamill::scryfall
