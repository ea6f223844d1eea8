// gzip goes through zlib, which shows where its members end. libarchive reads the others.
#include "cli/input/byte_stream.hpp"
#include "cli/output/messages.hpp"

#include <zlib.h>
#ifdef NEARMATCH_HAVE_LIBARCHIVE
#include <archive.h>
#endif

#include <exception>
#include <new>

namespace cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view gzip_magic = "\x1F\x8B";

/// Whether the rest is only what tapes and careless copies append.
bool only_padding(peeking_stream& rest) {
    while (rest.ahead().find_first_not_of("\0\r\n"sv) == std::string_view::npos) {
        rest.take(rest.ahead().size());
        if (!rest.fetch()) {
            return true;
        }
    }
    return false;
}

failure damage(const std::string& name, std::string_view format, bool cut_off,
               std::size_t delivered) {
    return failure{name + ": the " + std::string(format) + " data is " +
                   (cut_off ? "cut off" : "damaged") + " after " + std::to_string(delivered) +
                   " bytes of its content"};
}

class gzip_stream final : public byte_stream {
public:
    gzip_stream(std::unique_ptr<peeking_stream> from, std::string name)
        : from_(std::move(from)), name_(std::move(name)) {
        if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    gzip_stream(const gzip_stream&) = delete;
    gzip_stream& operator=(const gzip_stream&) = delete;
    ~gzip_stream() override { inflateEnd(&stream_); }

    /// What lies before a fault is delivered first.
    std::size_t read(char* to, std::size_t size) override {
        const auto room = static_cast<uInt>(std::min<std::size_t>(size, 1U << 30U));
        stream_.next_out = static_cast<Bytef*>(static_cast<void*>(to));
        stream_.avail_out = room;
        while (stream_.avail_out == room && (status_ != Z_STREAM_END || begin_member())) {
            if (status_ == Z_BUF_ERROR ? !from_->fetch() : status_ != Z_OK) {
                throw damage(name_, "gzip", status_ == Z_BUF_ERROR, delivered_);
            }
            const std::string_view bytes = from_->ahead();
            stream_.next_in = static_cast<const Bytef*>(static_cast<const void*>(bytes.data()));
            stream_.avail_in = static_cast<uInt>(bytes.size());
            status_ = inflate(&stream_, Z_NO_FLUSH);
            from_->take(bytes.size() - stream_.avail_in);
        }
        delivered_ += room - stream_.avail_out;
        return room - stream_.avail_out;
    }

private:
    /// Returns false at the end of the file.
    bool begin_member() {
        if (from_->sees(gzip_magic)) {
            // BGZF has a field "BC" in each header.
            while (from_->ahead().size() < 14 && from_->fetch()) {
            }
            const std::string_view header = from_->ahead();
            bgzf_ = header.size() >= 14 && header[3] == '\4' && header.substr(12, 2) == "BC";
            status_ = inflateReset(&stream_);
            return true;
        }
        if (!only_padding(*from_)) {
            throw damage(name_, "gzip", false, delivered_);
        }
        if (std::exchange(bgzf_, false) && stream_.total_out > 0) {
            throw failure(name_ + ": the file is cut off: it lacks the empty block that ends BGZF; "
                                  "`gzip -dc` gives what there is");
        }
        return false;
    }

    std::unique_ptr<peeking_stream> from_;
    std::string name_;
    z_stream stream_{};
    int status_ = Z_STREAM_END;
    bool bgzf_ = false;
    std::size_t delivered_ = 0;
};

#ifdef NEARMATCH_HAVE_LIBARCHIVE
class archive_stream final : public byte_stream {
public:
    /// Returns null if libarchive would need another program for the format.
    static std::unique_ptr<byte_stream> open(std::unique_ptr<peeking_stream> from,
                                             const std::string& name, std::string_view format) {
        auto made = std::make_unique<archive_stream>(std::move(from), name, format);
        archive* const reader = made->reader_.get();
        archive_read_support_format_raw(reader);
        archive_read_support_format_empty(reader);
        const int status = format == "xz"     ? archive_read_support_filter_xz(reader)
                           : format == "zstd" ? archive_read_support_filter_zstd(reader)
                                              : archive_read_support_filter_bzip2(reader);
        return status == ARCHIVE_OK ? std::move(made) : nullptr;
    }

    archive_stream(std::unique_ptr<peeking_stream> from, std::string name, std::string_view format)
        : from_(std::move(from)), name_(std::move(name)), format_(format) {
        if (!reader_) {
            throw std::bad_alloc();
        }
    }

    std::size_t read(char* to, std::size_t size) override {
        if (!std::exchange(begun_, true)) {
            archive_entry* entry = nullptr;
            check(archive_read_open(reader_.get(), this, nullptr, feed, nullptr));
            ended_ = check(archive_read_next_header(reader_.get(), &entry)) == ARCHIVE_EOF;
        }
        const auto got =
            ended_ ? 0
                   : static_cast<std::size_t>(check(archive_read_data(reader_.get(), to, size)));
        delivered_ += got;
        if (got == 0 && !std::exchange(ended_, true)) {
            // libarchive stops without a word where the next member should begin and does not.
            const auto unread =
                static_cast<std::size_t>(fed_ - archive_filter_bytes(reader_.get(), -1));
            from_->take(lent_ - std::min(unread, lent_));
            if (unread > lent_ || !only_padding(*from_)) {
                throw damage(name_, format_, false, delivered_);
            }
        }
        return got;
    }

private:
    static la_ssize_t feed(archive* /*reader*/, void* self, const void** block) {
        auto& stream = *static_cast<archive_stream*>(self);
        try {
            // The last block stays, for the look at what follows the last member.
            stream.from_->take(stream.lent_ - std::min<std::size_t>(stream.lent_, 64));
            stream.lent_ = std::min<std::size_t>(stream.lent_, 64);
            stream.drained_ =
                stream.from_->ahead().size() == stream.lent_ && !stream.from_->fetch();
        } catch (...) {
            stream.fault_ = std::current_exception();
            return ARCHIVE_FATAL;
        }
        const std::string_view fresh = stream.from_->ahead().substr(stream.lent_);
        *block = fresh.data();
        stream.lent_ += fresh.size();
        stream.fed_ += std::ssize(fresh);
        return std::ssize(fresh);
    }

    // NOLINTNEXTLINE(modernize-use-nodiscard): some callers need only the throw
    la_ssize_t check(la_ssize_t status) const {
        if (fault_) {
            std::rethrow_exception(fault_);
        }
        return status >= 0 ? status : throw damage(name_, format_, drained_, delivered_);
    }

    std::unique_ptr<peeking_stream> from_;
    std::string name_;
    std::string_view format_;
    std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
    std::exception_ptr fault_;
    /// The bytes that libarchive has been shown: of those ahead, and in all.
    std::size_t lent_ = 0;
    la_int64_t fed_ = 0;
    std::size_t delivered_ = 0;
    bool begun_ = false;
    bool drained_ = false;
    bool ended_ = false;
};
#endif

/// The name of a compression other than gzip, or nothing.
std::string_view other_compression(peeking_stream& bytes) {
    // The file may be cut off within its mark, after `least` bytes.
    const auto begins = [&](std::string_view mark, std::size_t least) {
        return bytes.sees(mark) ||
               (bytes.ahead().size() >= least && mark.starts_with(bytes.ahead()));
    };
    if (begins("\xFD"
               "7zXZ\0"sv,
               3)) {
        return "xz";
    }
    // pzstd puts a skippable frame first.
    if (begins("\x28\xB5\x2F\xFD", 3) || bytes.sees("\x50\x2A\x4D\x18")) {
        return "zstd";
    }
    for (char level = '1'; level <= '9' && bytes.sees("BZh"); ++level) {
        const std::string header = std::string("BZh") + level;
        if (begins(header + "1AY&SY", 6) || bytes.sees(header + "\x17rE8P\x90")) {
            return "bzip2";
        }
    }
    return {};
}

/// The header of tar begins with a name, so a line end shows that a slow pipe holds none.
bool begins_tar(peeking_stream& bytes) {
    constexpr std::size_t mark = 257;
    while (bytes.ahead().size() < mark + 8 && bytes.ahead().find('\n') == std::string_view::npos &&
           bytes.fetch()) {
    }
    const std::string_view rest = bytes.ahead().substr(std::min(mark, bytes.ahead().size()));
    if (rest.starts_with("ustar\0"sv) || rest.starts_with("ustar  \0"sv)) {
        return true;
    }
    // The oldest tar has no mark. Its name ends in NUL, and octal numbers follow that.
    const std::string_view header = bytes.ahead().substr(0, mark);
    return rest.starts_with("\0\0\0\0\0"sv) && header[0] != '\0' && header[99] == '\0' &&
           header.find_first_not_of("01234567 \0"sv, 100) >= 156 &&
           header.find_first_of("1234567", 148) < 156;
}

void refuse_archives(peeking_stream& bytes, const std::string& name) {
    const auto refuse = [&](const char* format, const char* command) {
        throw unread_format(name + ": the file is " + format + ", which is not unpacked; `" +
                            command + "` gives its content");
    };
    struct packing {
        std::string_view mark;
        const char* format;
        const char* command;
    };
    for (const auto& [mark, format, command] : {packing{"PK\3\4", "zip", "unzip -p"},
                                                {"PK\5\6", "zip", "unzip -p"},
                                                {"PK\7\x08", "zip", "unzip -p"},
                                                {"\x1F\x9D", "from compress (.Z)", "gzip -dc"},
                                                {"7z\xBC\xAF\x27\x1C", "7z", "7z x -so"},
                                                {"Rar!\x1A\7", "rar", "unrar p"},
                                                {"\4\x22\x4D\x18", "lz4", "lz4 -dc"},
                                                {"LZIP\1", "lzip", "lzip -dc"},
                                                {"]\0\0"sv, "lzma", "xz -dc"}}) {
        if (bytes.sees(mark)) {
            refuse(format, command);
        }
    }
    if (begins_tar(bytes)) {
        refuse("tar", "tar -xOf");
    }
}

void refuse_alignments(peeking_stream& bytes, const std::string& name) {
    const bool bam = bytes.sees("BAM\1");
    if (bam || bytes.sees("CRAM\1") || bytes.sees("CRAM\2") || bytes.sees("CRAM\3") ||
        bytes.sees("CRAM\4")) {
        throw unread_format(name + ": the file is " + (bam ? "BAM" : "CRAM") +
                            ", which is not read; convert it with `samtools fastq`");
    }
}

} // namespace

std::unique_ptr<byte_stream> decompressed(std::unique_ptr<byte_stream> bytes,
                                          const std::string& name) {
    // A download may have been compressed again on its way. But a file can also hold itself.
    constexpr int most_layers = 4;
    for (int layers = 0; layers <= most_layers; ++layers) {
        auto start = std::make_unique<peeking_stream>(std::move(bytes));
        if (start->sees(gzip_magic)) {
            bytes = std::make_unique<gzip_stream>(std::move(start), name);
            continue;
        }
        const std::string_view format = other_compression(*start);
        // No such file is shorter, and libarchive would take one that is for plain bytes.
        const std::size_t shortest = format == "zstd" ? 9 : 14;
        while (!format.empty() && start->ahead().size() < shortest) {
            if (!start->fetch()) {
                throw damage(name, format, true, 0);
            }
        }
        if (format.empty()) {
            refuse_alignments(*start, name);
            refuse_archives(*start, name);
            return start;
        }
        bytes = nullptr;
#ifdef NEARMATCH_HAVE_LIBARCHIVE
        bytes = archive_stream::open(std::move(start), name, format);
#endif
        if (!bytes) {
            throw failure(name + ": the file is compressed with " + std::string(format) +
                          ", for which this build lacks libarchive; pipe it through `" +
                          std::string(format) + " -dc`");
        }
    }
    throw failure(name + ": the file is compressed more than the limit of " +
                  std::to_string(most_layers) + " times over");
}

} // namespace cli
