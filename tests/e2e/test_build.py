"""How the Makefile finds libraries and packages, on made-up systems, and the rule on includes."""
import re
import shutil
import sys
import unittest

from programs import BUILD, ENVIRONMENT, ROOT, SANITIZED, InFolder

UNSET = ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "CONDA_PREFIX", "BUILD")
PLAIN = {key: value for key, value in ENVIRONMENT.items() if key not in UNSET}


@unittest.skipIf(SANITIZED, "no program of ours is tested")
class Libraries(InFolder):
    def make(self, *arguments, **options):
        return self.call("make", "-s", *arguments, **{"cwd": ROOT, "env": PLAIN, **options})

    def complaint(self, *arguments):
        """Nothing is compiled, and one line comes before make's own."""
        done = self.make(f"BUILD={self.folder}/out", f"CPPFLAGS=-I{self.folder}/include",
                         *arguments, status=2)
        self.assertEqual(list(self.folder.rglob("*.o")), [])
        self.assertRegex(done.stderr, r"\Afreelat: .*\nmake: .*\n\Z")
        return done.stderr

    def test_an_old_flint(self):
        self.write("include/flint/flint.h", "#define __FLINT_RELEASE (2 * 10000 + \\\n 603)\n")
        self.assertIn("FLINT 2.6 is too old: 2.8 or later is needed", self.complaint())

    def test_headers_of_another_version_than_the_library(self):
        self.write("include/flint/flint.h", "#define __FLINT_RELEASE 990000\n"
                   '#define FLINT_VERSION "99.0.0"\nextern char flint_version[];\n')
        self.assertIn("FLINT cannot be linked, or is not the version", self.complaint())

    def test_pari_is_missing_or_old_or_cannot_be_linked(self):
        self.assertIn("PARI cannot be linked", self.complaint("PARI_LIBS=-labsent"))
        self.write("include/pari/pari.h", "#include <absent.h>\n")
        self.assertIn("PARI is missing", self.complaint())
        self.write("include/pari/pari.h", "#define PARI_VERSION_CODE 133890\n")
        self.assertIn("PARI 2.11 is too old: 2.13 or later is needed", self.complaint())

    def test_a_static_pari_that_crashes_gives_way_to_the_shared_one(self):
        self.write("broken.c", "long paricfg_version_code = VERSION; void pari_init(void) {}\n"
                   "void gp_read_str(void) {} void umodiu(void) {}\n"
                   "void ZX_disc_all(void) { __builtin_trap(); }\n"
                   "void ZX_disc(void) { __builtin_trap(); }\n")
        header = self.call("cc", "-E", "-dM", "-", text="#include <pari/pari.h>\n").stdout
        version = re.search(r"PARI_VERSION_CODE (\d+)", header)[1]
        self.call("cc", "-c", f"-DVERSION={version}", "broken.c")
        self.call("ar", "rcs", "libpari.a", "broken.o")
        shared = self.call("cc", "-print-file-name=libpari.so").stdout.strip()
        (self.folder / "libpari.so").symlink_to(shared)
        self.make(f"BUILD={self.folder}/out", f"LDFLAGS=-L{self.folder}",
                  f"{self.folder}/out/pari.libs")
        self.assertEqual((self.folder / "out/pari.libs").read_text(), "-lpari\n")
        log = (self.folder / "out/probe-pari.log").read_text()
        self.assertIn("-l:libpari.a -lgmp -lm -pthread: the library fails in a small", log)

    def test_the_shared_library_follows_pari_libs(self):
        flags = f"-L{self.folder} -lpari"
        self.make(f"BUILD={self.folder}", f"PARI_LIBS={flags}", f"{self.folder}/shared_pari.libs")
        self.assertEqual((self.folder / "shared_pari.libs").read_text(), flags + "\n")

    def test_a_missing_compiler(self):
        self.assertIn("the C compiler 'absent' is missing", self.complaint("CC=absent"))

    def test_macos_gets_no_flag_of_gnu_tools(self):
        gnu = r"--as-needed|-soname|--version-script|-interposition|install -D|libfreelat.so"
        for system, found in (("Linux", True), ("Darwin", False)):
            steps = self.make("-n", "install", f"BUILD={self.folder}", f"SYSTEM={system}").stdout
            self.assertEqual(bool(re.search(gnu, steps)), found)
            self.assertEqual("libfreelat.1.dylib" in steps, not found)

    def test_an_active_conda_environment(self):
        self.write("include/flint/flint.h", "")
        active = {**PLAIN, "CONDA_PREFIX": str(self.folder), "BUILD": "cpu-conda-os",
                  "CONDA_TOOLCHAIN_BUILD": "cpu-conda-os"}
        steps = self.make("-n", "-B", "build/freelat-check", env=active).stdout
        self.assertIn(f"-isystem {self.folder}/include", steps)
        self.assertIn(f"-Wl,-rpath,{self.folder}/lib", steps)

    def test_the_checkers_size_counts_what_is_linked(self):
        said = self.make(f"BUILD={BUILD}", "checker-size", "EACH=1").stdout
        counted = set(re.findall(r"\S+\.[ch]$", said, re.M))
        total = said.splitlines()[-1].split()
        self.assertLessEqual({"certify/command/main.c", "formats/base/text.c",
                              "formats/base/scoped.h"}, counted)
        self.assertFalse([name for name in counted if name.startswith("formats/input/")])
        self.assertEqual(int(total[0]), sum((ROOT / name).read_text().count("\n")
                                            for name in counted))


class Packages(InFolder):
    """The PATH holds only made-up package managers, and the text tools that the script uses."""

    def system(self, **scripts):
        for name, script in scripts.items():
            self.write(f"bin/{name.replace('_', '-')}", f"#!/bin/sh\n{script}\n")
            (self.folder / "bin" / name.replace("_", "-")).chmod(0o755)
        for name in ("awk", "dpkg", "env", "grep", "sed"):
            if not (self.folder / "bin" / name).exists():
                (self.folder / "bin" / name).symlink_to(shutil.which(name))

    def install(self, status=0):
        done = self.call(ROOT / "tools/install-packages", "gcc", "libflint-dev", "libpari-dev",
                         "optional?", env={"PATH": str(self.folder / "bin")}, status=status)
        return done.stdout + done.stderr

    def debian(self, flint):
        self.system(id="echo 0", apt_get='echo "apt-get $*"',
                    dpkg_query='case $* in *gcc) echo installed;; esac',
                    apt_cache=f'[ "$2" != libflint-dev ] || echo "  Candidate: {flint}"')

    def test_arb_is_installed_only_beside_flint_2(self):
        self.debian("2.8.4-2build1")
        self.assertRegex(self.install(), "recommends libflint-dev libflint-arb-dev libpari-dev\n")
        self.debian("3.1.3-1")
        self.assertRegex(self.install(), "recommends libflint-dev libpari-dev\n")

    def test_a_release_without_a_usable_flint_installs_nothing(self):
        for flint, advice in (("2.6.3-3", "environment.yml"), ("(none)", "universe")):
            self.debian(flint)
            said = self.install(status=1)
            self.assertIn(advice, said)
            self.assertNotIn("apt-get install", said)

    def test_other_systems_are_told_their_own_names(self):
        self.system(brew="exit 1")
        self.assertIn("brew install flint pari\n", self.install())
        self.system(dnf="exit 1")
        self.assertIn("dnf install gcc flint-devel pari-devel\n", self.install())


class Layers(InFolder):
    HEADERS = {"formats/statement/problem.h": "", "formats/input/scanner.h": "",
               "formats/certificate/reader.h": '#include "formats/statement/problem.h"\n',
               "solver/core/rng.h": "", "solver/front/group.h": "", "certify/rules/check.h": ""}

    def lint(self, name, include, status):
        for header, text in {**self.HEADERS, name: f"/* */\n#include {include}\n"}.items():
            self.write(header, text)
        said = self.call(sys.executable, ROOT / "tools/layers.py", self.folder, status=status)
        (self.folder / name).unlink()
        return said.stderr

    def test_includes_that_point_down(self):
        for name, include in (("solver/front/a.c", '"formats/certificate/reader.h"'),
                              ("solver/pari/a.c", "<pari/pari.h>"),
                              ("certify/index/a.c", '"formats/input/scanner.h"')):
            self.lint(name, include, 0)

    def test_each_wrong_way_is_named(self):
        for name, include, cause in (
                ("solver/core/a.c", '"solver/front/group.h"', ":2: solver/core/ may not include"),
                ("solver/front/a.c", '"certify/rules/check.h"', "may not include"),
                ("certify/rules/a.c", '"solver/core/rng.h"', "may not include"),
                ("formats/base/a.c", '"solver/core/rng.h"', "may not include"),
                ("certify/command/a.c", '"formats/input/scanner.h"', "only canonical"),
                ("solver/context/a.c", '"formats/certificate/reader.h"', "never see a problem"),
                ("solver/decide/a.c", "<pari/pari.h>", "only solver/pari"),
                ("solver/core/a.c", '"../front/group.h"', "path from the top"),
                ("solver/core/a.c", "<solver/front/group.h>", "in quotes"),
                ("solver/novel/a.c", "<stdio.h>", "in no layer")):
            with self.subTest(name=name, include=include):
                self.assertIn(cause, self.lint(name, include, 1))

    def test_an_empty_tree_fails(self):
        self.call(sys.executable, ROOT / "tools/layers.py", self.folder, status=1)
