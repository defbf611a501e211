#include "instrumentation/json.hpp"

#include <nlohmann/json.hpp>
#include <string>

#include "hironaka/errors.hpp"

namespace hironaka {

Json integer_to_json(const mpz_class& value) {
  return value.fits_slong_p() ? integer_to_json(value.get_si()) : Json(value.get_str());
}

Json integer_to_json(std::int64_t value) {
  constexpr std::int64_t inexact = std::int64_t{1} << 53;
  return -inexact < value && value < inexact ? Json(value) : Json(std::to_string(value));
}

mpz_class integer_from_json(const Json& value) {
  if (value.is_number_unsigned()) return value.get<unsigned long>();
  if (value.is_number_integer()) return value.get<long>();
  if (!value.is_string()) {
    throw BadInput("expected an integer, found " +
                   (value.is_primitive() ? value.dump() : std::string(value.type_name())));
  }
  const auto& text = value.get_ref<const std::string&>();
  const std::size_t start = text.starts_with('-') ? 1 : 0;
  if (text.size() == start || text.find_first_not_of("0123456789", start) != std::string::npos) {
    throw BadInput("expected an integer, found \"" + text.substr(0, 40) + "\"");
  }
  return mpz_class(text, 10);
}

}  // namespace hironaka
