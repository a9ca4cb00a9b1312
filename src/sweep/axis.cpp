#include "sweep/axis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "input/read.hpp"
#include "relthue/error.hpp"

namespace relthue::sweeps {
namespace {

using Piece = Axis::Piece;
constexpr auto nowhere = std::string_view::npos;

[[noreturn]] void refuse(const std::string& cause) {
  throw Error(ErrorKind::bad_input, cause + "\nA range looks like m=2..100, m=1..99:2 or m=2,3,5.");
}

std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Cuts `text` at the first of the marks that it holds, and returns what came after that mark.
std::optional<std::string_view> cut(std::string_view& text,
                                    std::initializer_list<std::string_view> marks) {
  for (const std::string_view mark : marks) {
    const size_t place = text.find(mark);
    if (place == nowhere) continue;
    const std::string_view rest = text.substr(place + mark.size());
    text = text.substr(0, place);
    return rest;
  }
  return std::nullopt;
}

std::string_view without_brackets(std::string_view list) {
  list = trim(list);
  const bool enclosed =
      list.size() > 1 && list.find_first_of("[{", 1) == nowhere &&
      ((list.front() == '[' && list.back() == ']') || (list.front() == '{' && list.back() == '}'));
  return enclosed ? list.substr(1, list.size() - 2) : list;
}

Integer read_number(std::string_view text) {
  if (trim(text).empty()) refuse("a number is missing in a range");
  return input::read_integer(text, "range");
}

/// Refuses what would read as one number, but means something else: 2-100, and the 000 of 10,000.
Piece read_single(std::string_view text) {
  const bool plain = !text.empty() && text.find_first_not_of("0123456789- ") == nowhere;
  if (plain && text.find('-', 1) != nowhere) {
    refuse(fmt::format("'{}' needs two dots in place of its dash", text));
  }
  if (plain && text.size() == 3 && text[0] == '0') {
    refuse(fmt::format("commas part the values of a list, so ',{}' cannot end a number", text));
  }
  return {read_number(text)};
}

Piece read_piece(std::string_view item) {
  std::string_view first = item;
  std::optional<std::string_view> last = cut(first, {"...", "..", "…"});
  if (!last) return read_single(item);
  const std::optional<std::string_view> step = cut(*last, {":", "..", "step", "by"});

  Piece piece{read_number(first)};
  const Integer distance = read_number(*last) - piece.first;
  piece.step = step ? read_number(*step) : Integer(distance.sign() < 0 ? -1 : 1);
  if (piece.step.is_zero() || piece.step.sign() == -distance.sign()) {
    refuse(fmt::format("the step of '{}' does not lead to its end", item));
  }
  const Integer size = quotient(distance, piece.step) + 1;
  piece.size = fmpz_get_si(std::min(size, Integer(limits::sweep_members + 1)).get());
  return piece;
}

std::optional<long> find(const Piece& piece, const Integer& value) {
  const Integer distance = value - piece.first;
  const Integer steps = quotient(distance, piece.step);
  if (steps < 0 || steps >= piece.size || steps * piece.step != distance) return std::nullopt;
  return piece.position + fmpz_get_si(steps.get());
}

std::optional<Integer> common_value(const Piece& a, const Piece& b) {
  Integer divisor;
  Integer factor;
  Integer unused;
  fmpz_xgcd(divisor.get(), factor.get(), unused.get(), a.step.get(), b.step.get());
  // If the endless progressions meet, they do so at `meeting` and then once in each period.
  const Integer meeting = a.first + a.step * factor * quotient(b.first - a.first, divisor);
  const Integer period = lcm(a.step, b.step);
  const Integer low = std::max(std::min(a.first, a.last()), std::min(b.first, b.last()));
  Integer value = meeting - period * quotient(meeting - low, period);
  if (find(a, value) && find(b, value)) return value;
  return std::nullopt;
}

}  // namespace

Axis::Axis(std::string_view text) {
  std::string_view name = text;
  std::optional<std::string_view> list = cut(name, {"=", " in ", "∈"});
  if (!list || trim(name).empty()) refuse(fmt::format("'{}' names no parameter", text));
  name_ = input::read_name(trim(name));
  for (list = without_brackets(*list); list;) {
    std::string_view item = *list;
    list = cut(item, {","});
    add(read_piece(trim(item)));
  }
}

void Axis::add(Piece piece) {
  const auto repeated = [&](const Integer& value) {
    throw Error(ErrorKind::bad_input,
                fmt::format("the range of {} has the value {} twice", name_, value.str()));
  };
  piece.position = size_;
  size_ += piece.size;
  if (size_ > limits::sweep_members) {
    throw Error(ErrorKind::limit, fmt::format("the range of {} has more than {:.0e} values", name_,
                                              static_cast<double>(limits::sweep_members)));
  }
  if (piece.size == 1) {
    if (position_of(piece.first)) repeated(piece.first);
    singles_.emplace(piece.first, piece.position);
  } else {
    for (const Piece& earlier : pieces_) {
      if (const auto value = common_value(earlier, piece)) repeated(*value);
    }
    runs_.push_back(piece);
  }
  pieces_.push_back(std::move(piece));
}

std::string Axis::str() const {
  std::string text = name_;
  for (const Piece& piece : pieces_) {
    text += (piece.position == 0 ? "=" : ",") + piece.first.str();
    if (piece.size > 1) text += ".." + piece.last().str();
    if (piece.size > 1 && piece.step != 1) text += ":" + piece.step.str();
  }
  return text;
}

Integer Axis::at(long position) const {
  const Piece& piece = *std::prev(std::partition_point(
      pieces_.begin(), pieces_.end(), [&](const Piece& p) { return p.position <= position; }));
  return piece.first + piece.step * (position - piece.position);
}

std::optional<long> Axis::position_of(const Integer& value) const {
  if (const auto single = singles_.find(value); single != singles_.end()) return single->second;
  for (const Piece& run : runs_) {
    if (const auto position = find(run, value)) return position;
  }
  return std::nullopt;
}

}  // namespace relthue::sweeps
