#pragma once

#include <string_view>

// Each feeds arbitrary bytes to one reader. It returns if they are accepted and throws BadInput if
// they are refused; anything else is a fault.
namespace hironaka::fuzz {

void read_polynomial(std::string_view bytes);
void read_suite(std::string_view bytes);
void read_record(std::string_view bytes);

}  // namespace hironaka::fuzz
