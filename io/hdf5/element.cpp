#include "io/hdf5/element.hpp"

#include <hdf5.h>

#include <array>
#include <bit>

namespace manamill::hdf5 {

Handle Element::type() const {
  const auto lock = lock_library();
  if (kind == Kind::Text) {
    Handle text(H5Tcopy(H5T_C_S1));
    H5Tset_size(text.id(), size);
    H5Tset_strpad(text.id(), H5T_STR_NULLPAD);
    H5Tset_cset(text.id(), H5T_CSET_UTF8);
    return text;
  }
  if (kind == Kind::Real) return Handle(H5Tcopy(size == 4 ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE));

  const std::array by_size{H5T_NATIVE_UINT8, H5T_NATIVE_UINT16, H5T_NATIVE_UINT32,
                           H5T_NATIVE_UINT64};
  Handle integer(H5Tcopy(by_size.at(std::countr_zero(size))));
  if (kind == Kind::Signed) H5Tset_sign(integer.id(), H5T_SGN_2);
  return integer;
}

}  // namespace manamill::hdf5
