from threading import Event, current_thread

import pytest

from planner.ui.booking.hotline import Hotline
from planner.ui.document import Document
from tests.ui.keeping import PATIENCE


class StoppableProcess:
    pid, stopping = 0, Event()

    def start(self):
        pass

    close = start

    def stop(self):
        self.stopping.set()

    def ask(self, question, *arguments, watch):
        self.stopping = Event()
        return question(*arguments, watch, self.stopping)


@pytest.mark.parametrize(("topic", "answers"), [("trial", ["quick"]), ("views", ["quick", "second try"])])
def test_a_long_search_gives_way_when_outdated_and_is_taken_up_again_if_not(qtbot, topic, answers):
    document, heard, begun, threads = Document(), [], Event(), []
    hotline = Hotline(document, StoppableProcess(), document)

    def search(plan, stop):
        if begun.is_set():
            return "second try"
        threads.append(current_thread())
        begun.set()
        stop.wait()
        return "first try"

    hotline.ask("trial", search, done=heard.append, failed=heard.append, slow=True)
    begun.wait()
    hotline.ask(topic, lambda desk: "quick", done=heard.append, failed=heard.append, urgent=True)
    try:
        qtbot.waitUntil(lambda: not hotline.busy, timeout=PATIENCE)
    finally:
        hotline.shut_down()
    threads[0].join()
    assert heard == answers
