#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "jobs/cli/command.hpp"
#include "jobs/output/table.hpp"

namespace manamill {
namespace {

Json card_facts(const CardText& card) {
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  return {{"name", card.name},
          {"mana_cost", card.mana_cost},
          {"type_line", card.type_line},
          {"power", or_null(card.power)},
          {"toughness", or_null(card.toughness)},
          {"rarity", card.rarity}};
}

std::string printed_size(const CardText& card) {
  return card.power.empty() ? "" : card.power + "/" + card.toughness;
}

class CardsListCommand : public Command {
 public:
  void declare(FlagSet& /*flags*/) override {}

  int run(Context& context) override {
    const CardPool& pool = context.pool();
    std::vector<CardId> cards;
    for (std::size_t id = 0; id < pool.size(); ++id) {
      if (!pool.is_token(id)) cards.push_back(id);
    }
    std::sort(cards.begin(), cards.end(),
              [&](CardId left, CardId right) { return pool.name(left) < pool.name(right); });

    Json list = Json::array();
    Table table("lllll");
    table.add({"name", "cost", "type", "size", "rarity"});
    for (const CardId id : cards) {
      const CardText& card = pool.text(id);
      list.push_back(card_facts(card));
      table.add({card.name, card.mana_cost, card.type_line, printed_size(card), card.rarity});
    }
    context.report({{"cards", list}}, table.text());
    return kExitDone;
  }
};

class CardsShowCommand : public Command {
 public:
  void declare(FlagSet& flags) override {
    Flag& name = flags.list("name", "NAME", words_, "the card's name, in any letter case");
    name.positional = true;
    name.required = true;
  }

  int run(Context& context) override {
    const CardPool& pool = context.pool();
    const CardText& card = pool.text(pool.require(fmt::format("{}", fmt::join(words_, " "))));
    Json json = card_facts(card);
    json["rules"] = card.rules;
    json["origin"] = card.origin;

    std::string text;
    const auto add_line = [&](std::vector<std::string> parts) {
      std::erase(parts, "");
      text += fmt::format("{}\n", fmt::join(parts, "  "));
    };
    add_line({card.name, card.mana_cost});
    add_line({card.type_line, printed_size(card)});
    for (const std::string& rule : card.rules) add_line({"  " + rule});
    add_line({card.rarity, "(" + card.origin + ")"});
    context.report(json, text);
    return kExitDone;
  }

 private:
  std::vector<std::string> words_;
};

const Registration<CardsListCommand> kCardsListCommand({
    .name = "cards list",
    .summary = "Lists every card that decks may use",
    .example = "--json",
});

const Registration<CardsShowCommand> kCardsShowCommand({
    .name = "cards show",
    .summary = "Shows one card with its abilities",
    .example = "Hammer of Bogardan",
});

}  // namespace
}  // namespace manamill
