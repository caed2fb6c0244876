"""freelat batch: its index, bad lines, crashes, resuming and shards."""
import os
import random
import resource
import shutil
import signal
import time
from pathlib import Path

from programs import CYCLOTOMIC, ENVIRONMENT, ROOT, SLOW, InFolder, quadratics, wait_until

BATCH = ("freelat", "batch", "list", "-d", "archive")


def children(process):
    found = []
    for status in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(status.read_text().rpartition(")")[2].split()[1]) == process.pid:
                found.append(int(status.parent.name))
        except (OSError, IndexError):
            pass  # it has ended
    return found


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (OSError, IndexError):
        return False


class Batch(InFolder):
    def write_list(self, lines):
        self.write("list", "".join(line + "\n" for line in lines))

    def lines_done(self):
        index = self.folder / "archive/index.jsonl"
        return index.read_bytes().count(b"\n") if index.exists() else 0

    def assert_sound(self, lines):
        self.assertEqual([entry["input"] for entry in self.index()], lines)
        self.call("freelat-check", "archive")
        self.call("sha256sum", "--check", "--strict", "SHA256SUMS", cwd=self.folder / "archive")

    def assert_as_if_undisturbed(self, lines):
        self.assert_sound(lines)
        self.call("freelat", "batch", "list", "-d", "undisturbed")
        self.assertEqual(self.files("archive"), self.files("undisturbed"))

    def test_each_line_gets_an_entry_and_a_bad_one_spoils_nothing(self):
        lines = [CYCLOTOMIC, "x^2 - 1", "swan.problem", "absent.problem", "x^2 + 1", CYCLOTOMIC,
                 "$(touch hacked)\x1b[2J\"\\n"]
        self.write("swan.problem", "group = Q8\nideal = [3, sum]\n")
        self.write_list(["# a comment", "", *lines])
        done = self.call(*BATCH, "-j", "3", "--order", "group-ring", "--check", status=2)
        self.assert_sound(lines)
        self.assertEqual([(e["verdict"], e["reason"], e["status"]) for e in self.index()], [
            ("free", None, 0), ("undecided", None, 2), ("not-free", "class", 0),
            ("undecided", None, 2), ("not-free", "local", 0), ("free", None, 0),
            ("undecided", None, 2)])
        self.assertRegex(done.stdout, r"2  free\n +1  not free: local\n +1  not free: class\n"
                                      r" +3  bad input\n +7  in all")
        self.assertRegex(done.stderr, "list:4: .*reducible")
        self.assertNotIn("\x1b", done.stderr)
        self.assertFalse((self.folder / "hacked").exists())
        alone = self.solve("swan.problem", "--order", "group-ring", "--check", "-o", "c.gz")
        entry = self.index()[2]
        del alone["values"]  # an index has only the texts
        self.assertLessEqual(alone.items(), {**entry, "certificate": "c.gz"}.items())
        self.assertEqual(self.files()["c.gz"], self.files("archive")[entry["certificate"]])

    def test_tables_keep_their_labels_and_files_are_found_beside_the_list(self):
        self.write("list", 'label,polynomial\n2.0.4.1,x^2 + 1\n2.2.5.1,"[-1, -1, 1]"\n')
        self.call(*BATCH)
        self.assertEqual([entry["label"] for entry in self.index()], ["2.0.4.1", "2.2.5.1"])
        self.assert_sound(["2.0.4.1,x^2 + 1", '2.2.5.1,"[-1, -1, 1]"'])
        self.write("sub/list", "q\n")
        self.write("sub/q", CYCLOTOMIC)
        self.call("freelat", "batch", "sub/list", "-d", "deep/er")
        self.assertIn("x^4", self.index("deep/er")[0]["statement"])
        self.call("freelat-check", "deep/er")

    def test_a_second_run_solves_only_what_is_new_or_damaged(self):
        lines = quadratics(6)
        self.write_list(lines[:4])
        self.call(*BATCH)
        first, second, third, _ = (self.folder / "archive" / e["certificate"] for e in self.index())
        untouched = first.stat().st_ino
        second.unlink()
        third.write_bytes(b"damaged")
        Path(f"{third}.99.0.tmp").write_bytes(b"half")
        with open(self.folder / "archive/index.jsonl", "a") as index:
            index.write('{"input": "x^2 + 5", "verd')
        lines = lines[::-1]
        self.write_list(lines)
        self.assertIn("2 from earlier runs", self.call(*BATCH).stdout)
        self.assertEqual(first.stat().st_ino, untouched)
        self.assert_as_if_undisturbed(lines)

    def test_a_changed_problem_is_solved_again_and_no_certificate_is_lost(self):
        self.write_list(["p.problem"])
        self.write("p.problem", "x^2 + 3")
        self.call(*BATCH)
        self.write("p.problem", "x^2 + 1")
        self.call(*BATCH)
        self.call(*BATCH, "--order", "group-ring")
        self.assert_sound(["p.problem"] * 3)
        self.assertEqual(len({entry["statement"] for entry in self.index()}), 3)
        self.assertEqual(self.index()[-1]["reason"], "local")

    def test_a_time_out_is_tried_again_only_with_another_limit(self):
        self.write_list([SLOW])
        for limit, resumed in (("0.05", False), ("0.05", True), ("0.1", False)):
            done = self.call(*BATCH, "--timeout", limit, status=3)
            self.assertEqual("earlier runs" in done.stdout, resumed)
            self.assertEqual([entry["timeout"] for entry in self.index()], [float(limit)])

    def test_a_killed_worker_spoils_nothing_else(self):
        lines = [SLOW, *quadratics(2)]
        self.write_list(lines)
        batch = self.start(*BATCH)
        wait_until(lambda: children(batch))
        os.kill(children(batch)[0], signal.SIGKILL)
        self.assertEqual(batch.wait(60), 1)
        self.assert_sound(lines)
        self.assertEqual([entry["status"] for entry in self.index()], [1, 0, 0])
        self.assertIn("list:1: the worker died", batch.stderr.read())

    def test_no_worker_outlives_its_batch(self):
        self.write_list([CYCLOTOMIC, SLOW])
        for number in (signal.SIGINT, signal.SIGKILL):
            batch = self.start(*BATCH)
            wait_until(lambda: self.lines_done() == 1 and children(batch))
            worker = children(batch)[0]
            batch.send_signal(number)
            self.assertEqual(batch.wait(60), -number)
            wait_until(lambda: not is_running(worker))
            self.assert_sound([CYCLOTOMIC])

    def test_killed_at_random_moments_it_ends_as_if_undisturbed(self):
        lines, chance = quadratics(40) + quadratics(3), random.Random(1)
        self.write_list(lines)
        for lines_wanted in range(0, 36, 3):
            batch = self.start(*BATCH, "-j", "2")
            wait_until(lambda: self.lines_done() >= lines_wanted or batch.poll() is not None)
            time.sleep(chance.uniform(0, 0.02))
            before = self.lines_done()
            batch.kill()
            batch.communicate()
            self.assertGreaterEqual(self.lines_done(), before)
        self.call(*BATCH)
        self.assert_as_if_undisturbed(lines)

    def test_after_writes_fail_it_ends_as_if_undisturbed(self):
        lines = quadratics(12)
        self.write_list(lines)
        for room in (0, 5, 50, 1000, 1001, 3000):  # the version, a certificate, then the index
            done = self.call(*BATCH, "-j", "2", status=1, preexec_fn=lambda: resource.setrlimit(
                resource.RLIMIT_FSIZE, (room, room)))
            self.assertIn("cannot write", done.stderr)
        self.call("freelat-check", "archive")
        self.assertIn("from earlier runs", self.call(*BATCH).stdout)
        self.assert_as_if_undisturbed(lines)

    def test_the_same_command_twice_at_once_doubles_nothing(self):
        lines = quadratics(15)
        self.write_list(lines)
        self.assertEqual([batch.wait(120) for batch in [self.start(*BATCH) for _ in "ab"]], [0, 0])
        self.assert_as_if_undisturbed(lines)

    def test_the_parallel_recipe_ends_as_one_archive(self):
        lines = quadratics(20)
        self.write_list(lines)
        self.call("parallel", "-j", "4", *BATCH, "--shard", "{}/4", ":::", 1, 2, 3, 4,
                  env={**ENVIRONMENT, "HOME": str(self.folder)})
        self.assert_as_if_undisturbed(lines)

    def test_the_slurm_script_covers_the_list_from_any_first_task(self):
        lines = quadratics(5)
        self.write_list(lines)
        for task in (7, 8):
            self.call(ROOT / "share/freelat.slurm", "list", "archive", "--seed", "0", env={
                **ENVIRONMENT, "SLURM_ARRAY_TASK_ID": str(task), "SLURM_ARRAY_TASK_MIN": "7",
                "SLURM_ARRAY_TASK_COUNT": "2"})
            self.assertEqual(self.lines_done(), 3 if task == 7 else 5)
        self.assert_as_if_undisturbed(lines)

    def test_shards_from_separate_folders_are_joined(self):
        lines = quadratics(5)
        self.write_list(lines)
        for shard in (0, 1):
            self.call("freelat", "batch", "list", "-d", f"part{shard}", "--shard", f"{shard}/2")
            shutil.copytree(self.folder / f"part{shard}", self.folder / "archive",
                            dirs_exist_ok=True)
        self.call("sh", "-c", "cat part*/index.jsonl part0/index.jsonl > archive/index.jsonl")
        self.assertIn("5 from earlier runs", self.call(*BATCH).stdout)
        self.assert_as_if_undisturbed(lines)

    def test_another_folder_and_an_empty_list_are_refused(self):
        self.write_list([CYCLOTOMIC])
        for name in ("index.jsonl", "SHA256SUMS", "VERSION"):
            self.write(f"{name}.d/{name}", "mine\n")
            self.call("freelat", "batch", "list", "-d", f"{name}.d", status=2)
            self.assertEqual(self.files(f"{name}.d"), {name: b"mine\n"})
        self.write_list(["# nothing"])
        self.call(*BATCH, status=2)

    def test_a_terminal_shows_a_bar_with_counts(self):
        self.write_list(["x^2 + 3", "x^2 + 1", "x^2", "x^2 + 7"])
        shown = self.on_terminal(*BATCH, "--order", "group-ring")
        self.assertIn("[############....] 3/4  1 free, 1 not, 0 undecided, 1 failed", shown)
