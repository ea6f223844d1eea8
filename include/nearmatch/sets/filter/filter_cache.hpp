// The last few indexes of a set. They are found by the prices that they were made for, so any
// policy can have one.
#pragma once

#include <nearmatch/sets/filter/set_filter.hpp>

#include <mutex>

namespace nearmatch::detail {

template <class Lazy = lazy>
class filter_cache {
    using filter = lazily<Lazy, set_filter<>>;

public:
    /// An index that serves these prices. `classes` receives the class of each code in it.
    std::shared_ptr<const filter> get(const probe_list& set,
                                      const lazily<Lazy, edit_terms<>>& terms, set_planner planner,
                                      const free_letters& free,
                                      scratch_vector<std::uint8_t>& classes) const {
        const std::lock_guard<lazily<Lazy, std::mutex>> lock(mutex_);
        const auto found = std::find_if(kept_.begin(), kept_.end() - 1, [&](const auto& each) {
            return !each || (each->planner == planner && each->terms == terms);
        });
        std::rotate(kept_.begin(), found, found + 1);
        std::shared_ptr<const filter>& latest = kept_.front();
        const bool alike = latest && latest->planner == planner && latest->terms == terms;
        if (!alike || !latest->classes.classify(free, classes)) {
            latest = std::make_shared<const filter>(set, terms, planner,
                                                    alike ? latest.get() : nullptr, free);
            latest->classes.classify(free, classes);
        }
        return latest;
    }

private:
    mutable std::mutex mutex_;
    /// The latest comes first.
    mutable std::array<std::shared_ptr<const filter>, 4> kept_;
};

} // namespace nearmatch::detail
