#pragma once

#include <string>

#include "engine/core/error.hpp"

namespace manamill {

/// The message of the bad-input Error that `action` throws. Any other result gives a text that
/// says what happened instead, and that no test expects.
template <class Action>
std::string refusal_of(Action action) {
  try {
    static_cast<void>(action());
  } catch (const Error& error) {
    return error.cause() == Error::Cause::BadInput ? error.what() : "(a fault, not bad input)";
  }
  return "(accepted)";
}

}  // namespace manamill
