hironaka_library(runner PUBLIC hironaka_headers nlohmann_json::nlohmann_json)
