#pragma once

#include <nearmatch/core/workspace.hpp>

#include <atomic>
#include <exception>

#include <thread>

namespace nearmatch::detail {

using task_function = callback<void, std::size_t, workspace&>;

/// Runs a task as its part of the frame's progress.
inline void run_task(const task_function& task, std::size_t index, std::size_t count,
                     workspace& work) {
    work.begin_stage(index, index + 1, count);
    const stage_frame frame(work);
    task(index, work);
}

/// The threads of one `run_tasks`. They stop taking tasks once one has failed.
template <class Lazy = lazy>
class task_team {
public:
    task_team(std::size_t count, workspace& work, const task_function& task)
        : work_(&work), task_(&task), outcomes_(count) {}

    /// Each thread may take `share` bytes.
    void run(std::size_t threads, std::size_t share) {
        options helper = work_->settings();
        helper.threads = 1;
        helper.memory_limit = share;
        options caller = helper;
        helper.scratch = nullptr;
        helper.progress = [this](double) { return !cancelled_; };
        caller.progress = [this](double part) { return call_back(part); };

        lazily<Lazy, std::vector<std::thread>> helpers;
        helpers.reserve(threads - 1);
        try {
            while (helpers.size() + 1 < threads) {
                helpers.emplace_back([&] {
                    drain(helper);
                    ++finished_;
                });
            }
        } catch (const std::exception&) { // The system has no more threads or no memory to give;
                                          // those that started do all the work.
        }
        unreported_ = drain(caller);
        wait_for(helpers.size());
        for (std::thread& thread : helpers) {
            thread.join();
        }
    }

    /// Throws what the threads have caught. What they have left for lack of memory is done here,
    /// with all of it.
    void finish() {
        if (interruption_) {
            std::rethrow_exception(interruption_);
        }
        if (cancelled_) {
            refuse_cancelled();
        }
        for (std::size_t index = 0; index < outcomes_.size(); ++index) {
            if (outcomes_[index].failure) {
                std::rethrow_exception(outcomes_[index].failure);
            }
            if (!outcomes_[index].done) {
                run_task(*task_, index, outcomes_.size(), *work_);
            }
        }
        // Many short rounds of tasks must add up to a call back.
        work_->report(unreported_, 1, 1);
    }

private:
    struct outcome {
        std::exception_ptr failure;
        bool done = false;
    };

    /// Returns the work that it has not reported.
    std::size_t drain(const options& settings) {
        workspace own(settings);
        for (std::size_t index = 0;
             !failed_ && !cancelled_ && (index = next_++) < outcomes_.size();) {
            try {
                run_task(*task_, index, outcomes_.size(), own);
                outcomes_[index].done = true;
            } catch (const limit_error&) {
                failed_ = true;
            } catch (...) {
                outcomes_[index].failure = std::current_exception();
                failed_ = true;
            }
        }
        return own.unreported();
    }

    bool call_back(double part) {
        const auto& progress = work_->settings().progress;
        try {
            cancelled_ = cancelled_ || (progress && !progress(work_->overall(part)));
        } catch (...) {
            cancelled_ = true;
            interruption_ = std::current_exception();
        }
        return !cancelled_;
    }

    /// Only the caller's thread may call back, so it goes on doing that while it waits.
    void wait_for(std::size_t helpers) {
        for (std::size_t waited = 0;
             work_->settings().progress && !cancelled_ && finished_ < helpers;) {
            const std::size_t microseconds = std::min<std::size_t>(20 + waited / 8, 5000);
            std::this_thread::sleep_for(lazily<Lazy, std::chrono::microseconds>(microseconds));
            if ((waited += microseconds) > 5000) {
                call_back(1);
            }
        }
    }

    workspace* work_;
    const task_function* task_;
    lazily<Lazy, std::vector<outcome>> outcomes_;
    lazily<Lazy, std::atomic<std::size_t>> next_{0};
    lazily<Lazy, std::atomic<std::size_t>> finished_{0};
    lazily<Lazy, std::atomic<bool>> failed_{false};
    lazily<Lazy, std::atomic<bool>> cancelled_{false};
    std::exception_ptr interruption_;
    std::size_t unreported_ = 0;
};

/// Runs `task(0, work)` to `task(count - 1, work)` on up to `threads` threads, which share the free
/// memory evenly, but for `kept` bytes. A task that passes its share is run again with all, so it
/// must be safe to repeat. If tasks fail, the error is that of the lowest one, as with one thread.
template <class Lazy = lazy>
void run_tasks(std::size_t count, workspace& work, const task_function& task,
               std::size_t kept = 0) {
    const stage_frame whole(work);
    if (const std::size_t threads = std::min(work.settings().threads, count); threads > 1) {
        task_team<Lazy> team(count, work, task);
        team.run(threads, (work.available() - kept) / threads);
        team.finish();
    } else {
        for (std::size_t index = 0; index < count; ++index) {
            run_task(task, index, count, work);
        }
    }
}

} // namespace nearmatch::detail
