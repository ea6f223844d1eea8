// What a prepared call keeps between texts: its tables, and the memory that its work takes. A call
// borrows one cache, so each thread soon has its own and the tables fill without a lock.
#pragma once

#include <nearmatch/core/cache_pool.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// The options of a prepared call. A verb that gets these can find the call's caches.
struct kept_options : options {
    explicit kept_options(options given) : options(std::move(given)) {}

    /// A cache outlives its call, so it cannot lie in the caller's `scratch`.
    [[nodiscard]] bool keeps_caches() const { return scratch == nullptr; }

    cache_pool caches;
};

/// Tells the caches of a pool apart.
struct keyed_cache : interface_base {
    const void* type = nullptr;
    unsigned variant = 0;
};

template <class State>
struct call_cache final : keyed_cache {
    explicit call_cache(const options& settings)
        : blocks({.max_blocks_per_chunk = 4, .largest_required_pool_block = std::size_t{1} << 20U}),
          work(settings, &blocks) {
        work.forgo_arena();
    }

    /// Its address stands for the type.
    static inline char key = 0; // NOLINT(*-non-const-global-variables): linkers may merge constants

    lazily<State, std::pmr::unsynchronized_pool_resource> blocks;
    workspace work;
    slot<State> state;
};

/// Borrows the cache of a `State` and a `variant` for its lifetime. Its state is empty at first.
/// Unless the call reaches `keep`, the cache is dropped: an exception may have left it half done.
template <class State>
class borrowed_cache {
    using cache = call_cache<State>;

public:
    borrowed_cache(const kept_options& settings, unsigned variant)
        : settings_(&settings), held_(settings.caches.take([&](const interface_base& each) {
              // NOLINTNEXTLINE(*-static-cast-downcast): the pool holds nothing else
              const auto& keyed = static_cast<const keyed_cache&>(each);
              return keyed.type == &cache::key && keyed.variant == variant;
          })) {
        if (!held_) {
            held_ = make_owner<interface_base, cache>(settings);
            (*this)->type = &cache::key;
            (*this)->variant = variant;
        }
    }

    cache* operator->() const {
        return static_cast<cache*>(&*held_); // NOLINT(*-static-cast-downcast): its key says so
    }

    /// What a very long text has left would take memory from the calls to come.
    void keep() {
        const std::size_t limit = settings_->memory_limit;
        if (limit - (*this)->work.available() <= std::min(limit / 8, std::size_t{64} << 20U)) {
            settings_->caches.give_back(std::move(held_));
        }
    }

private:
    const kept_options* settings_;
    cache_pool::cache held_;
};

} // namespace nearmatch::detail
