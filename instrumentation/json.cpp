#include "instrumentation/json.hpp"

#include <nlohmann/json.hpp>
#include <string>

#include "hironaka/errors.hpp"

namespace hironaka {

Json integer_to_json(const mpz_class& value) {
  constexpr std::size_t exact_bits = 53;
  if (mpz_sizeinbase(value.get_mpz_t(), 2) <= exact_bits) return value.get_si();
  return value.get_str();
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
