"""Installing, packaging, and what is installed."""
import os
import re
import unittest

from programs import BUILD, CYCLOTOMIC, ENVIRONMENT, ROOT, SANITIZED, InFolder

COMMANDS = ("solve", "compare", "cancellation", "classes", "class-group", "lattices",
            "info", "statement", "batch", "table")


@unittest.skipIf(SANITIZED, "a sanitized build is not installed")
class Install(InFolder):
    def make(self, *arguments):
        build = os.path.relpath(BUILD, ROOT)
        return self.call("make", "-s", f"BUILD={build}", *arguments, cwd=ROOT).stdout

    def use(self, prefix):
        """Solves and verifies with nothing of the checkout on the PATH."""
        done = self.call(prefix / "bin/freelat", "solve", "--field", CYCLOTOMIC, "--check",
                         env={"PATH": "/nonexistent"})
        self.assertIn("VERIFIED", done.stdout)

    def test_install_use_and_uninstall(self):
        prefix = self.folder / "prefix"
        self.write("prefix/share/freelat/mine", "")
        self.make("install", f"PREFIX={prefix}")
        self.use(prefix)
        self.call("sh", "-c", "cc -Wall -Werror prefix/share/doc/freelat/examples/generator.c "
                  "$(pkg-config --cflags --libs freelat) -o generator",
                  env={**ENVIRONMENT, "PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")})
        said = self.call("./generator", CYCLOTOMIC, "c.gz", env={}).stdout
        generators = self.solve("--field", CYCLOTOMIC)["generators"]
        self.assertEqual(said.splitlines(), ["free", *generators])
        self.call("freelat-check", "c.gz")
        self.assertIn("reducible", self.call("./generator", "x^2 - 1", status=2).stderr)
        exported = self.call("nm", "-D", "--defined-only", prefix / "lib/libfreelat.so").stdout
        declared = re.findall(r"(\w+)\(", (prefix / "include/freelat.h").read_text())
        self.assertEqual(set(re.findall(r" [^A] (\w+)", exported)), set(declared))
        self.check_manuals(prefix)
        self.make("uninstall", f"PREFIX={prefix}")
        self.assertEqual([path for path in prefix.rglob("*") if not path.is_dir()],
                         [prefix / "share/freelat/mine"])

    def check_manuals(self, prefix):
        for program, calls in (("freelat", [[c] for c in COMMANDS]), ("freelat-check", [[]])):
            page = self.call("man", "--warnings", "-l", prefix / f"share/man/man1/{program}.1")
            self.assertEqual(page.stderr, "")
            for call in calls:
                described = self.call(program, *call, "--help").stdout
                self.assertIn("Examples:", described)
                for option in re.findall(r"--[a-z-]+", described):
                    self.assertIn(option, page.stdout)
            version = self.call(program, "--version").stdout.split()[1]
            self.assertIn(f"freelat {version}", page.stdout)

    def test_the_checker_installs_alone_without_pari(self):
        steps = self.make("-n", "install-checker", f"BUILD={self.folder}/fresh", "PREFIX=/p")
        self.assertIn("certify/command/main.c", steps)
        self.assertNotRegex(steps, r"solver/|pari\b")
        self.make("install-checker", f"DESTDIR={self.folder}", "PREFIX=/p")
        self.assertEqual(set(self.files("p/bin")), {"freelat-check", "freelat-index"})
        self.call("p/bin/freelat-check", ROOT / "corpus/archives/v1")
        self.assertNotIn("pari", self.call("ldd", "p/bin/freelat-check").stdout)

    def test_the_package_holds_working_programs(self):
        self.make("deb")
        version = self.call("freelat", "--version").stdout.split()[1]
        package = next(BUILD.glob(f"freelat_{version}_*.deb"))
        depends = self.call("dpkg-deb", "-f", package, "Depends").stdout
        self.assertRegex(depends, "libflint.*libpari")
        self.call("dpkg-deb", "-x", package, "root")
        self.use(self.folder / "root/usr")
        self.assertIn("share/man/man1/freelat.1.gz", self.files("root/usr"))


class Completion(InFolder):
    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _freelat; '
                  'echo "${COMPREPLY[@]}"')
        done = self.call("bash", "-c", script, ROOT / "share/completion.bash", *words)
        return done.stdout.split()

    def test_commands_options_and_values(self):
        self.assertEqual(self.complete("freelat", ""), list(COMMANDS))
        self.assertEqual(self.complete("freelat", "batch", "--sh"), ["--shard"])
        self.assertEqual(self.complete("freelat", "solve", "--sh"), [])
        self.assertEqual(self.complete("freelat", "solve", "--order", "g"),
                         ["group-ring", "generated"])
        self.assertEqual(self.complete("freelat-check", "--st"), ["--statement"])
