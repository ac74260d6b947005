"""The Go module."""

import shutil
import unittest
import zipfile

from outside import EXAMPLES, ROOT, VERSION, Case

MODULE = "example.org/gamewarden/bindings/go"
SOURCES = ROOT / "bindings/go"


class Go(Case):
    def setUp(self):
        super().setUp()
        self.install()
        # Go's cache would keep the flags of an installation that has gone.
        self.env |= {"CGO_CPPFLAGS": f"-I{self.folder}", "GOMODCACHE": str(self.folder / "modules")}
        self.env |= {"GOFLAGS": "-mod=mod -modcacherw", "GOSUMDB": "off", "GOPROXY": "off"}

    def run_examples(self, replacement="", **env):
        self.write("host/go.mod", f"module host\ngo 1.19\nrequire {MODULE} v{VERSION}\n{replacement}\n")
        shutil.copytree(SOURCES / "examples", self.folder / "host", dirs_exist_ok=True)
        for name in EXAMPLES:
            self.check_example(name, "go", "run", f"./{name}", cwd="host", **env)

    def test_under_the_race_detector_and_the_strictest_pointer_check(self):
        old = "cgocheck2" not in self.output("go", "doc", "internal/goexperiment.Flags").lower()
        strict = {"GODEBUG": "cgocheck=2"} if old else {"GOEXPERIMENT": "cgocheck2"}
        self.output("go", "test", "-race", "-count=1", ".", cwd=SOURCES, **strict)

    def test_from_a_package(self):
        stem = f"proxy/{MODULE}/@v/v{VERSION}"
        self.write(f"{stem}.mod", (SOURCES / "go.mod").read_text())
        self.write(f"{stem}.info", f'{{"Version": "v{VERSION}"}}')
        with zipfile.ZipFile(self.folder / f"{stem}.zip", "w") as package:
            for file in filter(lambda path: path.is_file(), SOURCES.rglob("*")):
                package.write(file, f"{MODULE}@v{VERSION}/{file.relative_to(SOURCES)}")
        self.run_examples(GOPROXY=(self.folder / "proxy").as_uri())

    def test_from_git(self):
        copy = self.publish()
        self.output("git", "tag", f"bindings/go/v{VERSION}", cwd=copy)
        self.write("gitconfig", f'[url "{self.folder.as_uri()}/"]\ninsteadOf = https://example.org/\n')
        self.run_examples(
            f"replace {MODULE} => example.org/gamewarden.git/bindings/go v{VERSION}",
            GOPROXY="direct",
            GIT_CONFIG_GLOBAL=str(self.folder / "gitconfig"),
            GIT_ALLOW_PROTOCOL="file:https",
        )


if __name__ == "__main__":
    unittest.main()
