#pragma once

#include <nearmatch/core/paged_list.hpp>
#include <nearmatch/grammar/stack_search/label_set.hpp>

#include <map>

namespace nearmatch::detail {

/// A map from keys to numbers. Neighbouring keys share a page, so it is nearly an array where they
/// are dense, and still small where they are not.
template <class = lazy>
class sparse_index {
public:
    explicit sparse_index(workspace& work) : slots_(64, &work), pages_(work) {}

    /// The key's number, which is `no_link` for a new key. The reference stays valid.
    std::uint32_t& operator[](std::uint64_t key) {
        slot& found = find(slots_, key / page_size);
        return pages_[found.page != no_link ? found.page : add(found, key / page_size)]
                     [key % page_size];
    }

private:
    static constexpr std::size_t page_size = 8;

    struct slot {
        std::uint64_t key = 0;
        std::uint32_t page = no_link;
    };

    static slot& find(scratch_vector<slot>& slots, std::uint64_t key) {
        auto at = static_cast<std::size_t>(key * 0x9E3779B97F4A7C15U >> 32U);
        for (;; ++at) {
            slot& each = slots[at & (slots.size() - 1)];
            if (each.key == key || each.page == no_link) {
                return each;
            }
        }
    }

    std::uint32_t add(slot& empty, std::uint64_t key) {
        std::array<std::uint32_t, page_size> blank{};
        blank.fill(no_link);
        const std::uint32_t page = pages_.push(blank);
        empty = {key, page};
        if (2 * pages_.size() > slots_.size()) {
            scratch_vector<slot> larger(2 * slots_.size(), slots_.memory());
            for (const slot& each : slots_) {
                if (each.page != no_link) {
                    find(larger, each.key) = each;
                }
            }
            slots_.swap(larger);
        }
        return page;
    }

    scratch_vector<slot> slots_;
    paged_list<std::array<std::uint32_t, page_size>> pages_;
};

/// A set of keys as bits. Those below a count, if it is modest, need no look-up.
template <class = lazy>
class key_set {
public:
    key_set(std::uint64_t likely, workspace& work)
        : low_(likely <= std::min<std::size_t>(work.settings().memory_limit, 1U << 24U)
                   ? static_cast<std::size_t>(likely / 32 + 1)
                   : 0,
               no_link, &work),
          high_(work) {}

    bool contains(std::uint64_t key) { return (absent(key) >> key % 32 & 1U) == 0; }

    /// Returns whether the key is new.
    bool insert(std::uint64_t key) {
        const std::uint32_t bit = 1U << key % 32;
        std::uint32_t& word = absent(key);
        return (std::exchange(word, word & ~bit) & bit) != 0;
    }

private:
    std::uint32_t& absent(std::uint64_t key) {
        return key / 32 < low_.size() ? low_[static_cast<std::size_t>(key / 32)] : high_[key / 32];
    }

    scratch_vector<std::uint32_t> low_;
    sparse_index<> high_;
};

/// A priority queue with a list for each priority, since most entries share theirs with many.
/// Equal ones leave in the order in which they came.
template <class Number, class Entry>
class bucket_queue {
public:
    explicit bucket_queue(workspace& work) : levels_(&work) {}

    void push(const Number& priority, Entry entry) {
        if (recent_ == levels_.end() || priority < recent_->first || recent_->first < priority) {
            recent_ = levels_.try_emplace(priority, levels_.get_allocator().resource()).first;
        }
        recent_->second.push_back(entry);
    }

    /// Takes out all entries of the least priority. Returns false if there are none.
    bool pop_level(Number& priority, scratch_vector<Entry>& entries) {
        if (levels_.empty()) {
            return false;
        }
        priority = levels_.begin()->first;
        entries.swap(levels_.begin()->second);
        levels_.erase(levels_.begin());
        recent_ = levels_.end();
        return true;
    }

private:
    std::pmr::map<Number, scratch_vector<Entry>> levels_;
    typename std::pmr::map<Number, scratch_vector<Entry>>::iterator recent_ = levels_.end();
};

} // namespace nearmatch::detail
