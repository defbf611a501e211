#include "fast/chart_export.hpp"

namespace hironaka::fast {
namespace {

std::vector<int> positions_of(const Patch& patch) {
  std::vector<int> positions(patch.ring.variable_count(), -1);
  int next = 0;
  for (const int j : patch.frame().variables) positions[j] = next++;
  return positions;
}

}  // namespace

Chart ChartExporter::chart(const Patch& patch) {
  const Frame& frame = patch.frame();
  const std::vector<int> positions = positions_of(patch);
  Chart chart{
      patch.ring.with_variable_count(std::max(1, static_cast<int>(frame.variables.size())))};
  const auto renamed = [&](const Polynomial& f) { return f.in_ring(chart.ring, positions); };

  for (const int j : frame.dependents) chart.dependents.push_back(positions[j]);
  for (const Equation& relation : frame.equations) {
    chart.relations.push_back(renamed(relation.polynomial));
  }
  for (const Polynomial& unit : frame.focus.units) chart.units.push_back(renamed(unit));
  for (const int j : frame.focus.pinned) chart.focus.push_back(renamed(patch.variable(j)));
  for (const Polynomial& equation : frame.focus.equations) chart.focus.push_back(renamed(equation));
  for (const auto& [numerator, denominator] : maps_.map(patch.history.get())) {
    chart.map.push_back({renamed(numerator), renamed(denominator)});
  }
  for (const int j : frame.variables) {
    if (with_inverses_) chart.inverse.push_back(maps_.inverse(patch.history.get())[j]);
    if (const auto& divisor = patch.divisors[j]; divisor && !contains(frame.dependents, j)) {
      const DivisorData data = patch.divisor_data(j);
      chart.divisors.push_back(
          {positions[j], divisor->id, data, data.multiplicity - divisor->removed});
    }
  }
  if (frame.variables.empty()) {  // a point, whose ring still needs a variable
    chart.dependents.push_back(0);
    chart.relations.push_back(Polynomial::variable(chart.ring, 0));
    const Ring input = maps_.inverse(nullptr).front().numerator.ring();
    if (with_inverses_) chart.inverse.push_back({Polynomial(input), Polynomial(input, 1)});
  }
  return chart;
}

Chart ChartExporter::final_chart(const Patch& patch) {
  Chart result = chart(patch);
  const MarkedIdeal& ideal = patch.levels.front().ideal;
  if (ideal.empty()) return result;
  const std::vector<Ratio> monomial = monomial_part(ideal);
  for (const Generator& generator : ideal) {
    Exponents rest;
    for (std::size_t j = 0; j < monomial.size(); ++j) {
      rest.push_back((generator.exponents[j] - monomial[j] * generator.weight).floor());
    }
    const Polynomial f = Polynomial::monomial(patch.ring, rest) * generator.product(patch.ring);
    result.strict_transform.push_back(f.in_ring(result.ring, positions_of(patch)));
  }
  return result;
}

CentrePiece ChartExporter::centre_piece(const Patch& patch, const StraightCentre& centre) {
  CentrePiece piece{chart(patch), {}, centre.codimension};
  const std::vector<int> positions = positions_of(patch);
  for (const int j : centre.variables) piece.variables.push_back(positions[j]);
  return piece;
}

}  // namespace hironaka::fast
