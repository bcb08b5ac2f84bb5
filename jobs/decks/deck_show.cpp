#include "jobs/decks/deck_show.hpp"

#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

/// The names are distinct, which spares the search that adding a key makes.
Json deck_counts_json(const BoardCounts::Counts& counts) {
  return Json::object_t(counts.begin(), counts.end());
}

std::string objection_to_play(const DeckShowResult& shown) {
  const auto missing = std::ranges::count_if(
      shown.counts.main, [&](const auto& card) { return shown.unsupported.contains(card.first); });
  if (missing > 0) {
    return fmt::format("its main deck has {} unsupported card{}", missing, missing == 1 ? "" : "s");
  }
  const std::uint64_t size = total_of(shown.counts.main);
  if (size >= kMinDeckSize && size <= kMaxDeckSize) return "";
  return fmt::format("a deck has {} to {} cards", kMinDeckSize, kMaxDeckSize);
}

Json shown_deck_json(const CardList& list, const DeckShowResult& shown) {
  using Format = CardList::Format;
  constexpr EnumNames<Format> kFormats{
      {Format::Text, "text"}, {Format::Csv, "csv"}, {Format::Xml, "xml"}, {Format::Json, "json"}};
  Json unsupported = Json::array();
  for (const auto& [name, hint] : shown.unsupported) unsupported.push_back(name);
  Json commanders = Json::array();
  for (const auto& [name, copies] : shown.counts.commanders) commanders.push_back(name);
  Json notes = list.notes;
  for (const std::string& warning : list.warnings) notes.push_back(warning);
  return {{"title", list.title.empty() ? Json() : Json(list.title)},
          {"format", kFormats[list.format].name},
          {"main", deck_counts_json(shown.counts.main)},
          {"sideboard", deck_counts_json(shown.counts.sideboard)},
          {"maybeboard", deck_counts_json(shown.counts.aside)},
          {"led_by", commanders},
          {"unsupported", unsupported},
          {"playable", shown.objection.empty()},
          {"notes", notes}};
}

}  // namespace

DeckShowResult run_deck_show(const std::string& deck, Job& job) {
  const std::vector<std::string> names = job.library().names();
  const CardList list = read_deck_list(names, deck);
  if (!list.problems.empty()) {
    CardList faulty = list;
    object_to_unknown_cards(
        faulty, names, std::array{ListBoard::Main, ListBoard::Commander, ListBoard::Sideboard});
    require_no_problems(faulty);
  }
  DeckShowResult shown;
  shown.counts = counts_of(list);
  for (const ListedCard& card : list.cards) {
    if (card.known || is_outside_deck(card.board) || shown.unsupported.contains(card.name))
      continue;
    shown.unsupported[card.name] =
        shown.unsupported.size() < kMaxShownProblems ? suggestion(card.name, names) : "";
  }
  shown.objection = objection_to_play(shown);
  shown.json = shown_deck_json(list, shown);
  return shown;
}

}  // namespace manamill
