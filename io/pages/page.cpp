#include "io/pages/page.hpp"

#include "engine/core/embedded.hpp"
#include "engine/core/error.hpp"
#include "io/files/sealed_file.hpp"
#include "io/runs/outputs.hpp"

namespace manamill {

/// The files of assets/.
std::span<const EmbeddedFile> embedded_page_assets();

namespace pages {
namespace {

constexpr int kPageFormatVersion = 1;

/// The browser itself then refuses any request.
constexpr const char* kContentPolicy =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

std::string kind_name(PageKind kind) {
  return kind == PageKind::Report ? "report" : "replay";
}

/// How every page of that kind begins, whatever its version.
std::string opening_of(PageKind kind) {
  return fmt::format("<!DOCTYPE html>\n<!-- manamill-{} ", kind_name(kind));
}

}  // namespace

Html asset(const std::string& name) {
  for (const EmbeddedFile& file : embedded_page_assets()) {
    if (file.name == name) return Html::trusted(std::string(file.text));
  }
  throw Error::fault("this build lacks " + name);
}

void require_room_for(PageKind kind, const std::filesystem::path& path) {
  const auto matches = [&](std::string_view start) { return start.starts_with(opening_of(kind)); };
  manamill::require_room_for(path, {fmt::format("a {} page", kind_name(kind)), matches});
}

void write_page(PageKind kind, const std::filesystem::path& path, std::string_view title,
                const Html& body) {
  require_room_for(kind, path);
  const Html page = markup(R"({}{} -->
<html lang='en'>
<head>
<meta charset='utf-8'>
<meta name='viewport' content='width=device-width, initial-scale=1'>
<meta http-equiv='Content-Security-Policy' content="{}">
<link rel='icon' href='data:,'>
<title>{}</title>
<style>
{}{}</style>
</head>
<body>
{}
<script type='module'>
{}</script>
</body>
</html>
)",
                           Html::trusted(opening_of(kind)), kPageFormatVersion,
                           Html::trusted(kContentPolicy), title, asset("base.css"),
                           asset(kind_name(kind) + ".css"), body, asset(kind_name(kind) + ".js"));
  write_sealed(path, page.source(), IfExists::Replace);
}

Html section(std::string_view heading, std::string_view guide, const Html& content) {
  return markup("<section><h2>{}</h2><p class='guide'>{}</p>\n{}</section>\n", heading, guide,
                content);
}

Html key_figures(const std::vector<KeyFigure>& figures) {
  Html items;
  for (const auto& [label, value, detail] : figures) {
    items +=
        markup("<div><dt>{}</dt><dd>{}</dd><dd class='detail'>{}</dd></div>", label, value, detail);
  }
  return markup("<dl class='figures'>{}</dl>\n", items);
}

}  // namespace pages
}  // namespace manamill
