#pragma once

#include <string>

#include "engine/core/error.hpp"

namespace manamill {

/// Calls `read` on a file that a run can go on without. If that refuses the file, the Error also
/// says what moving it away is good for, such as "to have its games played again".
template <class Read>
void read_dispensable(const std::string& purpose, Read read) {
  try {
    read();
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::BadInput) throw;
    throw Error::bad_input(error.what() + ("; move it away " + purpose));
  }
}

}  // namespace manamill
