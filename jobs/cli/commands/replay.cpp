#include "jobs/viewing/replay/replay.hpp"
#include "jobs/cli/command.hpp"
#include "jobs/cli/table.hpp"
#include "jobs/run/figures.hpp"
#include "jobs/viewing/report/report.hpp"

namespace manamill {
namespace {

void declare_replay(FlagSet& flags, ReplayOptions& options) {
  flags.text("run", "DIR", options.run, "a run's folder, or one shard").positional = true;
  flags.number("game", options.game, "shows the game with this index, from 0");
  flags.text("html", "FILE", options.html, "writes that game as a page to step through");
  flags.toggle("verify", options.verify, "plays every game again, and compares it with its record");
}

std::string replay_text(const ReplayResult& result) {
  const Json& json = result.json;
  if (json.contains("html")) return json["html"].get<std::string>() + "\n";
  if (json.contains("game")) {
    const auto name = [&](const char* key, int seat) { return json[key][seat].get<std::string>(); };
    return fmt::format("Game {}: A is {} with {}, B is {} with {}. {} starts.\n\n{}",
                       json_text(json["game"]), name("bots", 0), name("decks", 0), name("bots", 1),
                       name("decks", 1), json["starter"] == 0 ? 'A' : 'B', result.log.text());
  }
  Table table("ll");
  for (const char* key : {"games", "mismatches"}) table.add({key, with_commas(json[key])});
  if (json.contains("first_mismatch")) table.add({"first", json["first_mismatch"]});
  return table.text();
}

const Registration kReplayCommand({
    .name = "replay",
    .summary = "Shows a stored game, or checks that all of a run's games replay",
    .example = "runs/first --game 7",
    .shares_work = [](const auto& words) { return std::ranges::count(words, "--verify") > 0; },
    .make = command_of(declare_replay, run_replay, replay_text),
});

void declare_report(FlagSet& flags, ReportOptions& options) {
  flags.text("run", "DIR", options.run, "the folder of a run: finished, stopped or live")
      .positional = true;
  flags.number("pod", options.pod, "for draft sim: the pod to show (default: the first)");
}

std::string report_text(const Json& result) {
  return result["report"].get<std::string>() + "\n";
}

const Registration kReportCommand({
    .name = "report",
    .summary = "Writes a run's tables and charts as one HTML file",
    .example = "runs/league",
    .make = command_of(declare_report, run_report, report_text),
});

}  // namespace
}  // namespace manamill
