#pragma once

#include <nearmatch/core/holders.hpp>

#include <atomic>
#include <mutex>

namespace nearmatch::detail {

/// A value that is made once, by whichever thread asks first.
template <class T>
class made_once {
public:
    template <class Make>
    const T& get(Make make) const {
        if (!made_.load(std::memory_order_acquire)) {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!value_) {
                value_.emplace(make());
            }
            made_.store(true, std::memory_order_release);
        }
        return *value_;
    }

private:
    mutable std::mutex mutex_;
    mutable std::atomic<bool> made_{false};
    mutable slot<T> value_;
};

} // namespace nearmatch::detail
