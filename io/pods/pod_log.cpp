#include "io/pods/pod_log.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/files/checksum.hpp"
#include "io/picks/pick_file.hpp"
#include "io/shards/shard_reader.hpp"

namespace manamill {
namespace {

/// One list of every pod, end to end.
template <class List>
auto joined_pod_lists(std::span<const PodRecord> pods, List list) {
  std::remove_cvref_t<std::invoke_result_t<List, const PodRecord&>> all;
  for (const PodRecord& pod : pods) {
    const auto& own = std::invoke(list, pod);
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

PickTable pick_table_of_pods(const PodHeading& heading, std::span<const PodRecord> pods) {
  PickTable table(CardSet{.cards = heading.cards}.names());
  for (const PodRecord& pod : pods) {
    for (int seat = 0; seat < heading.shape.seats; ++seat) {
      const std::string id = heading.draft_id(pod.outcome.index, seat);
      pod.for_each_turn(heading.shape, seat, [&](const PickTurn& turn, DraftCard taken) {
        table.add(id, {static_cast<std::uint8_t>(turn.pack_number),
                       static_cast<std::uint8_t>(turn.pick_number), turn.pack, turn.pool, taken});
      });
    }
  }
  return table;
}

void store_pod_heading(hdf5::Group& root, const PodHeading& heading) {
  root.set_text("set", heading.set);
  root.set_text("run", heading.run);
  root.set_integer("seats", heading.shape.seats);
  root.set_integer("rounds", heading.shape.rounds);
  root.set_integer("pack_size", heading.shape.pack_size);
  root.write_strings("pickers", heading.pickers);
  root.write_strings("archetypes", heading.archetypes);
  std::vector<std::string> costs;
  std::vector<std::string> types;
  std::vector<std::string> rarities;
  std::vector<ManaMask> identities;
  for (const SetCard& card : heading.cards) {
    costs.push_back(card.mana_cost);
    types.push_back(card.type_line);
    rarities.emplace_back(kRarities[card.rarity].name);
    identities.push_back(card.identity);
  }
  root.write_strings("facts/mana_cost", costs);
  root.write_strings("facts/type_line", types);
  root.write_strings("facts/rarity", rarities);
  root.write("facts/color_identity", identities);
}

std::vector<SetCard> load_pod_cards(const hdf5::Group& root) {
  const std::vector<std::string> names = root.read_strings("cards");
  const auto texts = [&](const std::string& name) {
    std::vector<std::string> strings = root.read_strings(name);
    if (strings.size() != names.size()) throw root.damaged(name, "does not fit the cards");
    return strings;
  };
  const std::vector<std::string> costs = texts("facts/mana_cost");
  const std::vector<std::string> types = texts("facts/type_line");
  const std::vector<std::string> rarities = texts("facts/rarity");
  const auto identities = root.read_exactly<ManaMask>("facts/color_identity", {names.size()});
  std::vector<SetCard> cards(names.size());
  for (std::size_t at = 0; at < names.size(); ++at) {
    const auto* const rarity = kRarities.find(rarities[at]);
    if (rarity == nullptr) throw root.damaged("facts/rarity", "has an unknown word");
    cards[at] = {names[at], costs[at], types[at],
                 static_cast<ManaMask>(identities[at] & trait::kColors), rarity->value};
  }
  return cards;
}

PodHeading load_pod_heading(const hdf5::Group& root) {
  const auto count = [&](const std::string& name) {
    const std::int64_t value = root.integer(name);
    if (value < 1 || value > UINT8_MAX) throw root.damaged(name, "is out of range");
    return static_cast<int>(value);
  };
  PodHeading heading{.set = root.text("set"),
                     .cards = load_pod_cards(root),
                     .shape = {count("seats"), count("rounds"), count("pack_size")},
                     .pickers = root.read_strings("pickers"),
                     .archetypes = root.read_strings("archetypes"),
                     .run = root.text("run")};
  if (heading.pickers.empty()) throw root.damaged("pickers", "is empty");
  return heading;
}

/// The share of one pod among `count`.
template <class Number>
std::vector<Number> part_of_pod(const std::vector<Number>& all, std::size_t pod,
                                std::size_t count) {
  const auto part = std::span(all).subspan(all.size() / count * pod, all.size() / count);
  return {part.begin(), part.end()};
}

}  // namespace

std::string PodHeading::draft_id(std::uint64_t pod, int seat) const {
  return fmt::format("{}-pod{}-seat{}", run.substr(0, 8), pod, seat);
}

void write_pod_log(const std::filesystem::path& folder, const PodHeading& heading,
                   std::span<const PodRecord> pods) {
  const auto fill = [&](hdf5::Group& root) {
    store_picks(root, pick_table_of_pods(heading, pods));
    store_pod_heading(root, heading);
    root.write("pods/index", joined_pod_lists(pods, [](const PodRecord& pod) {
                 return std::vector{pod.outcome.index};
               }));
    root.write("pods/digest", joined_pod_lists(pods, [](const PodRecord& pod) {
                 return std::vector{pod.outcome.digest};
               }));
    if (!pods.front().outcome.half_points.empty()) {
      root.write(
          "pods/half_points",
          joined_pod_lists(pods, [](const PodRecord& pod) { return pod.outcome.half_points; }),
          {pods.size(), heading.pickers.size()});
    }
    if (!heading.archetypes.empty()) {
      root.write("preferences", joined_pod_lists(pods, &PodRecord::preferences),
                 {pods.size() * heading.shape.picks(), heading.archetypes.size()});
    }
  };
  hdf5::write_file(folder / fmt::format("pods-{:012}.h5", pods.front().outcome.index), kPicksFormat,
                   fill);
}

std::vector<std::filesystem::path> list_pod_logs(const std::filesystem::path& folder) {
  return list_shards(folder);
}

PodHeading read_pod_heading(const std::filesystem::path& log) {
  return load_pod_heading(hdf5::open_file(log, kPicksFormat));
}

std::vector<std::uint64_t> read_pod_indices(const std::filesystem::path& log) {
  return hdf5::open_file(log, kPicksFormat).read<std::uint64_t>("pods/index");
}

std::vector<PodOutcome> read_pod_outcomes(const std::filesystem::path& log) {
  const hdf5::Group root = hdf5::open_file(log, kPicksFormat);
  if (!verify_checksum(log)) throw root.damaged("its end", "has no checksum");
  const auto indices = root.read<std::uint64_t>("pods/index");
  const auto digests = root.read_exactly<std::uint64_t>("pods/digest", {indices.size()});
  std::vector<std::uint32_t> points;
  if (root.has("pods/half_points")) {
    points = root.read_exactly<std::uint32_t>(
        "pods/half_points", {indices.size(), root.read_strings("pickers").size()});
  }
  std::vector<PodOutcome> outcomes(indices.size());
  for (std::size_t pod = 0; pod < outcomes.size(); ++pod) {
    outcomes[pod] = {indices[pod], digests[pod], part_of_pod(points, pod, outcomes.size())};
  }
  return outcomes;
}

std::vector<PodRecord> read_pod_records(const std::filesystem::path& log) {
  const std::vector<PodOutcome> outcomes = read_pod_outcomes(log);
  const hdf5::Group root = hdf5::open_file(log, kPicksFormat);
  const PodHeading heading = load_pod_heading(root);
  const std::size_t count = outcomes.size();
  const auto read_cards = [&](const std::string& name, std::size_t a_pod) {
    std::vector<DraftCard> cards = root.read_exactly<DraftCard>(name, {count * a_pod});
    if (!cards.empty() && std::ranges::max(cards) >= heading.cards.size()) {
      throw root.damaged(name, "has a card without a name");
    }
    return cards;
  };
  const auto picks = read_cards("picks/card", heading.shape.picks());
  const auto options = read_cards("packs", heading.shape.options_a_seat() * heading.shape.seats);
  std::vector<float> preferences;
  if (!heading.archetypes.empty()) {
    preferences =
        root.read_exactly<float>("preferences", {picks.size(), heading.archetypes.size()});
  }
  std::vector<PodRecord> pods(count);
  for (std::size_t pod = 0; pod < count; ++pod) {
    pods[pod] = {outcomes[pod], part_of_pod(picks, pod, count), part_of_pod(options, pod, count),
                 part_of_pod(preferences, pod, count)};
  }
  return pods;
}

}  // namespace manamill
