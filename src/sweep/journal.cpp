#include "sweep/journal.hpp"

namespace relthue::sweeps {
namespace {

/// Lines reach the file so often, or at so many bytes. Waiting for the disk is slow, so it is
/// rarer.
constexpr std::chrono::milliseconds flush_interval(100);
constexpr std::chrono::seconds sync_interval(10);
constexpr size_t flush_bytes = 1'000'000;

}  // namespace

Journal::Journal(const std::string& path, const Header& header, const Grid& grid,
                 const std::stop_token& stop)
    : ledger_(header, grid), file_(path), pending_(header.line() + '\n') {
  if (!file_.is_stream()) resume(path, header, stop);
  flush();
}

void Journal::resume(const std::string& path, const Header& header, const std::stop_token& stop) {
  const std::string start = first_bytes(path, pending_.size());
  if (!pending_.starts_with(start)) {
    throw Error(ErrorKind::bad_input,
                path + " belongs to another sweep: " + Header::read(path).difference_from(header));
  }
  if (start != pending_) return;
  pending_.clear();
  closing_ = ledger_.read(path, stop);
  if (!closing_.empty()) closing_ += '\n';
  size_ = ledger_.bytes();
  resumed_ = ledger_.done();
  if (closing_.empty() || to_do().size() > 0) file_.truncate(size_ + std::ssize(closing_));
}

void Journal::add(std::string_view line) {
  if (!ledger_.add(line)) throw Error(ErrorKind::internal, "a sweep's lines came out of order");
  pending_.append(line) += '\n';
}

void Journal::advance(long member) {
  ledger_.advance(member);
  if (pending_.size() > flush_bytes || Clock::now() - flushed_ > flush_interval) flush();
  if (flushed_ - synced_ > sync_interval) {
    file_.sync();
    synced_ = Clock::now();
  }
}

void Journal::flush() {
  flushed_ = Clock::now();
  const bool closes = !file_.is_stream() || to_do().size() == 0;
  std::string closing = closes ? ledger_.closing_line() + '\n' : "";
  if (pending_.empty() && closing == closing_) return;
  try {
    file_.write(pending_ + closing, size_);
  } catch (const Error&) {
    if (!file_.is_stream()) file_.write(closing_, size_);
    file_.truncate(size_ + std::ssize(closing_));
    throw;
  }
  size_ += std::ssize(pending_);
  pending_.clear();
  closing_ = std::move(closing);
}

SweepSummary Journal::finish() {
  flush();
  file_.sync();
  SweepSummary summary = ledger_.summary();
  summary.resumed = resumed_;
  return summary;
}

}  // namespace relthue::sweeps
