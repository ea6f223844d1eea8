#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/hash_map.hpp>
#include <nearmatch/core/holders.hpp>
#include <nearmatch/core/options.hpp>

namespace nearmatch::detail {

constexpr std::size_t round_up(std::size_t value, std::size_t step) {
    return (value + step - 1) / step * step;
}

/// a - b, or 0 where that would be negative.
constexpr std::size_t excess(std::size_t a, std::size_t b) {
    return a > b ? a - b : 0;
}

[[noreturn]] NEARMATCH_NOINLINE inline void refuse_cancelled() {
    throw cancelled_error("cancelled by the progress callback");
}

inline void note_stage(const options& settings, stage running) {
    if (settings.log != nullptr) [[unlikely]] {
        settings.log->add(running);
    }
}

/// What one thread of one call works with: it meters memory against the limit and reports progress.
class workspace final : public std::pmr::memory_resource {
public:
    /// Unless the options name a source of memory, what the arena cannot hold comes from
    /// `upstream`, or without that from the heap.
    // NOLINTNEXTLINE(*-member-init): clearing the arena would cost more than a short call
    explicit workspace(const options& settings, std::pmr::memory_resource* upstream = nullptr)
        : settings_(&settings), upstream_(upstream) {}
    workspace(const workspace&) = delete;
    workspace& operator=(const workspace&) = delete;
    ~workspace() override = default;

    [[nodiscard]] const options& settings() const { return *settings_; }

    /// An arena frees nothing until it is empty, so a workspace that outlives calls does without.
    void forgo_arena() { arena_size_ = 0; }

    /// Tells the caller's log, if there is one, that this stage runs.
    void note(stage running) const { note_stage(*settings_, running); }

    /// Refuses at once what is sure to pass the memory limit, even if its size would overflow.
    void require(double bytes) const {
        if (bytes > static_cast<double>(settings_->memory_limit)) {
            refuse_beyond("the work would need more than the memory limit of ",
                          settings_->memory_limit,
                          " bytes, and is not begun; raise the limit or give a bound on the cost");
        }
    }

    /// The bytes that the limit leaves.
    [[nodiscard]] std::size_t available() const { return settings_->memory_limit - used_; }

    /// Says that the work to come is the part from `begin` to `end` of `total`, which stands for
    /// the whole call or the innermost `stage_frame`.
    void begin_stage(std::size_t begin, std::size_t end, std::size_t total) {
        stage_ = {frame_.at(share(begin, total)), frame_.size * share(end - begin, total)};
    }

    /// How far the call is, when this part of the stage is done.
    [[nodiscard]] double overall(double part) const { return std::min(stage_.at(part), 1.0); }
    /// The work that has been counted since the last call back.
    [[nodiscard]] std::size_t unreported() const { return unreported_; }

    /// Counts `work`, in steps of about a nanosecond, and calls back once in a few million.
    void report(std::size_t work, std::size_t done, std::size_t total) {
        unreported_ += work;
        if (unreported_ >= report_interval) {
            call_back(overall(share(done, total)));
        }
    }

private:
    friend class stage_frame;

    /// A part of the call's progress from 0 to 1.
    struct stretch {
        double begin = 0;
        double size = 1;

        [[nodiscard]] double at(double part) const { return begin + size * part; }
    };

    static constexpr std::size_t report_interval = std::size_t{1} << 22U;
    static constexpr std::size_t arena_alignment = 16;

    static double share(std::size_t part, std::size_t total) {
        return part >= total ? 1 : static_cast<double>(part) / static_cast<double>(total);
    }

    [[noreturn]] void refuse_memory() const {
        refuse_beyond("the work needs more than the memory limit of ", settings_->memory_limit,
                      " bytes; raise the limit or give a bound on the cost");
    }

    NEARMATCH_NOINLINE void call_back(double part) {
        unreported_ = 0;
        if (settings_->progress && !settings_->progress(part)) {
            refuse_cancelled();
        }
    }

    [[nodiscard]] std::pmr::memory_resource* source() const {
        return settings_->scratch != nullptr ? settings_->scratch
               : upstream_ != nullptr        ? upstream_
                                             : std::pmr::new_delete_resource();
    }

    NEARMATCH_NOINLINE void* do_allocate(std::size_t bytes, std::size_t alignment) override {
        if (bytes > settings_->memory_limit - used_) {
            refuse_memory();
        }
        void* block = nullptr;
        const std::size_t rounded = round_up(bytes + 1, arena_alignment);
        if (settings_->scratch == nullptr && bytes < arena_size_ - arena_used_ &&
            alignment <= arena_alignment) {
            block = &arena_[arena_used_];
            arena_used_ += rounded;
        } else {
            block = source()->allocate(bytes, alignment);
        }
        used_ += bytes;
        return block;
    }

    NEARMATCH_NOINLINE void do_deallocate(void* block, std::size_t bytes,
                                          std::size_t alignment) override {
        used_ -= bytes;
        const auto* const start = static_cast<const std::byte*>(block);
        if (std::less{}(start, arena_.data()) ||
            !std::less{}(start, arena_.data() + arena_.size())) {
            source()->deallocate(block, bytes, alignment);
        }
        arena_used_ = used_ == 0 ? 0 : arena_used_;
    }

    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
        return this == &other;
    }

    const options* settings_;
    std::pmr::memory_resource* upstream_;
    std::size_t used_ = 0;
    std::size_t unreported_ = 0;
    stretch frame_;
    stretch stage_;
    /// Short calls never reach the heap.
    std::size_t arena_used_ = 0;
    std::size_t arena_size_ = sizeof arena_;
    alignas(arena_alignment) std::array<std::byte, 8192> arena_;
};

/// While it lives, new stages divide the stage in which it was made.
class stage_frame {
public:
    explicit stage_frame(workspace& work)
        : work_(&work), outer_(std::exchange(work.frame_, work.stage_)) {}
    stage_frame(const stage_frame&) = delete;
    stage_frame& operator=(const stage_frame&) = delete;
    ~stage_frame() { work_->stage_ = std::exchange(work_->frame_, outer_); }

private:
    workspace* work_;
    workspace::stretch outer_;
};

/// Uninitialised numbers in metered memory. Large arrays are aligned to a cache line.
template <class T>
class scratch_array {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    scratch_array(std::size_t size, workspace& work, std::size_t least_alignment = alignof(T))
        : work_(&work), least_alignment_(least_alignment), data_(allocate(size)), size_(size) {}
    scratch_array(scratch_array&& other) noexcept
        : work_(other.work_), least_alignment_(other.least_alignment_),
          data_(std::exchange(other.data_, nullptr)), size_(other.size_) {}
    ~scratch_array() { release(); }

    /// Makes room for `size` numbers and keeps the first `kept`.
    void reserve(std::size_t size, std::size_t kept = 0) {
        if (size > size_) {
            grow(std::max(size, size_ * 2), kept);
        }
    }

    [[nodiscard]] T* data() const { return data_; }
    T& operator[](std::size_t i) const { return data_[i]; }

private:
    // An aligned allocation is several times slower than a plain one, which shows on short inputs.
    [[nodiscard]] std::size_t alignment(std::size_t size) const {
        return size * sizeof(T) > 4096 ? 64 : least_alignment_;
    }
    NEARMATCH_NOINLINE void grow(std::size_t size, std::size_t kept) {
        T* larger = allocate(size);
        std::copy_n(data_, kept, larger);
        release();
        data_ = larger;
        size_ = size;
    }

    T* allocate(std::size_t size) {
        return size == 0 ? nullptr
                         : static_cast<T*>(work_->allocate(size * sizeof(T), alignment(size)));
    }
    void release() { release_block(*work_, data_, size_ * sizeof(T), alignment(size_)); }

    workspace* work_;
    std::size_t least_alignment_;
    T* data_;
    std::size_t size_;
};

} // namespace nearmatch::detail
