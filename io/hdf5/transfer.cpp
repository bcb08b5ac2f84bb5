#include "io/hdf5/transfer.hpp"

#include <hdf5.h>

#include <cstring>
#include <memory>

namespace manamill::hdf5 {

Handle link_properties() {
  Handle properties(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(properties.id(), 1);
  return properties;
}

bool readable_as(const Handle& type, Element element) {
  const H5T_class_t stored = H5Tget_class(type.id());
  return stored == H5T_INTEGER || (stored == H5T_FLOAT && element.kind == Element::Kind::Real);
}

std::optional<std::vector<std::string>> read_texts(const Handle& type, std::size_t count,
                                                   const ReadAs& read) {
  if (H5Tget_class(type.id()) != H5T_STRING) return std::nullopt;
  std::vector<std::string> texts;
  if (count == 0) return texts;

  if (H5Tis_variable_str(type.id()) > 0) {
    std::vector<char*> pointers(count);
    if (!read(type, static_cast<void*>(pointers.data()))) return std::nullopt;
    for (char* pointer : pointers) {
      const std::unique_ptr<char, herr_t (*)(void*)> owned(pointer, H5free_memory);
      texts.emplace_back(owned ? owned.get() : "");
    }
    return texts;
  }
  const std::size_t width = H5Tget_size(type.id());
  std::string cells(count * width, '\0');
  if (!read(type, cells.data())) return std::nullopt;
  for (std::size_t start = 0; start < cells.size(); start += width) {
    texts.emplace_back(&cells[start], strnlen(&cells[start], width));
  }
  return texts;
}

}  // namespace manamill::hdf5
