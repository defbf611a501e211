#include "fast/patch_stack.hpp"

#include <utility>

#include "fast/prefetch.hpp"
#include "fast/subvariety.hpp"

namespace hironaka::fast {

bool OpenNode::all_of(const std::function<bool(Entry&)>& visit) const {
  const auto all_in = [&](const Entries& entries) {
    return std::ranges::all_of(entries, [&](const auto& entry) { return visit(*entry); });
  };
  return std::all_of(waiting.rbegin(), waiting.rend(),
                     [&](const auto& ranked) { return all_in(ranked.second); }) &&
         all_in(unanswered);
}

void OpenNode::for_each(const std::function<void(const Entry&)>& visit) const {
  all_of([&](const Entry& entry) {
    visit(entry);
    return true;
  });
}

PatchStack::PatchStack(std::vector<Patch> patches, const FastOptions& options, bool leaves_monomial)
    : options_(options), workers_(options.threads), nodes_(1), chart_count_(std::ssize(patches)) {
  top().leaves_monomial = leaves_monomial;
  for (Patch& patch : patches) {
    patch.keeps_history = options.keep_charts || options.keep_centres;
    top().unanswered.push_back(make_entry(std::move(patch)));
  }
}

bool PatchStack::answer_all() {
  distribute(std::exchange(top().unanswered, {}),
             [&](Owned entry, Results& results) { forward(std::move(entry), true, results); });
  return !top().waiting.empty();
}

void PatchStack::push(const std::function<void(Entry&, Splitter&)>& operation) {
  const std::size_t height = nodes_.size();
  const Ratio value = highest().first.value;
  operate([&](Owned entry, Splitter& splitter, Results& results) {
    const std::int64_t changes = entry->patch.coordinate_changes;
    operation(*entry, splitter);
    const bool is_moved = !splitter.rest.empty() || entry->patch.coordinate_changes != changes;
    if (options_.measure_sizes) measure(entry->patch, is_moved ? 0 : height - 1, entry->sizes);
    entry->answer.reset();
    if (!splitter.rest.empty()) entry->strict_transform.reset();
    results.entries.push_back(std::move(entry));
  });
  nodes_[height - 1].ceiling = value;
}

std::vector<Results> PatchStack::replace(
    const std::function<std::vector<Patch>(Entry&, Splitter&, Results&)>& operation) {
  return operate([&](Owned entry, Splitter& splitter, Results& results) {
    std::vector<Patch> charts = operation(*entry, splitter, results);
    results.added_charts += std::ssize(charts) - 1;
    for (Patch& chart : charts) {
      Owned made = make_entry(std::move(chart));
      const std::size_t height = made->patch.height();
      for (std::size_t k = 0; k < height; ++k) made->include_in(results.changed[k], k);
      // The top node asks next, so it asks now, while the chart is in the cache. In characteristic
      // p the question can end the run, which must first record this blow-up.
      const bool asks = height == nodes_.size() && made->patch.ring.characteristic() == 0;
      forward(std::move(made), asks, results);
    }
  });
}

void PatchStack::set_aside() {
  distribute(take_highest(), [&](Owned entry, Results& results) {
    entry->patch.set_aside = true;
    depart(std::move(entry), results);
  });
}

void PatchStack::pop() {
  Entries left = std::move(top().unanswered);
  while (!top().waiting.empty()) std::ranges::move(take_highest(), std::back_inserter(left));
  distribute(std::move(left),
             [&](Owned entry, Results& results) { depart(std::move(entry), results); });
  nodes_.pop_back();
}

bool PatchStack::all_of(const std::function<bool(Entry&)>& test) {
  bool all_pass = false;
  workers_.run(1, [&](std::size_t /*share*/) {
    all_pass = std::all_of(nodes_.rbegin(), nodes_.rend(),
                           [&](const OpenNode& node) { return node.all_of(test); });
  });
  return all_pass;
}

PatchStack::Owned PatchStack::make_entry(Patch patch) const {
  Owned entry = std::make_unique<Entry>(std::move(patch));
  if (options_.measure_sizes) measure(entry->patch, 0, entry->sizes);
  return entry;
}

Entries PatchStack::take_highest() {
  return std::move(top().waiting.extract(std::prev(top().waiting.end())).mapped());
}

// Hands the patches out to the threads, and puts what comes back where it waits, in their order.
std::vector<Results> PatchStack::distribute(Entries entries,
                                            const std::function<void(Owned, Results&)>& task) {
  std::vector<Results> all;
  const std::size_t share_count = workers_.share_count(entries.size());
  while (all.size() < share_count) all.emplace_back(nodes_.size());
  workers_.run(share_count, [&](std::size_t share) {
    const std::size_t end = (share + 1) * entries.size() / share_count;
    for (std::size_t i = share * entries.size() / share_count; i < end; ++i) {
      poll_stop();
      prefetch(std::span(entries).subspan(i + 1, end - i - 1));
      task(std::move(entries[i]), all[share]);
    }
  });
  for (Results& results : all) {
    for (Owned& entry : results.entries) {
      const std::size_t height = entry->patch.height();
      if (height > nodes_.size()) nodes_.emplace_back();
      OpenNode& node = nodes_[height - 1];
      Entries& list = entry->answer ? node.waiting[entry->answer->rank] : node.unanswered;
      list.push_back(std::move(entry));
    }
    for (std::size_t k = 0; k < results.departed.size(); ++k) {
      nodes_[k].departed.include(results.departed[k]);
    }
    std::ranges::move(results.finished, std::back_inserter(finished_));
    chart_count_ += results.added_charts;
  }
  return all;
}

// Runs an operation on the patches of the highest rank, and on such parts as it splits off.
std::vector<Results> PatchStack::operate(
    const std::function<void(Owned, Splitter&, Results&)>& operation) {
  const Rank rank = highest().first;
  return distribute(take_highest(), [&](Owned entry, Results& results) {
    Entries pending;
    while (true) {
      Splitter splitter(entry->patch);
      operation(std::move(entry), splitter, results);
      for (Patch& rest : splitter.rest) {
        for (Patch& part : with_valid_dependents(std::move(rest))) {
          ++results.added_charts;
          Owned other = make_entry(std::move(part));
          if (other->patch.height() < nodes_.size()) {
            results.entries.push_back(std::move(other));
          } else if (!other->find_answer(nodes_.back())) {
            depart(std::move(other), results);
          } else {
            Entries& list = other->answer->rank == rank ? pending : results.entries;
            list.push_back(std::move(other));
          }
        }
      }
      if (pending.empty()) return;
      entry = std::move(pending.back());
      pending.pop_back();
    }
  });
}

// Takes a patch off its node, and off those below that are plainly done with it too.
void PatchStack::depart(Owned entry, Results& results) const {
  entry->answer.reset();
  for (std::size_t k = entry->patch.height() - 1;; --k) {
    entry->include_in(results.departed[k], k);
    if (k == 0) break;
    entry->patch.pop();
    if (!entry->is_plainly_done(nodes_[k - 1])) return results.entries.push_back(std::move(entry));
  }
  if (options_.keep_charts) results.finished.push_back(std::move(entry));
}

// Passes on a patch that has no answer. With `asks`, its node's question is put at once.
void PatchStack::forward(Owned entry, bool asks, Results& results) const {
  const OpenNode& node = nodes_[entry->patch.height() - 1];
  if (asks ? entry->find_answer(node) : !entry->is_plainly_done(node)) {
    results.entries.push_back(std::move(entry));
  } else {
    depart(std::move(entry), results);
  }
}

}  // namespace hironaka::fast
