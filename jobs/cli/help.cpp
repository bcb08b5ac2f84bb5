#include "jobs/cli/help.hpp"

#include <fmt/format.h>

#include "jobs/cli/table.hpp"

namespace manamill {
namespace {

std::string synopsis_of(const Flag& flag) {
  std::string text = flag.positional ? "" : "--" + flag.name;
  if (!flag.value_name.empty()) text += (flag.positional ? "" : " ") + flag.value_name;
  return flag.most > 1 ? text + "..." : text;
}

}  // namespace

std::string program_help() {
  Table table("ll");
  for (const auto& [name, command] : commands()) {
    table.add({fmt::format("  {}", name), std::string(command.summary)});
  }
  return fmt::format(
      "Manamill plays Magic: The Gathering by the million, and learns from the games.\n\n"
      "Usage: manamill COMMAND [FLAGS]\n\n"
      "Commands:\n{}\n"
      "'manamill COMMAND --help' gives a command's flags and an example.\n"
      "'manamill --version' gives the version.\n",
      table.text());
}

std::string command_help(const CommandInfo& command, const FlagSet& flags) {
  std::string usage = fmt::format("manamill {}", command.name);
  Table table("ll");
  for (const Flag& flag : flags.all()) {
    if (flag.is_needed()) usage += " " + synopsis_of(flag);
    table.add({"  " + synopsis_of(flag), flag.help});
  }
  return fmt::format("{}.\n\nUsage: {} [FLAGS]{}\n\n{}\nExample:\n  manamill {} {}\n",
                     command.summary, usage, command.wraps ? " -- COMMAND..." : "", table.text(),
                     command.name, command.example);
}

}  // namespace manamill
