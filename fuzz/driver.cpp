/// @file
/// Drives a fuzz target without libFuzzer: PROGRAM [-runs=N] [-seed=N] [-dict=FILE] SAMPLE...
/// Each input is a sample after a few random changes, so the arguments decide them all.
/// The input that fails or hangs is left in PROGRAM.input, and can be given as a sample.
#include <fcntl.h>
#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <random>
#include <set>
#include <string>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);
extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed);

namespace {

constexpr unsigned seconds_to_hang = 120;
constexpr size_t most_growth = 200;

std::mt19937 generator;
std::vector<std::string> samples;
std::vector<std::string> words{" "};

size_t below(size_t count) { return generator() % count; }

/// Each line is a word in quotes, in which \xNN is a byte.
void read_dictionary(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  for (std::string line; std::getline(file, line);) {
    std::string word = line.substr(1, line.size() - 2);
    for (size_t at = 0; (at = word.find("\\x", at)) != std::string::npos; ++at) {
      word.replace(at, 4, 1, static_cast<char>(std::stoi(word.substr(at + 2, 2), nullptr, 16)));
    }
    words.push_back(word);
  }
}

void read_samples(const std::filesystem::path& path) {
  if (is_directory(path)) {
    const std::set<std::filesystem::path> sorted(std::filesystem::directory_iterator(path), {});
    for (const auto& entry : sorted) read_samples(entry);
    return;
  }
  std::string& text = samples.emplace_back(file_size(path), ' ');
  std::ifstream(path, std::ios::binary).read(text.data(), std::ssize(text));
}

std::vector<uint8_t> changed_sample() {
  const std::string& sample = samples[below(samples.size())];
  std::vector<uint8_t> data(sample.begin(), sample.end());
  data.resize(sample.size() + most_growth);
  size_t size = sample.size();
  do {
    size = LLVMFuzzerCustomMutator(data.data(), size, data.size(), generator());
  } while (below(2) == 0);
  return {data.data(), data.data() + size};  // Of exactly this size, for the address sanitizer.
}

void try_input(const std::vector<uint8_t>& input, int record) {
  if (pwrite(record, input.data(), input.size(), 0) < 0 || ftruncate(record, std::ssize(input))) {
    throw std::runtime_error("cannot record the input");
  }
  alarm(seconds_to_hang);
  LLVMFuzzerTestOneInput(input.data(), input.size());
}

}  // namespace

/// Replaces a few bytes by nothing, a byte, a word of the dictionary or a part of a sample.
extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most) {
  const std::string& other = samples[below(samples.size())];
  const size_t from = below(other.size() + 1);
  const std::string parts[] = {"", std::string(1, static_cast<char>(below(256))),
                               words[below(words.size())], other.substr(from, below(30))};
  std::string text(data, data + size);
  const size_t at = below(size + 1);
  const size_t length = below(4);
  text.replace(at, length, parts[below(std::size(parts))]);
  return text.copy(reinterpret_cast<char*>(data), most);
}

int main(int count, char** arguments) try {
  long runs = 0;
  for (const std::string& argument : std::vector<std::string>(arguments + 1, arguments + count)) {
    const std::string value = argument.substr(argument.find('=') + 1);
    if (argument.starts_with("-runs=")) {
      runs = std::stol(value);
    } else if (argument.starts_with("-seed=")) {
      generator.seed(std::stoul(value));
    } else if (argument.starts_with("-dict=")) {
      read_dictionary(value);
    } else {
      read_samples(argument);
    }
  }
  if (samples.empty()) throw std::runtime_error("there is no sample");
  const std::string path = std::string(arguments[0]) + ".input";
  const int record = open(path.c_str(), O_WRONLY | O_CREAT, 0644);
  for (const std::string& sample : samples) try_input({sample.begin(), sample.end()}, record);
  for (long run = 0; run < runs; ++run) try_input(changed_sample(), record);
  std::filesystem::remove(path);
  std::cout << arguments[0] << ": " << samples.size() + runs << " inputs passed\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
