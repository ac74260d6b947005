"""Using the project as a stranger does, in a folder outside the checkout."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["GAMEWARDEN_BUILD"])
ROOT = Path(__file__).resolve().parents[2]
HEADER = (ROOT / "include/gamewarden.h").read_text()
FUNCTIONS = re.findall(r"^GW_API .*?(gw_\w+)\(", HEADER, re.MULTILINE)
CONSTANTS = dict(re.findall(r"(GW_\w+) = (-?\d+)", HEADER))
VERSION = ".".join(re.findall(r"#define GW_VERSION_\w+ (\d+)", HEADER))
EXAMPLES = ("plan", "planner")
FIELD_TESTS = "--test-case-exclude=any truncation*,threads can*"


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.env = dict(os.environ)

    def write(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(content)

    def output(self, *command, cwd=".", **env):
        done = subprocess.run(
            command, cwd=self.folder / cwd, env=self.env | env, capture_output=True, text=True, check=False
        )
        self.assertEqual(done.returncode, 0, f"{command}\n{done.stdout[-5000:]}{done.stderr[-5000:]}")
        return done.stdout

    def install(self):
        """Installs the build and moves it, and has pkg-config and the loader look there."""
        self.output("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        manifests = next(prefix.rglob("pkgconfig"))
        self.env |= {"PKG_CONFIG_PATH": str(manifests), "LD_LIBRARY_PATH": str(manifests.parent)}
        return prefix

    def uninstall(self):
        """Hides any installed library. One that is built in its place is not optimised, to save time."""
        self.env |= {"PKG_CONFIG_PATH": "", "PKG_CONFIG_LIBDIR": str(self.folder), "LD_LIBRARY_PATH": ""}
        self.env |= {"CMAKE_BUILD_TYPE": "None"}

    def publish(self):
        """The checkout as it stands, as a git repository."""
        copy = self.folder / "gamewarden.git"
        made = shutil.ignore_patterns(".*", "build", "build-*", "target", "Cargo.lock", "__pycache__", "*.o")
        shutil.copytree(ROOT, copy, symlinks=True, ignore=made)
        shutil.copy(ROOT / "bindings/r/.Rbuildignore", copy / "bindings/r")
        git = ["git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init", "-b", "main"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Publish"]):
            self.output(*git, *step)
        return copy

    def check_example(self, name, *command, **where):
        """The examples print every digit, so this compares the bits with those from C."""
        self.assertEqual(self.output(*command, **where), self.output(BUILD / f"gamewarden_example_{name}"))

    def check_exports(self, library):
        exported = self.output("nm", "-D", "--defined-only", library).split()[2::3]
        self.assertEqual(sorted(exported), sorted(FUNCTIONS))
        self.assertIn("[libgamewarden.so.0]", self.output("readelf", "-d", library))

    def check_bits(self, library):
        """Runs the recorded scenarios and the saved files against another build of the library."""
        where = {"LD_LIBRARY_PATH": str(library.parent)}
        self.assertIn(str(library.parent), self.output("ldd", BUILD / "gamewarden_field", **where))
        self.output(
            BUILD / "gamewarden_field",
            FIELD_TESTS,
            cwd=ROOT / "tests",
            **where,
        )

    def check_cmake_package(self, prefix):
        self.write(
            "found/CMakeLists.txt",
            f"""cmake_minimum_required(VERSION 3.21)
            project(host C)
            find_package(gamewarden {VERSION} REQUIRED)
            foreach(library gamewarden gamewarden_static)
              add_executable(with_${{library}} "{ROOT}/bindings/c/plan.c")
              target_link_libraries(with_${{library}} gamewarden::${{library}})
            endforeach()""",
        )
        self.output("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd="found")
        self.output("cmake", "--build", "found/build")
        for library in ("gamewarden", "gamewarden_static"):
            self.check_example("plan", f"found/build/with_{library}")

    def check_pkg_config(self, prefix):
        manifests = next(prefix.rglob("pkgconfig"))
        where = {"PKG_CONFIG_PATH": str(manifests), "LD_LIBRARY_PATH": str(manifests.parent)}
        for shared, static in (([], []), (["-static"], ["--static"])):
            flags = self.output("pkg-config", "--cflags", "--libs", *static, "gamewarden", **where).split()
            self.output("cc", "-std=c99", *shared, ROOT / "bindings/c/plan.c", "-o", "plan", *flags)
            self.check_example("plan", "./plan", **where)
