#include "jobs/cli/dispatch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cluster/ranks/signals.hpp"
#include "engine/core/spelling.hpp"
#include "io/runs/build_info.hpp"
#include "jobs/cli/help.hpp"
#include "jobs/cli/settings.hpp"

namespace manamill {
namespace {

using Words = std::vector<std::string>;

constexpr int kMaxThreads = 1024;

void declare_shared(FlagSet& flags, SharedSettings& settings, const CommandInfo& info) {
  if (info.out != CommandInfo::Out::None) {
    flags.text("out", "DIR", settings.out, "the run's folder; the same command resumes it")
        .required = info.out == CommandInfo::Out::Required;
  }
  if (!info.wraps) {
    flags.number("seed", settings.seed, {0, UINT64_MAX}, "decides all chance");
    flags.number("threads", settings.threads, {1, kMaxThreads},
                 "workers on each rank (default: its share of the cores)");
    flags.text("cards", "DIR", settings.cards,
               "adds the cards of every *.cards file in this folder");
  }
  if (!info.wraps && info.out != CommandInfo::Out::None) {
    flags.number("seal-every", settings.seal_every, {0.01, 86'400.0},
                 "seconds between a rank's shards: the play that a crash may lose");
    flags.number("stuck-after", settings.stuck_after, {3, 1'000'000},
                 "seconds without a sign of life from a rank that end the job");
    flags.number("file-wait", settings.file_wait, {0.0, 1e6},
                 "seconds to wait for another rank's files to appear");
  }
  flags.text("config", "FILE", settings.config, "reads flags from a JSON object; those typed win");
  flags.toggle("json", settings.json, "prints the result as one JSON object");
}

/// A command, with its flags bound to it and to the shared settings.
struct Invocation {
  explicit Invocation(const CommandInfo& info) : command(info.make()) {
    command->declare(flags);
    declare_shared(flags, settings, info);
  }

  std::unique_ptr<Command> command;
  SharedSettings settings;
  FlagSet flags;
};

int run_and_record(Command& command, Context& context) {
  try {
    const int status = command.run(context);
    // Another rank may yet fail to seal its work.
    context.cluster().barrier();
    context.close_run(status);
    return status;
  } catch (const std::exception& error) {
    context.close_run(kExitFault, error.what());
    throw;
  }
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
  if (cluster.leads()) fmt::print("{}", text);
  return kExitDone;
}

}  // namespace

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
    call.settings.wrapped.assign(dashes + 1, rest.end());
    rest.erase(dashes, rest.end());
  }
  if (asks_for_help(rest)) return print_once(cluster, command_help(*info, call.flags));

  read_settings(call.flags, rest);
  if (call.settings.out.empty() || info->wraps) release_stop_signals();
  cluster.set_patience(call.settings.stuck_after);
  Context context(cluster, info->name, call.settings);
  return run_and_record(*call.command, context);
}

CheckedJob rehearse(Cluster& cluster, Words words, const std::string& out) {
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
  read_settings(call.flags, rest);
  if (call.settings.out.empty()) {
    throw Error::bad_input("a submitted job needs --out DIR, for its script, log and results");
  }
  try {
    Context context(cluster, info->name, call.settings, Context::Mode::Rehearsal);
    static_cast<void>(call.command->run(context));
  } catch (const Rehearsed&) {
    const auto is_device = [](const Flag& flag) { return flag.name == "device"; };
    return {std::string(info->name), call.settings.out, words,
            std::ranges::any_of(call.flags.all(), is_device)};
  }
  throw Error::fault(fmt::format("'{}' opened no run", info->name));
}

}  // namespace manamill
