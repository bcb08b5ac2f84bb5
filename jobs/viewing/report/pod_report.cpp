// The report of simulated drafts.

#include <algorithm>
#include <bit>
#include <map>
#include <nlohmann/json.hpp>

#include "io/pages/heat_map.hpp"
#include "io/pages/line_chart.hpp"
#include "io/pages/page.hpp"
#include "io/pods/pod_log.hpp"
#include "jobs/run/games/repeats.hpp"
#include "jobs/viewing/report/bodies.hpp"
#include "jobs/viewing/report/cells.hpp"
#include "jobs/viewing/report/run_files.hpp"

namespace manamill::pages {
namespace {

constexpr std::size_t kNamedArchetypes = 3;

/// One of WUBRG; M for several colours and C for none.
std::string identity_letter(ManaMask identity) {
  if (identity == 0) return "C";
  if (!std::has_single_bit(identity)) return "M";
  return std::string(kManaLetters.substr(std::countr_zero(identity), 1));
}

std::string_view rarity_name(const SetCard& card) {
  return kRarities[card.rarity].name;
}

/// The archetypes that end highest come first, and only they are named.
std::vector<Line> preference_lines(const PodHeading& heading, const PodRecord& pod, int seat) {
  std::vector<Line> lines;
  if (pod.preferences.empty()) return lines;
  const std::size_t turns = heading.shape.picks_a_seat();
  const std::size_t archetypes = heading.archetypes.size();
  std::multimap<double, Line, std::greater<>> ranked;
  for (std::size_t archetype = 0; archetype < archetypes; ++archetype) {
    Line line{heading.archetypes[archetype], {}};
    for (std::size_t turn = 0; turn < turns; ++turn) {
      line.points.push_back({static_cast<double>(turn + 1),
                             pod.preferences.at((seat * turns + turn) * archetypes + archetype)});
    }
    if (const double last = line.points.back().y; std::isfinite(last)) ranked.emplace(last, line);
  }
  lines.reserve(ranked.size());
  for (const auto& [last, line] : ranked) {
    lines.push_back(lines.size() < kNamedArchetypes ? line : Line{"", line.points, "faint"});
  }
  return lines;
}

Html drafter_chart(const PodHeading& heading, const PodRecord& pod, int seat) {
  LineChart chart{
      .title = fmt::format("Seat {}: {}", seat, heading.pickers.at(seat % heading.pickers.size())),
      .x_name = "pick of the draft",
      .wide = true,
      .lines = preference_lines(heading, pod, seat)};
  chart.guide = chart.lines.empty() ? "This picker has no archetypes." : "preference";
  pod.for_each_turn(heading.shape, seat, [&](const PickTurn& turn, DraftCard taken) {
    const SetCard& card = heading.cards.at(taken);
    const auto pick = static_cast<double>(turn.pool.size() + 1);
    if (turn.pick_number == 0 && turn.pack_number > 0) chart.dividers.push_back(pick - 0.5);
    const std::string letter = identity_letter(card.identity);
    chart.badges.push_back({pick, letter, fmt::format("mana-{} {}", letter, rarity_name(card)),
                            fmt::format("Pack {}, pick {}: {} ({})", turn.pack_number + 1,
                                        turn.pick_number + 1, card.name, rarity_name(card))});
  });
  return draw(chart);
}

Html drafters_section(const PodHeading& heading, const PodRecord& pod) {
  std::vector<Badge> rarities;
  for (const std::string& name : kRarities.names()) {
    rarities.push_back({.style = fmt::format("mana-C {}", name), .tip = std::string(name)});
  }
  Html charts = badge_legend(rarities);
  for (int seat = 0; seat < heading.shape.seats; ++seat)
    charts += drafter_chart(heading, pod, seat);
  return section(fmt::format("The drafters of pod {}", pod.outcome.index),
                 "Each drafter's preference for each archetype as it made each pick; the three "
                 "that end highest are named. Under them are its picks, by colour identity (M for "
                 "several colours, C for none) and rarity. Point at one for its name.",
                 charts);
}

Html pickers_section(const Json& pickers) {
  DataTable table{
      "pickers",
      {text_column("Picker"), {"Score"}, rate_interval_column("Score and its 95% interval")}};
  for (const Json& picker : pickers) {
    if (!std::isfinite(number_at(picker, "score"))) continue;
    table.rows.push_back({{text_at(picker, "picker")},
                          percent_cell(picker, "score"),
                          interval_cell(picker, "score")});
  }
  if (table.rows.empty()) return {};
  return section("Pickers", "By games between the decks that they drafted.", draw(table));
}

Html pick_order_section(const PodHeading& heading, const std::vector<PodRecord>& pods) {
  std::vector<double> taken(heading.cards.size());
  std::vector<double> pick_sums(heading.cards.size());
  for (const PodRecord& pod : pods) {
    for (std::size_t turn = 0; turn < pod.picks.size(); ++turn) {
      ++taken.at(pod.picks[turn]);
      pick_sums[pod.picks[turn]] += static_cast<double>(turn % heading.shape.pack_size + 1);
    }
  }
  std::multimap<double, std::size_t> by_mean;
  for (std::size_t card = 0; card < taken.size(); ++card) {
    if (taken[card] > 0) by_mean.emplace(pick_sums[card] / taken[card], card);
  }
  DataTable table{"cards",
                  {text_column("Card"),
                   text_column("Cost"),
                   text_column("Rarity"),
                   {"Taken"},
                   {"ATA", "The mean pick of a pack, from 1, at which it is taken"}}};
  for (const auto& [mean, place] : by_mean) {
    const SetCard& card = heading.cards[place];
    table.rows.push_back({{card.name},
                          {card.mana_cost},
                          {std::string(rarity_name(card))},
                          count_cell(taken[place]),
                          {fmt::format("{:.2f}", mean), mean}});
  }
  return section("Pick order",
                 fmt::format("The mean pick at which each card is taken (ATA), over the {} pods "
                             "that are stored in one file with this one.",
                             count_cell(static_cast<double>(pods.size())).text),
                 draw(table));
}

}  // namespace

Html pod_report(const ReportedRun& run) {
  RepeatFinder finder("pods");
  std::filesystem::path chosen;
  std::size_t row = 0;
  for (const std::filesystem::path& log : list_pod_logs(shards_of_run(run.path))) {
    const std::vector<PodOutcome> outcomes = read_pod_outcomes(log);
    finder.add(log, read_pod_heading(log).run, read_pod_indices(log));
    const auto found = run.pod ? std::ranges::find(outcomes, *run.pod, &PodOutcome::index)
                               : std::ranges::min_element(outcomes, {}, &PodOutcome::index);
    if (found != outcomes.end() && chosen.empty()) {
      chosen = log;
      row = found - outcomes.begin();
    }
    run.job.cluster().check();
  }
  const std::uint64_t stored = finder.distinct();
  finder.tell(run.job);
  if (chosen.empty() && run.pod) {
    throw Error::bad_input(fmt::format("{}: has no pod {} among its {}, which count from 0",
                                       run.path.string(), *run.pod, stored));
  }
  if (chosen.empty()) return {};

  const PodHeading heading = read_pod_heading(chosen);
  const std::vector<PodRecord> pods = read_pod_records(chosen);
  const PodShape& shape = heading.shape;
  return key_figures({{"Set", heading.set, fmt::format("{} cards", heading.cards.size())},
                      {"Pods", count_cell(static_cast<double>(stored)).text,
                       fmt::format("of {} seats", shape.seats)},
                      {"Picks", count_cell(static_cast<double>(stored * shape.picks())).text,
                       fmt::format("from {} packs of {} a seat", shape.rounds, shape.pack_size)}}) +
         pickers_section(member_at(run.result, "pickers")) +
         drafters_section(heading, pods.at(row)) + pick_order_section(heading, pods);
}

}  // namespace manamill::pages
