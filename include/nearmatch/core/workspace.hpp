#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/options.hpp>

#include <algorithm>
#include <cstddef>
#include <memory_resource>
#include <string>
#include <type_traits>
#include <vector>

namespace nearmatch::detail {

/// What one thread of one call works with: it meters memory against the limit and reports progress.
class workspace final : public std::pmr::memory_resource {
public:
    explicit workspace(const options& settings) : settings_(&settings) {}

    [[nodiscard]] const options& settings() const { return *settings_; }

    /// Whether the automatic choice, or the caller, allows this engine.
    [[nodiscard]] bool allows(engine e) const {
        return settings_->engine == engine::automatic || forces(e);
    }
    [[nodiscard]] bool forces(engine e) const { return settings_->engine == e; }

    /// Counts `work`, in steps of about a nanosecond, and calls back once in a few million.
    void report(std::size_t work, std::size_t done, std::size_t total) {
        unreported_ += work;
        if (unreported_ >= report_interval) {
            call_back(static_cast<double>(done) / static_cast<double>(std::max(total, done + 1)));
        }
    }

private:
    static constexpr std::size_t report_interval = std::size_t{1} << 22U;

    void call_back(double part) {
        unreported_ = 0;
        if (settings_->progress && !settings_->progress(part)) {
            throw cancelled_error("cancelled by the progress callback");
        }
    }

    [[nodiscard]] std::pmr::memory_resource* source() const {
        return settings_->scratch != nullptr ? settings_->scratch : std::pmr::new_delete_resource();
    }

    void* do_allocate(std::size_t bytes, std::size_t alignment) override {
        if (bytes > settings_->memory_limit - used_) {
            throw limit_error("the work needs more than the memory limit of " +
                              std::to_string(settings_->memory_limit) +
                              " bytes; raise the limit or give a bound on the cost");
        }
        void* block = source()->allocate(bytes, alignment);
        used_ += bytes;
        return block;
    }

    void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override {
        used_ -= bytes;
        source()->deallocate(block, bytes, alignment);
    }

    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
        return this == &other;
    }

    const options* settings_;
    std::size_t used_ = 0;
    std::size_t unreported_ = 0;
};

/// A growing array in metered memory. Construct it with `&work`; a copy would escape the meter.
template <class T>
using scratch_vector = std::pmr::vector<T>;

/// Uninitialised numbers in metered memory. Large arrays are aligned to a cache line.
template <class T>
class scratch_array {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    scratch_array(std::size_t size, workspace& work)
        : work_(&work), data_(allocate(size)), size_(size) {}
    scratch_array(const scratch_array&) = delete;
    scratch_array& operator=(const scratch_array&) = delete;
    ~scratch_array() { release(); }

    /// Makes room for `size` numbers and keeps the first `kept`.
    void reserve(std::size_t size, std::size_t kept = 0) {
        if (size > size_) {
            size = std::max(size, size_ * 2);
            T* larger = allocate(size);
            std::copy_n(data_, kept, larger);
            release();
            data_ = larger;
            size_ = size;
        }
    }

    [[nodiscard]] T* data() const { return data_; }
    T& operator[](std::size_t i) const { return data_[i]; }

private:
    // An aligned allocation is several times slower than a plain one, which shows on short inputs.
    static std::size_t alignment(std::size_t size) {
        return size * sizeof(T) > 4096 ? 64 : alignof(T);
    }
    T* allocate(std::size_t size) {
        return size == 0 ? nullptr
                         : static_cast<T*>(work_->allocate(size * sizeof(T), alignment(size)));
    }
    void release() {
        if (data_ != nullptr) {
            work_->deallocate(data_, size_ * sizeof(T), alignment(size_));
        }
    }

    workspace* work_;
    T* data_;
    std::size_t size_;
};

constexpr std::size_t round_up(std::size_t value, std::size_t step) {
    return (value + step - 1) / step * step;
}

/// a - b, or 0 where that would be negative.
constexpr std::size_t excess(std::size_t a, std::size_t b) {
    return a > b ? a - b : 0;
}

} // namespace nearmatch::detail
