#include <hdf5.h>

#include <algorithm>

#include "io/hdf5/group.hpp"
#include "io/hdf5/transfer.hpp"

namespace manamill::hdf5 {

void Group::set_integer(const std::string& name, std::int64_t value) {
  write_attribute(name, Element::of<std::int64_t>(), &value);
}

void Group::set_real(const std::string& name, double value) {
  write_attribute(name, Element::of<double>(), &value);
}

void Group::set_text(const std::string& name, std::string_view value) {
  // No HDF5 type is empty, so an empty text is stored as its terminator.
  const std::string terminated(value);
  write_attribute(name, {Element::Kind::Text, std::max<std::size_t>(value.size(), 1)},
                  terminated.c_str());
}

bool Group::has_attribute(const std::string& name) const {
  const auto lock = lock_library();
  return H5Aexists(handle_.id(), name.c_str()) > 0;
}

std::int64_t Group::integer(const std::string& name) const {
  std::int64_t value = 0;
  read_attribute(name, Element::of<std::int64_t>(), &value);
  return value;
}

double Group::real(const std::string& name) const {
  double value = 0;
  read_attribute(name, Element::of<double>(), &value);
  return value;
}

std::string Group::text(const std::string& name) const {
  const auto lock = lock_library();
  const Handle attribute = open_attribute(name);
  const auto texts =
      read_texts(Handle(H5Aget_type(attribute.id())), 1, [&](const Handle& type, void* buffer) {
        return H5Aread(attribute.id(), type.id(), buffer) >= 0;
      });
  if (!texts) throw damaged(name, "is not text");
  return texts->front();
}

Handle Group::open_attribute(const std::string& name) const {
  Handle attribute(H5Aopen(handle_.id(), name.c_str(), H5P_DEFAULT));
  if (!attribute.valid()) throw damaged(name, "is missing or unreadable");
  const Handle space(H5Aget_space(attribute.id()));
  if (H5Sget_simple_extent_npoints(space.id()) != 1) throw damaged(name, "is not a single value");
  return attribute;
}

void Group::write_attribute(const std::string& name, Element element, const void* value) {
  const auto lock = lock_library();
  const Handle type = element.type();
  const Handle space(H5Screate(H5S_SCALAR));
  const Handle attribute(
      H5Acreate2(handle_.id(), name.c_str(), type.id(), space.id(), H5P_DEFAULT, H5P_DEFAULT));
  if (H5Awrite(attribute.id(), type.id(), value) < 0) throw unwritable(name);
}

void Group::read_attribute(const std::string& name, Element element, void* value) const {
  const auto lock = lock_library();
  const Handle attribute = open_attribute(name);
  if (!readable_as(Handle(H5Aget_type(attribute.id())), element) ||
      H5Aread(attribute.id(), element.type().id(), value) < 0) {
    throw damaged(name, "is not a number of the right kind");
  }
}

}  // namespace manamill::hdf5
