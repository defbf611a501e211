#include "report/predictions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "fits/measurement.hpp"

namespace hironaka::report {
namespace {

using fits::field;

constexpr int tallest_plotted_tower = 5;
constexpr std::size_t longest_integer = 12;

// Cuts 2.417851e24 to 2.41e24, which can only lower it.
std::string with_short_mantissas(std::string text) {
  constexpr std::size_t kept = 3;
  for (auto point = text.find('.'); point != std::string::npos; point = text.find('.', point + 1)) {
    const auto end = std::min(text.find_first_not_of("0123456789", point + 1), text.size());
    if (end > point + kept) text.erase(point + kept, end - point - kept);
  }
  return text;
}

std::string short_lower_bound(const bounds::Magnitude& magnitude) {
  if (const auto range = magnitude.arrows()) return with_short_mantissas(range->lower);
  std::string tens;
  if (const auto range = magnitude.logarithms()) {
    if (range->times > tallest_plotted_tower) return fmt::format("10↑↑{}", range->times);
    for (long ten = 0; ten < range->times; ++ten) tens += "10^";
    return tens + range->lower.substr(0, range->lower.find('.'));
  }
  const std::string digits = magnitude.exact().value_or(0).get_str();
  return digits.size() <= longest_integer ? digits : fmt::format("10^{}", digits.size() - 1);
}

Json plottable_vector(const bounds::Value& value, std::initializer_list<const char*> coordinates) {
  Json vector = Json::object();
  for (const char* coordinate : coordinates) vector[coordinate] = plottable(value.at(coordinate));
  return vector;
}

Json bounds_at(const InputSize& size) {
  const bounds::Arguments gamma{{"r", 0},
                                {"m", size.dimension},
                                {"d", size.degree},
                                {"n", size.variable_count},
                                {"l", size.polynomial_count},
                                {"q", 1},
                                {"mu", size.marking}};
  const auto bound = [&](const char* name) {
    return bounds::evaluate(name, gamma, {.variant = size.variant});
  };
  Json step = plottable_vector(bound("Delta1"), {"d", "l", "q", "mu"});
  step["order"] = plottable(bound("M").scalar());
  return {{"m", size.dimension},
          {"d", size.degree},
          {"n", size.variable_count},
          {"l", size.polynomial_count},
          {"mu", size.marking},
          {"blowup", plottable_vector(bound("Bl"), {"d", "n", "l", "q"})},
          {"step", std::move(step)},
          {"whole", plottable_vector(bound("Gamma"), {"r", "d", "n", "l", "q"})},
          {"characteristic", plottable(bound("Characteristic").scalar())}};
}

}  // namespace

Json plottable(const bounds::Magnitude& magnitude) {
  Json tower;
  for (int times = 0; times <= tallest_plotted_tower && tower.is_null(); ++times) {
    const double top = magnitude.approximate_log10(times);
    if (std::isfinite(top)) tower = {times, fits::rounded(top)};
  }
  return {{"text", magnitude.text()},

          {"least", short_lower_bound(magnitude)},
          {"tower", tower}};
}

Json plottable_from_record(const Json& magnitude) {
  if (magnitude.contains("exact")) return plottable(integer_from_json(magnitude.at("exact")));
  Json tower;
  if (magnitude.contains("log10") && field(magnitude, "/log10/times") <= tallest_plotted_tower) {
    const Json& range = magnitude.at("log10");
    tower = {range.at("times"), std::strtod(range.at("lower").get<std::string>().c_str(), nullptr)};
  }
  return {{"text", magnitude.at("text")}, {"tower", tower}};
}

Json Predictions::index_of(const InputSize& size) {
  if (size.dimension < 1 || size.variable_count > bounds::max_dimension) return {};
  const auto [place, is_new] = places_.try_emplace(size, list_.size());
  if (is_new) list_.push_back(bounds_at(size));
  return place->second;
}

Json Predictions::index_of(const Json& record) {
  const Json& dimension = field(record, "/tree/0/enter/m");
  const Json& degree = field(record, "/input/degree");
  if (dimension.is_null() || degree.is_null()) return {};
  const Json& input = record.at("input");
  const auto count = [&input](const char* list) {
    return static_cast<std::int64_t>(input.at(list).size());
  };
  const bool homogenizes = field(record, "/options/variant") != "bierstone-milman";
  return index_of(InputSize{
      dimension.get<std::int64_t>(), std::max<std::int64_t>(degree.get<std::int64_t>(), 1),
      count("variables"), std::max<std::int64_t>(count("generators") + count("ambient"), 1),
      integer_from_json(input.at("mu")).get_si(),
      homogenizes ? bounds::Variant::wlodarczyk : bounds::Variant::bierstone_milman});
}

}  // namespace hironaka::report
