#pragma once

#include <nearmatch/core/holders.hpp>

#include <mutex>

namespace nearmatch::detail {

/// A value that is made once, by whichever thread asks first.
template <class T>
class made_once {
public:
    template <class Make>
    const T& get(Make make) const {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (!value_) {
            value_.emplace(make());
        }
        return *value_;
    }

private:
    mutable std::mutex mutex_;
    mutable slot<T> value_;
};

} // namespace nearmatch::detail
