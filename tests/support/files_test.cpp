#include "support/files.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "hironaka/errors.hpp"

namespace hironaka {
namespace {

namespace fs = std::filesystem;

class Files : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = testing::TempDir() + "hironaka-XXXXXX";
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    folder = name;
    file = folder / "run.json";
  }
  void TearDown() override { fs::remove_all(folder); }

  [[nodiscard]] auto entries() const { return std::distance(fs::directory_iterator(folder), {}); }

  // Writes 1 MiB in a child whose files may not pass 1000 bytes, and returns its wait status.
  [[nodiscard]] int write_past_size_limit(void (*on_excess)(int)) const {
    const pid_t child = fork();
    if (child == 0) {
      std::signal(SIGXFSZ, on_excess);
      const rlimit limit{1000, 1000};
      setrlimit(RLIMIT_FSIZE, &limit);
      try {
        write_file_atomically(file, std::string(1 << 20, 'x'));
      } catch (const BadInput&) {
        std::_Exit(2);
      }
      std::_Exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return status;
  }

  fs::path folder;
  fs::path file;
};

TEST_F(Files, ReplacingKeepsPermissionsAndLeavesNothingElse) {
  write_file_atomically(file, "old");
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  write_file_atomically(file, "new");
  EXPECT_EQ(read_file(file, 3), "new");
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_EQ(entries(), 1);
}

TEST_F(Files, ALinkIsFollowedEvenToAMissingFile) {
  fs::create_symlink("run.json", folder / "latest");
  write_file_atomically(folder / "latest", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "latest"));
  EXPECT_EQ(read_file(file, 100), "new");
}

TEST_F(Files, AFailedWriteKeepsTheOldContent) {
  write_file_atomically(file, "old");
  const int status = write_past_size_limit(SIG_IGN);
  EXPECT_TRUE(WIFEXITED(status) && WEXITSTATUS(status) == 2);
  EXPECT_EQ(read_file(file, 100), "old");
  EXPECT_EQ(entries(), 1);
}

TEST_F(Files, AKillInTheMiddleOfAWriteKeepsTheOldContent) {
  write_file_atomically(file, "old");
  const int status = write_past_size_limit([](int) { std::raise(SIGKILL); });
  EXPECT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
  EXPECT_EQ(read_file(file, 100), "old");
}

TEST_F(Files, TheTestOfWritingLeavesNoFile) {
  require_writable(file);
  EXPECT_EQ(entries(), 0);
  EXPECT_THROW(require_writable(folder), BadInput);
  EXPECT_THROW(require_writable(folder / "missing" / "run.json"), BadInput);
  EXPECT_THROW(require_writable(""), BadInput);
}

TEST_F(Files, ReadingRefusesWhatIsMissingOrTooLong) {
  EXPECT_THROW(read_file(file, 100), BadInput);
  EXPECT_THROW(read_file(folder, 100), BadInput);
  write_file_atomically(file, "four");
  EXPECT_THROW(read_file(file, 3), BadInput);
}

}  // namespace
}  // namespace hironaka
