#include "search/bots/bot_spec.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

constexpr int kMostIterations = 1'000'000;
constexpr int kMostTrees = 256;

enum class SpecKey : std::uint8_t { Iterations, Trees, Leaves, Net, Table, Belief, Book, Count };
enum class Toggle : std::uint8_t { Off, On, Count };

constexpr EnumNames<SpecKey> kKeyWords{{SpecKey::Iterations, "iterations"},
                                       {SpecKey::Trees, "trees"},
                                       {SpecKey::Leaves, "leaves"},
                                       {SpecKey::Net, "net"},
                                       {SpecKey::Table, "table"},
                                       {SpecKey::Belief, "belief"},
                                       {SpecKey::Book, "book"}};
constexpr EnumNames<BotSpec::Kind> kBotWords{{BotSpec::Kind::Random, "random"},
                                             {BotSpec::Kind::Greedy, "greedy"},
                                             {BotSpec::Kind::Mcts, "mcts"},
                                             {BotSpec::Kind::Net, "net"}};
constexpr EnumNames<Toggle> kToggleWords{{Toggle::Off, "off"}, {Toggle::On, "on"}};
constexpr EnumNames<Leaves> kLeavesWords{
    {Leaves::Greedy, "greedy"}, {Leaves::Static, "static"}, {Leaves::Random, "random"}};

template <class Enum>
Enum look_up_word(std::string_view word, const EnumNames<Enum>& table, std::string_view what) {
  if (const auto* row = table.find(word)) return row->value;
  const std::vector<std::string> known = table.names();
  std::string hint = suggestion(word, known);
  if (hint.empty()) hint = fmt::format(" (one of {})", fmt::join(known, ", "));
  throw Error::bad_input(fmt::format("unknown {} '{}'{}", what, word, hint));
}

int parse_setting_count(std::string_view key, std::string_view text, int most,
                        std::string_view bot = "mcts") {
  int count = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (fault != std::errc{} || end != text.data() + text.size() || count < 1 || count > most) {
    throw Error::bad_input(fmt::format(
        "{} setting '{}' must be a whole number from 1 to {}, not '{}'", bot, key, most, text));
  }
  return count;
}

/// Applies one KEY=VALUE and says which key it was.
SpecKey apply_setting(BotSpec& spec, std::string_view setting) {
  const std::size_t equals = setting.find('=');
  const std::string_view word = setting.substr(0, equals);
  const auto key = look_up_word<SpecKey>(word, kKeyWords, "mcts setting");
  if (equals == std::string_view::npos || equals + 1 == setting.size()) {
    throw Error::bad_input(fmt::format("mcts setting '{0}' needs a value: {0}=VALUE", word));
  }
  const std::string_view value = setting.substr(equals + 1);
  switch (key) {
    case SpecKey::Iterations:
      spec.search.iterations = parse_setting_count(word, value, kMostIterations);
      break;
    case SpecKey::Trees:
      spec.search.trees = parse_setting_count(word, value, kMostTrees);
      break;
    case SpecKey::Leaves:
      spec.leaves = look_up_word<Leaves>(value, kLeavesWords, "kind of leaves");
      break;
    case SpecKey::Net:
      spec.net = value;
      break;
    case SpecKey::Table:
      spec.search.table =
          look_up_word<Toggle>(value, kToggleWords, "value of 'table'") == Toggle::On;
      break;
    case SpecKey::Belief:
      spec.belief = value;
      break;
    case SpecKey::Count:
      break;
    case SpecKey::Book:
      spec.book = value;
      break;
  }
  return key;
}

void apply_settings(BotSpec& spec, std::string_view settings) {
  std::vector<SpecKey> given;
  const auto is_given = [&](SpecKey key) { return std::ranges::find(given, key) != given.end(); };
  for (std::size_t start = 0; start <= settings.size();) {
    const std::size_t end = std::min(settings.find(',', start), settings.size());
    const SpecKey key = apply_setting(spec, settings.substr(start, end - start));
    if (is_given(key)) {
      throw Error::bad_input(fmt::format("mcts setting '{}' is given twice", kKeyWords[key].name));
    }
    given.push_back(key);
    start = end + 1;
  }
}

constexpr std::string_view kBookSetting = "book=";

/// The one setting of the bots that don't search.
void apply_book(BotSpec& spec, std::string_view setting, std::string_view text) {
  if (!setting.starts_with(kBookSetting) || setting == kBookSetting) {
    throw Error::bad_input(fmt::format("bot '{}' takes no settings but book=FILE, and got '{}'",
                                       kBotWords[spec.kind].name, text));
  }
  spec.book = setting.substr(kBookSetting.size());
}

/// A path may hold commas, so the settings are known by their names, from the end.
void apply_net_settings(BotSpec& spec, std::string_view rest) {
  constexpr std::string_view kTop = ",top=";
  std::string others(rest);
  if (const std::size_t start = rest.rfind(kTop); start != std::string_view::npos) {
    const std::string_view after = rest.substr(start + kTop.size());
    const std::string_view count = after.substr(0, after.find(','));
    spec.top = parse_setting_count("top", count, kMaxOptions, "net");
    others.erase(start, kTop.size() + count.size());
  }
  const std::size_t book = others.rfind(",book=");
  spec.net = others.substr(0, book);
  if (spec.net.empty()) throw Error::bad_input("bot 'net' needs a model file: net:FILE");
  if (book != std::string::npos) apply_book(spec, others.substr(book + 1), rest);
}

std::string search_settings_text(const BotSpec& spec) {
  const BotSpec usual;
  std::string text = fmt::format("iterations={}", spec.search.iterations);
  if (spec.search.trees != usual.search.trees) text += fmt::format(",trees={}", spec.search.trees);
  if (spec.search.table != usual.search.table)
    text += spec.search.table ? ",table=on" : ",table=off";
  if (spec.leaves != usual.leaves) {
    text += fmt::format(",leaves={}", kLeavesWords[spec.leaves].name);
  }
  if (!spec.net.empty()) text += ",net=" + spec.net;
  if (!spec.belief.empty()) text += ",belief=" + spec.belief;
  return text;
}

}  // namespace

BotSpec parse_bot_spec(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::string_view name = text.substr(0, colon);
  const bool has_rest = colon != std::string_view::npos;
  const std::string_view rest = has_rest ? text.substr(colon + 1) : std::string_view{};

  BotSpec spec;
  spec.kind = look_up_word<BotSpec::Kind>(name, kBotWords, "bot");
  if (spec.kind == BotSpec::Kind::Net) {
    apply_net_settings(spec, rest);
  } else if (has_rest && spec.kind == BotSpec::Kind::Mcts) {
    apply_settings(spec, rest);
  } else if (has_rest) {
    apply_book(spec, rest, text);
  }
  return spec;
}

std::string to_string(const BotSpec& spec) {
  std::vector<std::string> settings;
  if (spec.kind == BotSpec::Kind::Net) settings.push_back(spec.net);
  if (spec.top > 1) settings.push_back(fmt::format("top={}", spec.top));
  if (spec.kind == BotSpec::Kind::Mcts) settings.push_back(search_settings_text(spec));
  if (!spec.book.empty()) settings.push_back(std::string(kBookSetting) + spec.book);
  return fmt::format("{}{}{}", kBotWords[spec.kind].name, settings.empty() ? "" : ":",
                     fmt::join(settings, ","));
}

}  // namespace manamill
