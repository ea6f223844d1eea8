#pragma once

#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// A growing array in metered memory, whose entries never move. So it has no spare half, and never
/// holds two copies.
template <class T>
class paged_list {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    explicit paged_list(workspace& work) : work_(&work), pages_(&work) {}
    paged_list(const paged_list&) = delete;
    paged_list& operator=(const paged_list&) = delete;
    ~paged_list() {
        for (T* const page : pages_) {
            if (page != nullptr) {
                work_->deallocate(page, page_size * sizeof(T), alignof(T));
            }
        }
    }

    /// Returns the entry's number, which is below 2^32 - 1.
    std::uint32_t push(T entry) {
        if (size_ % page_size == 0) {
            add_page();
        }
        (*this)[size_] = entry;
        return size_++;
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    T& operator[](std::uint32_t k) const { return pages_[k / page_size][k % page_size]; }

private:
    static constexpr std::uint32_t page_size = 1024;

    void add_page() {
        if (size_ + page_size < size_) {
            throw limit_error("the work passes the limit of 2^32 entries in a table");
        }
        pages_.push_back(nullptr);
        pages_.back() = static_cast<T*>(work_->allocate(page_size * sizeof(T), alignof(T)));
    }

    workspace* work_;
    scratch_vector<T*> pages_;
    std::uint32_t size_ = 0;
};

} // namespace nearmatch::detail
