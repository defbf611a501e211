// Measures what the run record does not: how many blow-ups are made at each depth of the recursion.
#include <hironaka/resolve.hpp>
#include <iostream>
#include <map>
#include <vector>

namespace {

class DepthHistogram : public hironaka::Observer {
 public:
  void blow_up(const hironaka::Centre& /*centre*/,
               const std::vector<hironaka::Counters>& open_nodes) override {
    ++blowups_at_depth_[open_nodes.size() - 1];
  }

  void print() const {
    for (const auto& [depth, count] : blowups_at_depth_) {
      std::cout << "depth " << depth << ": " << count << " blow-ups\n";
    }
  }

 private:
  std::map<std::size_t, int> blowups_at_depth_;
};

}  // namespace

int main(int argc, char** argv) {
  try {
    DepthHistogram histogram;
    const hironaka::Summary summary = hironaka::resolve_ideal(
        argc > 1 ? argv[1] : "x^2 - y^2*z", {{"max-blowups", "1000"}}, &histogram);
    histogram.print();
    if (summary.status != hironaka::Status::resolved) {
      std::cerr << "not resolved: " << summary.reason << '\n';
      return 3;
    }
    std::cout << summary.centres.size() << " blow-ups in all\n";
    if (summary.threshold) std::cout << "log canonical threshold " << *summary.threshold << '\n';
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
