#include "literal/affine_engine.hpp"

#include <fmt/format.h>

#include <set>

#include "hironaka/errors.hpp"
#include "literal/contact.hpp"
#include "literal/order.hpp"

namespace hironaka {
namespace literal {

AffineEngine::AffineEngine(const Problem& problem, const LiteralOptions& options)
    : options_(options), goal_(problem.goal), cover_(problem, options.limits) {}

template <typename Step>
auto AffineEngine::naming_the_node(Step step) {
  try {
    return step();
  } catch (const TooLarge& size) {
    std::string node = path_.empty() ? "the root" : "the node after the edges";
    for (const OpenNode& open : path_) node += fmt::format(" {}", open.edge);
    if (monomial_case_) node += ", in Step 2b";
    throw LimitReached(Status::memory_limit,
                       fmt::format("at {} (m = {}): {}", node, cover_.dimension(), size.what()));
  }
}

void AffineEngine::inspect_input() {
  inspected_ = true;
  for (const Neighbourhood* neighbourhood : cover_.holding(0)) {
    const Level& input = neighbourhood->levels.front();
    const std::uint64_t characteristic = input.variety->ring().characteristic();
    if (characteristic == 0 || input.zero) continue;
    largest_order(*neighbourhood, input, restricted_parts(*input.generators), {});
  }
  cover_.refine(0, factor_out_monomial);
  for (std::int64_t id = 0; id < cover_.next_divisor(); ++id) {
    components_.boundary = joined(std::move(components_.boundary), divisor_data(id));
  }
}

std::optional<MaxOrder> AffineEngine::max_order() {
  return naming_the_node([&]() -> std::optional<MaxOrder> {
    if (!inspected_) inspect_input();
    const std::size_t top = cover_.top();
    for (const Neighbourhood* neighbourhood : cover_.holding(top)) {
      if (neighbourhood->levels[top].zero && !neighbourhood->set_aside) {
        return MaxOrder{.infinite = true};
      }
    }
    cover_.refine(top, factor_out_monomial);
    std::optional<std::int64_t> largest;
    for (Neighbourhood* neighbourhood : cover_.holding(top)) {
      Level& level = neighbourhood->levels[top];
      if (!has_support(*neighbourhood, level)) continue;
      largest = std::max(largest.value_or(0), nonmonomial_order(*neighbourhood, level));
    }
    if (!largest) {
      end_monomial_case();
      return std::nullopt;
    }
    return MaxOrder{.value = mpq_class(*largest) / cover_.marking()};
  });
}

std::int64_t AffineEngine::nonmonomial_order(Neighbourhood& neighbourhood, Level& level) {
  if (neighbourhood.set_aside) return 0;
  if (level.order) return *level.order;
  const std::int64_t order =
      largest_order(neighbourhood, level, restricted_parts(*factored(level).nonmonomial),
                    support(neighbourhood, level));
  if (order > 0) {
    log_.add({"order",
              {{"order", order},
               {"d", Operations(neighbourhood, level, options_.limits, log_).degree()},
               {"n", neighbourhood.frame->size()}}});
  }
  level.order = order;
  return order;
}

void AffineEngine::push_companion(const mpq_class& order) {
  naming_the_node([&] {
    const std::int64_t whole_order = mpq_class(order * cover_.marking()).get_num().get_si();
    std::int64_t marking = 1;
    for (Neighbourhood* neighbourhood : cover_.holding(cover_.top())) {
      Level& level = neighbourhood->levels.back();
      if (neighbourhood->set_aside) continue;
      Operations operations(*neighbourhood, level, options_.limits, log_);
      MarkedIdeal ideal = operations.coefficient_of_companion(whole_order, options_.homogenize);
      Level companion{.equations = level.equations,
                      .variety = level.variety,
                      .marking = marking = ideal.marking,
                      .first_divisor = level.first_divisor,
                      .tangents = share(operations.tangent_directions(whole_order))};
      companion.set_generators(std::move(ideal.generators));
      neighbourhood->levels.push_back(std::move(companion));
      cover_.require_room();
    }
    push("2a", marking);
  });
}

void AffineEngine::push(const char* edge, std::int64_t marking) {
  cover_.push(marking);
  path_.push_back({edge, cover_.next_divisor()});
}

void AffineEngine::pop() {
  cover_.pop();
  path_.pop_back();
  monomial_case_.reset();
}

std::optional<int> AffineEngine::max_old_divisors() {
  std::optional<int> most;
  for (Neighbourhood* neighbourhood : cover_.holding(cover_.top())) {
    for (const auto& stratum : old_strata(*neighbourhood, path_.back().first_new_divisor)) {
      most = std::max(most.value_or(0), static_cast<int>(stratum.size()));
    }
  }
  return most;
}

// Step 1a. Each neighbourhood is shrunk until the support meets one H^s_α at most.
void AffineEngine::push_boundary_restriction(int old_divisors) {
  const std::int64_t first_new = path_.back().first_new_divisor;
  const auto restrict = [&](Neighbourhood& neighbourhood, Level& level) -> Neighbourhoods {
    auto strata = old_strata(neighbourhood, first_new);
    std::erase_if(strata, [&](const auto& slots) { return std::ssize(slots) != old_divisors; });
    if (strata.size() == 1) push_restriction(neighbourhood, strata.front(), first_new);
    if (strata.size() <= 1) return {};
    Polynomials apart;
    for (const int slot : joined(strata[0], strata[1])) {
      if (contains(strata[0], slot) && contains(strata[1], slot)) continue;
      apart.push_back(neighbourhood.frame->parameter(slot));
    }
    const Variety variety(neighbourhood, level);
    const Polynomials rest = joined(variety.parameters(strata[0]), support(neighbourhood, level));
    return cover_by(neighbourhood, joined(apart, variety.ambient_equations(rest)));
  };
  naming_the_node([&] {
    cover_.refine(cover_.top(), restrict);
    finish_restriction("1a");
  });
}

void AffineEngine::push_contact_restriction(bool /*sets_aside*/) {
  const auto restrict = [&](Neighbourhood& neighbourhood, Level& level) -> Neighbourhoods {
    if (!has_support(neighbourhood, level)) return {};
    auto pieces = cover_by_contacts(neighbourhood, Contacts::all, path_.back().first_new_divisor);
    if (!pieces) throw BrokenInvariant("a point of the support has no maximal contact");
    return std::move(*pieces);
  };
  naming_the_node([&] {
    cover_.replace(cover_.top(), restrict);
    finish_restriction("1b");
  });
}

// The node's q then covers the description of a centre that is made of whole components.
void AffineEngine::finish_restriction(const char* edge) {
  cover_.refine(cover_.top() + 1, find_zero_components);
  cover_.require_room();
  push(edge, cover_.marking());
}

BlowUp AffineEngine::blow_up_zero_components() {
  return blow_up([&](const Neighbourhood& neighbourhood) -> std::optional<std::vector<int>> {
    if (neighbourhood.levels.size() <= cover_.top()) return std::nullopt;
    const Level& level = neighbourhood.levels.back();
    return level.zero ? std::optional(level.equations) : std::nullopt;
  });
}

void AffineEngine::set_aside_zero_components() {
  for (Neighbourhood* neighbourhood : cover_.holding(cover_.top())) {
    const Level& top = neighbourhood->levels.back();
    if (!top.zero) continue;
    found_smooth_component(top.equations.size() - neighbourhood->levels.front().equations.size());
    neighbourhood->set_aside = true;
    for (Level& level : neighbourhood->levels) {
      level.support.reset();
      level.has_support.reset();
    }
  }
}

BlowUp AffineEngine::blow_up_monomial_centre() {
  if (!monomial_case_) monomial_case_.emplace(cover_);
  return blow_up(naming_the_node([&] { return largest_monomial_centre(cover_); }));
}

void AffineEngine::end_monomial_case() {
  if (monomial_case_) log_.add(monomial_case_->step(cover_));
  monomial_case_.reset();
}

BlowUp AffineEngine::blow_up(const Cover::CentreIn& centre_in) {
  return naming_the_node([&] {
    BlowUp result;
    for (Neighbourhood& neighbourhood : cover_.neighbourhoods()) {
      const auto centre = centre_in(neighbourhood);
      if (!centre) continue;
      const int dimension = neighbourhood.frame->size() - static_cast<int>(centre->size());
      result.centre.dimension = std::max(result.centre.dimension, dimension);
      if (goal_ != Goal::principal && !components_.principalized) {
        components_.principalized = holds_component_of_input(neighbourhood, *centre);
      }
    }
    cover_.require_room();
    result.stack = cover_.blow_up(centre_in, log_);
    cover_.refine(0, factor_out_monomial);
    result.centre.divisors = divisor_data(cover_.next_divisor() - 1);
    return result;
  });
}

std::vector<DivisorData> AffineEngine::divisor_data(std::int64_t id) {
  std::set<DivisorData> values;
  for (const Neighbourhood& neighbourhood : cover_.neighbourhoods()) {
    const Level& input = neighbourhood.levels.front();
    if (input.zero) continue;
    for (const auto& [slot, exponent] : factored(input).exponents) {
      const Divisor& divisor = *neighbourhood.divisor_at(slot);
      if (divisor.id == id) values.insert({divisor.removed + exponent, divisor.log_discrepancy});
    }
  }
  return {values.begin(), values.end()};
}

bool AffineEngine::has_normal_crossings() {
  std::vector<std::size_t> codimensions;
  for (Neighbourhood neighbourhood : cover_.neighbourhoods()) {
    neighbourhood.levels.resize(1);
    const Level input = neighbourhood.levels.front();
    const Generators& ideal = input.zero ? *input.generators : *factored(input).nonmonomial;
    const auto pieces = as_parameters(std::move(neighbourhood), ambient_parts(ideal));
    if (!pieces) return false;
    for (const SmoothPiece& piece : *pieces) {
      if (piece.equations) codimensions.push_back(piece.equations->size() - input.equations.size());
    }
  }
  for (const std::size_t codimension : codimensions) found_smooth_component(codimension);
  return true;
}

void AffineEngine::found_smooth_component(std::size_t codimension) {
  const auto value = static_cast<int>(codimension);
  components_.least_codimension = std::min(components_.least_codimension.value_or(value), value);
}

}  // namespace literal

std::unique_ptr<LiteralEngine> make_literal_engine(const Problem& problem,
                                                   const LiteralOptions& options) {
  return std::make_unique<literal::AffineEngine>(problem, options);
}

}  // namespace hironaka
