#include "io/scryfall/verify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/core/spelling.hpp"
#include "io/files/text_file.hpp"
#include "io/json/json_part.hpp"
#include "io/scryfall/fields.hpp"
#include "io/scryfall/object_stream.hpp"

namespace manamill::scryfall {
namespace {

constexpr std::string_view kColorOrder = "WUBRG";

std::string colors_of(const Card& card) {
  std::string letters;
  for (std::size_t color = 0; color < kColorOrder.size(); ++color) {
    if (has_any(card.traits, trait::kWhite << color)) letters += kColorOrder[color];
  }
  return letters;
}

/// A file that has been through a table may have the list as text, such as "W,U".
std::string colors_of(const Json& colors) {
  const std::string text = json_text(colors);
  std::string letters;
  for (const char letter : kColorOrder) {
    if (text.find(letter) != std::string::npos) letters += letter;
  }
  const bool is_plain = text.find_first_not_of("WUBRGC[]\"', ") == std::string::npos;
  return is_plain ? letters : text;
}

/// It may be a number in quotes. Anything else is given as it stands, and so differs.
std::string mana_value_of(const Json& value) {
  const Json number =
      value.is_string() ? Json::parse(value.get<std::string>(), nullptr, false) : value;
  return number.is_number() ? fmt::format("{:g}", number.get<double>()) : json_text(value);
}

class Verifier {
 public:
  Verifier(const CardPool& pool, const ByteSource& source, const std::string& set)
      : pool_(pool), source_(source), set_(fold_name(set)) {}

  void take(const std::string& bytes, std::size_t line) {
    const std::optional<std::string> text = decode_text(bytes);
    if (!text) throw source_.refusal("not a text file; save it as UTF-8");
    const Json object = parse_json_at({source_.name(), *text}, line);
    const std::string place = fmt::format("{}:{}", source_.name(), line);
    if (field(object, "data").is_array()) {
      // Pages may have been joined, so the last one decides.
      result_.is_partial = field(object, "has_more") == true;
      for (const Json& card : object["data"]) take_card(card, place);
    } else {
      take_card(object, place);
    }
  }

  [[nodiscard]] const Verification& result() const { return result_; }

 private:
  void take_card(const Json& card, const std::string& place) {
    require_card(card, place);
    ++result_.cards;
    // Tokens and art cards may have the names of real ones.
    const std::string layout = text_field(card, "layout");
    if (layout.ends_with("token") || layout == "art_series") return;
    const Json& faces = field(card, "card_faces");
    const bool is_reversible = layout == "reversible_card" && faces.is_array() && !faces.empty();
    const Json& facts = is_reversible ? faces[0] : card;
    const std::optional<CardId> id = pool_.find(text_field(facts, "name"));
    if (!id || pool_.is_token(*id)) return;

    const CardText& ours = pool_.text(*id);
    result_.compared.insert(ours.name);
    const auto compare = [&](const char* fact, const std::string& our, const std::string& their) {
      if (our != their) result_.differences.insert({ours.name, fact, our, their});
    };
    // A file may be cut down to some facts. A whole card that lacks one has none.
    const bool is_whole = field(card, "object") == "card";
    for (const auto& [fact, our] : {std::pair("name", &ours.name),
                                    {"mana_cost", &ours.mana_cost},
                                    {"type_line", &ours.type_line},
                                    {"power", &ours.power},
                                    {"toughness", &ours.toughness}}) {
      if (is_whole || facts.contains(fact)) compare(fact, *our, text_field(facts, fact));
    }
    if (const Json& value = field(facts, "cmc"); !value.is_null()) {
      compare("cmc", std::to_string(pool_.card(*id).mana_value), mana_value_of(value));
    }
    if (const Json& colors = field(facts, "colors"); !colors.is_null()) {
      compare("colors", colors_of(pool_.card(*id)), colors_of(colors));
    }
    const std::string set = fold_name(text_field(card, "set"));
    if (card.contains("rarity") && (set.empty() || set == set_)) {
      compare("rarity", ours.rarity, text_field(card, "rarity"));
    }
  }

  void require_card(const Json& card, const std::string& place) const {
    const std::string kind = text_field(card, "object");
    if (kind == "error") {
      throw Error::bad_input(fmt::format("{}: an error from Scryfall, not cards: {:.200}", place,
                                         text_field(card, "details")));
    }
    if (!kind.empty() && kind != "card") {
      throw Error::bad_input(fmt::format("{}: a '{:.40}' object, not a card", place, kind));
    }
    const bool has_facts = !kind.empty() || card.contains("type_line") ||
                           card.contains("mana_cost") || card.contains("card_faces");
    if (!field(card, "name").is_string() || !has_facts) {
      throw Error::bad_input(
          fmt::format("{}: entry {} is not a card of Scryfall's, with a name and a type_line",
                      place, result_.cards + 1));
    }
  }

  const CardPool& pool_;
  const ByteSource& source_;
  std::string set_;
  Verification result_;
};

}  // namespace

Verification verify_cards(const CardPool& pool, ByteSource& source, const std::string& set) {
  Verifier verifier(pool, source, set);
  for_each_object_text(
      source, [&](const std::string& text, std::size_t line) { verifier.take(text, line); });
  if (verifier.result().cards == 0) throw source.refusal("it holds no cards");
  return verifier.result();
}

}  // namespace manamill::scryfall
