#include "suites/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "hironaka/errors.hpp"
#include "runner/runner.hpp"
#include "suites/expression.hpp"

namespace hironaka::suites {
namespace {

template <class Action>
auto at_place(const Place& place, const Parameters& parameters, const Action& action) {
  try {
    return action();
  } catch (const BadInput& error) {
    const auto instance =
        parameters.empty() ? "" : fmt::format(" ({:.100})", to_string(parameters));
    throw BadInput(fmt::format("{}{}: {}", place, instance, error.what()));
  }
}

[[noreturn]] void refuse_key(const std::string& key, const Place& place) {
  std::string flags;
  for (const auto& option : job_options()) {
    if (option.name != "ideal") flags += ", " + option.name;
  }
  throw BadInput(fmt::format(
      "{}: unknown key '{}': no template uses a parameter of that name, and the other keys are "
      "name, ideal, description, conjecture, label, axis, where, rows, charts{}",
      place, key, flags));
}

// By default, the first integer parameter that a range or a list gives.
std::string axis_of(const FamilyDefinition& family) {
  if (family.axis) return family.axis->text;
  const std::string* fixed = nullptr;
  for (const auto& dimension : family.dimensions) {
    const auto is_integer = [](const Parameters& choice) {
      return std::holds_alternative<std::int64_t>(choice.front().second);
    };
    if (dimension.is_table || !std::ranges::all_of(dimension.choices, is_integer)) continue;
    const auto& name = dimension.choices.front().front().first;
    if (dimension.choices.size() > 1) return name;
    if (fixed == nullptr) fixed = &name;
  }
  return fixed == nullptr ? "" : *fixed;
}

// The parameters of the dimensions that do not move the axis.
Names series_names(const FamilyDefinition& family, const std::string& axis) {
  Names moving{axis};
  for (auto entry = family.derived.rbegin(); entry != family.derived.rend(); ++entry) {
    if (moving.contains(entry->name)) moving.merge(names_in_expression(entry->formula.text));
  }
  Names fixed;
  for (const auto& dimension : family.dimensions) {
    const auto& first = dimension.choices.front();
    const auto moves = [&](const auto& parameter) { return moving.contains(parameter.first); };
    if (axis.empty() || dimension.choices.size() == 1 || std::ranges::any_of(first, moves))
      continue;
    for (const auto& parameter : first) fixed.insert(parameter.first);
  }
  return fixed;
}

void set_flag(Job& job, const std::string& name, const std::string& value) {
  if (name != "charts") return set_option(job, name, value);
  if (value != "true" && value != "false") throw BadInput("charts is true or false");
  job.keep_charts = value == "true";
}

class FamilyExpansion {
 public:
  FamilyExpansion(const FamilyDefinition& family, TemplateExpander& expander)
      : family_(family),
        expander_(expander),
        axis_(axis_of(family)),
        series_(series_names(family, axis_)) {}

  std::vector<PlannedCase> cases() {
    std::vector<PlannedCase> planned;
    std::vector<std::size_t> choices(family_.dimensions.size());
    do {
      if (choose(choices)) planned.push_back(plan());
    } while (advance(choices));
    if (planned.empty()) throw BadInput(family_.place + ": `where` leaves the family no case");
    return planned;
  }

 private:
  bool advance(std::vector<std::size_t>& choices) const {
    for (auto i = choices.size(); i-- > 0;) {
      if (++choices[i] < family_.dimensions[i].choices.size()) return true;
      choices[i] = 0;
    }
    return false;
  }

  // False if `where` leaves the case out.
  bool choose(const std::vector<std::size_t>& choices) {
    parameters_.clear();
    for (std::size_t i = 0; i < choices.size(); ++i) {
      const auto& choice = family_.dimensions[i].choices[choices[i]];
      parameters_.insert(parameters_.end(), choice.begin(), choice.end());
    }
    for (const auto& [name, formula] : family_.derived) {
      parameters_.emplace_back(name, evaluate(formula));
    }
    at_place(family_.place, {}, [&] {
      for (const auto& [name, value] : parameters_) {
        const auto* text = std::get_if<std::string>(&value);
        expander_.charge(name.size() + (text == nullptr ? sizeof(std::int64_t) : text->size()));
      }
    });
    return !family_.where || evaluate(*family_.where) != 0;
  }

  std::int64_t evaluate(const Setting& formula) {
    return at_place(formula.place, parameters_, [&] {
      expander_.charge(formula.text.size());
      return evaluate_integer(formula.text, parameters_);
    });
  }

  std::string fill(const Setting& setting, bool algebraic) {
    return at_place(setting.place, parameters_,
                    [&] { return expander_.expand(setting.text, parameters_, algebraic); });
  }

  PlannedCase plan() {
    if (family_.axis && !axis_.empty() &&
        std::get_if<std::int64_t>(find_parameter(parameters_, axis_)) == nullptr) {
      throw BadInput(
          fmt::format("{}: the axis '{}' is no integer parameter", family_.axis->place, axis_));
    }
    PlannedCase planned{{family_.notes.name, parameters_, axis_}, {}, family_.ideal.place};
    auto& entry = planned.entry;
    auto& job = planned.job;
    auto fixed = parameters_;
    std::erase_if(fixed, [&](const auto& parameter) { return !series_.contains(parameter.first); });
    entry.series = to_string(fixed);
    if (family_.label) entry.label = fill(*family_.label, false);
    entry.definition = job.text = fill(family_.ideal, true);
    for (const auto& flag : family_.flags) {
      const auto value = fill(flag.second, flag.first == "ambient");
      at_place(flag.second.place, parameters_, [&] { set_flag(job, flag.first, value); });
      if (!flag.first.ends_with("-limit")) entry.definition += "\n" + flag.first + " = " + value;
    }
    entry.limits = {job.time_limit.value_or(entry.limits.seconds),
                    job.memory_limit.value_or(entry.limits.mebibytes)};
    return planned;
  }

  const FamilyDefinition& family_;
  TemplateExpander& expander_;
  std::string axis_;
  Names series_;
  Parameters parameters_;
};

}  // namespace

std::optional<std::string> flag_named(std::string key) {
  std::ranges::replace(key, '_', '-');
  if (key == "charts" || (key != "ideal" && !key.starts_with('-') && is_job_option(key)))
    return key;
  return std::nullopt;
}

void require_parameters_used(const FamilyDefinition& family) {
  auto used = names_in_template(family.ideal.text);
  if (family.label) used.merge(names_in_template(family.label->text));
  if (family.axis) used.insert(family.axis->text);
  if (family.where) used.merge(names_in_expression(family.where->text));
  for (const auto& flag : family.flags) used.merge(names_in_template(flag.second.text));
  for (auto entry = family.derived.rbegin(); entry != family.derived.rend(); ++entry) {
    if (!used.contains(entry->name)) refuse_key(entry->name, entry->formula.place);
    used.merge(names_in_expression(entry->formula.text));
  }
  for (const auto& dimension : family.dimensions) {
    for (const auto& parameter : dimension.choices.front()) {
      if (!used.contains(parameter.first)) refuse_key(parameter.first, dimension.place);
    }
  }
}

std::vector<PlannedCase> expand_family(const FamilyDefinition& family, TemplateExpander& expander) {
  return FamilyExpansion(family, expander).cases();
}

Case finish_case(PlannedCase planned) {
  at_place(planned.place, planned.entry.parameters, [&] {
    try {
      validate(planned.job);
    } catch (const BadInput& error) {
      throw BadInput(fmt::format("in the ideal '{:.100}': {}", planned.job.text, error.what()));
    }
  });
  planned.entry.run = [job = std::move(planned.job)](const CaseLimits& limits) {
    auto limited = job;
    limited.time_limit = limits.seconds;
    limited.memory_limit = limits.mebibytes;
    return run_job_guarded(limited);
  };
  return std::move(planned.entry);
}

}  // namespace hironaka::suites
