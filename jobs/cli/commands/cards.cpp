#include <fmt/ranges.h>

#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/decks/cards.hpp"
#include "jobs/decks/cards_fetch.hpp"
#include "jobs/run/figures.hpp"

namespace manamill {
namespace {

std::string printed_size(const Json& card) {
  if (card["power"].is_null()) return "";
  return card["power"].get<std::string>() + "/" + card["toughness"].get<std::string>();
}

void declare_cards_list(FlagSet& flags, std::string& set) {
  flags.text("set", "SET", set, "only the cards of this set: 6ed, or a file");
}

std::string cards_list_text(const Json& list) {
  Table table("lllll");
  table.add({"name", "cost", "type", "size", "rarity"});
  for (const Json& card : list["cards"]) {
    table.add(
        {card["name"], card["mana_cost"], card["type_line"], printed_size(card), card["rarity"]});
  }
  return table.text();
}

const Registration kCardsListCommand({
    .name = "cards list",
    .summary = "Lists every card that decks may use",
    .example = "--json",
    .make = command_of(declare_cards_list, run_cards_list, cards_list_text),
});

void declare_cards_show(FlagSet& flags, std::vector<std::string>& words) {
  flags.list("name", "NAME", words, "the card's name, in any letter case").positional = true;
}

JobResult show_card_of_words(const std::vector<std::string>& words, Job& job) {
  return run_cards_show(fmt::to_string(fmt::join(words, " ")), job);
}

std::string cards_show_text(const Json& card) {
  std::string text;
  const auto add_line = [&](std::vector<std::string> parts) {
    std::erase(parts, "");
    text += fmt::format("{}\n", fmt::join(parts, "  "));
  };
  add_line({card["name"], card["mana_cost"]});
  add_line({card["type_line"], printed_size(card)});
  for (const Json& rule : card["rules"]) add_line({"  " + rule.get<std::string>()});
  add_line({card["rarity"], "(" + card["origin"].get<std::string>() + ")"});
  return text;
}

const Registration kCardsShowCommand({
    .name = "cards show",
    .summary = "Shows one card with its abilities",
    .example = "Hammer of Bogardan",
    .make = command_of(declare_cards_show, show_card_of_words, cards_show_text),
});

void declare_cards_verify(FlagSet& flags, CardsVerifyOptions& options) {
  flags.text("file", "FILE", options.file, "cards from Scryfall, as JSON or JSON Lines")
      .positional = true;
  flags.text("set", "CODE", options.set,
             "the set whose printings give the rarities (default: 6ed)");
}

std::string cards_verify_text(const Json& found) {
  const auto or_none = [](const std::string& fact) { return fact.empty() ? "(none)" : fact; };
  Table table("llll");
  table.add({"card", "fact", "ours", "theirs"});
  for (const Json& row : found["differences"]) {
    table.add({row["name"], row["fact"], or_none(row["ours"]), or_none(row["theirs"])});
  }
  return fmt::format("{}Cards compared: {}. Differences: {}. Cards that the file lacks: {}.\n",
                     found["differences"].empty() ? "" : table.text() + "\n",
                     json_text(found["compared"]), found["differences"].size(),
                     found["missing"].size());
}

const Registration kCardsVerifyCommand({
    .name = "cards verify",
    .summary = "Lists where the pool's facts differ from a file of Scryfall's",
    .example = "scryfall/cards-6ed.json",
    .make = command_of(declare_cards_verify, run_cards_verify, cards_verify_text),
});

void declare_cards_fetch(FlagSet& flags, CardsFetchOptions& options) {
  flags.text("set", "CODE", options.set, "the set whose cards to fetch, such as 6ed");
  flags.toggle("rulings", options.rulings, "also fetch the rulings on the set's cards");
  flags.choice("bulk", options.bulk, "a bulk file to fetch");
  flags.text("out", "DIR", options.out, "the cache (default: ~/.cache/manamill/scryfall)");
  flags.toggle("refresh", options.refresh, "fetch again even what is cached");
  flags.text("base-url", "URL", options.base_url, "a mirror of Scryfall's API");
  flags.number("timeout", options.timeout, "seconds for which a server may be silent");
  flags.number("retries", options.retries, "further tries after a passing failure");
}

std::string cards_fetch_text(const CardsFetchResult& result) {
  const Json& json = result.json;
  const auto line = [&](const char* file, const char* unit, bool fetched) {
    return fmt::format(
        "{}: {}{}\n", json[file].get<std::string>(),
        json.contains(unit) ? fmt::format("{} {}, ", with_commas(json[unit]), unit) : "",
        fetched ? "fetched" : "up to date");
  };
  return line("file", "cards", json["fetched"]) +
         (json.contains("rulings") ? line("rulings_file", "rulings", result.rulings_fetched) : "");
}

const Registration kCardsFetchCommand({
    .name = "cards fetch",
    .summary = "Fetches a set's cards and rulings, or a bulk file, from Scryfall",
    .example = "--set 6ed --out scryfall",
    .make = command_of(declare_cards_fetch, run_cards_fetch, cards_fetch_text),
});

}  // namespace
}  // namespace manamill
