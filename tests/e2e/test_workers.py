"""A batch's workers keep what they know of an order, and an unfinished batch says what is left."""
import os
import signal
from pathlib import Path

from programs import CYCLOTOMIC, SLOW, InFolder, wait_until
from test_batch import BATCH, children

IDEALS = ["[3, sum]", "[5, sum]", "[7, sum]", "[3, 1 + a + b]", "[9, sum]", "[5, a + 2]"]


def has_run_for_a_while(pid: int) -> bool:
    """Whether a process has had 0.2 s of CPU time, which of these problems only SLOW takes."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return False
    return 5 * int(fields[11]) > os.sysconf("SC_CLK_TCK")


class Workers(InFolder):
    def test_a_certificate_is_the_same_whatever_came_before(self) -> None:
        problems = {f"{group}-{k}.problem": f"group = {group}\nideal = {ideal}\norder = group-ring"
                    for k, ideal in enumerate(IDEALS) for group in ("Q8", "Q16")}
        for name, text in problems.items():
            self.write(name, text)
            self.solve(name, "-o", f"{name}.gz")
        alone = self.files()
        for folder, names, jobs in (("forwards", list(problems), "1"),
                                    ("backwards", list(problems)[::-1], "1"),
                                    ("apart", sorted(problems), "3")):
            self.write("list", "\n".join(["x^2 - 1", *names]))
            self.call("freelat", "batch", "list", "-d", folder, "-j", jobs, status=2)
            for entry in self.index(folder)[1:]:
                self.assertEqual(self.files(folder)[entry["certificate"]],
                                 alone[entry["file"] + ".gz"], f"{folder}: {entry['file']}")

    def test_lines_may_be_ideals_of_one_order(self) -> None:
        self.write("list", "ideal = [3, sum]\nideal = [7, sum]\n")
        self.call(*BATCH, "--group", "Q8", "--order", "group-ring")
        self.assertEqual([entry["verdict"] for entry in self.index()], ["not-free", "free"])
        self.call("freelat-check", "archive")

    def test_the_problem_after_a_time_out_is_solved(self) -> None:
        self.write("list", "\n".join([CYCLOTOMIC, SLOW, "x^2 + 3"]))
        self.call(*BATCH, "--timeout", "1.5", status=3)
        self.assertEqual([entry["status"] for entry in self.index()], [0, 3, 0])

    def lines_done(self) -> int:
        index = self.folder / "archive/index.jsonl"
        return index.read_bytes().count(b"\n") if index.exists() else 0

    def test_a_crash_counts_only_in_a_new_worker(self) -> None:
        self.write("list", "\n".join([CYCLOTOMIC, SLOW, "x^2 + 3"]))
        batch = self.start(*BATCH)
        wait_until(lambda: self.lines_done() == 1)
        crashed = set()

        def crash_each_worker() -> bool:
            for worker in children(batch) if self.lines_done() == 1 else []:
                if worker not in crashed and has_run_for_a_while(worker):
                    crashed.add(worker)
                    os.kill(worker, signal.SIGABRT)
            return batch.poll() is not None

        wait_until(crash_each_worker)
        self.assertEqual([entry["status"] for entry in self.index()], [0, 1, 0])
        self.assertEqual(len(crashed), 2)

    def test_the_checker_says_what_a_killed_batch_has_left(self) -> None:
        self.write("list", "\n".join([CYCLOTOMIC, SLOW, "x^2 + 3"]))
        batch = self.start(*BATCH)
        wait_until(lambda: self.lines_done() == 1)
        batch.kill()
        batch.wait()
        self.assertRegex(self.call("freelat-check", "archive").stderr, r"unfinished: 2 .*\^512")
        self.assertIn("unfinished", self.call("freelat", "table", "archive").stderr)
        self.write("list", "\n".join([CYCLOTOMIC, "x^2 + 3"]))
        self.call(*BATCH)
        self.assertEqual(self.call("freelat-check", "archive").stderr, "")
        self.assertNotIn("unfinished.txt", self.files("archive"))
