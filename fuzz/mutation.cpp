/// @file
/// Changing a number or a line reaches further into a certificate than changing bytes does.
#include <algorithm>
#include <cstdint>
#include <random>
#include <string>

namespace {

void mutate(std::string& text, std::minstd_rand& random) {
  const size_t at = random() % text.size();
  const char* const separators = random() % 4 == 0 ? "\n" : " \n";
  const size_t start = text.find_last_of(separators, at) + 1;
  const size_t length = std::min(text.find_first_of(separators, start), text.size()) - start;
  const std::string part = text.substr(start, length);
  const long value = std::strtol(part.substr(0, 15).c_str(), nullptr, 10);
  const long small = static_cast<long>(random() % 7) - 3;
  const long numbers[] = {small, value + small, -value, 2 * value, small * (1L << random() % 48)};
  if (separators[0] == '\n') {
    text.replace(start, length, small < 0 ? "" : part + '\n' + part);
  } else if (part.find_first_not_of("-0123456789") == std::string::npos) {
    text.replace(start, length, std::to_string(numbers[random() % std::size(numbers)]));
  }
}

}  // namespace

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed) {
  std::minstd_rand random(seed);
  const bool has_lines = std::count(data, data + size, '\n') > 1;
  if (!has_lines || random() % 8 == 0) return LLVMFuzzerMutate(data, size, most);
  std::string text(data, data + size);
  mutate(text, random);
  return text.copy(reinterpret_cast<char*>(data), most);
}
