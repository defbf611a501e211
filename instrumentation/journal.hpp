#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "hironaka/observer.hpp"
#include "instrumentation/tree.hpp"

// A run's events as a stream of bytes, so that they outlive a process that is killed. Writer and
// reader are the same program; the bytes are never stored.
namespace hironaka {

class JournalWriter : public Observer {
 public:
  JournalWriter(std::function<Stamp()> now, std::function<void(std::string_view)> sink);

  void enter_node(const Node& node, const Counters& counters) override;
  void blow_up(const Centre& centre, const std::vector<Counters>& open_nodes) override;
  void exit_node(const Counters& counters) override;
  // Anything else that the reader should learn.
  void message(int topic, std::string_view text);

 private:
  template <typename... Parts>
  void write_entry(char kind, const Parts&... parts);

  std::function<Stamp()> now_;
  std::function<void(std::string_view)> sink_;
  std::string buffer_;
  std::vector<std::vector<std::string>> last_points_;
};

class JournalListener : public Observer {
 public:
  // Comes before each other call.
  virtual void advance_to(const Stamp& now) = 0;
  virtual void message(int topic, std::string_view text) = 0;
};

class JournalReader {
 public:
  explicit JournalReader(JournalListener& listener) : listener_(listener) {}
  // The stream may be cut anywhere. An entry is replayed once it is complete.
  void feed(std::string_view bytes);

 private:
  void replay(std::string_view entry);

  JournalListener& listener_;
  std::string pending_;
  // Kept between entries, so that replaying seldom allocates, and points need not be sent again.
  Node node_;
  Centre centre_;
  Counters counters_;
  std::vector<Counters> open_nodes_;
};

}  // namespace hironaka
