#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "bounds/bounds.hpp"
#include "instrumentation/json.hpp"
#include "lemmas/claims.hpp"

namespace hironaka::lemmas {

// Where instances come from: one run, one probe or one evaluation.
struct Source {
  std::string family;
  std::string record;   // its file; empty if it has none
  std::string command;  // reproduces it
  std::int64_t size = 0;
  bounds::Variant variant = bounds::Variant::wlodarczyk;
};

struct Inequality {
  mpz_class measured;
  std::string at;  // what is measured and what the bound depends on; equal texts share a bound
  std::function<bounds::Magnitude(const bounds::Settings&)> bound;
  bool lower_bound_only = false;  // the true value may be larger, so it can fail but not hold
};

// An instance holds if all its inequalities do.
using Instance = std::vector<Inequality>;

// Counts the instances of every claim, and keeps the notable ones.
class Tally {
 public:
  explicit Tally(bounds::Settings settings);

  void add(const std::string& claim, const Source& source, const Instance& instance);
  // For figures that the claim is not about, such as the fast engine's degrees.
  void add_comparison(const std::string& claim, const Source& source, const Instance& instance);

  [[nodiscard]] bool passed() const;
  [[nodiscard]] Json claims_json() const;

 private:
  struct Witness {
    Source source;
    mpz_class measured;
    bounds::Magnitude bound;
    std::string at;
    std::pair<double, double> tightness;  // log10 of the ratio; then a stand-in for it, for towers
  };
  struct Counts {
    std::int64_t checked = 0, violated = 0, undecided = 0;
    std::optional<Witness> tightest;
    void add(const Counts& other);
  };
  struct Entry {
    const Claim* claim = nullptr;
    Counts all, compared;
    std::map<std::string, Counts> families;
    std::optional<Witness> counterexample;
    std::int64_t least_constant = 1;  // 0 once no constant fits
    std::map<std::string, bounds::Magnitude> known_bounds;
  };

  Counts judge(Entry& entry, const Source& source, const Instance& instance, bool is_test);
  bounds::Magnitude bound_of(Entry& entry, const Source& source, const Inequality& inequality,
                             std::optional<std::int64_t> constant);
  void fit_constant(Entry& entry, const Source& source, const Inequality& inequality);
  static const char* verdict(const Entry& entry);
  static Json witness_json(const std::optional<Witness>& witness);
  static Json counts_json(const Counts& counts);

  bounds::Settings settings_;
  std::map<std::string, Entry, std::less<>> entries_;
};

}  // namespace hironaka::lemmas
