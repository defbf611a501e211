#include "literal/blow_up.hpp"

#include "algebra/work.hpp"
#include "literal/expansion.hpp"

namespace hironaka::literal {
namespace {

// What all charts of one neighbourhood's blow-up share.
class Transformer {
 public:
  Transformer(const Neighbourhood& before, const std::vector<int>& centre)
      : before_(before),
        centre_(centre),
        frame_(*before.frame),
        ring_(frame_.ring().with_variable_count(frame_.size() + std::ssize(centre))) {
    for (const Level& level : before.levels) {
      forms_.push_back(forms(level, level.generators, level.marking));
      tangent_forms_.push_back(forms(level, level.tangents, 1));
    }
  }

  [[nodiscard]] Neighbourhood chart(int slot, std::int64_t id) const {
    Neighbourhood result{.space = share(space(slot)),
                         .frame = share(frame_.blow_up(centre_, slot)),
                         .unit = before_.unit.in_ring(ring_),
                         .divisors = divisors(slot, id),
                         .set_aside = before_.set_aside};
    for (const Polynomial& factor : before_.unit_factors) {
      result.unit_factors.push_back(factor.in_ring(ring_));
    }
    for (std::size_t depth = 0; depth < before_.levels.size(); ++depth) {
      if (contains(before_.levels[depth].equations, slot)) break;
      result.levels.push_back(level(depth, slot, result));
    }
    return result;
  }

 private:
  [[nodiscard]] int coordinate(int slot) const {
    return frame_.size() + static_cast<int>(std::ranges::find(centre_, slot) - centre_.begin());
  }

  [[nodiscard]] std::vector<int> normal_slots(const Level& level) const {
    std::vector<int> slots = centre_;
    std::erase_if(slots, [&](int slot) { return contains(level.equations, slot); });
    return slots;
  }

  // Σ h_a·x^a in the new coordinates. With one of them put to 1, it is the controlled transform.
  [[nodiscard]] Polynomials forms(const Level& level, const Shared<Generators>& generators,
                                  std::int64_t marking) const {
    const std::vector<int> slots = normal_slots(level);
    if (!generators || slots.empty()) return {};
    Expansion expansion(Variety(before_, level), slots, marking);
    Polynomials result;
    for (const Generator& generator : *generators) {
      const Polynomials coefficients = expansion.coefficients(generator.restricted);
      Polynomial& form = result.emplace_back(ring_);
      for (std::size_t a = 0; a < coefficients.size(); ++a) {
        if (coefficients[a].is_zero()) continue;
        Exponents monomial(ring_.variable_count());
        for (std::size_t j = 0; j < slots.size(); ++j) {
          monomial[coordinate(slots[j])] = expansion.indices()[a][j];
        }
        form += level.variety->extend(coefficients[a]).in_ring(ring_) *
                Polynomial::monomial(ring_, monomial);
      }
    }
    return result;
  }

  [[nodiscard]] Generators in_chart(const Polynomials& forms, int slot,
                                    const Presentation& variety) const {
    Generators result;
    for (const Polynomial& form : forms) {
      poll_stop();
      Polynomial ambient = form.substitute(coordinate(slot), Polynomial(ring_, 1)).normalized();
      Polynomial restricted = variety.restrict(ambient).normalized();
      result.push_back({std::move(ambient), std::move(restricted)});
    }
    return result;
  }

  [[nodiscard]] Level level(std::size_t depth, int slot, const Neighbourhood& chart) const {
    Level result = before_.levels[depth];
    for (const int old : centre_) result.equations.push_back(coordinate(old));
    if (depth > 0 && result.equations == chart.levels.back().equations) {
      result.variety = chart.levels.back().variety;
    } else {
      std::vector<int> free;
      for (const int normal : normal_slots(result)) free.push_back(coordinate(normal));
      const Presentation product = result.variety->times_space(ring_, free);
      result.variety = share(product.cut_by(product.restrict(chart.frame->parameters(free))));
    }
    result.set_generators(in_chart(forms_[depth], slot, *result.variety));
    if (result.tangents) {
      result.tangents = share(in_chart(tangent_forms_[depth], slot, *result.variety));
    }
    return result;
  }

  [[nodiscard]] Space space(int chart) const {
    const Polynomial one(frame_.ring(), 1);
    std::vector<Fraction> added;
    for (const int slot : centre_) {
      if (contains(before_.levels.front().equations, slot)) {
        added.push_back({Polynomial(frame_.ring()), one});
      } else {
        added.push_back({frame_.parameter(slot), slot == chart ? one : frame_.parameter(chart)});
      }
    }
    return blown_up_space(before_.space, added);
  }

  [[nodiscard]] std::vector<Divisor> divisors(int chart, std::int64_t id) const {
    const Level& input = before_.levels.front();
    Divisor exceptional{.slot = chart, .id = id, .log_discrepancy = 0, .removed = input.marking};
    for (const int slot : normal_slots(input)) {
      const Divisor* old = before_.divisor_at(slot);
      exceptional.log_discrepancy += old != nullptr ? old->log_discrepancy : 1;
      exceptional.removed += old != nullptr ? old->removed : 0;
    }
    std::vector<Divisor> result = before_.divisors;
    std::erase_if(result, [&](const Divisor& old) { return old.slot == chart; });
    result.push_back(exceptional);
    return result;
  }

  const Neighbourhood& before_;
  const std::vector<int>& centre_;
  const Frame& frame_;
  Ring ring_;
  std::vector<Polynomials> forms_, tangent_forms_;  // for each level
};

}  // namespace

Charts blow_up(const Neighbourhood& neighbourhood, const std::vector<int>& centre,
               std::int64_t id) {
  const Transformer transformer(neighbourhood, centre);
  Charts charts;
  for (const int slot : centre) {
    if (!contains(neighbourhood.levels.front().equations, slot)) {
      charts.meeting.push_back(transformer.chart(slot, id));
      continue;
    }
    ++charts.empty_count;
    // Its new equations are u_j − u·x_{n+j} and u − x, where u is the chart's parameter.
    Extent extent = neighbourhood.frame->extent();
    extent.add(neighbourhood.unit);
    if (centre.size() > 1)
      extent.add({.degree = neighbourhood.frame->parameter(slot).degree() + 1});
    extent.words = 0;
    charts.empty_extent.add(extent);
  }
  return charts;
}

}  // namespace hironaka::literal
