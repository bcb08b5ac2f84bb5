#include "io/pages/html.hpp"

namespace manamill::pages {

Html::Html(std::string_view text) {
  for (const char letter : text) {
    switch (letter) {
      case '&':
        source_ += "&amp;";
        break;
      case '<':
        source_ += "&lt;";
        break;
      case '>':
        source_ += "&gt;";
        break;
      case '"':
        source_ += "&quot;";
        break;
      case '\'':
        source_ += "&#39;";
        break;
      default:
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
