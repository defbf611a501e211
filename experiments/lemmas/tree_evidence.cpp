#include <algorithm>
#include <nlohmann/json.hpp>

#include "hironaka/errors.hpp"
#include "input/input.hpp"
#include "lemmas/evidence.hpp"

namespace hironaka::lemmas {
namespace {

mpq_class fraction_from(const Json& value) {
  mpq_class fraction;
  if (fraction.set_str(value.get<std::string>(), 10) != 0 || fraction.get_den() <= 0 ||
      fraction.get_num() <= 0) {
    throw BadInput("an order is no positive fraction: " + value.dump());
  }
  fraction.canonicalize();
  return fraction;
}

mpz_class floor_log2(const mpz_class& number) { return mpz_sizeinbase(number.get_mpz_t(), 2) - 1; }

class TreeEvidence {
 public:
  TreeEvidence(const Json& record, const Source& source, Tally& tally)
      : record_(record),
        input_(record.at("input")),
        tree_(record.at("tree")),
        source_(source),
        tally_(tally),
        is_literal_(record.at("options").at("engine") == "literal"),
        children_(tree_.size()),
        depths_(tree_.size()) {
    for (std::size_t id = 1; id < tree_.size(); ++id) {
      const mpz_class parent = natural(tree_.at(id).at("parent"));
      if (parent >= id) throw BadInput("node " + std::to_string(id) + " comes before its parent");
      children_[parent.get_ui()].push_back(&tree_.at(id));
      depths_[id] = depths_[parent.get_ui()] + 1;
    }
  }

  void add_all() {
    add_depth();
    add_root_order();
    for (std::size_t id = 0; id < tree_.size(); ++id) {
      const Json& label = tree_.at(id).at("label");
      if (label == "1") add_rounds_1a(id);
      if (label == "2") add_rounds_2a(id);
      if (is_literal_) add_total(id);
    }
    if (!is_literal_) {
      add_fast_total();
      add_fast_monomial();
    }
  }

 private:
  // In a node that was left open, what was counted may still grow.
  [[nodiscard]] Instance as_of(std::size_t id, Instance instance) const {
    for (Inequality& one : instance) one.lower_bound_only = tree_.at(id).at("exit").is_null();
    return instance;
  }

  [[nodiscard]] mpz_class entry(std::size_t id, const char* counter) const {
    return natural(tree_.at(id).at("enter").at(counter));
  }

  [[nodiscard]] mpz_class peak(std::size_t id, const char* counter) const {
    const mpz_class own = natural(tree_.at(id).at("peak").at(counter));
    return id == 0 ? std::max(own, natural(record_.at("peak").at(counter))) : own;
  }

  [[nodiscard]] mpz_class blowups(std::size_t id) const {
    const mpz_class made = peak(id, "r") - entry(id, "r");
    if (made < 0) throw BadInput("r falls in node " + std::to_string(id));
    return id == 0 ? std::max(made, natural(record_.at("blowups"))) : made;
  }

  [[nodiscard]] std::vector<mpq_class> orders_2a(std::size_t id) const {
    std::vector<mpq_class> orders;
    for (const Json* child : children_[id]) {
      if (child->at("edge") == "2a") orders.push_back(fraction_from(child->at("order")));
    }
    return orders;
  }

  void add_depth() {
    const mpz_class dimension = entry(0, "m");
    tally_.add("depth", source_,
               as_of(0, {at_most("edges", std::ranges::max(depths_), mpz_class(2 * dimension),
                                 {{"m", dimension}})}));
  }

  void add_root_order() {
    const std::vector<mpq_class> orders = orders_2a(0);
    if (orders.empty()) return;
    const mpz_class order(std::ranges::max(orders) * natural(input_.at("mu")));
    tally_.add(
        "order", source_,
        {at_most("order at the root", std::max(order, natural(record_.at("largest_order"))), "M",
                 {{"d", natural(input_.at("degree"))}, {"n", input_.at("variables").size()}})});
  }

  void add_rounds_1a(std::size_t id) {
    const auto is_1a = [](const Json* child) { return child->at("edge") == "1a"; };
    const mpz_class dimension = entry(id, "m");
    tally_.add("rounds-1a", source_,
               as_of(id, {at_most("edges 1a", std::ranges::count_if(children_[id], is_1a),
                                  dimension, {{"m", dimension}})}));
  }

  // The paper's marking of a node, unless it has too many digits to be written out.
  [[nodiscard]] std::optional<mpz_class> marking(std::size_t id) const {
    if (is_literal_) return entry(id, "mu");
    const Json& derived = tree_.at(id).at("derived").at("mu");
    return derived.contains("exact") ? std::optional(natural(derived["exact"])) : std::nullopt;
  }

  void add_rounds_2a(std::size_t id) {
    const std::vector<mpq_class> orders = orders_2a(id);
    if (orders.empty()) return;
    std::int64_t stalls = 0;
    for (std::size_t i = 1; i < orders.size(); ++i) stalls += orders[i] >= orders[i - 1] ? 1 : 0;
    Instance instance{
        at_most("edges 2a on which the order does not fall", stalls, mpz_class(0), {})};
    if (const auto known = marking(id)) {
      const mpz_class order(orders.front() * *known);
      instance.push_back(at_most("edges 2a", orders.size(), order, {}));
      instance.back().at += " order=" + order.get_str();
    }
    tally_.add("rounds-2a", source_, as_of(id, instance));
  }

  // The lemma on blow-ups takes degrees below d, so d is at least 2.
  [[nodiscard]] Instance against_gamma(std::size_t id, Sizes gamma,
                                       std::initializer_list<const char*> counters) const {
    if (gamma["m"] > bounds::max_dimension) return {};
    gamma["r"] = 0;
    gamma["d"] = std::max<mpz_class>(gamma["d"], 2);
    for (const char* name : {"n", "l", "q"}) gamma[name] = std::max<mpz_class>(gamma[name], 1);
    Instance instance;
    for (const std::string counter : counters) {
      const mpz_class measured = counter == "r" ? blowups(id) : peak(id, counter.c_str());
      instance.push_back(at_most(counter, measured, "Gamma", gamma, counter));
    }
    return as_of(id, instance);
  }

  void add_total(std::size_t id) {
    Sizes gamma;
    for (const char* name : {"m", "d", "n", "l", "q", "mu"}) gamma[name] = entry(id, name);
    const Instance instance = against_gamma(id, gamma, {"r", "d", "n", "l", "q"});
    if (!instance.empty()) tally_.add("total", source_, instance);
  }

  // The fast engine knows the paper's γ only at the root. On points R = 1, whatever γ is.
  void add_fast_total() {
    const Sizes gamma{{"m", entry(0, "m")},
                      {"d", natural(input_.at("degree"))},
                      {"n", input_.at("variables").size()},
                      {"l", input_.at("generators").size() + input_.at("ambient").size()},
                      {"mu", natural(input_.at("mu"))}};
    if (const Instance root = against_gamma(0, gamma, {"r"}); !root.empty()) {
      tally_.add("total", source_, root);
      tally_.add_comparison("total", source_, against_gamma(0, gamma, {"d", "n", "l", "q"}));
    }
    for (std::size_t id = 1; id < tree_.size(); ++id) {
      if (entry(id, "m") != 0) continue;
      tally_.add("total", source_, against_gamma(id, {{"m", 0}, {"mu", 1}}, {"r"}));
    }
  }

  [[nodiscard]] bool input_is_monomial() const {
    if (input_.at("generators").size() != 1 || !input_.at("ambient").empty()) return false;
    const auto names = input_.at("variables").get<std::vector<std::string>>();
    if (names.empty()) return false;
    const auto text = input_.at("generators").front().get<std::string>();
    return input::parse_polynomial(text, Ring(static_cast<int>(names.size())), names)
               .term_count() == 1;
  }

  // The fast engine does not keep the paper's exponents, so only a monomial input is tested.
  void add_fast_monomial() {
    if (tree_.size() < 2 || tree_.at(1).at("edge") != "2b" || !input_is_monomial()) return;
    const mpz_class sum = natural(input_.at("degree"));
    const mpz_class dimension = std::max<mpz_class>(entry(0, "m"), 1);
    const Sizes at{{"exponent_sum", sum}, {"m", dimension}, {"mu", natural(input_.at("mu"))}};
    tally_.add("monomial-total", source_, as_of(1, {at_most("blow-ups", blowups(1), sum, at)}));

    // By n' = 2n − k, a chain of t blow-ups puts n − m between 2^t − 1 and m(2^t − 1).
    const mpz_class growth =
        std::max<mpz_class>(natural(tree_.at(1).at("derived").at("n")) - dimension, 0);
    const mpz_class most = std::min(floor_log2(growth + 1), blowups(1));
    Instance instance = as_of(1, {at_most("chain at most", most, sum, at)});
    if (most > sum) {
      instance = {at_most("chain at least", floor_log2(growth / dimension + 1), sum, at)};
      instance.front().lower_bound_only = true;
    }
    tally_.add("monomial-chain", source_, instance);
  }

  const Json& record_;
  const Json& input_;
  const Json& tree_;
  const Source& source_;
  Tally& tally_;
  bool is_literal_;
  std::vector<std::vector<const Json*>> children_;
  std::vector<std::int64_t> depths_;
};

}  // namespace

void add_tree_evidence(const Json& record, const Source& source, Tally& tally) {
  const Json& tree = record.at("tree");
  if (!tree.is_array() || (tree.empty() && record.at("status") == "resolved")) {
    throw BadInput("the record has no tree");
  }
  if (!tree.empty()) TreeEvidence(record, source, tally).add_all();
}

}  // namespace hironaka::lemmas
