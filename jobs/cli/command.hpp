#pragma once

#include "jobs/cli/flags.hpp"
#include "jobs/run/job.hpp"

namespace manamill {

/// The flags that commands have in common.
struct SharedFlags {
  RunOptions run;
  std::string config;
  bool json = false;
  std::vector<std::string> wrapped;  ///< For a command that wraps another: the words after "--".
};

/// A job's result, with its text for people.
struct Output {
  JobResult result;
  std::string text;
};

/// A job, with the options that its flags set. It runs on every rank.
using Command = std::function<Output(Job& job, const SharedFlags& shared)>;

struct CommandInfo {
  /// Whether it takes --out for a run. A command whose --out is something else declares its own.
  enum class Out : std::uint8_t { None, Optional, Required };

  std::string_view name;  ///< One word or two, such as "cards list".
  std::string_view summary;
  std::string_view example;  ///< The words that follow the name.
  Out out = Out::None;
  bool wraps = false;  ///< Another command follows "--", and takes the flags that affect results.
  /// For a command that keeps no run: whether, with these words, it shares its work among ranks.
  bool (*shares_work)(const std::vector<std::string>& words) = nullptr;
  /// Declares its own flags. Those of SharedFlags are added for it.
  std::function<Command(FlagSet& flags)> make;

  /// Such a command calls Job::open_run when it is given --out.
  [[nodiscard]] bool resumes() const { return out != Out::None; }
};

/// A CommandInfo::make. `run` takes the options and the Job, and may take the SharedFlags too.
/// `text` takes its result, or just the JSON.
template <class Options, class Run, class Shown>
auto command_of(void (*declare)(FlagSet&, Options&), Run run, std::string (*text)(const Shown&)) {
  return [=](FlagSet& flags) -> Command {
    const auto options = std::make_shared<Options>();
    if constexpr (requires { options->limits(); }) flags.obey(options->limits());
    declare(flags, *options);
    return [=](Job& job, const SharedFlags& shared) -> Output {
      const auto result = [&] {
        if constexpr (std::invocable<Run, Options&, Job&>) {
          return run(*options, job);
        } else {
          return run(*options, job, shared);
        }
      }();
      if (!job.leads() || result.json.is_null()) return {result, ""};
      if constexpr (std::same_as<Shown, Json>) {
        return {result, text(result.json)};
      } else {
        return {result, text(result)};
      }
    };
  };
}

/// Every command, by name.
inline std::map<std::string_view, CommandInfo>& commands() {
  static std::map<std::string_view, CommandInfo> registered;
  return registered;
}

/// A constant of this type in a command's file adds the command to the program.
struct Registration {
  explicit Registration(const CommandInfo& info) { commands().emplace(info.name, info); }
};

}  // namespace manamill
