#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "lemmas/validation.hpp"
#include "support/json.hpp"
#include "support/table.hpp"

namespace hironaka::lemmas {
namespace {

std::string ratio_text(const Json& instance) {
  if (instance.is_null()) return "";
  const auto brief = [](const Json& number) {
    const std::string text = cell_text(number);
    const bool is_long = text.size() > 20 && text.find_first_not_of("0123456789") == text.npos;
    return is_long ? fmt::format("about {}.{}e{}", text[0], text.substr(1, 2), text.size() - 1)
                   : text;
  };
  return brief(instance.at("measured")) + " / " + brief(instance.at("bound"));
}

std::string constant_text(const Json& constant) {
  if (constant.is_null()) return "";
  if (constant.at("least").is_null()) return "none fits";
  return cell_text(constant.at("name")) + " = " + cell_text(constant.at("least"));
}

std::string notes_on(const Json& claim) {
  std::string text;
  if (const Json& found = claim.at("counterexample"); !found.is_null()) {
    text = fmt::format("\n{} ({}): {}\n  smallest counterexample: {} for {}\n  {}\n",
                       cell_text(claim.at("id")), cell_text(claim.at("verdict")),
                       cell_text(claim.at("statement")), ratio_text(found),
                       cell_text(found.at("at")), cell_text(found.at("command")));
    if (!found.at("record").is_null()) text += "  in " + cell_text(found.at("record")) + "\n";
  }
  if (const Json& compared = claim.at("comparison"); !compared.is_null()) {
    text += fmt::format(
        "\n{}, as a comparison only: the fast engine's own d, n, l or q is above the "
        "bound in {} of {} runs.\n",
        cell_text(claim.at("id")), cell_text(compared.at("violated")),
        cell_text(compared.at("checked")));
  }
  return text;
}

}  // namespace

std::string validation_text(const Json& validation) {
  Rows rows{{"claim", "verdict", "checked", "violated", "undecided", "least constant",
             "tightest: measured / bound"}};
  std::string notes;
  for (const Json& claim : validation.at("claims")) {
    Row& row = rows.emplace_back();
    for (const char* field : {"id", "verdict", "checked", "violated", "undecided"}) {
      row.push_back(cell_text(claim.at(field)));
    }
    row.push_back(constant_text(claim.at("constant")));
    row.push_back(ratio_text(claim.at("tightest")));
    notes += notes_on(claim);
  }
  if (const Json& empty = validation.at("records_without_measurements"); empty != 0) {
    notes += fmt::format("\n{} of {} records hold no measurements.\n", cell_text(empty),
                         cell_text(validation.at("records")));
  }
  return aligned_table(rows) + notes +
         (validation.at("passed") == true
              ? "\nNo claim is violated, documented errata apart. \"holds\" means on these "
                "instances; it is no proof.\n"
              : "\nFAILED: a claim that is no documented erratum is violated, with the constants "
                "in "
                "force (--const).\n");
}

}  // namespace hironaka::lemmas
