#include "io/json/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "engine/core/error.hpp"
#include "io/json/json_part.hpp"

namespace manamill {
namespace {

constexpr std::size_t kMaxJsonDepth = 64;
// Adding a key to an object that keeps its order takes a search through the others.
constexpr std::size_t kMaxJsonKeys = 20'000;

/// The library's message, without its error code and position.
std::string_view json_cause(std::string_view message) {
  const std::size_t colon = message.find(": ");
  return message.substr(colon == std::string_view::npos ? message.find(' ') + 1 : colon + 2, 200);
}

/// Goes through a text once, building nothing, and throws at whatever is wrong. The library's
/// callbacks could do the same, but take quadratic time over a list of objects.
class JsonInspector : public Json::json_sax_t {
 public:
  JsonInspector(const SourceFile& file, std::size_t first_line)
      : file_(file), first_line_(first_line), stream_(file.text) {}

  void inspect() {
    Json::sax_parse(stream_, this, Json::input_format_t::json, /*strict=*/true,
                    /*ignore_comments=*/true);
  }

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) {
      throw refusal(position(), fmt::format("the key {:.200} is given twice", json_text(name)));
    }
    if (keys_.back().size() > kMaxJsonKeys) {
      throw refusal(position(), fmt::format("an object has over {} keys", kMaxJsonKeys));
    }
    return true;
  }

  bool parse_error(std::size_t byte, const std::string& /*token*/,
                   const Json::exception& error) override {
    throw refusal(byte - 1, fmt::format("not JSON: {}", json_cause(error.what())));
  }

 private:
  bool open() {
    keys_.emplace_back();
    if (keys_.size() <= kMaxJsonDepth) return true;
    throw refusal(position(), fmt::format("nested over {} deep", kMaxJsonDepth));
  }

  bool close() {
    keys_.pop_back();
    return true;
  }

  std::size_t position() { return static_cast<std::size_t>(stream_.tellg()); }

  [[nodiscard]] Error refusal(std::size_t byte, const std::string& cause) const {
    const auto above = std::ranges::count(std::string_view(file_.text).substr(0, byte), '\n');
    return Error::bad_input(fmt::format("{}:{}: {}", file_.name, first_line_ + above, cause));
  }

  const SourceFile& file_;
  std::size_t first_line_;
  std::istringstream stream_;
  std::vector<std::set<std::string>> keys_;  ///< Of each object or list that is open.
};

}  // namespace

Json parse_json(const SourceFile& file) {
  return parse_json_at(file, 1);
}

Json parse_json_at(const SourceFile& part, std::size_t first_line) {
  JsonInspector(part, first_line).inspect();
  return Json::parse(part.text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
}

std::string json_text(const Json& value, int indent) {
  return value.dump(indent, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

}  // namespace manamill
