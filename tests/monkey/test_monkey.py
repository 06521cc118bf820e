from collections import Counter

from scripts.monkey.keeper import keep
from scripts.monkey.leaks import leaks
from scripts.monkey.outing import Outing


def test_a_planted_fault_of_each_kind_is_caught(capsys):
    outing = Outing(steps=4, round_steps=1, plans=["new"], busy_seconds=0.5)
    faults = keep(outing, "tests.monkey.planted")
    for words in (
        ("Exception", "in a slot"),
        ("Exception", "in a thread"),
        ("Exception", "in an errand"),
        ("The solver failed", "TypeError"),
        ("Fence: refused socket.connect",),
        ("Qt warning: nobody came",),
        ("Freeze", "in spin"),
        ("Leak", "Board/QLabel"),
        ("Fatal Python error", "in closeEvent"),
        ("Crash",),
        ("Orphan", "time.sleep(60)"),
    ):
        assert any(all(word in fault for word in words) for fault in faults), words
    printed = capsys.readouterr().out
    assert "4 steps in 4 rounds" in printed
    assert "Not opened: file:" in printed
    assert "The last steps" in printed


def test_a_leak_keeps_rising():
    def found(kind, *series):
        return leaks([Counter({kind: count}) for count in series])

    assert found("handles", 10, 14, 18) == ["handles: 10 14 18"]
    assert found("MB", 300, 360, 420, 480)
    assert not found("MB", 300, 310, 320, 330)
    assert not found("Form/QLabel", 0, 0, 40, 40, 40)
    assert not found("Form/QLabel", 0, 30, 0, 30, 0, 30)
