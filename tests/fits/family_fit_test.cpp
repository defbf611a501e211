#include "fits/family_fit.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "fits/fit_files.hpp"

namespace hironaka::fits {
namespace {

Measurement run_with(std::int64_t parameter, std::int64_t degree, const mpq_class& blowups,
                     bool is_finished = true) {
  return {"family", "", "k", parameter, degree, 2, is_finished, {{"r", blowups}}};
}

TEST(FamilyFit, ASharedParameterGivesTheLargestValueOrElseALowerBound) {
  const auto fits = fit_families(
      {run_with(1, 1, 3), run_with(1, 1, 5), run_with(2, 2, 9), run_with(2, 2, 4, false)});
  ASSERT_EQ(fits.front().points.size(), 1U);
  EXPECT_EQ(fits.front().points.front().value, 5);
  ASSERT_EQ(fits.front().lower_bounds.size(), 1U);
  EXPECT_EQ(fits.front().lower_bounds.front().value, 9);
}

TEST(FamilyFit, TheDegreeIsAnAxisOnlyIfItIsNotAffineInTheParameter) {
  EXPECT_EQ(fit_families({run_with(1, 3, 1), run_with(2, 5, 1), run_with(4, 9, 1)}).back().against,
            "k");
  EXPECT_EQ(fit_families({run_with(1, 3, 1), run_with(2, 5, 1), run_with(3, 8, 1)}).back().against,
            "degree");
}

TEST(FamilyFit, ACurveThroughFewPointsCarriesAWarning) {
  std::vector<Measurement> runs;
  for (std::int64_t k = 1; k <= 8; ++k) {
    runs.push_back(run_with(k, k, 0.37 * k * k));
    if (k < 5) continue;
    const Json entry = fit_to_json(fit_families(runs).front());
    EXPECT_EQ(entry.at("law"), "polynomial");
    EXPECT_EQ(entry.at("warning"), k < 8 ? Json("few points") : Json());
  }
}

}  // namespace
}  // namespace hironaka::fits
