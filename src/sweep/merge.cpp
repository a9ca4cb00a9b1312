#include "sweep/journal.hpp"
#include "sweep/run.hpp"

namespace relthue::sweeps {
namespace {

using PathsByShard = std::map<long, std::string>;

[[noreturn]] void refuse(const std::string& cause) { throw Error(ErrorKind::bad_input, cause); }

void check_none_missing(const PathsByShard& paths, long shards) {
  const long missing = shards - std::ssize(paths);
  if (missing == 0) return;
  constexpr long most_named = 20;
  std::string list;
  for (long shard = 1, named = 0; shard <= shards && named < most_named; ++shard) {
    if (!paths.contains(shard))
      list += fmt::format("{}{}/{}", named++ > 0 ? ", " : "", shard, shards);
  }
  if (missing == 1) refuse("shard " + list + " is missing");
  refuse(fmt::format("{} shards are missing: {}{}", missing, list,
                     missing > most_named ? ", ..." : ""));
}

PathsByShard sort_by_shard(const std::vector<std::string>& paths, Header first) {
  PathsByShard sorted;
  for (const std::string& path : paths) {
    const Header header = Header::read(path);
    first.shard = header.shard;
    if (header.line() != first.line()) {
      refuse(fmt::format("{} belongs to another sweep than {}: {}", path, paths[0],
                         header.difference_from(first)));
    }
    if (header.shard < 1 || header.shard > header.shards) {
      refuse("the first line of " + path + " was changed");
    }
    if (!sorted.emplace(header.shard, path).second) {
      refuse(fmt::format("{} and {} are both shard {}/{}", sorted[header.shard], path, header.shard,
                         header.shards));
    }
  }
  check_none_missing(sorted, first.shards);
  return sorted;
}

void read_finished(const std::string& path, const Grid& grid, const std::stop_token& stop,
                   const Ledger::Visit& visit) {
  const Header header = Header::read(path);
  Ledger ledger(header, grid);
  if (ledger.read(path, stop, visit).empty() || ledger.to_do().size() > 0) {
    refuse(fmt::format("{} is not finished: run shard {}/{} again", path, header.shard,
                       header.shards));
  }
}

}  // namespace

SweepSummary merge(const std::vector<std::string>& shards, const std::string& path,
                   const std::stop_token& stop) {
  if (shards.empty()) refuse("there are no shards to merge");
  Header whole = Header::read(shards[0]);
  const Grid grid(whole.ranges);
  const PathsByShard sorted = sort_by_shard(shards, whole);
  for (const auto& shard : sorted) read_finished(shard.second, grid, stop, {});

  whole.shard = whole.shards = 1;
  Journal journal(path, whole, grid, stop);
  for (const auto& shard : sorted) {
    read_finished(shard.second, grid, stop, [&](long member, std::string_view line) {
      if (member < journal.to_do().begin) return;
      journal.add(line);
      journal.advance(member + 1);
    });
  }
  journal.advance(grid.size());
  return journal.finish();
}

}  // namespace relthue::sweeps
