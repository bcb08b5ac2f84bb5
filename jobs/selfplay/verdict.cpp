#include "jobs/selfplay/verdict.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "jobs/games/series.hpp"
#include "jobs/output/table.hpp"
#include "jobs/selfplay/coach.hpp"

namespace manamill {

std::vector<Verdict> judge_model(Context& context, const std::vector<std::string>& decks,
                                 std::uint64_t games) {
  if (games == 0) return {};
  const std::string net = "net:" + model_of_run(context.settings().out).string();
  const Lineup lineup(context, decks, {net, "random", "greedy"});
  std::vector<Verdict> verdicts;
  for (const std::uint32_t opponent : {1U, 2U}) {
    const auto seating = [&](std::uint64_t index) {
      const auto deck = static_cast<std::uint32_t>(index / 2 % decks.size());
      return Seating{{deck, deck}, {0, opponent}};
    };
    verdicts.push_back(
        {lineup.catalog().bots[opponent], play_series(context, lineup, {games, seating}).tally});
  }
  return verdicts;
}

void report_selfplay(const Context& context, const Checkpoint& checkpoint,
                     const std::vector<Verdict>& verdicts) {
  const std::filesystem::path model = model_of_run(context.settings().out);
  Table totals("ll");
  totals.add({"epochs", fmt::format("{} in {}", with_commas(checkpoint.epochs),
                                    as_duration(checkpoint.seconds))});
  totals.add({"games", with_commas(checkpoint.games)});
  totals.add({"samples", with_commas(checkpoint.samples)});
  totals.add({"model", checkpoint.epochs > 0 ? model.string() : "none yet"});
  Table scores("lrrr");
  scores.add({"net against", "mirror games", "score", "95% interval"});
  Json against = Json::object();
  for (const auto& [opponent, tally] : verdicts) {
    const ScoreEstimate net = tally.score(0);
    scores.add({opponent, with_commas(tally.games), as_percent(net.score),
                as_percent(net.low) + " to " + as_percent(net.high)});
    against[opponent] = {
        {"games", tally.games}, {"score", net.score}, {"low", net.low}, {"high", net.high}};
  }
  context.report({{"epochs", checkpoint.epochs},
                  {"games", checkpoint.games},
                  {"samples", checkpoint.samples},
                  {"model", checkpoint.epochs > 0 ? Json(model.string()) : Json()},
                  {"weights", weights_fingerprint(checkpoint.model.weights)},
                  {"seconds", checkpoint.seconds},
                  {"against", against}},
                 totals.text() + (verdicts.empty() ? "" : "\n" + scores.text()));
}

}  // namespace manamill
