#include "io/scryfall/api.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/net/url.hpp"
#include "io/scryfall/fields.hpp"
#include "io/scryfall/object_stream.hpp"

namespace manamill::scryfall {
namespace {

HttpOptions paced(HttpOptions options, const Pace& pace, HttpOptions::Time spacing) {
  options.headers = {"Accept: application/json;q=0.9,*/*;q=0.8"};
  options.pause_after_429 = pace.after_429;
  options.spacing = spacing;
  return options;
}

HttpOptions for_bulk_files(HttpOptions options) {
  options.max_bytes = kMaxBulkBytes;
  return options;
}

std::string checked_base(std::string url) {
  while (url.ends_with('/')) url.pop_back();
  static_cast<void>(origin_of(url));
  return url;
}

/// What is wrong with a server's reply is no fault of the user's.
template <class Read>
auto from_server(Read read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error::fault(error.what());
  }
}

Json object_at(HttpClient& client, const std::string& url) {
  const HttpReply reply = client.get(url);
  if (reply.is_success()) return from_server([&] { return parse_json({url, reply.body}); });

  std::string details;
  try {
    details = text_field(parse_json({url, reply.body}), "details");
  } catch (const Error&) {
    details = "";
  }
  const std::string message = fmt::format("{}: the server answers with status {}{}{:.300}", url,
                                          reply.status, details.empty() ? "" : ": ", details);
  const bool is_ours = reply.status == 400 || reply.status == 404;
  throw is_ours ? Error::bad_input(message) : Error::fault(message);
}

/// Only the file's own structure shows whether a reply of unstated length was whole.
void require_whole_bulk_file(const std::filesystem::path& file, const std::string& url) {
  std::uint64_t objects = 0;
  try {
    for_each_object_text(*open_text_stream(file),
                         [&](const std::string&, std::size_t) { ++objects; });
  } catch (const Error& error) {
    throw Error::fault(url + std::string(error.what()).substr(file.string().size()));
  }
  if (objects == 0) throw Error::fault(url + ": the file is empty");
}

}  // namespace

std::string link_under(const std::string& base_url, const std::string& link) {
  const UrlOrigin base = origin_of(base_url);
  const UrlOrigin origin = from_server([&] { return origin_of(link); });
  const bool is_scryfalls =
      origin.host.ends_with(".scryfall.com") || origin.host.ends_with(".scryfall.io");
  if (is_scryfalls && origin != base && base != origin_of(kApiUrl)) {
    const std::size_t path = link.find('/', link.find("//") + 2);
    return base_url + link.substr(std::min(path, link.size()));
  }
  if (base.scheme == "https" && origin.scheme != "https") {
    throw Error::fault(fmt::format("the server links to {}, which is not secure", link));
  }
  return link;
}

Api::Api(std::string base_url, HttpOptions options, const Pace& pace)
    : base_url_(checked_base(std::move(base_url))),
      notice_(options.notice),
      searches_(paced(options, pace, pace.between_searches)),
      others_(paced(options, pace, pace.between_others)),
      files_(for_bulk_files(paced(std::move(options), pace, {}))) {}

Json Api::cards_of_set(const std::string& code) {
  const std::string url = fmt::format("{}/cards/search?q={}&unique=cards&order=name", base_url_,
                                      percent_encoded("e:" + code));
  Json cards = whole_list(searches_, url);
  const auto is_named = [](const Json& card) { return field(card, "name").is_string(); };
  if (cards.empty() || !std::ranges::all_of(cards, is_named)) {
    throw Error::fault(url + ": the reply is no list of cards");
  }
  return cards;
}

Json Api::rulings_on(const Json& card) {
  const std::string id = text_field(card, "id");
  if (id.empty())
    throw Error::fault(fmt::format("the server gives '{}' no id", text_field(card, "name")));
  return from_server([&] {
    return whole_list(others_, fmt::format("{}/cards/{}/rulings", base_url_, percent_encoded(id)));
  });
}

Json Api::whole_list(HttpClient& client, std::string url) {
  Json items = Json::array();
  for (std::set<std::string> asked{url};;) {
    Json page = asked.size() == 1 ? object_at(client, url)
                                  : from_server([&] { return object_at(client, url); });
    const Json& data = field(page, "data");
    if (!data.is_array() || !std::ranges::all_of(data, &Json::is_object)) {
      throw Error::fault(url + ": the reply is no list");
    }
    for (Json& item : page["data"]) items.push_back(std::move(item));
    if (field(page, "has_more") != true) {
      const Json& total = field(page, "total_cards");
      if (total.is_number() && total != items.size() && notice_) {
        notice_(fmt::format("the server speaks of {} cards, but has sent {}", json_text(total),
                            items.size()));
      }
      return items;
    }
    const std::string link = text_field(page, "next_page");
    if (link.empty()) throw Error::fault(url + ": the reply has more pages, but names none");
    url = link_under(base_url_, link);
    if (origin_of(url) != origin_of(base_url_)) {
      throw Error::fault(fmt::format("the next page, {}, is on another server", url));
    }
    if (!asked.insert(url).second || asked.size() > kMaxPages) {
      throw Error::fault(url + ": the pages go on without end");
    }
  }
}

Json Api::bulk_item(const std::string& type) {
  return object_at(others_, fmt::format("{}/bulk-data/{}", base_url_, percent_encoded(type)));
}

void Api::download_bulk(const Json& item, const std::filesystem::path& path) {
  std::string link = text_field(item, "jsonl_download_uri");
  if (link.empty()) link = text_field(item, "download_uri");
  if (link.empty()) throw Error::fault(base_url_ + ": the reply names no file to download");
  const std::string url = link_under(base_url_, link);
  const HttpReply reply = files_.download(
      url, path, [&](const std::filesystem::path& file) { require_whole_bulk_file(file, url); });
  if (!reply.is_success()) {
    throw Error::fault(fmt::format("{}: the server answers with status {}", url, reply.status));
  }
}

}  // namespace manamill::scryfall
