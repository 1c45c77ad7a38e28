#include "host/io/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <system_error>

namespace wright {
namespace {

namespace fs = std::filesystem;

std::string last_error() { return std::generic_category().message(errno); }

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (is_open()) ::close(number_);
  }

  bool is_open() const { return number_ >= 0; }
  int operator*() const { return number_; }

 private:
  int number_;
};

bool write_all(const Descriptor& file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(*file, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

[[noreturn]] void refuse_to_write(const fs::path& path, std::string_view why) {
  throw InputError(fmt::format("{}: cannot be written: {}", path.string(), why));
}

// A link stays a link: the file behind it is replaced.
fs::path behind_links(const fs::path& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : target;
}

// A pipe or a device cannot be replaced, only written to.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

}  // namespace

std::string display_name(const fs::path& path) { return path == "-" ? "stdin" : path.string(); }

std::string read_bytes(const fs::path& path, std::size_t limit) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) throw InputError("cannot be read: " + last_error());
  std::string bytes;
  std::array<char, 1 << 16> buffer;
  while (const ssize_t count = ::read(*file, buffer.data(), buffer.size())) {
    if (count < 0 && errno != EINTR) throw InputError("cannot be read: " + last_error());
    if (count > 0) bytes.append(buffer.data(), count);
    if (bytes.size() > limit)
      throw InputError(fmt::format("too large; at most {} MiB are allowed", limit >> 20));
  }
  return bytes;
}

void require_writable(const fs::path& path) {
  std::error_code ignored;
  if (path.empty()) throw InputError("the name of an output file is empty");
  if (fs::is_directory(path, ignored)) refuse_to_write(path, "it is a folder");
  if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse_to_write(path, last_error());
  if (!is_stream(path) && ::access(behind_links(path).parent_path().c_str(), W_OK | X_OK) != 0)
    refuse_to_write(path, last_error());
}

void write_whole(const fs::path& path, std::string_view content) {
  if (is_stream(path)) {
    const Descriptor stream(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!stream.is_open() || !write_all(stream, content)) refuse_to_write(path, last_error());
    return;
  }
  static std::atomic<unsigned> serial;
  const fs::path target = behind_links(path);
  const std::string draft = fmt::format("{}.{}-{}.tmp", target.string(), ::getpid(), serial++);
  ::unlink(draft.c_str());  // left by a killed process that had this number
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open()) refuse_to_write(path, last_error());
  if (struct stat old{}; ::stat(target.c_str(), &old) == 0) ::fchmod(*file, old.st_mode & 0777);
  if (!write_all(file, content) || ::fsync(*file) != 0 ||
      ::rename(draft.c_str(), target.c_str()) != 0) {
    const std::string why = last_error();
    ::unlink(draft.c_str());
    refuse_to_write(path, why);
  }
  // The new name survives a power cut only once its folder is synced too.
  const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_CLOEXEC));
  if (folder.is_open()) ::fsync(*folder);
}

}  // namespace wright
