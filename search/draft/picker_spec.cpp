#include "search/draft/picker_spec.hpp"

#include <fmt/format.h>

#include <charconv>

#include "engine/core/enum_table.hpp"
#include "engine/core/error.hpp"
#include "engine/core/spelling.hpp"

namespace manamill {
namespace {

Error bad_picker(std::string_view text, std::string_view cause) {
  return Error::bad_input(fmt::format("picker '{}': {}", text, cause));
}

/// False if `option` is no way to pick, and so must be part of a file's name.
bool read_pick_rule(std::string_view text, std::string_view option, PickerSpec& spec) {
  constexpr std::string_view kKey = "temperature=";
  if (option == "softmax") spec.temperature = 1;
  if (!option.starts_with(kKey)) return option == "softmax" || option == "argmax";
  option.remove_prefix(kKey.size());
  const char* const end = option.data() + option.size();
  const auto [stop, failure] = std::from_chars(option.data(), end, spec.temperature);
  const bool in_range = spec.temperature >= 0 && spec.temperature <= 1e6F;
  if (failure != std::errc{} || stop != end || !in_range) {
    throw bad_picker(text, "temperature must be a number from 0 to 1000000");
  }
  return true;
}

}  // namespace

PickerSpec parse_picker(std::string_view text) {
  using Kind = PickerSpec::Kind;
  constexpr EnumNames<Kind> kKinds{
      {Kind::Random, "random"}, {Kind::Archetype, "archetype"}, {Kind::Model, "model"}};
  const std::string_view name = text.substr(0, text.find_first_of(":,"));
  const auto* const kind = kKinds.find(name);
  if (kind == nullptr) {
    throw bad_picker(text, "must be random, archetype, archetype:FILE or model:FILE" +
                               suggestion(name, kKinds.names()));
  }
  PickerSpec spec{kind->value};
  std::string_view rest = text.substr(name.size());
  if (spec.kind == PickerSpec::Kind::Random && !rest.empty()) {
    throw bad_picker(text, "random takes no file or option");
  }
  const std::size_t comma = rest.rfind(',');
  const std::size_t before_option = comma == std::string_view::npos ? 0 : comma;
  if (!rest.empty() && read_pick_rule(text, rest.substr(before_option + 1), spec)) {
    rest = rest.substr(0, before_option);
  }
  if (rest.starts_with(',')) {
    throw bad_picker(text, "after the comma must come argmax, softmax or temperature=T");
  }
  if (rest == ":" || (rest.empty() && spec.kind == PickerSpec::Kind::Model)) {
    throw bad_picker(text, "needs a file after a colon");
  }
  if (!rest.empty()) spec.file = rest.substr(1);
  return spec;
}

}  // namespace manamill
