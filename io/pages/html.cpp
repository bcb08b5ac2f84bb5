#include "io/pages/html.hpp"

#include <array>

namespace manamill::pages {

Html::Html(std::string_view text) {
  constexpr std::string_view kSpecial = "&<>\"'";
  constexpr std::array kEntities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  for (const char letter : text) {
    if (const std::size_t place = kSpecial.find(letter); place != std::string_view::npos) {
      source_ += kEntities.at(place);
    } else {
      source_ += letter;
    }
  }
}

Html Html::trusted(std::string markup) {
  Html html;
  html.source_ = std::move(markup);
  return html;
}

Html data_element(std::string_view id, std::string_view json) {
  // A script element knows no entities. In JSON a "<" occurs only within strings.
  std::string inert;
  for (const char letter : json) {
    if (letter == '<') {
      inert += "\\u003c";
    } else {
      inert += letter;
    }
  }
  return markup("<script type='application/json' id='{}'>{}</script>\n", id,
                Html::trusted(std::move(inert)));
}

}  // namespace manamill::pages
