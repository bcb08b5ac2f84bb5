#include "jobs/cli/dispatch.hpp"

#include <fmt/ranges.h>

#include <cstdio>

#include "engine/core/spelling.hpp"
#include "io/files/descriptor.hpp"
#include "io/runs/build_info.hpp"
#include "jobs/cli/help.hpp"
#include "jobs/cli/progress_bar.hpp"
#include "jobs/cli/settings.hpp"
#include "jobs/cli/terminal.hpp"

namespace manamill {
namespace {

using Words = std::vector<std::string>;

void declare_shared(FlagSet& flags, SharedFlags& shared, const CommandInfo& info) {
  flags.obey(shared.run.limits());
  if (info.out != CommandInfo::Out::None) {
    flags.text("out", "DIR", shared.run.out, "the run's folder; the same command resumes it")
        .required = info.out == CommandInfo::Out::Required;
  }
  if (!info.wraps) {
    flags.number("seed", shared.run.seed, "decides all chance");
    flags.number("threads", shared.run.threads,
                 "workers on each rank (default: its share of the cores)");
    flags.text("cards", "DIR", shared.run.cards,
               "adds the cards of every *.cards file in this folder");
  }
  if (!info.wraps && info.out != CommandInfo::Out::None) {
    flags.number("seal-every", shared.run.seal_every,
                 "seconds between a rank's shards: the play that a crash may lose");
    flags.number("stuck-after", shared.run.stuck_after,
                 "seconds without a sign of life from a rank that end the job");
    flags.number("file-wait", shared.run.file_wait,
                 "seconds to wait for another rank's files to appear");
  }
  flags.text("config", "FILE", shared.config, "reads flags from a JSON object; those typed win");
  flags.toggle("json", shared.json, "prints the result as one JSON object");
}

/// A command, with its flags bound to it and to the shared ones.
struct Invocation {
  explicit Invocation(const CommandInfo& info) : command(info.make(flags)) {
    declare_shared(flags, shared, info);
  }

  FlagSet flags;
  Command command;
  SharedFlags shared;
};

JobListener standard_error_listener() {
  return {.note = [](std::string_view line) { print_to(stderr, std::string(line) + "\n"); },
          .progress =
              [](const char* unit, std::uint64_t total, std::uint64_t before) {
                return std::bind_front(&ProgressBar::update,
                                       std::make_shared<ProgressBar>(unit, total, before));
              }};
}

void print_result(const std::string& text) {
  if (!print_to(stdout, text)) {
    throw Error::fault("cannot write to standard output: " + system_cause());
  }
}

int run_and_print(Cluster& cluster, const CommandInfo& info, const Invocation& call) {
  Job job(cluster, call.shared.run, standard_error_listener());
  const JobResult ended = job.perform([&]() -> JobResult {
    auto [result, text] = call.command(job, call.shared);
    if (job.leads() && !result.json.is_null()) {
      print_result(call.shared.json ? json_text(result.json) + "\n" : text);
    }
    if (!result.error.empty()) throw Error::fault(result.error);
    return std::move(result);
  });
  if (ended.status == JobResult::Status::Done) return kExitDone;
  if (ended.status == JobResult::Status::Failed) return kExitFault;
  if (info.resumes() && !info.wraps) {
    job.note("Stopped by a signal. The same command resumes the run.");
  }
  return kExitStopped;
}

bool asks_for_help(const Words& words) {
  return std::any_of(words.begin(), words.end(),
                     [](const std::string& word) { return word == "--help" || word == "-h"; });
}

/// Takes a command's name off the front of `words`, if one is there.
const CommandInfo* take_command(Words& words) {
  std::string name;
  for (auto word = words.begin(); word != words.end(); ++word) {
    name += (name.empty() ? "" : " ") + *word;
    if (!commands().contains(name)) continue;
    words.erase(words.begin(), word + 1);
    return &commands().at(name);
  }
  return nullptr;
}

Error unknown_command(const Words& words) {
  Words names;
  Words family;
  for (const auto& [name, command] : commands()) {
    names.emplace_back(name);
    if (name.starts_with(words[0] + " ")) family.emplace_back(name);
  }
  if (!family.empty()) {
    return Error::bad_input(fmt::format("expected '{}'", fmt::join(family, "' or '")));
  }
  const std::string hint = suggestion(words[0], names);
  return Error::bad_input(fmt::format("unknown command '{}'{}", words[0],
                                      hint.empty() ? "; 'manamill --help' lists them" : hint));
}

int print_once(const Cluster& cluster, const std::string& text) {
  if (cluster.leads()) print_result(text);
  return kExitDone;
}

}  // namespace

Ranks ranks_for(Words words) {
  const CommandInfo* info = take_command(words);
  if (!info || info->wraps || asks_for_help(words)) return Ranks::First;
  const bool shared = info->resumes() || (info->shares_work != nullptr && info->shares_work(words));
  return shared ? Ranks::All : Ranks::First;
}

int dispatch(Cluster& cluster, const Words& words) {
  if (!words.empty() && words[0] == "--version") {
    const BuildInfo build = build_info();
    return print_once(cluster, fmt::format("manamill {} ({})\n", build.version, build.revision));
  }
  Words rest = words;
  if (!rest.empty() && rest[0] == "help") {
    rest.erase(rest.begin());
    rest.emplace_back("--help");
  }
  const CommandInfo* info = take_command(rest);
  if (!info) {
    if (rest.empty() || asks_for_help(rest)) return print_once(cluster, program_help());
    throw unknown_command(rest);
  }

  Invocation call(*info);
  if (const auto dashes = std::ranges::find(rest, "--"); info->wraps && dashes != rest.end()) {
    call.shared.wrapped.assign(dashes + 1, rest.end());
    rest.erase(dashes, rest.end());
  }
  if (asks_for_help(rest)) return print_once(cluster, command_help(*info, call.flags));

  read_settings(call.flags, rest);
  if (call.shared.run.out.empty() || info->wraps) release_stop_signals();
  return run_and_print(cluster, *info, call);
}

CheckedJob check_command(Cluster& cluster, Words words, const std::string& out) {
  if (!out.empty()) words.insert(words.end(), {"--out", out});
  Words rest = words;
  const CommandInfo* info = take_command(rest);
  if (!info) throw unknown_command(rest);
  if (info->wraps || !info->resumes()) {
    Words long_jobs;
    for (const auto& [name, other] : commands()) {
      if (other.resumes() && !other.wraps) long_jobs.emplace_back(name);
    }
    throw Error::bad_input(fmt::format("'{}' keeps no run to resume; submit one of {}", info->name,
                                       fmt::join(long_jobs, ", ")));
  }

  Invocation call(*info);
  std::optional<std::string> device;
  call.flags.watch("device", device);
  read_settings(call.flags, rest);
  if (call.shared.run.out.empty()) {
    throw Error::bad_input("a submitted job needs --out DIR, for its script, log and results");
  }
  try {
    call.shared.run.dry_run = true;
    Job job(cluster, call.shared.run, standard_error_listener());
    call.command(job, call.shared);
  } catch (const DryRunPassed&) {
    return {std::string(info->name), call.shared.run.out, words, device};
  }
  throw Error::fault(fmt::format("'{}' opened no run", info->name));
}

}  // namespace manamill
