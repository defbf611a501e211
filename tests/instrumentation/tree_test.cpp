#include "instrumentation/tree.hpp"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <random>

#include "instrumentation/journal.hpp"
#include "instrumentation/record.hpp"

namespace hironaka {
namespace {

std::string text_of(const RunTree& tree) {
  return record_text({.centres = tree.centres, .tree = tree.nodes});
}

TEST(Tree, PeaksRiseToTheRootAndOpenNodesHaveNoExit) {
  TreeBuilder builder;
  builder.enter_node({}, {.degree = 3});
  builder.advance_to({1.0, 2});
  builder.enter_node({.edge = Edge::step_2a, .order = mpq_class(3, 2)}, {.degree = 2});
  builder.blow_up({}, {{.blowups = 1, .degree = 4}, {.blowups = 1, .degree = 9, .marking = 6}});
  builder.advance_to({1.5, 7});
  builder.exit_node({.blowups = 1, .degree = 1});
  builder.enter_node({.edge = Edge::step_2b}, {.blowups = 1, .coefficient_bits = 40});
  const RunTree tree = std::move(builder).finish();
  const Json nodes = Json::parse(text_of(tree))["tree"];

  EXPECT_EQ(nodes[0]["peak"].dump(), R"({"r":1,"m":0,"d":9,"n":0,"l":0,"q":0,"mu":6,"b":40})");
  EXPECT_EQ(nodes[1]["peak"]["b"], 0);
  EXPECT_EQ(nodes[1]["exit"]["d"], 1);
  EXPECT_EQ(nodes[1]["order"], "3/2");
  EXPECT_EQ(nodes[1]["seconds"], 0.5);
  EXPECT_EQ(nodes[1]["groebner_bases"], 5);
  EXPECT_EQ(nodes[1]["blowups"].dump(), "[0,1]");
  EXPECT_EQ(nodes[2]["blowups"].dump(), "[1,1]");
  EXPECT_EQ(nodes[2]["label"], "M");
  EXPECT_TRUE(nodes[0]["exit"].is_null() && nodes[2]["exit"].is_null());
  EXPECT_EQ(tree.stopped_in, 2);
}

// The same random events on every call.
void play_random_run(Observer& observer) {
  std::mt19937 random(7);
  const auto number = [&] { return static_cast<std::int64_t>(random() % 1000); };
  const auto counters = [&] {
    return Counters{number(),
                    number(),
                    number(),
                    number(),
                    number(),
                    number(),
                    mpz_class(number()) << number(),
                    number(),
                    mpz_class(number()) << number()};
  };
  std::size_t depth = 0;
  for (int event = 0; event < 300; ++event) {
    const auto choice = random() % 3;
    if (depth == 0 || choice == 0) {
      observer.enter_node({Edge::step_2a, mpq_class(number()) / 7, 1}, counters());
      ++depth;
    } else if (choice == 1 && depth > 1) {
      observer.exit_node(counters());
      --depth;
    } else {
      std::vector<Counters> open(depth);
      std::ranges::generate(open, counters);
      // A number that an entry repeats is written once.
      open.back().marking = open.front().derived_variable_count;
      open.back().derived_variable_count = open.front().derived_variable_count;
      const int y = event / 20;
      observer.blow_up(
          {.dimension = 1,
           .divisors = std::vector<DivisorData>(random() % 3, {number(), 2}),
           .invariant = {{mpq_class(number()) / 3, 0}, choice == 1},
           .over = std::vector<BasePoint>(
               random() % 3, {{"x", "y+" + std::to_string(y)}, {0, -y}, {{number(), 2}}}),
           .weights = {number()}},
          open);
    }
  }
}

struct RebuildingListener : JournalListener {
  void advance_to(const Stamp& now) override { builder.advance_to(now); }
  void enter_node(const Node& node, const Counters& own) override { builder.enter_node(node, own); }
  void blow_up(const Centre& centre, const std::vector<Counters>& open) override {
    builder.blow_up(centre, open);
  }
  void exit_node(const Counters& own) override { builder.exit_node(own); }
  void message(int topic, std::string_view text) override { messages.emplace_back(topic, text); }

  TreeBuilder builder;
  std::vector<std::pair<int, std::string>> messages;
};

TEST(Journal, ReplayInAnyPiecesGivesTheSameTreeAndSkipsACutEntry) {
  TreeBuilder direct;
  play_random_run(direct);
  const RunTree expected = std::move(direct).finish();

  std::string bytes;
  JournalWriter writer([] { return Stamp{}; }, [&](std::string_view entry) { bytes += entry; });
  play_random_run(writer);
  writer.message(4, "whole");
  writer.message(5, "cut short");
  bytes.pop_back();

  for (const std::size_t piece : {1, 61, 1 << 20}) {
    RebuildingListener listener;
    JournalReader reader(listener);
    for (std::size_t at = 0; at < bytes.size(); at += piece) reader.feed(bytes.substr(at, piece));
    const RunTree replayed = std::move(listener.builder).finish();
    EXPECT_EQ(text_of(replayed), text_of(expected));
    EXPECT_EQ(replayed.nodes[0].peak.derived_variable_count,
              expected.nodes[0].peak.derived_variable_count);
    EXPECT_EQ(listener.messages, (decltype(listener.messages){{4, "whole"}}));
  }
}

}  // namespace
}  // namespace hironaka
