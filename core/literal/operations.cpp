#include "literal/operations.hpp"

#include <fmt/format.h>

#include <set>

#include "literal/order.hpp"
#include "resolution/resolution.hpp"

namespace hironaka::literal {
namespace {

constexpr std::int64_t largest_factorial = 20;  // that fits a machine word

std::string short_text(const mpz_class& number) {
  std::string digits = number.get_str();
  if (digits.size() <= 15) return digits;
  return fmt::format("about {}.{}e{}", digits[0], digits.substr(1, 2), digits.size() - 1);
}

std::int64_t term_count(const Generator& generator) {
  return static_cast<std::int64_t>(
      std::max(generator.ambient.term_count(), generator.restricted.term_count()));
}

mpz_class term_count(const Generators& generators) {
  mpz_class total = 0;
  for (const Generator& generator : generators) total += term_count(generator);
  return total;
}

}  // namespace

// A list of generators that refuses zeros and repeats.
class Operations::Collector {
 public:
  explicit Collector(const Operations& operations)
      : variety_(*operations.level_.variety), repeats_(operations.repeats_) {}

  void add(const Generators& generators) {
    for (const Generator& generator : generators) {
      if (is_new(generator.restricted)) list.push_back(generator);
    }
  }

  void add(const Polynomial& ambient) {
    Polynomial restricted = variety_.restrict(ambient).normalized();
    if (is_new(restricted)) list.push_back({ambient.normalized(), std::move(restricted)});
  }

  bool add_product(const Generator& left, const Generator& right) {
    Polynomial restricted = variety_.reduce(left.restricted * right.restricted).normalized();
    if (!is_new(restricted)) return false;
    list.push_back({left.ambient * right.ambient, std::move(restricted)});
    return true;
  }

  Generators list;

 private:
  bool is_new(const Polynomial& restricted) {
    poll_stop();
    return repeats_ == Repeats::keep || (!restricted.is_zero() && seen_.insert(restricted).second);
  }

  const Presentation& variety_;
  Repeats repeats_;
  std::set<Polynomial> seen_;
};

Operations::Operations(const Neighbourhood& neighbourhood, const Level& level,
                       const LiteralLimits& limits, StepLog& log, Repeats repeats)
    : neighbourhood_(neighbourhood),
      level_(level),
      limits_(limits),
      log_(log),
      repeats_(repeats),
      directions_(neighbourhood.free_slots(level)),
      dimension_(static_cast<int>(directions_.size())) {}

std::int64_t Operations::degree() const {
  Extent extent = neighbourhood_.extent(level_);
  if (level_.factored) extent.add(extent_of(*level_.factored->nonmonomial));
  return extent.degree;
}

void Operations::begin(const std::string& name, const mpz_class& count, std::int64_t marking) {
  object_ =
      fmt::format("{} would list {} generators, with marking {}", name, short_text(count), marking);
  products_ = words_ = 0;
}

void Operations::charge(const mpz_class& products, const mpz_class& terms) {
  products_ += products;
  words_ += terms * words_per_term(neighbourhood_.frame->ring());
  const auto refuse_past = [&](const mpz_class& amount, std::int64_t limit, const char* what) {
    if (amount <= limit) return;
    throw TooLarge(
        fmt::format("{}; without its repeats, the next stage takes it to {} {}, and the "
                    "limit is {}",
                    object_, short_text(amount), what, limit));
  };
  refuse_past(products_, limits_.products, "polynomials formed");
  refuse_past(words_, limits_.words, "words of terms");
}

std::int64_t Operations::checked_factorial(std::int64_t marking) const {
  if (marking > largest_factorial || mpz_class::factorial(marking) > limits_.marking) {
    throw TooLarge(
        fmt::format("C would have the marking {}!, and the limit is {}", marking, limits_.marking));
  }
  return mpz_class(mpz_class::factorial(marking)).get_si();
}

std::int64_t Operations::companion_marking(std::int64_t order) const {
  if (order >= level_.marking) return order;
  const mpz_class marking = mpz_class(order) * (level_.marking - order);
  if (marking > limits_.marking) {
    throw TooLarge(fmt::format("O would have the marking {}, and the limit is {}",
                               short_text(marking), limits_.marking));
  }
  return marking.get_si();
}

void Operations::record(const std::string& operation, const mpz_class& count,
                        const Generators& result, std::map<std::string, mpz_class> sizes) {
  sizes.insert({{"n", neighbourhood_.frame->size()},
                {"m", dimension_},
                {"count", count},
                {"kept", result.size()},
                {"degree", extent_of(result).degree}});
  log_.add({operation, std::move(sizes)});
}

// The paper's other derivations, u_i·d'_j for equations u_i, give functions that are zero on X.
std::vector<Generators> Operations::derive(const Generators& ideal, std::int64_t times) {
  const Frame& frame = *neighbourhood_.frame;
  const std::int64_t codimension = frame.size() - dimension_;
  std::vector<Generators> tower{ideal};
  for (std::int64_t i = 1; i <= times; ++i) {
    const Generators& last = tower.back();
    charge(last.size() * dimension_, term_count(last) * dimension_);
    Collector next(*this);
    next.add(last);
    for (const Generator& generator : last) {
      for (const int slot : directions_) next.add(frame.derive(slot, generator.ambient));
    }
    const int all_derivations = dimension_ + static_cast<int>(codimension * codimension);
    record("D", count_derivative(ideal.size(), dimension_, i), next.list,
           {{"l", ideal.size()},
            {"times", i},
            {"ambient_count", count_derivative(ideal.size(), all_derivations, i)},
            {"d1", extent_of(last).degree},
            {"d2", frame.extent().degree}});
    tower.push_back(std::move(next.list));
  }
  return tower;
}

Generators Operations::product(const Generators& left, const Generators& right) {
  charge(left.size() * right.size(), term_count(left) * term_count(right));
  Collector result(*this);
  for (const Generator& first : left) {
    for (const Generator& second : right) result.add_product(first, second);
  }
  return std::move(result.list);
}

Generators Operations::power(const Generators& ideal, std::int64_t exponent) {
  const Generator one{Polynomial(neighbourhood_.frame->ring(), 1),
                      Polynomial(level_.variety->ring(), 1)};
  Generators result{one};
  // The first usable[j] products have no factor after ideal[j], so each multiset is formed once.
  std::vector<std::size_t> usable(ideal.size(), 1);
  for (std::int64_t k = 0; k < exponent; ++k) {
    mpz_class products = 0;
    mpz_class terms = 0;
    std::int64_t terms_so_far = 0;
    for (std::size_t j = 0, i = 0; j < ideal.size(); ++j) {
      for (; i < usable[j]; ++i) terms_so_far += term_count(result[i]);
      products += usable[j];
      terms += mpz_class(terms_so_far) * term_count(ideal[j]);
    }
    charge(products, terms);
    Collector next(*this);
    for (std::size_t j = 0; j < ideal.size(); ++j) {
      for (std::size_t i = 0; i < usable[j]; ++i) next.add_product(result[i], ideal[j]);
      usable[j] = next.list.size();
    }
    result = std::move(next.list);
  }
  return result;
}

// (I_1, μ_1) + … = (I_1^(μ/μ_1) + …, μ), where μ is the product of the markings.
MarkedIdeal Operations::sum(const std::vector<MarkedIdeal>& summands) {
  std::int64_t marking = 1;
  for (const MarkedIdeal& summand : summands) marking *= summand.marking;
  Collector result(*this);
  for (const MarkedIdeal& summand : summands) {
    result.add(power(summand.generators, marking / summand.marking));
  }
  return {std::move(result.list), marking};
}

std::vector<Generators> Operations::derivatives(const Generators& ideal, std::int64_t times) {
  begin(fmt::format("D^{}", times), count_derivative(ideal.size(), dimension_, times),
        level_.marking - times);
  return derive(ideal, times);
}

MarkedIdeal Operations::companion(std::int64_t order) {
  MarkedIdeal result{*factored(level_).nonmonomial, order};
  const std::size_t given = result.generators.size();
  const std::int64_t marking = companion_marking(order);
  const mpz_class count = count_companion(given, order, level_.marking);
  begin("O", count, marking);
  if (order < level_.marking) {
    result = sum({result, {{monomial_part(neighbourhood_, level_)}, level_.marking - order}});
  }
  record("O", count, result.generators,
         {{"l", given}, {"mu", level_.marking}, {"order", order}, {"marking", result.marking}});
  return result;
}

MarkedIdeal Operations::homogenized(const MarkedIdeal& ideal) {
  if (ideal.marking > largest_factorial) {
    throw TooLarge(fmt::format("H would take the power {} of T(I)", ideal.marking - 1));
  }
  const mpz_class count = count_homogenized(ideal.generators.size(), dimension_, ideal.marking);
  begin("H", count, ideal.marking);
  const std::vector<Generators> tower = derive(ideal.generators, ideal.marking - 1);
  Collector result(*this);
  for (std::int64_t i = 0; i < ideal.marking; ++i) {
    result.add(product(tower[i], power(tower.back(), i)));
  }
  record("H", count, result.list, {{"l", ideal.generators.size()}, {"mu", ideal.marking}});
  return {std::move(result.list), ideal.marking};
}

MarkedIdeal Operations::coefficient(const MarkedIdeal& ideal) {
  const std::int64_t marking = checked_factorial(ideal.marking);
  const mpz_class count = count_coefficient(ideal.generators.size(), dimension_, ideal.marking);
  begin("C", count, marking);
  std::vector<MarkedIdeal> summands;
  for (Generators& derivative : derive(ideal.generators, ideal.marking - 1)) {
    summands.push_back({std::move(derivative), ideal.marking - std::ssize(summands)});
  }
  MarkedIdeal result = sum(summands);
  record("C", count, result.generators,
         {{"l", ideal.generators.size()}, {"mu", ideal.marking}, {"marking", result.marking}});
  return result;
}

MarkedIdeal Operations::coefficient_of_companion(std::int64_t order, bool homogenize) {
  const std::int64_t inner = companion_marking(order);
  const std::int64_t marking = checked_factorial(inner);
  const std::uint64_t characteristic = level_.variety->ring().characteristic();
  if (characteristic > 0 && std::cmp_greater_equal(marking, characteristic)) {
    throw CharacteristicTooSmall(marking, characteristic);
  }
  MarkedIdeal result = companion(order);
  const std::int64_t measured_inner = result.marking;
  if (homogenize) result = homogenized(result);
  result = coefficient(result);

  const std::size_t given = factored(level_).nonmonomial->size();
  mpz_class count = count_companion(given, order, level_.marking);
  if (homogenize) count = count_homogenized(count, dimension_, inner);
  record("J", count_coefficient(count, dimension_, inner), result.generators,
         {{"d", degree()},
          {"l", given},
          {"mu", level_.marking},
          {"order", order},
          {"homogenized", homogenize ? 1 : 0},
          {"companion_marking", measured_inner},
          {"marking", result.marking}});
  return result;
}

// "A bound for the number of maximal contacts": u = D^a g_i with |a| = μ̄ − 1, and one neighbourhood
// for each f = D^b g_i with |b| = μ̄.
Generators Operations::tangent_directions(std::int64_t order) {
  const Generators& ideal = *factored(level_).nonmonomial;
  const mpz_class count = count_power(dimension_, order) * ideal.size();
  begin("the cover by maximal contact", count, 1);
  charge(count, count_power(dimension_, order - 1) * term_count(ideal));
  Collector result(*this);
  for (const Generator& generator : ideal) {
    for (const Exponents& index : multi_indices(directions_.size(), order - 1)) {
      Polynomial contact = generator.ambient;
      for (std::size_t j = 0; j < index.size(); ++j) {
        for (Exponent k = 0; k < index[j]; ++k) {
          contact = neighbourhood_.frame->derive(directions_[j], contact);
        }
      }
      result.add(contact);
    }
  }
  record("contacts", count, result.list, {{"d", degree()}, {"l", ideal.size()}, {"order", order}});
  return std::move(result.list);
}

}  // namespace hironaka::literal
