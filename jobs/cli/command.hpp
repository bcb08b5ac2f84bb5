#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string_view>

#include "jobs/cli/context.hpp"
#include "jobs/cli/flags.hpp"

namespace manamill {

/// One thing that the program does. Its settings are its members.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// Binds its own flags to its members. Those in SharedSettings are added for it.
  virtual void declare(FlagSet& flags) = 0;

  /// Runs on every rank, and gives the exit status.
  [[nodiscard]] virtual int run(Context& context) = 0;
};

struct CommandInfo {
  /// Whether it takes --out for a run. A command whose --out is something else declares its own.
  enum class Out : std::uint8_t { None, Optional, Required };

  std::string_view name;  ///< One word or two, such as "cards list".
  std::string_view summary;
  std::string_view example;  ///< The words that follow the name.
  Out out = Out::None;
  bool wraps = false;  ///< Another command follows "--", and takes the flags that affect results.
  std::unique_ptr<Command> (*make)() = nullptr;

  /// Such a command calls Context::open_run when it is given --out.
  [[nodiscard]] bool resumes() const { return out != Out::None; }
};

/// Every command, by name.
inline std::map<std::string_view, CommandInfo>& commands() {
  static std::map<std::string_view, CommandInfo> registered;
  return registered;
}

/// A constant of this type in a command's file adds the command to the program.
template <class Type>
struct Registration {
  explicit Registration(CommandInfo info) {
    info.make = []() -> std::unique_ptr<Command> { return std::make_unique<Type>(); };
    commands().emplace(info.name, info);
  }
};

}  // namespace manamill
