#include "report/renderer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "hironaka/errors.hpp"
#include "support/machine.hpp"

namespace hironaka::report {
namespace {

constexpr int exit_missing_packages = 69;  // as in scripts/report/__main__.py

// Distributions install matplotlib for their own Python, which may not be the first on PATH.
std::vector<std::string> interpreters() {
  if (const char* chosen = std::getenv("HIRONAKA_PYTHON")) return {chosen};
  return {"/usr/bin/python3", "python3"};
}

// Its wait status, or nothing if the program cannot be started.
std::optional<int> run_with_input(std::vector<std::string> words, int input) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments.front(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) return std::nullopt;
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return std::nullopt;
  }
  return status;
}

[[noreturn]] void fail_on_temporary_file() {
  throw BadInput(fmt::format("cannot write a temporary file: {}", std::strerror(errno)));
}

}  // namespace

Renderer::Renderer() : messages_(std::tmpfile(), &std::fclose) {
  if (!messages_) fail_on_temporary_file();
}

void Renderer::send(const Json& message) {
  const std::string line = message.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
  if (std::fputs(line.c_str(), messages_.get()) == EOF) fail_on_temporary_file();
}

void Renderer::render(const std::filesystem::path& folder) {
  if (std::fflush(messages_.get()) != 0) fail_on_temporary_file();
  const int input = fileno(messages_.get());
  const std::string package = data_folder() / "scripts" / "report";
  for (const std::string& python : interpreters()) {
    lseek(input, 0, SEEK_SET);
    const auto status = run_with_input({python, "-B", package, folder}, input);
    if (status == 0) return;
    if (!status || (WIFEXITED(*status) && WEXITSTATUS(*status) == exit_missing_packages)) continue;
    throw BadInput(fmt::format("{}: the report was not written", folder.string()));
  }
  throw BadInput(fmt::format(
      "the report needs Python 3 with matplotlib and Jinja2, and found them in none of: {}. "
      "Install python3-matplotlib and python3-jinja2, or name a Python in HIRONAKA_PYTHON",
      fmt::join(interpreters(), ", ")));
}

}  // namespace hironaka::report
