// Caches that an immutable pattern lends to one call at a time, so that threads can share the
// pattern and each call still finds what earlier ones have worked out.
#pragma once

#include <nearmatch/core/holders.hpp>

#include <mutex>

namespace nearmatch::detail {

class cache_pool {
public:
    using cache = owner<interface_base>;

    /// Takes out a cache that `suits`, or returns null.
    [[nodiscard]] cache take(const callback<bool, const interface_base&>& suits) const {
        const std::lock_guard<std::mutex> lock(mutex_);
        for (cache& each : idle_) {
            if (each && suits(*each)) {
                return std::move(each);
            }
        }
        return {};
    }

    /// If the pool is full, the cache takes the place of another.
    void give_back(cache used) const {
        const std::lock_guard<std::mutex> lock(mutex_);
        for (cache& each : idle_) {
            if (!each) {
                each = std::move(used);
                return;
            }
        }
        idle_[evicted_++ % idle_.size()] = std::move(used);
    }

private:
    mutable std::mutex mutex_;
    mutable std::array<cache, 16> idle_;
    mutable std::size_t evicted_ = 0;
};

} // namespace nearmatch::detail
