#include "job/job.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "hironaka/resolve.hpp"
#include "job/paper_values.hpp"

namespace hironaka {
namespace {

using bounds::Magnitude;

Json without_timings(Json record) {
  for (const char* field : {"seconds", "cpu_seconds", "peak_memory_mib"}) record.erase(field);
  for (Json& node : record["tree"]) node.erase("seconds");
  return record;
}

TEST(Job, GuardingChangesNothing) {
  for (const Job& job :
       {Job{.text = "x^2-y^2*z", .keep_charts = true}, Job{.text = "x^2+y^3+z^5", .max_blowups = 4},
        Job{.text = "x*y", .engine = EngineKind::literal, .max_blowups = 1}}) {
    EXPECT_EQ(without_timings(run_job_guarded(job)), without_timings(run_job(job))) << job.text;
  }
}

TEST(Job, OptionsAreSetByAnySpellingOfTheirFlag) {
  Job job;
  set_option(job, "--time-limit", "1.5");
  set_option(job, "max_blowups", "7");
  set_option(job, "variant", "bierstone-milman");
  EXPECT_EQ(job.time_limit, 1.5);
  EXPECT_EQ(job.max_blowups, 7);
  EXPECT_EQ(job.variant, Variant::bierstone_milman);
  EXPECT_THROW(set_option(job, "colour", "red"), BadInput);
  EXPECT_THROW(set_option(job, "goal", "smooth"), BadInput);
}

TEST(Job, AMarkingOverOneImpliesPrincipal) {
  EXPECT_EQ(validate({.text = "x^3", .marking = 2}).goal, Goal::principal);
  EXPECT_THROW(validate({.text = "x^3", .marking = 2, .goal = Goal::embedded}), BadInput);
}

TEST(Job, TheFixtureOfFormatOneIsRead) {
  EXPECT_EQ(read_record(HIRONAKA_TESTS_DIR "/fixtures/record-format-1.json")["lct"], "5/6");
}

TEST(DerivedMarking, IsTheFactorialOfTheCompanionsMarking) {
  EXPECT_EQ(derived_marking(1, 3).exact(), 6);                    // k = 3
  EXPECT_EQ(derived_marking(2, mpq_class(3, 2)).exact(), 6);      // k = 3
  EXPECT_EQ(derived_marking(6, 1).exact(), 720);                  // k = μ
  EXPECT_EQ(derived_marking(6, mpq_class(1, 3)).exact(), 40320);  // k(μ − k) = 2·4
}

TEST(DerivedMarking, EnclosesTheExactValueWhenTheMarkingIsNotExact) {
  for (const mpq_class& order : {mpq_class(1, 720), mpq_class(7, 6), mpq_class(2)}) {
    const mpz_class exact = derived_marking(720, order).exact().value_or(0);
    const Magnitude half = mpz_class(exact / 2);
    const Magnitude twice = mpz_class(exact * 2);
    const bounds::ScopedExactLimit limit(8);
    const Magnitude enclosed = derived_marking(factorial(Magnitude(6)), order);
    EXPECT_EQ(compare(half, enclosed), bounds::Comparison::less) << order;
    EXPECT_EQ(compare(enclosed, twice), bounds::Comparison::less) << order;
  }
}

struct CentreList : Observer {
  void blow_up(const Centre& centre, const std::vector<Counters>& /*open_nodes*/) override {
    divisors.insert(divisors.end(), centre.divisors.begin(), centre.divisors.end());
  }
  std::vector<DivisorData> divisors;
};

TEST(PublicInterface, AnObserverSeesTheCuspsDivisorsWithAndWithoutLimits) {
  for (const Options& options : {Options{}, Options{{"time-limit", "100"}}}) {
    CentreList seen;
    const Summary summary = resolve_ideal("y^2 - x^3", options, &seen);
    EXPECT_EQ(seen.divisors, (std::vector<DivisorData>{{2, 2}, {3, 3}, {6, 5}}));
    EXPECT_EQ(summary.status, Status::resolved);
    EXPECT_EQ(summary.threshold, mpq_class(5, 6));
    EXPECT_EQ(summary.centres.at(2).divisors, (std::vector<DivisorData>{{6, 5}}));
    EXPECT_EQ(summary.peak.blowups, 3);
  }
}

TEST(PublicInterface, ALimitIsAStatusAndBadTextAnException) {
  const Summary summary = resolve_ideal("y^2 - x^3", {{"max-blowups", "2"}});
  EXPECT_EQ(summary.status, Status::blowup_limit);
  EXPECT_EQ(summary.threshold, std::nullopt);
  EXPECT_THROW(resolve_ideal("y^2 -"), BadInput);
}

}  // namespace
}  // namespace hironaka
