"""Meson's build, which also stands for GCC in debug."""

import unittest

from outside import ROOT, Case

HOST = f"""project('host', 'c', default_options: ['c_std=c99'])
executable('host', '{ROOT}/bindings/c/plan.c', dependencies: dependency('gamewarden', fallback: 'gamewarden'))
"""


class Meson(Case):
    def test_as_a_subproject(self):
        self.write("meson.build", HOST)
        (self.folder / "subprojects").mkdir()
        self.publish().rename(self.folder / "subprojects/gamewarden")
        prefix = self.folder / "prefix"
        self.output(
            "meson",
            "setup",
            "build",
            "--buildtype=plain",
            "--wrap-mode=forcefallback",
            "-Ddefault_library=both",
            f"--prefix={prefix}",
        )
        self.output("meson", "compile", "-C", "build", "-j", "1")
        self.check_example("plan", "build/host")
        self.output("meson", "install", "-C", "build")
        library = next(prefix.rglob("libgamewarden.so"))
        self.check_exports(library)
        self.check_bits(library)
        self.check_cmake_package(prefix)
        self.check_pkg_config(prefix)

    def test_a_new_source_is_not_missed(self):
        copy = self.publish()
        self.output("meson", "setup", "build", copy)
        self.assertIn("solvers", self.output("meson", "test", "-C", "build", "--no-rebuild", "--list"))
        sources = ["meson", "test", "-C", "build", "--no-rebuild", "sources"]
        self.output(*sources)
        (copy / "src/base/new.cpp").touch()
        self.assertRaises(AssertionError, self.output, *sources)
        self.output("meson", "setup", "--reconfigure", "build", copy)
        self.assertIn("src/base/new.cpp", (self.folder / "build/compile_commands.json").read_text())


if __name__ == "__main__":
    unittest.main()
