#include "hunt/search.hpp"

#include <algorithm>

namespace hironaka::hunt {
namespace {

constexpr std::size_t population_size = 24;
constexpr std::ptrdiff_t most_with_one_score = 4;  // or one plateau would fill the population
constexpr int one_draw_in = 8;                     // the rest are offspring
constexpr int attempts_at_offspring = 200;
constexpr int attempts_in_all = 20'000;

enum class Mutation {
  raise,
  lower,
  shift,
  fill_degree,
  recolour,
  replace,
  add,
  remove,
  multiply,
  divide,
  cross,
  count
};

}  // namespace

Search::Search(const Settings& settings)
    : settings_(settings), inputs_(settings.inputs), random_(settings.seed) {}

std::optional<std::string> Search::propose() {
  const bool breeds =
      settings_.mode == "search" && !population_.empty() && random_.below(one_draw_in) != 0;
  for (int attempt = 0; attempt < attempts_in_all; ++attempt) {
    Candidate candidate;
    if (starts_used_ < settings_.starts.size()) {
      candidate = inputs_.parse(settings_.starts[starts_used_++]);
    } else {
      candidate = breeds && attempt < attempts_at_offspring ? offspring() : draw();
    }
    if (!inputs_.contains(candidate)) continue;
    candidate = inputs_.representative(candidate);
    auto text = inputs_.text(candidate);
    if (!proposed_.insert(text).second) continue;
    awaited_.push_back(std::move(candidate));
    return text;
  }
  return std::nullopt;
}

void Search::learn(std::optional<double> score) {
  auto candidate = std::move(awaited_.front());
  awaited_.pop_front();
  if (!score) return;
  const auto first =
      std::ranges::lower_bound(population_, *score, std::greater<>(), &Member::score);
  const auto end = std::ranges::upper_bound(population_, *score, std::greater<>(), &Member::score);
  const auto place = first - population_.begin();
  if (end - first == most_with_one_score) population_.erase(end - 1);
  population_.insert(population_.begin() + place, {std::move(candidate), *score});
  if (population_.size() > population_size) population_.pop_back();
}

std::int64_t Search::draw_coefficient() {
  return inputs_.coefficients[random_.below(inputs_.coefficients.size())];
}

// The larger of two degrees, since most monomials have a high one.
SparseTerm Search::draw_term() {
  const auto first = random_.between(inputs_.least_degree, inputs_.degree);
  const auto degree = std::max(first, random_.between(inputs_.least_degree, inputs_.degree));
  return {random_.monomial(inputs_.dimension, static_cast<int>(degree)), draw_coefficient()};
}

Candidate Search::draw() {
  Candidate candidate(inputs_.generators);
  for (auto& polynomial : candidate) {
    for (auto count = random_.between(1, inputs_.terms); count > 0; --count) {
      auto term = draw_term();
      if (std::ranges::count(polynomial, term.exponents, &SparseTerm::exponents) == 0) {
        polynomial.push_back(std::move(term));
      }
    }
  }
  return candidate;
}

// A tournament of three.
const Candidate& Search::select() {
  const auto size = population_.size();
  return population_[std::min({random_.below(size), random_.below(size), random_.below(size)})]
      .candidate;
}

Candidate Search::offspring() {
  auto candidate = select();
  do {
    mutate(candidate[random_.below(candidate.size())]);
  } while (random_.below(3) == 0);
  return candidate;
}

// The result may be outside the class; the caller then tries again.
void Search::mutate(SparsePolynomial& polynomial) {
  const auto term = polynomial.begin() + random_.below(polynomial.size());
  const auto variable = random_.below(inputs_.dimension);
  const auto mutation = static_cast<Mutation>(random_.below(static_cast<int>(Mutation::count)));
  switch (mutation) {
    case Mutation::raise:
      ++term->exponents[variable];
      break;
    case Mutation::lower:
      --term->exponents[variable];
      break;
    case Mutation::shift:
      --term->exponents[variable];
      ++term->exponents[random_.below(inputs_.dimension)];
      break;
    case Mutation::fill_degree:
      term->exponents[variable] += inputs_.degree - term->degree();
      break;
    case Mutation::recolour:
      term->coefficient = draw_coefficient();
      break;
    case Mutation::replace:
      *term = draw_term();
      break;
    case Mutation::add:
      polynomial.push_back(draw_term());
      break;
    case Mutation::remove:
      if (polynomial.size() > 1) polynomial.erase(term);
      break;
    case Mutation::multiply:
    case Mutation::divide:
      for (auto& each : polynomial)
        each.exponents[variable] += mutation == Mutation::divide ? -1 : 1;
      break;
    default: {
      const auto& partner = select()[random_.below(inputs_.generators)];
      *term = partner[random_.below(partner.size())];
    }
  }
}

}  // namespace hironaka::hunt
