"""The console blocks of the README and the manual are run, and must print what they show.

With UPDATE_MANUAL=1 the pages get the output that was printed.
"""
import os
import platform
import re
import subprocess

from programs import BUILD, ENVIRONMENT, ROOT, InFolder

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.M | re.S)
LINK = r"\]\((?!https?:)([\w./-]+)[)#]"

# The pages show what a build on these prints.
LIBRARIES = {"found FLINT 2.9", "found PARI 2.15"}
TIMES = r"\d+\.\d+ s\b"
CHOICES = (r"(?<=generator: ).*|(?<=witness: ).*|(?<=class \d: ).*|(?<=map: ).*|"
           r"(?<=witness \d: ).*|(?<=\d: )\[.*|(?<=the lattice is in class )\d+|"
           r"(?<=roots: ).*|(?<=group: )\[.*|(?<=\[Mod\()[^,]*|(?<=: line )\d+|\d+ cases?")


def is_like_the_manuals_build():
    found = {line for log in BUILD.glob("probe-*.log") for line in log.read_text().splitlines()}
    return LIBRARIES <= found and platform.machine() == "x86_64"


def steady(text):
    """Without times and, on other libraries, the choices that may differ with their versions."""
    return re.sub(TIMES if is_like_the_manuals_build() else f"{TIMES}|{CHOICES}", "_", text)


class Manual(InFolder):
    def matches(self, pattern, text):
        """A pattern that matched nothing would test nothing."""
        found = re.findall(pattern, text, re.M)
        self.assertTrue(found, f"nothing matches {pattern} in:\n{text[:300]}")
        return found

    def replay(self, block, folder):
        replayed = ""
        for command in self.matches(r"^\$ (.*)$", block):
            done = subprocess.run(["bash", "-c", command], cwd=folder, text=True, timeout=300,
                                  env={**ENVIRONMENT, "HOME": str(folder)}, input="",
                                  stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            replayed += f"$ {command}\n{done.stdout}"
        return replayed

    def test_console_blocks(self):
        for page in PAGES:
            folder = self.folder / page.relative_to(ROOT)
            folder.mkdir(parents=True)
            for name in ("corpus", "python", "share"):
                (folder / name).symlink_to(ROOT / name)
            shown = page.read_text()
            self.assertEqual(len(BLOCK.findall(shown)), len(re.findall(r"(?i)``` *console", shown)),
                             f"{page.name} has a console block that is not run")
            printed = BLOCK.sub(lambda block: self.replay(block[0], folder), shown)
            if os.environ.get("UPDATE_MANUAL") and printed != shown:
                page.write_text(printed)
                continue
            with self.subTest(str(page.relative_to(ROOT))):
                self.maxDiff = None
                self.assertEqual(steady(shown), steady(printed))
        for name in ("README.md", "docs/tutorial.md"):
            self.assertIn("VERIFIED", "".join(BLOCK.findall((ROOT / name).read_text())))

    def test_the_make_commands_of_the_readme_exist(self):
        for goals in self.matches(r"^    (?:sudo )?make ([a-z -]+)", PAGES[0].read_text()):
            self.call("make", "-n", f"BUILD={self.folder}", *goals.split(), cwd=ROOT)

    def test_links_lead_somewhere(self):
        self.matches(LINK, PAGES[0].read_text())
        for page in PAGES:
            for target in re.findall(LINK, page.read_text()):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue((page.parent / target).exists())
