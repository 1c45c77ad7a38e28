#include "host/search/saving/checkpoint.hpp"

#include "host/io/checksum.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

constexpr std::string_view kSignature = "wright-checkpoint ";
constexpr std::string_view kVersionLine = "3\n";
constexpr std::size_t kChecksumLength = 16;

std::string checksum_of(std::string_view bytes) {
  Checksum checksum;
  checksum.add(bytes);
  return checksum.hex();
}

[[noreturn]] void refuse_checkpoint(const std::string& fault) {
  throw InputError(fault +
                   "; it is left as it is, so name another file or remove it to start afresh");
}

}  // namespace

std::string encode_checkpoint(const SearchIdentity& identity, const SearchState& state) {
  std::string bytes = std::string(kSignature).append(kVersionLine);
  ByteWriter{bytes}(identity.fingerprint, identity.method, identity.shard.index,
                    identity.shard.count, state);
  bytes += checksum_of(bytes);
  return bytes;
}

SearchState decode_checkpoint(const SearchIdentity& identity, std::string_view bytes) {
  const std::size_t header = kSignature.size() + kVersionLine.size();
  if (!bytes.starts_with(kSignature))
    refuse_checkpoint("it is not a checkpoint, or its start is damaged");
  if (bytes.size() < header + kChecksumLength ||
      !bytes.ends_with(checksum_of(bytes.substr(0, bytes.size() - kChecksumLength))))
    refuse_checkpoint("the checkpoint is damaged: its checksum does not match");
  const std::string_view version = bytes.substr(kSignature.size(), kVersionLine.size());
  if (version != kVersionLine && version != "2\n" && version != "1\n")
    refuse_checkpoint("the checkpoint is from a later release of Wright");

  ByteReader read(bytes.substr(header, bytes.size() - header - kChecksumLength));
  SearchIdentity saved;
  read(saved.fingerprint, saved.method, saved.shard.index, saved.shard.count);
  if (saved.fingerprint != identity.fingerprint)
    refuse_checkpoint("the checkpoint belongs to another instance");
  if (saved.method != identity.method)
    refuse_checkpoint(fmt::format("the checkpoint belongs to the method {}, not {}",
                                  quote(saved.method), identity.method));
  if (saved.shard.index != identity.shard.index || saved.shard.count != identity.shard.count)
    refuse_checkpoint(
        fmt::format("the checkpoint belongs to shard {}/{}", saved.shard.index, saved.shard.count));
  return read.next<SearchState>();
}

}  // namespace wright
