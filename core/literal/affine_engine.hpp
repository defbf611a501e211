#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "literal/centres.hpp"
#include "literal/literal_engine.hpp"

namespace hironaka::literal {

// The recursion's operations on affine marked ideals.
class AffineEngine final : public LiteralEngine {
 public:
  AffineEngine(const Problem& problem, const LiteralOptions& options);

  std::optional<MaxOrder> max_order() override;
  void push_companion(const mpq_class& order) override;
  BlowUp blow_up_zero_components() override;
  void set_aside_zero_components() override;
  BlowUp blow_up_monomial_centre() override;
  std::optional<int> max_old_divisors() override;
  void push_boundary_restriction(int old_divisors) override;
  void push_contact_restriction(bool sets_aside) override;
  void pop() override;
  bool has_normal_crossings() override;
  Counters measure() override { return cover_.measure(cover_.top()); }
  [[nodiscard]] Components components() const override { return components_; }
  [[nodiscard]] const std::vector<LiteralStep>& steps() const override { return log_.steps(); }

  // For probes and tests.
  [[nodiscard]] Cover& cover() { return cover_; }
  [[nodiscard]] StepLog& log() { return log_; }

 private:
  struct OpenNode {
    const char* edge = nullptr;
    std::int64_t first_new_divisor = 0;  // the divisors before it were there when it was entered
  };

  template <typename Step>
  auto naming_the_node(Step step);
  void inspect_input();
  std::int64_t nonmonomial_order(Neighbourhood& neighbourhood, Level& level);
  void push(const char* edge, std::int64_t marking);
  void finish_restriction(const char* edge);
  BlowUp blow_up(const Cover::CentreIn& centre_in);
  std::vector<DivisorData> divisor_data(std::int64_t id);
  void found_smooth_component(std::size_t codimension);
  void end_monomial_case();

  LiteralOptions options_;
  Goal goal_;
  Cover cover_;
  StepLog log_;
  Components components_;
  std::vector<OpenNode> path_;  // below the root
  std::optional<MonomialCase> monomial_case_;
  bool inspected_ = false;
};

}  // namespace hironaka::literal
