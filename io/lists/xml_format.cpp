#include <fmt/format.h>

#include <algorithm>
#include <pugixml.hpp>

#include "io/lists/fields.hpp"
#include "io/lists/formats.hpp"
#include "io/lists/headings.hpp"

namespace manamill::lists {
namespace {

class XmlReader {
 public:
  XmlReader(std::string_view text, Builder& builder) : text_(text), builder_(builder) {}

  void read() {
    // The text is UTF-8 by now, whatever it declares. pugixml expands no entities of a file's own.
    pugi::xml_document document;
    const pugi::xml_parse_result parsed =
        document.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    const pugi::xml_node root = document.document_element();
    const std::string kind = letters_of(root.name());
    if (kind == "html") throw builder_.refusal(0, "a web page, not a deck: use the site's export");
    if (parsed.status != pugi::status_ok) {
      throw builder_.refusal(line_at(parsed.offset),
                             fmt::format("not XML: {}", parsed.description()));
    }
    if (kind != "deck" && kind != "cockatricedeck") {
      throw builder_.refusal(
          0, fmt::format("XML of {}, not a deck of MTGO, Cockatrice, OCTGN or LackeyCCG",
                         quoted_excerpt(root.name())));
    }
    if (root.next_sibling().type() == pugi::node_element) {
      throw builder_.refusal(line_of(root.next_sibling()), "a second deck starts here");
    }
    builder_.list().title = plain_typography(root.child_value("deckname"));
    for (const pugi::xml_node child : root.children()) {
      const std::string tag = letters_of(child.name());
      if (tag == "cards") {
        read_mtgo_card(child);
      } else if (is_among(tag, " zone section superzone ")) {
        read_zone(child, tag == "superzone");
      } else {
        pass_over(child);
      }
    }
  }

 private:
  /// The first of these attributes that the node has, in any letter case, or "".
  static std::string_view attribute(const pugi::xml_node& node,
                                    std::initializer_list<std::string_view> names) {
    for (const pugi::xml_attribute& each : node.attributes()) {
      if (std::ranges::count(names, letters_of(each.name())) > 0) return each.value();
    }
    return "";
  }

  void read_mtgo_card(const pugi::xml_node& card) {
    const std::size_t line = line_of(card);
    const std::string_view flag = attribute(card, {"sideboard"});
    const std::optional<bool> aside = truth_of(flag);
    if (!aside) {
      builder_.object(line, "Sideboard must be true or false, not " + quoted_excerpt(flag));
    }
    builder_.add(attribute(card, {"name"}), attribute(card, {"quantity"}),
                 aside.value_or(false) ? ListBoard::Sideboard : ListBoard::Main, line);
  }

  static bool is_card(const pugi::xml_node& node) {
    return is_among(letters_of(node.name()), " card cards ");
  }

  static bool is_count(const pugi::xml_node& node) {
    return Fields({node.name()}).copies().has_value();
  }

  void pass_over(const pugi::xml_node& node) {
    if (!is_card(node) && node.find_node(is_card).empty()) return;
    builder_.warn(
        fmt::format("the cards in the element {} are passed over", quoted_excerpt(node.name())));
  }

  /// LackeyCCG has an element for each copy, and the name in one within it.
  void read_zone(const pugi::xml_node& zone, bool by_copies) {
    const std::string_view name = attribute(zone, {"name"});
    const std::optional<ListBoard> board = board_named(name);
    if (!board && !zone.find_child(is_card).empty()) {
      builder_.object(line_of(zone), quoted_excerpt(name) + " is no board, such as main or side");
    }
    for (const pugi::xml_node card : zone.children()) {
      if (letters_of(card.name()) != "card") {
        pass_over(card);
        continue;
      }
      std::string_view named = attribute(card, {"name"});
      if (named.empty()) named = by_copies ? card.child_value("name") : card.child_value();
      std::string_view count = attribute(card, {"number", "qty", "quantity", "count"});
      if (count.empty()) count = card.find_child(is_count).child_value();
      builder_.add(named, count.empty() && by_copies ? "1" : count,
                   board.value_or(ListBoard::Aside), line_of(card));
    }
  }

  std::size_t line_of(const pugi::xml_node& node) { return line_at(node.offset_debug()); }

  /// Offsets must not fall from call to call.
  std::size_t line_at(std::ptrdiff_t offset) {
    const auto to = std::clamp<std::size_t>(offset, counted_, text_.size());
    line_ += std::ranges::count(text_.substr(counted_, to - counted_), '\n');
    counted_ = to;
    return line_;
  }

  std::string_view text_;
  Builder& builder_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

void read_xml(std::string_view text, Builder& builder) {
  XmlReader(text, builder).read();
}

}  // namespace manamill::lists
