#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace manamill {

/// The project's one exception type. Its message is one line, fit to show to a user.
class Error : public std::runtime_error {
 public:
  enum class Cause : std::uint8_t {
    BadInput,  ///< The user can mend it: a wrong flag, a missing file, a misspelt card.
    Fault,     ///< Anything else: a full disk, a broken contract.
  };

  Error(Cause cause, const std::string& message) : std::runtime_error(message), cause_(cause) {}

  [[nodiscard]] static Error bad_input(const std::string& message) {
    return {Cause::BadInput, message};
  }
  [[nodiscard]] static Error fault(const std::string& message) { return {Cause::Fault, message}; }

  [[nodiscard]] Cause cause() const { return cause_; }

 private:
  Cause cause_;
};

}  // namespace manamill
