#include "io/scryfall/object_stream.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <string_view>

namespace manamill {
namespace {

class ObjectCutter {
 public:
  using Visit = std::function<void(const std::string&, std::size_t)>;

  ObjectCutter(const std::string& file, const Visit& visit) : file_(file), visit_(visit) {}

  void take(std::string_view block) {
    for (const char byte : block) {
      if (byte == '\n') ++line_;
      if (depth_ > 0) {
        take_inside(byte);
      } else {
        take_between(byte);
      }
    }
    if (object_.size() > kMaxStreamedObjectBytes) {
      throw refusal(first_line_,
                    fmt::format("the object is over {} bytes long", kMaxStreamedObjectBytes));
    }
  }

  void finish() const {
    if (depth_ > 0) throw refusal(first_line_, "the object that starts here is cut short");
    if (place_ != Place::Outside) throw refusal(line_, "the list is cut short");
  }

 private:
  enum class Place : std::uint8_t { Outside, ListStart, AfterObject, AfterComma };

  void take_inside(char byte) {
    object_ += byte;
    if (in_text_) {
      in_text_ = escaped_ || byte != '"';
      escaped_ = !escaped_ && byte == '\\';
    } else if (byte == '"') {
      in_text_ = true;
    } else if (byte == '{') {
      ++depth_;
    } else if (byte == '}' && --depth_ == 0) {
      visit_(object_, first_line_);
      object_.clear();
    }
  }

  void take_between(char byte) {
    // With the bytes of a byte-order mark.
    constexpr std::string_view kBlank = " \t\r\n\xEF\xBB\xBF";
    if (byte == '{' && place_ != Place::AfterObject) {
      if (place_ != Place::Outside) place_ = Place::AfterObject;
      object_ = "{";
      depth_ = 1;
      first_line_ = line_;
    } else if (byte == '[' && place_ == Place::Outside) {
      place_ = Place::ListStart;
    } else if (byte == ',' && place_ == Place::AfterObject) {
      place_ = Place::AfterComma;
    } else if (byte == ']' && (place_ == Place::AfterObject || place_ == Place::ListStart)) {
      place_ = Place::Outside;
    } else if (kBlank.find(byte) == std::string_view::npos) {
      throw refusal(line_, place_ == Place::AfterObject ? "not JSON: expected ',' or ']'"
                                                        : "not JSON of cards: expected '{'");
    }
  }

  [[nodiscard]] Error refusal(std::size_t line, const std::string& cause) const {
    return Error::bad_input(fmt::format("{}:{}: {}", file_, line, cause));
  }

  const std::string& file_;
  const Visit& visit_;
  std::string object_;
  Place place_ = Place::Outside;
  std::size_t depth_ = 0;
  bool in_text_ = false;
  bool escaped_ = false;
  std::size_t line_ = 1;
  std::size_t first_line_ = 1;
};

}  // namespace

void for_each_object_text(ByteSource& source,
                          const std::function<void(const std::string&, std::size_t line)>& visit) {
  constexpr std::size_t kCutBlock = std::size_t{1} << 16U;
  ObjectCutter cutter(source.name(), visit);
  for (std::string block; !(block = source.take(kCutBlock)).empty();) cutter.take(block);
  cutter.finish();
}

}  // namespace manamill
