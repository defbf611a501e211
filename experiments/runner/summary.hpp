#pragma once

#include <filesystem>

#include "instrumentation/json.hpp"
#include "runner/records.hpp"
#include "support/table.hpp"

namespace hironaka {

// r, m, d, n, l, q, mu, b, order, lct; and a record's cells for them, empty where it has none.
const Row& measure_columns();
Row measure_cells(const Json& record);

// Writes folder/summary.csv from the records, and shows each of them to `visit`.
void write_summary(const std::filesystem::path& folder, const RecordVisitor& visit = {});

}  // namespace hironaka
