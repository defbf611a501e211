#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "bounds/enclosure.hpp"

namespace hironaka::bounds {

using detail::Endpoint;
using detail::Real;
using detail::Round;

namespace {

constexpr int digits_for_people = 10;
constexpr int digits_for_programs = 25;
constexpr std::size_t longest_plain_integer = 60;
constexpr long most_tens_written = 4;
constexpr int most_arrows_written = 5;
constexpr double largest_logarithm_shown = 1e15;

struct NumberStyle {
  bool latex = false;
  int digits = digits_for_people;
};

std::string print_real(const char* format, int digits, mpfr_rnd_t mode, const Real& value) {
  std::array<char, 96> buffer{};
  mpfr_snprintf(buffer.data(), buffer.size(), format, digits, mode,
                value.sign() == 0 ? Real().get() : value.get());
  return buffer.data();
}

// A number up to 10^15, without an exponent.
std::string fixed_decimal(const Real& value, int digits, mpfr_rnd_t mode) {
  const int whole_digits = static_cast<int>(std::log10(std::max(value.approximate(), 1.0))) + 1;
  std::string text = print_real("%.*R*f", std::max(digits - whole_digits, 1), mode, value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string scientific_decimal(const Real& value, NumberStyle style, mpfr_rnd_t mode) {
  const std::string text = print_real("%.*R*e", style.digits - 1, mode, value);
  std::string mantissa = text.substr(0, text.find('e'));
  mantissa.erase(mantissa.find_last_not_of('0') + 1);
  if (mantissa.back() == '.') mantissa.pop_back();
  const long exponent = std::stol(text.substr(text.find('e') + 1));
  return style.latex ? fmt::format("{} \\cdot 10^{{{}}}", mantissa, exponent)
                     : fmt::format("{}e{}", mantissa, exponent);
}

std::string tens_below(long tens, std::string top, NumberStyle style) {
  if (tens > most_tens_written) {
    return style.latex ? fmt::format("\\exp_{{10}}^{{{}}}({})", tens, top)
                       : fmt::format("10^10^...^{} ({} tens)", top, tens);
  }
  for (; tens > 0; --tens)
    top = style.latex ? fmt::format("10^{{{}}}", top) : fmt::format("10^{}", top);
  return top;
}

std::string arrows_before(int level, const std::string& argument, NumberStyle style) {
  const bool is_numeral = argument.find_first_not_of("0123456789") == std::string::npos;
  const std::string operand = is_numeral ? argument : "(" + argument + ")";
  if (style.latex) return fmt::format("10 \\uparrow^{{{}}} {}", level, operand);
  if (level > most_arrows_written) return fmt::format("10↑^{} {}", level, operand);
  std::string text = "10";
  for (int written = 0; written < level; ++written) text += "↑";
  return text + operand;
}

// Rounds outwards to integers, so that the text is in Knuth's notation proper.
std::string knuth_notation(const Endpoint& end, NumberStyle style, Round round) {
  Endpoint core;
  core.core = end.core;
  const auto integer = [&](const Real& value) {
    return value < 1e18 ? print_real("%.*R*f", 0, mpfr_mode(round), value)
                        : scientific_decimal(value, style, mpfr_mode(round));
  };
  std::string text = end.core.height > most_tens_written
                         ? arrows_before(2, integer(inverse_arrow(2, core, round).core.top), style)
                         : tens_below(end.core.height, integer(end.core.top), style);
  for (const int level : end.levels) text = arrows_before(level, text, style);
  return text;
}

struct Logarithms {
  long times = 0;
  Real lower, upper;
};

// Empty if an end has arrows, or the ends are too far apart to share a number of logarithms.
std::optional<Logarithms> shared_logarithms(const detail::Enclosure& enclosure) {
  if (enclosure.exact || enclosure.upper.level() > 1) return std::nullopt;
  detail::Tower lower = enclosure.lower.core, upper = enclosure.upper.core;
  long times = lower.height;
  lower.height = 0;
  upper.height -= times;
  for (; times == 0 || upper.height > 0 || upper.top > largest_logarithm_shown; ++times) {
    if (lower.top < 1) return std::nullopt;
    lower = log10(lower, Round::down);
    upper = log10(upper, Round::up);
  }
  return Logarithms{times, lower.top, upper.top};
}

std::string roughly(const std::string& number, NumberStyle style) {
  return (style.latex ? "\\text{about } " : "about ") + number;
}

std::string from_to(const std::string& lower, const std::string& upper, NumberStyle style) {
  return style.latex ? fmt::format("\\text{{between }} {} \\text{{ and }} {}", lower, upper)
                     : fmt::format("between {} and {}", lower, upper);
}

std::string describe_exact(const mpz_class& value, NumberStyle style) {
  std::string digits = value.get_str();
  if (digits.size() <= longest_plain_integer) return digits;
  const std::string leading = scientific_decimal(Real(value, Round::down), style, MPFR_RNDN);
  const std::string length = fmt::format(" ({} digits)", digits.size());
  return roughly(leading, style) + (style.latex ? "\\text{" + length + "}" : length);
}

std::string describe_logarithms(const Logarithms& range, NumberStyle style) {
  const auto show = [&](const Real& top, mpfr_rnd_t mode) {
    return tens_below(range.times, fixed_decimal(top, style.digits, mode), style);
  };
  const std::string nearest = show(range.lower, MPFR_RNDN);
  if (nearest == show(range.upper, MPFR_RNDN)) return roughly(nearest, style);
  return from_to(show(range.lower, MPFR_RNDD), show(range.upper, MPFR_RNDU), style);
}

std::string describe_magnitude(const detail::Enclosure& enclosure, NumberStyle style) {
  if (enclosure.exact) return describe_exact(*enclosure.exact, style);
  if (const auto range = shared_logarithms(enclosure)) return describe_logarithms(*range, style);
  return from_to(knuth_notation(enclosure.lower, style, Round::down),
                 knuth_notation(enclosure.upper, style, Round::up), style);
}

}  // namespace

std::optional<LogarithmRange> Magnitude::logarithms() const {
  const auto range = shared_logarithms(*enclosure_);
  if (!range) return std::nullopt;
  return LogarithmRange{range->times, fixed_decimal(range->lower, digits_for_programs, MPFR_RNDD),
                        fixed_decimal(range->upper, digits_for_programs, MPFR_RNDU)};
}

std::optional<ArrowRange> Magnitude::arrows() const {
  if (enclosure_->exact || shared_logarithms(*enclosure_)) return std::nullopt;
  // Up to 19 digits, a decimal with an exponent of 18 or more is an integer.
  const NumberStyle style{.digits = 19};
  return ArrowRange{knuth_notation(enclosure_->lower, style, Round::down),
                    knuth_notation(enclosure_->upper, style, Round::up)};
}

std::string Magnitude::text() const { return describe_magnitude(*enclosure_, {}); }
std::string Magnitude::latex() const { return describe_magnitude(*enclosure_, {.latex = true}); }

double Magnitude::approximate_log10(int times) const {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  Endpoint value = enclosure_->lower;
  for (; times > 0; --times) {
    if (value <= 0) return -infinity;
    value = log10(value, Round::down);
  }
  return value.is_plain() ? value.core.top.approximate() : infinity;
}

}  // namespace hironaka::bounds
