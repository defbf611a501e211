#include "literal/probe.hpp"

#include "hironaka/errors.hpp"
#include "literal/affine_engine.hpp"
#include "literal/contact.hpp"
#include "literal/order.hpp"

namespace hironaka {
namespace literal {
namespace {

// Do all derivatives of order below μ vanish on the centre?
bool lies_in_support(const Neighbourhood& neighbourhood, const std::vector<int>& centre) {
  const Level& level = neighbourhood.levels.front();
  const Variety variety(neighbourhood, level);
  const Polynomials equations = variety.parameters(centre);
  Generators derivatives = *level.generators;
  for (std::int64_t order = 0; order < level.marking && !derivatives.empty(); ++order) {
    Polynomials next;
    for (const Generator& one : derivatives) {
      if (variety.meets(equations, {one.restricted})) return false;
      for (const int slot : centre) {
        if (contains(level.equations, slot)) continue;
        next.push_back(neighbourhood.frame->derive(slot, one.ambient));
      }
    }
    derivatives = distinct_on(*level.variety, next);
  }
  return true;
}

// Each equation is that of a divisor, or else the centre is transversal to that divisor.
std::vector<SmoothPiece> describe_centre(Neighbourhood whole, const Polynomials& centre) {
  std::vector<int> inside;
  for (const Divisor& divisor : whole.divisors) {
    const auto defines = [&](const Polynomial& equation) {
      return equation.normalized() == whole.frame->parameter(divisor.slot);
    };
    if (std::ranges::any_of(centre, defines)) inside.push_back(divisor.slot);
  }
  push_restriction(whole, inside, 0);
  if (whole.levels.size() == 1) return {{std::move(whole), std::nullopt}};
  auto pieces = as_parameters(std::move(whole), centre);
  if (!pieces) throw BadInput("--centre: it is not smooth, or has no normal crossings with E");
  return std::move(*pieces);
}

void probe_blow_up(Cover& cover, const Polynomials& centre, StepLog& log) {
  std::vector<std::optional<std::vector<int>>> centres;
  cover.replace(0, [&](const Neighbourhood& whole, const Level&) {
    Neighbourhoods result;
    for (SmoothPiece& piece : describe_centre(whole, centre)) {
      piece.neighbourhood.levels.resize(1);
      result.push_back(std::move(piece.neighbourhood));
      centres.push_back(std::move(piece.equations));
    }
    return result;
  });
  if (std::ranges::none_of(centres, [](const auto& slots) { return slots.has_value(); })) {
    throw BadInput("--centre: it is empty");
  }
  const auto centre_in = [&](const Neighbourhood& neighbourhood) {
    return centres[&neighbourhood - cover.neighbourhoods().data()];
  };
  for (const Neighbourhood& neighbourhood : cover.neighbourhoods()) {
    const auto slots = centre_in(neighbourhood);
    if (slots && !lies_in_support(neighbourhood, *slots)) {
      throw BadInput("--centre: it does not lie in the support of the marked ideal");
    }
  }
  cover.blow_up(centre_in, log);
}

// D^μ, and then the generators u_i·d'_j g of one derivative that are zero on X.
void probe_derivative(const Neighbourhood& neighbourhood, const LiteralLimits& limits,
                      StepLog& log) {
  const Level& level = neighbourhood.levels.front();
  if (level.marking > limits.marking) throw TooLarge("D: the marking is past the limit");
  Operations(neighbourhood, level, limits, log).derivatives(*level.generators, level.marking);
  if (level.equations.empty()) return;
  const Frame& frame = *neighbourhood.frame;
  Extent extent;
  for (const Generator& generator : *level.generators) {
    for (const int slot : level.equations) {
      const Polynomial derivative = frame.derive(slot, generator.ambient);
      for (const Polynomial& u : frame.parameters(level.equations)) extent.add(u * derivative);
    }
  }
  log.add({"normal-D",
           {{"n", frame.size()},
            {"d1", level.extent.degree},
            {"d2", frame.extent().degree},
            {"degree", extent.degree}}});
}

void probe_companion(AffineEngine& engine, const Probe& probe) {
  const auto largest = engine.max_order();
  if (!largest || largest->infinite || largest->value == 0) {
    throw BadInput(
        "the marked ideal has no companion: its support is empty, or it is zero on a "
        "component or monomial there");
  }
  if (probe.kind == ProbeKind::whole_j) return engine.push_companion(largest->value);
  const std::int64_t order = mpq_class(largest->value * probe.problem.marking).get_num().get_si();
  for (Neighbourhood& neighbourhood : engine.cover().neighbourhoods()) {
    Level& level = neighbourhood.levels.front();
    if (!has_support(neighbourhood, level)) continue;
    Operations operations(neighbourhood, level, probe.options.limits, engine.log());
    const MarkedIdeal companion = operations.companion(order);
    if (probe.kind == ProbeKind::homogenized) operations.homogenized(companion);
    if (probe.kind == ProbeKind::coefficient) operations.coefficient(companion);
  }
}

}  // namespace
}  // namespace literal

std::vector<LiteralStep> run_probe(const Probe& probe) {
  literal::AffineEngine engine(probe.problem, probe.options);
  if (probe.kind == ProbeKind::blow_up) {
    literal::probe_blow_up(engine.cover(), probe.centre, engine.log());
  } else if (probe.kind == ProbeKind::derivative) {
    for (const literal::Neighbourhood& neighbourhood : engine.cover().neighbourhoods()) {
      literal::probe_derivative(neighbourhood, probe.options.limits, engine.log());
    }
  } else {
    literal::probe_companion(engine, probe);
  }
  return engine.steps();
}

}  // namespace hironaka
