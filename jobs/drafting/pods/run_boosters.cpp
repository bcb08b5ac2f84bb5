#include "jobs/drafting/pods/run_boosters.hpp"

#include <fmt/format.h>

#include "engine/draft/boosters.hpp"
#include "engine/draft/card_names.hpp"
#include "io/files/text_file.hpp"
#include "io/pods/pod_log.hpp"
#include "jobs/run/lineup/set_loading.hpp"

namespace manamill {
namespace {

constexpr const char* kCollationSetting = "booster";

bool resumes_pods(const Job& job) {
  return !job.out().empty() && holds_run(job.out());
}

/// The settings of the run in `out` if it records no collation, or else null.
Json settings_without_collation(const Job& job) {
  if (!resumes_pods(job)) return {};
  Json settings = read_run(job.out())["config"];
  return settings.contains(kCollationSetting) ? Json() : settings;
}

/// The set with that setting, from the cards that the run has logged, if they include the file's.
std::optional<CardSet> set_in_logs(const Job& job, const CardSet& read, const Json& setting) {
  const std::vector<std::filesystem::path> logs = list_pod_logs(job.shards());
  if (logs.empty()) return std::nullopt;
  PodHeading heading = read_pod_heading(logs.front());
  CardSet logged{std::move(heading.set), std::move(heading.cards)};
  const CardNames names(logged.names());
  std::vector<std::uint64_t> copies(logged.cards.size(), 1);
  for (std::size_t place = 0; place < read.cards.size(); ++place) {
    const std::optional<DraftCard> card = names.find(read.cards[place].name);
    if (!card) return std::nullopt;
    if (!read.copies.empty()) copies[*card] = read.copies[place];
  }
  for (const bool counted : {false, true}) {
    if (counted) logged.copies = copies;
    add_classic_boosters(logged);
    if (setting == set_setting(logged)) return logged;
  }
  return std::nullopt;
}

/// Release 0.1.0 knew no cubes, and passed over parts of some files.
void keep_set_of_run(const Job& job, const std::string& file, const Json& setting,
                     LoadedSet& loaded) {
  if (loaded.set.collation == Collation::Cube) add_classic_boosters(loaded.set);
  if (file.empty() || setting == set_setting(loaded.set)) return;
  std::optional<CardSet> logged = set_in_logs(job, loaded.set, setting);
  if (!logged) {
    throw Error::bad_input(fmt::format(
        "{}: cannot resume: --set {} has changed, or Manamill 0.1.0, which began the run, read it "
        "otherwise; choose another --out",
        job.out(), file));
  }
  loaded = {std::move(*logged),
            {file + ": now gives other cards than when Manamill 0.1.0 began this run, which goes "
                    "on with its own; another --out would take the new ones"}};
}

std::optional<std::string> cube_shortage(const CardSet& cube, const DraftSimOptions& options) {
  const BoosterGenerator generator(cube, options.pack_size);
  const auto shortage = generator.shortage(options.seats, options.rounds);
  if (!shortage) return std::nullopt;
  const std::string& sheet = cube.sheets[shortage->sheet].name;
  return fmt::format("{} holds {} cards, but {} seats with {} packs of {} need {}",
                     sheet.empty() ? "it" : fmt::format("its sheet '{}'", sheet), shortage->holds,
                     options.seats, options.rounds, generator.size(), shortage->needs);
}

/// A mere list is a cube if it fills a pod. Its basic lands are then for the decks. Gives the words
/// that tell the user.
std::string settle_mere_list(CardSet& set, const DraftSimOptions& options) {
  CardSet cube = set;
  for (std::size_t card = 0; card < cube.cards.size(); ++card) {
    if (cube.cards[card].is_basic_land()) cube.copies[card] = 0;
  }
  make_cube(cube);
  if (const std::optional<std::string> shortage = cube_shortage(cube, options)) {
    return fmt::format(
        "is too small for a cube: {}. Packs are made by rarity, and cards repeat; "
        "--booster rarity asks for that",
        *shortage);
  }
  set = std::move(cube);
  return "is taken as a cube; --booster cube asks for that, and --booster rarity for a set";
}

}  // namespace

void keep_collation_of_run(const Job& job, CardSet& set) {
  if (!settings_without_collation(job).is_null()) set.collation = Collation::Redrawn;
}

void record_collation(const CardSet& set, Json& settings) {
  if (set.collation == Collation::Redrawn) return;
  settings[kCollationSetting] = set.collation == Collation::Cube ? "cube" : "printed";
}

std::string set_setting(const CardSet& set) {
  std::string text;
  for (const SetCard& card : set.cards) {
    text += fmt::format("{}|{}|{}|{}|{}\n", card.name, card.mana_cost, card.type_line,
                        card.identity, static_cast<int>(card.rarity));
  }
  for (const Sheet& sheet : set.sheets) {
    text += fmt::format("\n{} {} {}", sheet.balances_colors, sheet.repeats, sheet.fixed);
    for (const auto& [card, weight] : sheet.entries) text += fmt::format(" {}:{}", card, weight);
  }
  for (const BoosterLayout& layout : set.layouts) {
    text += fmt::format("\n{}", layout.weight);
    for (const auto& [sheet, count] : layout.slots) text += fmt::format(" {}:{}", sheet, count);
    if (layout.round > 0) text += fmt::format(" round {}", layout.round);
  }
  return set.code + " " + fingerprint_of(text);
}

LoadedSet load_drafted_set(Job& job, const DraftSimOptions& options) {
  LoadedSet loaded = read_named_set(job, options.set, options.booster);
  CardSet& set = loaded.set;
  if (const Json settings = settings_without_collation(job); settings.contains("set")) {
    keep_set_of_run(job, options.set, settings["set"], loaded);
    set.collation = Collation::Redrawn;
  } else if (set.may_be_cube) {
    const std::string words = settle_mere_list(set, options);
    if (!resumes_pods(job)) loaded.warnings.push_back(options.set + ": " + words);
  } else if (const std::optional<std::string> shortage = cube_shortage(set, options)) {
    throw Error::bad_input(fmt::format(
        "{}: the cube is too small: {}; lower --seats, --rounds or --pack-size, or let cards "
        "repeat with --booster rarity",
        options.set, *shortage));
  }
  return loaded;
}

}  // namespace manamill
