#include "jobs/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

CLI::Option* add_to_parser(CLI::App& parser, const Flag& flag) {
  if (flag.value_name.empty()) return parser.add_flag("--" + flag.name);
  CLI::Option* option = parser.add_option(flag.positional ? flag.name : "--" + flag.name);
  option->type_name(flag.value_name)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  // A list takes all the words that follow. Having too many is reported later, in our own words.
  if (flag.most > 1) option->expected(1, -1)->allow_extra_args();
  return option;
}

Error stray_word(const FlagSet& flags, const std::string& word) {
  if (!word.starts_with('-')) return Error::bad_input(fmt::format("unexpected word '{}'", word));
  std::vector<std::string> names;
  for (const Flag& flag : flags.all()) {
    if (!flag.positional) names.push_back("--" + flag.name);
  }
  const std::string name = word.substr(0, word.find('='));
  return Error::bad_input(fmt::format("unknown flag '{}'{}", name, suggestion(name, names)));
}

}  // namespace

GivenValues split_command_line(const FlagSet& flags, std::vector<std::string> words) {
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  std::map<std::string, const CLI::Option*> options;
  for (const Flag& flag : flags.all()) options[flag.name] = add_to_parser(parser, flag);

  const std::string last_word = words.empty() ? "" : words.back();
  try {
    std::reverse(words.begin(), words.end());
    parser.parse(words);
  } catch (const CLI::ArgumentMismatch&) {
    // Only the last flag of all can find no word to take.
    throw Error::bad_input(last_word + " needs a value");
  } catch (const CLI::ParseError& error) {
    throw Error::bad_input(error.what());
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") throw stray_word(flags, word);
  }

  GivenValues given;
  for (const auto& [name, option] : options) {
    if (option->count() > 0) given[name] = option->results();
  }
  return given;
}

}  // namespace manamill
