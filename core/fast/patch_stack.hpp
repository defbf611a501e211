#pragma once

#include <functional>
#include <map>

#include "fast/blow_up.hpp"
#include "fast/entry.hpp"
#include "fast/fast_engine.hpp"
#include "fast/workers.hpp"

namespace hironaka::fast {

// The patches that wait at one node, sorted by their answers, so that a step never looks at those
// that its centre misses.
struct OpenNode : NodeFacts {
  OpenNode() = default;
  OpenNode(OpenNode&&) = default;  // a std::map claims that it can be copied

  // Visits the patches, the highest first, until the visitor returns false.
  bool all_of(const std::function<bool(Entry&)>& visit) const;
  void for_each(const std::function<void(const Entry&)>& visit) const;

  Entries unanswered;
  std::map<Rank, Entries> waiting;
  SizeTotal departed;  // covers the patches that its support no longer meets
};

using CentrePieces = std::vector<std::pair<Patch, StraightCentre>>;

// What one thread made of a share of the patches.
struct Results {
  explicit Results(std::size_t height) : changed(height), departed(height) {}

  Entries entries;
  Entries finished;
  std::vector<SizeTotal> changed;   // by node
  std::vector<SizeTotal> departed;  // by node
  std::int64_t added_charts = 0;
  Centre centre;
  CentrePieces pieces;
  bool principalized = false;
};

// Keeps each patch at the highest open node whose support may meet it. Centres lie in every open
// support, so a patch cannot change while it waits. Nothing here depends on the number of threads.
class PatchStack {
 public:
  PatchStack(std::vector<Patch> patches, const FastOptions& options, bool leaves_monomial);

  [[nodiscard]] const std::vector<OpenNode>& nodes() const { return nodes_; }
  OpenNode& top() { return nodes_.back(); }
  [[nodiscard]] const Entries& finished() const { return finished_; }  // if charts are kept
  [[nodiscard]] std::int64_t chart_count() const { return chart_count_; }

  // Brings the answers at the top node up to date. False if its support is empty.
  bool answer_all();
  // The patches of the highest rank, and that rank. What follows acts on these.
  [[nodiscard]] const std::pair<const Rank, Entries>& highest() const {
    return *nodes_.back().waiting.rbegin();
  }

  // Opens a node on them. The operation pushes its marked ideal.
  void push(const std::function<void(Entry&, Splitter&)>& operation);
  // Puts in the place of each the charts that the operation returns.
  std::vector<Results> replace(
      const std::function<std::vector<Patch>(Entry&, Splitter&, Results&)>& operation);
  void set_aside();

  void pop();
  // The top node's patches come first, on one thread, until one fails the test.
  bool all_of(const std::function<bool(Entry&)>& test);

 private:
  using Owned = std::unique_ptr<Entry>;

  [[nodiscard]] Owned make_entry(Patch patch) const;
  Entries take_highest();
  std::vector<Results> distribute(Entries entries,
                                  const std::function<void(Owned, Results&)>& task);
  std::vector<Results> operate(const std::function<void(Owned, Splitter&, Results&)>& operation);
  void depart(Owned entry, Results& results) const;
  void forward(Owned entry, bool asks, Results& results) const;

  FastOptions options_;
  Workers workers_;
  std::vector<OpenNode> nodes_;
  Entries finished_;
  std::int64_t chart_count_;
};

}  // namespace hironaka::fast
