#include "formats/files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

namespace cli {
namespace {

namespace fs = std::filesystem;

struct Closer {
  void operator()(std::FILE* file) const {
    if (file != stdin) static_cast<void>(std::fclose(file));
  }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void refuse(const std::string& path, const char* action, int reason) {
  throw Refusal(display_name(path) + ": cannot " + action +
                " it: " + std::generic_category().message(reason));
}

bool write_all(const File& file, std::string_view bytes) {
  return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
         std::fflush(file.get()) == 0;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

void refuse_as_too_large(const std::string& file) { throw Refusal(file + ": it is above the limit of 2 GB"); }

std::string read_file(const std::string& path) {
  const File file(path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (!file) refuse(path, "read", errno);
  std::string bytes;
  if (struct stat facts{}; fstat(fileno(file.get()), &facts) == 0 && S_ISREG(facts.st_mode)) {
    if (std::cmp_greater(facts.st_size, most_file_bytes)) refuse_as_too_large(display_name(path));
    bytes.resize(static_cast<Index>(facts.st_size));
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  }
  std::array<char, 1U << 16U> chunk{};
  while (std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    const Index count = std::fread(chunk.data(), 1, chunk.size(), file.get());
    if (bytes.size() + count > most_file_bytes) refuse_as_too_large(display_name(path));
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(file.get()) != 0) refuse(path, "read", errno);
  return bytes;
}

void replace_file(const std::string& path, std::string_view bytes) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  if (fs::exists(old) && !fs::is_regular_file(old)) {  // a pipe or a device must not be replaced
    const File file(std::fopen(path.c_str(), "wb"));
    if (!write_all(file, bytes)) refuse(path, "write", errno);
    return;
  }

  const std::string destination = fs::exists(old) ? fs::canonical(path).string() : path;
  const std::string draft = destination + "." + std::to_string(getpid()) + ".tmp";
  const File file(std::fopen(draft.c_str(), "wbx"));
  if (!file) refuse(path, "write", errno);
  if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
  if (!write_all(file, bytes) || fsync(fileno(file.get())) != 0 ||
      std::rename(draft.c_str(), destination.c_str()) != 0) {
    const int reason = errno;
    fs::remove(draft, ignored);
    refuse(path, "write", reason);
  }
}

}  // namespace cli
