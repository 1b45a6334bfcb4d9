"""Loops on all cores share their threads."""

import threading
import time
import weakref

import numpy as np
import pytest

from plumbline.processing_provider.geophysics.core import log
from plumbline.processing_provider.runtime import progress, threads
from plumbline.processing_provider.runtime.caching import cached_property

pytestmark = pytest.mark.skipif(threads.WORKERS < 2, reason="needs two cores")


def test_both_jobs_run_at_once():
    meeting = threading.Barrier(2, timeout=60)
    assert sorted(threads.side_by_side(meeting.wait, meeting.wait)) == [0, 1]


def test_nested_loops_end_in_order_with_no_more_threads_than_cores():
    used = set()

    def nested(path):
        used.add(threading.current_thread())
        time.sleep(0.001)
        return [path] if len(path) == 3 else sum(threads.in_parallel([(*path, n) for n in range(4)], nested), [])

    assert nested(()) == list(np.ndindex(4, 4, 4)) and len(used) <= threads.WORKERS


@pytest.mark.parametrize("fails_here", [True, False])
def test_a_failure_comes_back_once_the_other_job_has_ended(fails_here):
    meeting, caller, ended = threading.Barrier(2, timeout=60), threading.current_thread(), []

    def job():
        meeting.wait()
        if (threading.current_thread() is caller) == fails_here:
            raise KeyError
        time.sleep(0.05)
        ended.append(True)

    with pytest.raises(KeyError):
        threads.side_by_side(job, job)
    assert ended


def test_a_loop_whose_threads_are_busy_neither_waits_for_them_nor_leaves_its_arrays_with_them():
    release, busy = threading.Event(), threading.Barrier(threads.WORKERS + 1, timeout=60)
    other_run = threading.Thread(
        target=threads.in_parallel, args=(range(threads.WORKERS), lambda _: (busy.wait(), release.wait(60)))
    )
    other_run.start()
    try:
        busy.wait()
        arrays = [np.ones(3), np.zeros(3)]
        arrays += threads.in_parallel(arrays, np.negative)
        alive = list(map(weakref.ref, arrays))
        arrays.clear()
        assert other_run.is_alive() and [one() for one in alive] == [None] * 4
    finally:
        release.set()
        other_run.join()


def test_progress_rises_within_its_stage_and_a_slow_item_holds_up_no_other():
    last_done, fractions, told = threading.Event(), [], log.Log()
    told.progress = fractions.append

    def work(number):
        if number == 49:
            last_done.set()
        return number if number or last_done.wait(60) else None

    with log.recording(told), progress.stage(0.2, 0.6):
        assert threads.each_in_parallel(range(50), work) == list(range(50))
    assert fractions == sorted(fractions) and fractions[0] >= 0.2 and fractions[-1] == pytest.approx(0.6)


class Slow:
    def __init__(self, meanwhile):
        self.meanwhile, self.calls = meanwhile, 0

    @cached_property
    def value(self):
        self.calls += 1
        return self.meanwhile()


def test_one_objects_cached_attribute_does_not_stall_anothers():
    meeting = threading.Barrier(2, timeout=20)
    assert sorted(threads.in_parallel([Slow(meeting.wait), Slow(meeting.wait)], lambda one: one.value)) == [0, 1]


def test_two_threads_work_a_cached_attribute_out_once():
    shared = Slow(lambda: time.sleep(0.05) or object())
    first, second = threads.in_parallel([shared, shared], lambda one: one.value)
    assert first is second and shared.calls == 1
