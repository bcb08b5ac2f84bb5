#include "jobs/cli/dispatch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engine/core/spelling.hpp"
#include "io/runs/build_info.hpp"
#include "jobs/cli/help.hpp"
#include "jobs/cli/settings.hpp"

namespace manamill {
namespace {

using Words = std::vector<std::string>;

constexpr int kMaxThreads = 1024;

void declare_shared(FlagSet& flags, SharedSettings& settings, CommandInfo::Out out) {
  if (out != CommandInfo::Out::None) {
    flags.text("out", "DIR", settings.out, "the run's folder; the same command resumes it")
        .required = out == CommandInfo::Out::Required;
  }
  flags.number("seed", settings.seed, {0, UINT64_MAX}, "decides all chance");
  flags.number("threads", settings.threads, {1, kMaxThreads},
               "workers on each rank (default: its share of the cores)");
  flags.text("cards", "DIR", settings.cards, "adds the cards of every *.cards file in this folder");
  flags.text("config", "FILE", settings.config, "reads flags from a JSON object; those typed win");
  flags.toggle("json", settings.json, "prints the result as one JSON object");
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

  const std::unique_ptr<Command> command = info->make();
  SharedSettings settings;
  FlagSet flags;
  command->declare(flags);
  declare_shared(flags, settings, info->out);
  if (asks_for_help(rest)) return print_once(cluster, command_help(*info, flags));

  read_settings(flags, rest);
  Context context(cluster, info->name, settings);
  return command->run(context);
}

}  // namespace manamill
