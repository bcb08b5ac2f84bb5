#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "engine/library/card_library.hpp"
#include "io/files/text_file.hpp"
#include "io/scryfall/cache.hpp"
#include "io/scryfall/verify.hpp"
#include "io/streams/gzip_packer.hpp"
#include "tests/support/loopback_server.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch_folder.hpp"

namespace manamill::scryfall {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using testing::ThrowsMessage;

constexpr const char* kShock = R"({"object": "card", "id": "s/1", "name": "Shock", "set": "6ed",
    "mana_cost": "{R}", "type_line": "Instant", "rarity": "common", "text": "\"}\\"})";

std::string gzipped(const std::string& text) {
  GzipPacker packer;
  const std::string start = packer.pack(text);
  return start + packer.finish();
}

class Scryfall : public testing::Test {
 protected:
  [[nodiscard]] std::string page(const std::string& next = "") const {
    Json list = {{"has_more", !next.empty()}, {"data", Json::array({Json::parse(kShock)})}};
    if (!next.empty()) list["next_page"] = server.url(next);
    return list.dump();
  }

  [[nodiscard]] Verification verified(const std::string& bytes) const {
    folder.write("cards", bytes);
    return verify_cards(built_in_pool(), *open_text_stream(folder / "cards"), "6ED");
  }

  /// A recorded reply, with its links led to the test's server.
  [[nodiscard]] std::string recorded(const char* name) const {
    std::string text = read_text(std::filesystem::path(data) / "scryfall" / name).text;
    for (const std::string host : {"https://api.scryfall.com", "https://data.scryfall.io"}) {
      for (std::size_t at = 0; (at = text.find(host, at)) != std::string::npos;) {
        text.replace(at, host.size(), server.url());
      }
    }
    return text;
  }

  const char* data = std::getenv("MANAMILL_TEST_DATA");
  LoopbackServer server;
  ScratchFolder folder;
  Api api{server.url("/"), {.first_pause = 1ms}, {1ms, 1ms, 50ms}};
  Cache cache{folder / "cache", api, false};
  Cache refreshing{folder / "cache", api, true};
};

TEST_F(Scryfall, FetchesAllPagesOfASetAndItsRulingsOnce) {
  server.on("/cards/search", {{.status = 429}, {.body = page("/two")}});
  server.on("/two", {{.status = 500}, {.body = page()}});
  server.on("/cards/s%2F1/rulings", {{.body = R"({"data": [{"comment": "Ouch."}]})"}});
  const CachedFile cards = cache.set("6ED");
  EXPECT_EQ(cards.items, 2);
  EXPECT_EQ(verified(read_text(cards.path).text).cards, 2);
  const CachedFile rulings = cache.rulings("6ED", cards, [](std::size_t) {});
  EXPECT_EQ(parse_json(read_text(rulings.path))["data"][1],
            Json({{"comment", "Ouch."}, {"name", "Shock"}}));

  const auto requests = server.requests();
  ASSERT_THAT(requests, SizeIs(6));
  EXPECT_THAT(requests[0].target, HasSubstr("?q=e%3A6ed&"));
  EXPECT_THAT(requests[0].head, HasSubstr("Accept: application/json"));
  EXPECT_GE(requests[1].time - requests[0].time, 50ms);
  EXPECT_FALSE(cache.rulings("6ed", cache.set("6ed"), {}).fetched);
  EXPECT_THAT(server.requests(), SizeIs(6));
}

TEST_F(Scryfall, FetchesAgainWhatIsOldDamagedOrFromElsewhere) {
  server.on("/cards/search", {{.body = page()}});
  const Json good = parse_json(read_text(cache.set("6ed").path));
  for (const char* key : {"fetched_at", "source", "format_version", "data"}) {
    Json spoilt = good;
    spoilt[key] = 1000;
    folder.write("cache/cards-6ed.json", spoilt.dump());
    EXPECT_TRUE(cache.set("6ed").fetched) << key;
  }
  folder.write("cache/cards-6ed.json", "{");
  EXPECT_TRUE(cache.set("6ed").fetched);
}

TEST_F(Scryfall, KeepsTheCacheAsItWasWhenAPageFails) {
  const LoopbackServer other;
  server.on("/cards/search", {{.body = page()}});
  const std::filesystem::path path = cache.set("6ed").path;
  const std::string before = read_text(path).text;
  server.on("/cards/search", {{.body = page("/two")}});
  const std::vector<std::pair<LoopbackServer::Reply, const char*>> faults = {
      {{.status = 404}, "status 404"},
      {{.status = 429}, "status 429 (try 4 of 4)"},
      {{.body = page(), .fault = LoopbackServer::Fault::CutShort}, "cut short"},
      {{.body = "<html>"}, "not JSON"},
      {{.body = "[1]"}, "no list"},
      {{.body = R"({"data": [{}]})"}, "no list of cards"},
      {{.body = R"({"data": [], "has_more": true})"}, "names none"},
      {{.body = page("/two")}, "without end"},
      {{.body = fmt::format(R"({{"data": [], "has_more": true, "next_page": "{}"}})", other.url())},
       "another server"}};
  for (const auto& [reply, cause] : faults) {
    server.on("/two", {reply});
    EXPECT_THAT([&] { return refreshing.set("6ed"); }, ThrowsMessage<Error>(HasSubstr(cause)));
    EXPECT_EQ(read_text(path).text, before);
  }
  EXPECT_THAT(other.requests(), IsEmpty());
  EXPECT_THAT(refusal_of([&] { return cache.set("../6ed"); }), HasSubstr("not a set's code"));
}

TEST_F(Scryfall, FetchesABulkFileOnlyIfItIsNewAndWhole) {
  const auto publish = [&](const char* day, const std::string& file) {
    const Json item = {{"updated_at", day}, {"jsonl_download_uri", server.url("/file")}};
    server.on("/bulk-data/oracle-cards", {{.body = item.dump()}});
    server.on("/file", {{.body = file, .fault = LoopbackServer::Fault::NoLength}});
  };
  const std::string whole = gzipped(kShock);
  publish("Monday", whole);
  const CachedFile file = cache.bulk("oracle-cards");
  EXPECT_EQ(file.path.filename(), "oracle-cards.jsonl.gz");
  EXPECT_FALSE(cache.bulk("oracle-cards").fetched);
  std::filesystem::remove(file.path);
  EXPECT_TRUE(cache.bulk("oracle-cards").fetched);

  publish("Tuesday", whole.substr(0, whole.size() - 2));
  EXPECT_THAT([&] { return cache.bulk("oracle-cards"); },
              ThrowsMessage<Error>(HasSubstr("/file: the gzip data is cut short")));
  EXPECT_EQ(read_bytes(file.path, 1000), whole);
}

TEST_F(Scryfall, TakesItsRealReplies) {
  if (data == nullptr) GTEST_SKIP() << "MANAMILL_TEST_DATA is not set";
  Json last = Json::parse(recorded("search_page_trimmed.json"));
  last["has_more"] = false;
  server.on("/cards/search", {{.body = recorded("search_page_stx_175_cards.json")},
                              {.body = last.dump()},
                              {.status = 404, .body = recorded("error_not_found.json")}});
  EXPECT_EQ(cache.set("stx").items, 175 + last["data"].size());
  EXPECT_THAT(server.requests().back().target, HasSubstr("page=2"));
  EXPECT_THAT(refusal_of([&] { return cache.set("xyz"); }), HasSubstr("404: No cards found"));

  server.on("/cards/m/rulings", {{.body = recorded("rulings_list.json")}});
  EXPECT_EQ(api.rulings_on({{"id", "m"}})[0]["source"], "wotc");

  const Json retired = Json::parse(recorded("bulk_data_list_2023.json"))["data"][0];
  server.on("/bulk-data/oracle-cards",
            {{.body = recorded("bulk_data_oracle_2026.json")}, {.body = retired.dump()}});
  server.on("/oracle-cards/oracle-cards-20260908090157.jsonl.gz",
            {{.body = gzipped(recorded("cards_mixed_layouts.jsonl"))}});
  server.on("/oracle-cards/oracle-cards-20230404210321.json",
            {{.body = recorded("6ed_oracle.json")}});
  for (const std::size_t shared : {1, 335}) {
    const Verification found = verified(read_bytes(cache.bulk("oracle-cards").path, kMaxTextBytes));
    EXPECT_THAT(found.compared, SizeIs(shared));
    EXPECT_THAT(found.differences, IsEmpty());
  }
}

TEST_F(Scryfall, MovesItsOwnLinksToAMirror) {
  const std::string link = "https://data.scryfall.io/a?b";
  EXPECT_EQ(link_under("http://mirror.invalid/s", link), "http://mirror.invalid/s/a?b");
  EXPECT_EQ(link_under(kApiUrl, link), link);
  EXPECT_THAT([] { return link_under(kApiUrl, "http://files.invalid/a"); },
              ThrowsMessage<Error>(HasSubstr("not secure")));
}

TEST_F(Scryfall, VerifiesEveryShapeOfFile) {
  for (const std::string& bytes :
       {fmt::format("[{0},\r\n{0}]", kShock), fmt::format("\xEF\xBB\xBF{0}\n{0}\n", kShock),
        page() + page(), gzipped(fmt::format("{0}\n{0}", kShock))}) {
    const Verification found = verified(bytes);
    EXPECT_EQ(found.cards, 2);
    EXPECT_THAT(found.compared, ElementsAre("Shock"));
    EXPECT_THAT(found.differences, IsEmpty());
  }
  EXPECT_TRUE(verified(page("/more")).is_partial);
}

TEST_F(Scryfall, FindsEachFactThatDiffers) {
  const Verification found = verified(R"(
      {"name": "Grizzly Bears", "mana_cost": "{2}{G}", "cmc": 3.0, "toughness": "3", "set": "6ed",
       "colors": ["G", "W"], "rarity": "rare", "type_line": "Creature — Bear"}
      {"name": "Shock", "type_line": "Sorcery", "set": "m21", "rarity": "rare"}
      {"name": "Terror", "type_line": "Card", "layout": "art_series"})");
  EXPECT_THAT(found.differences,
              ElementsAre(Difference{"Grizzly Bears", "cmc", "2", "3"},
                          Difference{"Grizzly Bears", "colors", "G", "WG"},
                          Difference{"Grizzly Bears", "mana_cost", "{1}{G}", "{2}{G}"},
                          Difference{"Grizzly Bears", "rarity", "common", "rare"},
                          Difference{"Grizzly Bears", "toughness", "2", "3"},
                          Difference{"Shock", "type_line", "Instant", "Sorcery"}));
}

TEST_F(Scryfall, RefusesWhatIsNoFileOfCards) {
  const std::vector<std::pair<std::string, const char*>> cases = {
      {"[]", "holds no cards"},
      {"4 Shock", "cards:1: not JSON"},
      {fmt::format("[{}", kShock), "cards:2: the list is cut short"},
      {fmt::format("{}\n{{\n\"a\" 1}}", kShock), "cards:4: not JSON"},
      {"\n{\"name\":", "cards:2: the object that starts here is cut short"},
      {R"({"object": "error", "details": "Gone."})", "not cards: Gone."},
      {R"({"data": [{"object": "ruling"}]})", "a 'ruling' object"},
      {R"({"name": "Sixth Edition", "cards": []})", "entry 1 is not a card"}};
  for (const auto& each : cases) {
    EXPECT_THAT(refusal_of([&] { return verified(each.first); }), HasSubstr(each.second));
  }
}

}  // namespace
}  // namespace manamill::scryfall
