// Caches that an immutable pattern or prepared call lends to one call at a time. So threads can
// share it, and each call still finds what earlier ones have worked out.
#pragma once

#include <nearmatch/core/holders.hpp>

#include <atomic>

namespace nearmatch::detail {

class cache_pool {
public:
    using cache = owner<interface_base>;

    cache_pool() = default;
    cache_pool(const cache_pool&) = delete;
    cache_pool& operator=(const cache_pool&) = delete;
    ~cache_pool() {
        for (const slot& each : idle_) {
            delete each.held.load();
        }
    }

    /// Takes out a cache that `suits`, or returns null.
    template <class Suits>
    [[nodiscard]] cache take(const Suits& suits) const {
        for (std::size_t k = 0, first = own_slot(); k < size; ++k) {
            std::atomic<interface_base*>& held = idle_[(first + k) % size].held;
            if (held.load(std::memory_order_relaxed) == nullptr) {
                continue;
            }
            cache found(held.exchange(nullptr));
            if (found && suits(*found)) {
                return found;
            }
            if (found) {
                put(std::move(found), first + k);
            }
        }
        return {};
    }

    /// If the pool is full, the cache takes the place of another.
    void give_back(cache used) const { put(std::move(used), own_slot()); }

private:
    static constexpr std::size_t size = 64;

    /// The padding keeps threads from writing to one line of the processor's cache.
    struct slot {
        std::atomic<interface_base*> held{nullptr};
        std::array<char, 56> padding{};
    };

    /// Each thread begins to look at a slot of its own, where it mostly finds its last cache.
    static std::size_t own_slot() {
        static std::atomic<std::size_t> threads{0};
        thread_local const std::size_t number = threads++;
        return 4 * number + number / 16;
    }

    void put(cache used, std::size_t first) const {
        interface_base* const given = used.release();
        for (std::size_t k = 0; k < size; ++k) {
            if (interface_base* none = nullptr;
                idle_[(first + k) % size].held.compare_exchange_strong(none, given)) {
                return;
            }
        }
        delete idle_[first % size].held.exchange(given);
    }

    mutable std::array<slot, size> idle_;
};

} // namespace nearmatch::detail
