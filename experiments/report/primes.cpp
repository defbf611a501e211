#include "report/primes.hpp"

#include "fits/measurement.hpp"
#include "report/run_summary.hpp"
#include "support/csv.hpp"
#include "support/files.hpp"
#include "support/json.hpp"

namespace hironaka::report {
namespace {

constexpr int primes_format = 1;

// The name of the parameter that sets the characteristic, or nothing.
std::string characteristic_parameter(const Json& record) {
  const Json& parameters = fits::field(record, "/case/parameters");
  const Json& characteristic = fits::field(record, "/input/characteristic");
  for (const char* name : {"char", "p"}) {
    if (!parameters.contains(name) || !parameters.at(name).is_number_integer()) continue;
    // A run that was killed or refused has no input to confirm it with.
    const bool is_read = !fits::field(record, "/input/generators").empty();
    if (!is_read || characteristic == parameters.at(name)) return name;
  }
  return {};
}

}  // namespace

void PrimeExperiment::add(const Json& record, std::size_t run) {
  const std::string parameter = characteristic_parameter(record);
  if (parameter.empty()) return;
  const std::string family = cell_text(fits::field(record, "/case/family"));
  const Json& parameters = fits::field(record, "/case/parameters");
  std::string label = family;
  for (const auto& [name, value] : parameters.items()) {
    if (name != parameter) label += " " + name + "=" + cell_text(value);
  }
  const auto [place, is_new] = places_.try_emplace({family, label}, inputs_.size());
  if (is_new) inputs_.push_back({family, label});
  inputs_[place->second].by_characteristic[parameters.at(parameter).get<std::int64_t>()] = {
      run, record.at("status").get<std::string>(),
      std::hash<std::string>{}(resolution_signature(record)), fits::field(record, "/blowups"),
      fits::field(record, "/stop/order")};
}

Json PrimeExperiment::describe(const Input& input) {
  const Outcome& rational = input.by_characteristic.at(0);
  Json primes = Json::array();
  Json agrees_from;
  for (const auto& [prime, outcome] : input.by_characteristic) {
    if (prime == 0) continue;
    std::string verdict = outcome.status == "characteristic-too-small" ? "stops" : "unfinished";
    if (outcome.status == "resolved") {
      verdict = outcome.signature == rational.signature ? "same" : "differs";
    }
    if (verdict != "same") agrees_from = nullptr;
    if (verdict == "same" && agrees_from.is_null()) agrees_from = prime;
    primes.push_back({{"p", prime},
                      {"outcome", verdict},
                      {"status", outcome.status},
                      {"blowups", outcome.blowups},
                      {"order", outcome.order}});
  }
  return {{"family", input.family},      {"label", input.label},       {"run", rational.run},
          {"blowups", rational.blowups}, {"agrees_from", agrees_from}, {"primes", primes}};
}

Json PrimeExperiment::inputs() const {
  Json described = Json::array();
  for (const Input& input : inputs_) {
    const auto rational = input.by_characteristic.find(0);
    if (rational != input.by_characteristic.end() && rational->second.status == "resolved" &&
        input.by_characteristic.size() > 1) {
      described.push_back(describe(input));
    }
  }
  return described;
}

void write_primes(const std::filesystem::path& folder, Json inputs) {
  Rows rows{{"family", "label", "p", "outcome", "status", "blowups", "order", "agrees_from"}};
  for (Json& input : inputs) {
    input.erase("run");
    for (const Json& prime : input.at("primes")) {
      Row& row =
          rows.emplace_back(Row{cell_text(input.at("family")), cell_text(input.at("label"))});
      for (const Json& value : prime) row.push_back(cell_text(value));
      row.push_back(cell_text(input.at("agrees_from")));
    }
  }
  write_file_atomically(folder / "primes.csv", write_csv(rows));
  write_file_atomically(folder / "primes.json",
                        json_text({{"format", primes_format}, {"inputs", std::move(inputs)}}));
}

}  // namespace hironaka::report
