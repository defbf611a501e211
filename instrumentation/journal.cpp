#include "instrumentation/journal.hpp"

#include <cstdlib>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "hironaka/errors.hpp"
#include "instrumentation/counters.hpp"

namespace hironaka {
namespace {

enum EntryKind : char { entry_enter, entry_blow_up, entry_exit, entry_message };

// The open nodes mostly share one long number, the paper's n. This stands for the entry's last one.
constexpr mp_size_t repeated_number = std::numeric_limits<mp_size_t>::min();

// One list of each type's fields serves both directions.
template <typename Value, typename Visit>
void visit_fields(Value& value, Visit& visit) {
  using Type = std::remove_const_t<Value>;
  if constexpr (std::is_same_v<Type, Counters>) {
    for_each_counter([&](const CounterField& field) {
      if (field.small != nullptr) visit.all(value.*field.small);
      if (field.large != nullptr) visit.all(value.*field.large);
    });
  } else if constexpr (std::is_same_v<Type, Node>) {
    visit.all(value.edge, value.order, value.old_divisors);
  } else if constexpr (std::is_same_v<Type, mpq_class>) {
    visit.all(value.get_num(), value.get_den());
  } else {
    visit.all(value.dimension, value.divisors, value.invariant.entries,
              value.invariant.ends_in_infinity, value.chain, value.over, value.divisors_known,
              value.weights);
  }
}

// Writes into a buffer that only grows. Appending to a string costs a call for each field.
struct Packer {
  std::string& buffer;
  std::vector<std::vector<std::string>>& last_points;  // their equations
  std::size_t size = 0;
  const mpz_class* last_long = nullptr;

  [[gnu::always_inline]] void copy_from(const void* source, std::size_t count) {
    if (size + count > buffer.size()) [[unlikely]]
      buffer.resize(2 * (size + count));
    std::memcpy(buffer.data() + size, source, count);
    size += count;
  }
  template <typename... Values>
  void all(const Values&... values) {
    (one(values), ...);
  }
  template <typename Value>
  void one(const Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      copy_from(&value, sizeof value);
    } else {
      visit_fields(value, *this);
    }
  }
  template <typename Value>
  void one(const std::vector<Value>& values) {
    one(values.size());
    for (const Value& value : values) one(value);
  }
  void one(std::string_view text) {
    one(text.size());
    if (!text.empty()) copy_from(text.data(), text.size());
  }
  void one(const std::string& text) { one(std::string_view(text)); }
  // Most centres lie over the points of the one before, which the reader still has in its place.
  void one(const std::vector<BasePoint>& points) {
    one(points.size());
    last_points.resize(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const bool is_new = last_points[i].empty() || last_points[i] != points[i].equations;
      all(is_new, points[i].divisors);
      if (is_new) all(last_points[i] = points[i].equations, points[i].coordinates);
    }
  }
  void one(const mpz_class& number) {
    const std::size_t limbs = mpz_size(number.get_mpz_t());
    if (limbs > 1) {
      if (last_long != nullptr && *last_long == number) return one(repeated_number);
      last_long = &number;
    }
    one(static_cast<mp_size_t>(limbs) * sgn(number));
    if (limbs > 0) copy_from(mpz_limbs_read(number.get_mpz_t()), limbs * sizeof(mp_limb_t));
  }
};

struct Unpacker {
  std::string_view bytes;
  const mpz_class* last_long = nullptr;

  [[gnu::always_inline]] void copy_to(void* target, std::size_t size) {
    if (size > bytes.size()) throw BrokenInvariant("an entry of the journal is too short");
    std::memcpy(target, bytes.data(), size);
    bytes.remove_prefix(size);
  }
  template <typename Value>
  Value next() {
    Value value{};
    copy_to(&value, sizeof value);
    return value;
  }
  template <typename... Values>
  void all(Values&... values) {
    (one(values), ...);
  }
  template <typename Value>
  void one(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      value = next<Value>();
    } else {
      visit_fields(value, *this);
    }
  }
  template <typename Value>
  void one(std::vector<Value>& values) {
    values.resize(next<std::size_t>());
    for (Value& value : values) one(value);
  }
  void one(std::string_view& text) {
    const auto size = next<std::size_t>();
    text = bytes.substr(0, size);
    bytes.remove_prefix(text.size());
  }
  void one(std::string& text) {
    std::string_view view;
    one(view);
    text = view;
  }
  void one(BasePoint& point) {
    const bool is_new = next<bool>();
    one(point.divisors);
    if (is_new) all(point.equations, point.coordinates);
  }
  void one(mpz_class& number) {
    const auto signed_size = next<mp_size_t>();
    if (signed_size == repeated_number && last_long != nullptr) {
      number = *last_long;
      return;
    }
    const mp_size_t limbs = std::abs(signed_size);
    if (limbs > 1) last_long = &number;
    if (limbs == 0 && sgn(number) == 0) return;
    copy_to(mpz_limbs_write(number.get_mpz_t(), limbs + 1), limbs * sizeof(mp_limb_t));
    mpz_limbs_finish(number.get_mpz_t(), signed_size);
  }
};

// Of the entry that starts here, as far as that is known.
std::size_t entry_size(std::string_view start) {
  constexpr std::size_t header = sizeof(std::size_t);
  return start.size() < header ? header : header + Unpacker{start}.next<std::size_t>();
}

}  // namespace

JournalWriter::JournalWriter(std::function<Stamp()> now, std::function<void(std::string_view)> sink)
    : now_(std::move(now)), sink_(std::move(sink)) {}

// An entry is its length, its kind, a stamp and its parts.
template <typename... Parts>
void JournalWriter::write_entry(char kind, const Parts&... parts) {
  Packer entry{buffer_, last_points_};
  entry.all(std::size_t{0}, kind, now_(), parts...);
  const std::size_t length = entry.size - sizeof(std::size_t);
  std::memcpy(buffer_.data(), &length, sizeof length);
  sink_(std::string_view(buffer_).substr(0, entry.size));
}

void JournalWriter::enter_node(const Node& node, const Counters& counters) {
  write_entry(entry_enter, node, counters);
}

void JournalWriter::blow_up(const Centre& centre, const std::vector<Counters>& open_nodes) {
  write_entry(entry_blow_up, centre, open_nodes);
}

void JournalWriter::exit_node(const Counters& counters) { write_entry(entry_exit, counters); }

void JournalWriter::message(int topic, std::string_view text) {
  write_entry(entry_message, topic, text);
}

// Only an entry that is cut in two is copied.
void JournalReader::feed(std::string_view bytes) {
  while (!bytes.empty()) {
    const bool is_whole = pending_.empty() && bytes.size() >= entry_size(bytes);
    const std::string_view part =
        bytes.substr(0, is_whole ? entry_size(bytes) : entry_size(pending_) - pending_.size());
    bytes.remove_prefix(part.size());
    const std::string_view entry = is_whole ? part : pending_.append(part);
    if (entry.size() < entry_size(entry)) continue;
    replay(entry.substr(sizeof(std::size_t)));
    pending_.clear();
  }
}

void JournalReader::replay(std::string_view entry) {
  Unpacker parts{entry};
  const auto kind = parts.next<char>();
  listener_.advance_to(parts.next<Stamp>());
  if (kind == entry_enter) {
    parts.all(node_, counters_);
    listener_.enter_node(node_, counters_);
  } else if (kind == entry_blow_up) {
    parts.all(centre_, open_nodes_);
    listener_.blow_up(centre_, open_nodes_);
  } else if (kind == entry_exit) {
    parts.all(counters_);
    listener_.exit_node(counters_);
  } else {
    int topic = 0;
    std::string_view text;
    parts.all(topic, text);
    listener_.message(topic, text);
  }
}

}  // namespace hironaka
