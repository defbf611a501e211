#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <nlohmann/json_fwd.hpp>

namespace hironaka {

using Json = nlohmann::ordered_json;

// A number below 2^53 in absolute value, which every JSON reader keeps exact; else a decimal
// string.
Json integer_to_json(const mpz_class& value);
Json integer_to_json(std::int64_t value);
// Reads either form. Throws BadInput for anything else.
mpz_class integer_from_json(const Json& value);

}  // namespace hironaka
