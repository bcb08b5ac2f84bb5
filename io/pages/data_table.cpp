#include "io/pages/data_table.hpp"

namespace manamill::pages {
namespace {

constexpr std::size_t kMostRowsAtAGlance = 24;

Axis axis_of_column(const DataTable& table, std::size_t column) {
  Range range;
  range.add(table.columns[column].neutral);
  for (const std::vector<Cell>& row : table.rows) {
    for (const double value : {row.at(column).value, row[column].low, row[column].high}) {
      range.add(value);
    }
  }
  return {range, table.columns[column].unit, 6};
}

const char* column_class(const Column& column) {
  if (column.kind == Column::Kind::Interval) return "interval";
  return column.kind == Column::Kind::Text ? "text" : "number";
}

Html heading_cell(const Column& column, const Axis& axis) {
  Html scale;
  if (column.kind == Column::Kind::Interval) {
    for (const double tick : axis.ticks()) {
      scale +=
          markup("<text x='{:.1f}%' y='11'>{}</text>", 100 * axis.place(tick), axis.label(tick));
    }
    scale = markup("<svg aria-hidden='true'>{}</svg>", scale);
  }
  return markup("<th class='{}' scope='col' title='{}'><button>{}</button>{}</th>",
                column_class(column), column.meaning, column.heading, scale);
}

Html error_bar(const Column& column, const Axis& axis, const Cell& cell) {
  Html drawing = markup("<line class='neutral' x1='{0:.1f}%' x2='{0:.1f}%' y2='100%'/>",
                        100 * axis.place(column.neutral));
  if (std::isfinite(cell.low) && std::isfinite(cell.high)) {
    drawing += markup("<line class='bar' x1='{:.1f}%' x2='{:.1f}%' y1='50%' y2='50%'/>",
                      100 * axis.place(cell.low), 100 * axis.place(cell.high));
  }
  if (std::isfinite(cell.value)) {
    drawing += markup("<circle cx='{:.1f}%' cy='50%' r='3.5'/>", 100 * axis.place(cell.value));
  }
  return markup("<svg role='img'><title>{}</title>{}</svg>", cell.text, drawing);
}

Html body_cell(const Column& column, const Axis& axis, const Cell& cell) {
  return markup(
      "<td class='{}'{}>{}</td>", column_class(column),
      std::isfinite(cell.value) ? markup(" data-value='{:.10g}'", cell.value) : Html(),
      column.kind == Column::Kind::Interval ? error_bar(column, axis, cell) : Html(cell.text));
}

}  // namespace

Html draw(const DataTable& table) {
  std::vector<Axis> axes;
  Html headings;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    axes.push_back(axis_of_column(table, column));
    headings += heading_cell(table.columns[column], axes.back());
  }
  Html rows;
  for (const std::vector<Cell>& row : table.rows) {
    Html cells;
    for (std::size_t column = 0; column < axes.size(); ++column) {
      cells += body_cell(table.columns[column], axes[column], row[column]);
    }
    rows += markup("<tr>{}</tr>\n", cells);
  }
  const bool is_long = table.rows.size() > kMostRowsAtAGlance;
  const Html filter = markup(
      "<input type='search' aria-label='Filter' placeholder='Filter {} rows'>", table.rows.size());
  return markup(
      "<div class='table{}' id='{}'>{}<div class='scroller'><table><thead><tr>{}</tr></thead>\n"
      "<tbody>{}</tbody></table></div></div>\n",
      is_long ? " long" : "", table.id, is_long ? filter : Html(), headings, rows);
}

}  // namespace manamill::pages
