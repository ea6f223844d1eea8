#pragma once

#include <nearmatch/core/scratch_vector.hpp>

namespace nearmatch::detail {

template <class Key>
std::uint64_t hash_of(const Key& key) {
    if constexpr (std::is_integral_v<Key>) {
        return static_cast<std::uint64_t>(key) ^ static_cast<std::uint64_t>(key) >> 29U;
    } else if constexpr (requires { key.hash(); }) {
        return key.hash();
    } else {
        return std::hash<std::string_view>{}(
            {static_cast<const char*>(static_cast<const void*>(key.data())),
             key.size() * sizeof(key[0])});
    }
}

/// The hash table of the engines: an array of entries in the order of their arrival, and an index
/// with linear probing. A new entry may move the others. A key is an integer, an array of numbers,
/// or a struct with a `hash()`.
template <class Key, class Value>
class hash_map {
public:
    struct entry {
        Key key;
        Value value;
    };
    struct outcome {
        Value& value;
        bool added;
    };

    NEARMATCH_NOINLINE hash_map() : hash_map(std::pmr::new_delete_resource()) {}
    explicit hash_map(std::pmr::memory_resource* memory) : entries_(memory), slots_(memory) {}

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] const scratch_vector<entry>& entries() const { return entries_; }

    /// Null if the key is absent.
    [[nodiscard]] const Value* find(const Key& key) const {
        const std::uint32_t number = slots_.empty() ? 0 : slots_[slot_of(key)];
        return number == 0 ? nullptr : &entries_[number - 1].value;
    }

    /// Keeps the value of a key that is there already.
    NEARMATCH_NOINLINE outcome add(Key key, Value value) {
        if (2 * size() >= slots_.size()) {
            slots_.assign(std::max<std::size_t>(2 * slots_.size(), 16), 0);
            for (std::uint32_t known = 0; known < size(); ++known) {
                slots_[slot_of(entries_[known].key)] = known + 1;
            }
        }
        std::uint32_t& number = slots_[slot_of(key)];
        const bool added = number == 0;
        if (added) {
            entries_.push_back({static_cast<Key&&>(key), static_cast<Value&&>(value)});
            number = static_cast<std::uint32_t>(size());
        }
        return {entries_[number - 1].value, added};
    }
    /// Numbers the keys from 0 as they arrive.
    outcome number(Key key) { return add(static_cast<Key&&>(key), static_cast<Value>(size())); }
    Value& operator[](Key key) { return add(static_cast<Key&&>(key), Value()).value; }

    NEARMATCH_NOINLINE void clear() { *this = hash_map(slots_.memory()); }

private:
    /// The slot that holds the key's number plus 1, or the free one where it belongs.
    [[nodiscard]] NEARMATCH_NOINLINE std::size_t slot_of(const Key& key) const {
        auto slot = static_cast<std::size_t>(hash_of(key) * 0x9E3779B97F4A7C15U >> 32U);
        while (slots_[slot &= slots_.size() - 1] != 0 && !(entries_[slots_[slot] - 1].key == key)) {
            ++slot;
        }
        return slot;
    }

    scratch_vector<entry> entries_;
    scratch_vector<std::uint32_t> slots_;
};

} // namespace nearmatch::detail
