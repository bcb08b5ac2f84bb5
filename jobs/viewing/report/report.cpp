#include "jobs/viewing/report/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "io/pages/heat_map.hpp"
#include "io/pages/line_chart.hpp"
#include "io/pages/page.hpp"
#include "jobs/run/submission/run_state.hpp"
#include "jobs/viewing/report/bodies.hpp"
#include "jobs/viewing/report/cells.hpp"
#include "jobs/viewing/report/run_files.hpp"

namespace manamill::pages {
namespace {

struct ReportKind {
  std::string_view command;
  std::string_view title;
  Html (*body)(const ReportedRun&);
};

constexpr auto kReportKinds = std::to_array<ReportKind>({
    {"sim", "Match", games_report},
    {"tournament", "Tournament", games_report},
    {"play", "Games against a person", games_report},
    {"selfplay", "Self-play", selfplay_report},
    {"evolve", "Deck evolution", evolution_report},
    {"draft sim", "Drafts", pod_report},
    {"draft train", "Draft model", draft_training_report},
    {"draft selfplay", "Draft self-play", selfplay_report},
});

/// Any other run still gets its settings, and curves if it logs metrics.
ReportKind report_kind_of(const std::string& command) {
  const auto* kind = std::ranges::find(kReportKinds, command, &ReportKind::command);
  return kind == kReportKinds.end() ? ReportKind{command, command, selfplay_report} : *kind;
}

/// Decks and bots go by their names.
std::string setting_words(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (member_at(value, "name").is_string()) return text_at(value, "name");
  if (!value.is_structured()) return json_text(value);
  std::vector<std::string> parts;
  for (const auto& item : value.items()) {
    parts.push_back((value.is_object() ? item.key() + ": " : "") + setting_words(item.value()));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

Html settings_section(const Json& config) {
  DataTable table{"settings", {text_column("Setting"), text_column("Value")}};
  for (const auto& item : config.items()) {
    if (!item.value().empty()) table.rows.push_back({{item.key()}, {setting_words(item.value())}});
  }
  return section("Settings", "All that decides the run's results.", draw(table));
}

Html state_notice(const Json& state, bool has_results) {
  const std::string name = text_at(state, "state");
  if (has_results && (name == "finished" || name == "unknown")) return {};
  std::string progress;
  if (number_at(state, "total") > 0) {
    progress = fmt::format(" at {} of {} {}", count_cell(state, "done").text,
                           count_cell(state, "total").text, text_at(state, "unit"));
  }
  const std::string error = text_at(state, "error");
  return markup(
      "<p class='notice'>The run's state is <strong>{}</strong>{}{}. {}</p>\n", name, progress,
      error.empty() ? "" : ": " + error,
      has_results ? "This page shows what it has stored so far." : "It has stored no results yet.");
}

std::string folder_name_of(const std::filesystem::path& run) {
  std::error_code ignored;
  return canonical(run, ignored).filename().string();
}

/// Gives the path of the page, or none if the job is stopped.
std::filesystem::path write_report(Job& job, const std::filesystem::path& run,
                                   std::optional<std::uint64_t> pod) {
  if (!holds_run(run)) throw Error::bad_input(run.string() + ": holds no run");
  std::filesystem::path page = run / "report.html";
  require_room_for(PageKind::Report, page);

  const Json record = read_run(run);
  const Json state = state_of_run(run);
  const Json& config = member_at(record, "config");
  const Json& build = member_at(record, "build");
  const std::string command = text_at(record, "command");
  const ReportKind kind = report_kind_of(command);
  if (pod && kind.body != pod_report) throw Error::bad_input("--pod is for a run of draft sim");
  const Html body = kind.body({job, run, member_at(state, "result"), pod});

  if (job.stopping()) return {};
  const std::string title = fmt::format("{}: {}", kind.title, folder_name_of(run));
  write_page(PageKind::Report, page, title,
             markup("<header><h1>{}</h1><p class='guide'>manamill {} · seed {}</p>{}</header>\n"
                    "<main>{}{}</main><footer>Run with Manamill {} ({}).</footer>",
                    title, command, json_text(member_at(config, "seed")),
                    state_notice(state, !body.empty()), body, settings_section(config),
                    text_at(build, "version"), text_at(build, "revision")));
  return page;
}

}  // namespace
}  // namespace manamill::pages

namespace manamill {

JobResult run_report(const ReportOptions& options, Job& job) {
  if (!job.leads()) return {};
  try {
    const std::string page = pages::write_report(job, options.run, options.pod).string();
    return {page.empty() ? Json() : Json{{"report", page}}, stopped_if(page.empty())};
  } catch (const Json::exception& error) {
    throw Error::bad_input(options.run + ": a file of results is damaged: " + error.what());
  }
}

}  // namespace manamill
