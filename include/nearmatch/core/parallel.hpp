#pragma once

#include <nearmatch/core/workspace.hpp>

#include <atomic>
#include <exception>
#include <system_error>
#include <thread>

namespace nearmatch::detail {

using task_function = callback<void, std::size_t, workspace&>;

/// Runs `task(0, work)` to `task(count - 1, work)` on up to `threads` threads, which share the
/// memory limit evenly. If tasks fail, the error is that of the lowest one, as with one thread.
template <class Lazy = lazy>
void run_tasks(std::size_t count, workspace& work, const task_function& task) {
    const options& settings = work.settings();
    const std::size_t threads = std::min(settings.threads, count);
    if (threads <= 1) {
        for (std::size_t index = 0; index < count; ++index) {
            if (count > 1) {
                work.begin_stage(index, index + 1, count);
            }
            task(index, work);
        }
        return;
    }

    lazily<Lazy, std::vector<std::exception_ptr>> failures(count);
    lazily<Lazy, std::atomic<std::size_t>> next{0};
    lazily<Lazy, std::atomic<bool>> failed{false};
    lazily<Lazy, std::atomic<bool>> cancelled{false};
    const auto drain = [&](const options& own) {
        workspace own_work(own);
        while (!failed) {
            const std::size_t index = next++;
            if (index >= count) {
                return;
            }
            try {
                own_work.begin_stage(index, index + 1, count);
                task(index, own_work);
            } catch (...) {
                failures[index] = std::current_exception();
                failed = true;
            }
        }
    };

    options helper = settings;
    helper.threads = 1;
    helper.memory_limit /= threads;
    options caller = helper;
    helper.scratch = nullptr;
    helper.progress = [&](double) { return !cancelled; };
    caller.progress = [&](double part) {
        cancelled = settings.progress && !settings.progress(part);
        return !cancelled;
    };

    lazily<Lazy, std::vector<std::thread>> helpers;
    helpers.reserve(threads - 1);
    try {
        while (helpers.size() + 1 < threads) {
            helpers.emplace_back([&] { drain(helper); });
        }
    } catch (const std::system_error&) {
        // The system has no more threads to give; those that started do all the work.
    }
    drain(caller);
    for (std::thread& thread : helpers) {
        thread.join();
    }
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

} // namespace nearmatch::detail
