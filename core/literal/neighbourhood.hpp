#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "literal/frame.hpp"
#include "literal/gluing.hpp"
#include "literal/presentation.hpp"

namespace hironaka::literal {

struct Generator {
  Polynomial ambient;     // the paper's g, on C^n
  Polynomial restricted;  // the same in the variety's presentation, up to a scalar
};
using Generators = std::vector<Generator>;

Extent extent_of(const Generators& generators);
Polynomials ambient_parts(const Generators& generators);
Polynomials restricted_parts(const Generators& generators);
// Without those that are zero on the variety, or repeat an earlier one there up to a scalar.
Generators distinct_on(const Presentation& variety, const Polynomials& ambient);

struct Divisor {
  int slot = 0;
  std::int64_t id = 0;  // its place in E
  std::int64_t log_discrepancy = 1;
  std::int64_t removed = 0;  // the pulled-back ideal is Π x^removed times the input's transform
};

// I = M(I)·N(I).
struct Factored {
  std::map<int, std::int64_t>
      exponents;  // by slot, for the boundary divisors that meet the variety
  Shared<Generators> nonmonomial;
};

// One marked ideal of the recursion's stack, in one neighbourhood.
struct Level {
  std::vector<int> equations;  // the slots of the parameters that vanish on its variety
  Shared<Presentation> variety;
  std::int64_t marking = 1;
  std::int64_t first_divisor = 0;  // its boundary has the ids from here on
  bool zero = false;               // I = 0 on the whole variety; else on no component of it
  Shared<Generators> generators;
  Extent extent;
  Shared<Generators> tangents;  // of a companion: the transform of (D^(μ̄−1) N(I), 1)

  // Answers that are kept until the neighbourhood changes.
  Shared<Polynomials> support;
  std::optional<bool> has_support;
  std::optional<Factored> factored;
  std::optional<std::int64_t> order;

  void set_generators(Generators list);
};

// U_αβ with all that the paper keeps on it. It holds the levels whose variety meets it.
struct Neighbourhood {
  Shared<Space> space;
  Shared<Frame> frame;
  Polynomial unit;  // f: U is where it does not vanish
  Polynomials unit_factors;
  std::vector<Divisor> divisors;  // oldest first
  std::vector<Level> levels;
  bool set_aside = false;

  [[nodiscard]] const Divisor* divisor_at(int slot) const;
  [[nodiscard]] std::vector<int> free_slots(const Level& level) const;
  // Its boundary, without the divisors that contain its variety.
  [[nodiscard]] std::vector<Divisor> boundary(const Level& level) const;
  [[nodiscard]] Extent extent(const Level& level) const;  // of u, f and the generators
  // The open subset where the factors do not vanish; it has no levels if it misses X.
  [[nodiscard]] Neighbourhood where_nonzero(const Polynomials& factors) const;
};
using Neighbourhoods = std::vector<Neighbourhood>;

// A level's variety inside U. Functions are in the ring of its presentation.
class Variety {
 public:
  Variety(const Neighbourhood& neighbourhood, const Level& level);

  [[nodiscard]] const Presentation& presentation() const { return *presentation_; }
  [[nodiscard]] const Polynomials& units() const { return units_; }
  [[nodiscard]] Polynomial parameter(int slot) const;
  [[nodiscard]] Polynomials parameters(const std::vector<int>& slots) const;
  [[nodiscard]] bool meets(const Polynomials& equations, const Polynomials& nonzero = {}) const;
  // Equations in C^n of a closed subset of the variety.
  [[nodiscard]] Polynomials ambient_equations(const Polynomials& equations) const;

 private:
  Shared<Presentation> presentation_;
  Shared<Frame> frame_;
  std::vector<int> equations_;
  Polynomials units_;
};

// Those candidates that are needed, after `chosen`, for the sets where they do not vanish to cover
// X in U. Nothing if all together do not.
std::optional<Polynomials> complete_cover(const Neighbourhood& neighbourhood,
                                          const Polynomials& chosen, const Polynomials& candidates);
// The pieces of such a cover, which must exist.
Neighbourhoods cover_by(const Neighbourhood& neighbourhood, const Polynomials& candidates);

}  // namespace hironaka::literal
