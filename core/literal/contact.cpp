#include "literal/contact.hpp"

#include <set>
#include <tuple>

#include "literal/order.hpp"

namespace hironaka::literal {
namespace {

struct Contact {
  Polynomial parameter;  // u
  int slot = 0;          // the parameter that it replaces
  Polynomials units;     // f = d'_slot u; and the divisor in that slot, if there is one
  Polynomial product;
  Polynomial restricted;  // the product, on the variety

  [[nodiscard]] auto cost() const {
    return std::tuple(restricted.degree(), units.size(), parameter.degree(),
                      parameter.term_count());
  }
};

std::vector<Contact> list_contacts(const Neighbourhood& neighbourhood, const Level& level) {
  std::vector<Contact> contacts;
  for (const Generator& tangent : *level.tangents) {
    for (const int slot : neighbourhood.free_slots(level)) {
      Contact contact{tangent.ambient, slot, {neighbourhood.frame->derive(slot, tangent.ambient)}};
      contact.product = contact.units.front();
      if (neighbourhood.divisor_at(slot) != nullptr) {
        contact.product *= contact.units.emplace_back(neighbourhood.frame->parameter(slot));
      }
      contact.restricted = level.variety->restrict(contact.product).normalized();
      if (!contact.restricted.is_zero()) contacts.push_back(std::move(contact));
    }
  }
  std::ranges::stable_sort(contacts, {}, &Contact::cost);
  std::set<Polynomial> seen;
  std::erase_if(contacts, [&](const Contact& one) { return !seen.insert(one.restricted).second; });
  return contacts;
}

Neighbourhood on_contact(const Neighbourhood& neighbourhood, const Contact& contact,
                         std::int64_t first_divisor) {
  Neighbourhood piece = neighbourhood.where_nonzero(contact.units);
  std::erase_if(piece.divisors, [&](const Divisor& one) { return one.slot == contact.slot; });
  piece.frame = share(piece.frame->exchange(contact.slot, contact.parameter));
  push_restriction(piece, {contact.slot}, first_divisor);
  return piece;
}

// Restricts the last level to one of its generators after another, until it is zero.
bool cut_down(Neighbourhood neighbourhood, std::size_t depth, std::size_t given_depth,
              std::vector<SmoothPiece>& result) {
  const auto finish = [&](std::optional<std::vector<int>> equations) {
    neighbourhood.levels.resize(std::min(neighbourhood.levels.size(), given_depth));
    result.push_back({std::move(neighbourhood), std::move(equations)});
    return true;
  };
  if (neighbourhood.levels.size() < depth) return finish(std::nullopt);
  Level& level = neighbourhood.levels.back();
  Neighbourhoods pieces = find_zero_components(neighbourhood, level);
  if (pieces.empty()) {
    if (level.zero) return finish(level.equations);
    if (!has_support(neighbourhood, level)) return finish(std::nullopt);
    level.tangents = level.generators;
    auto cover = cover_by_contacts(std::move(neighbourhood), Contacts::needed, 0);
    if (!cover) return false;
    pieces = std::move(*cover);
    ++depth;
  }
  return std::ranges::all_of(pieces, [&](Neighbourhood& piece) {
    return cut_down(std::move(piece), depth, given_depth, result);
  });
}

}  // namespace

void push_restriction(Neighbourhood& neighbourhood, const std::vector<int>& slots,
                      std::int64_t first_divisor) {
  const Level& outer = neighbourhood.levels.back();
  const Variety variety(neighbourhood, outer);
  const Polynomials equations = variety.parameters(slots);
  if (!variety.meets(equations)) return;
  Level level{.equations = joined(outer.equations, slots),
              .variety = share(outer.variety->cut_by(equations)),
              .marking = outer.marking,
              .first_divisor = first_divisor};
  level.set_generators(distinct_on(*level.variety, ambient_parts(*outer.generators)));
  neighbourhood.levels.push_back(std::move(level));
}

std::optional<Neighbourhoods> cover_by_contacts(Neighbourhood neighbourhood, Contacts contacts,
                                                std::int64_t first_divisor) {
  Level& level = neighbourhood.levels.back();
  const Variety variety(neighbourhood, level);
  const Polynomials equations = support(neighbourhood, level);
  Polynomials uncovered = equations;
  Polynomials chosen;
  Neighbourhoods pieces;
  for (const Contact& contact : list_contacts(neighbourhood, level)) {
    if (!variety.meets(contacts == Contacts::all ? Polynomials{} : uncovered,
                       {contact.restricted})) {
      continue;
    }
    uncovered.push_back(contact.restricted);
    chosen.push_back(contact.product);
    pieces.push_back(on_contact(neighbourhood, contact, first_divisor));
  }
  const auto rest = complete_cover(neighbourhood, chosen, variety.ambient_equations(equations));
  if (!rest) return std::nullopt;
  for (const Polynomial& unit : *rest) pieces.push_back(neighbourhood.where_nonzero({unit}));
  return pieces;
}

std::optional<std::vector<SmoothPiece>> as_parameters(Neighbourhood neighbourhood,
                                                      const Polynomials& ideal) {
  const Level& outer = neighbourhood.levels.back();
  Level level{.equations = outer.equations, .variety = outer.variety};
  level.set_generators(distinct_on(*level.variety, ideal));
  const std::size_t depth = neighbourhood.levels.size();
  neighbourhood.levels.push_back(std::move(level));
  neighbourhood.set_aside = false;
  std::vector<SmoothPiece> pieces;
  if (!cut_down(std::move(neighbourhood), depth + 1, depth, pieces)) return std::nullopt;
  return pieces;
}

}  // namespace hironaka::literal
