"""The Rust crates."""

import shutil
import unittest

from outside import EXAMPLES, ROOT, VERSION, Case


class Rust(Case):
    def run_examples(self, dependency):
        self.write(
            "host/Cargo.toml", f'[package]\nname = "host"\nedition = "2021"\n[dependencies]\n{dependency}'
        )
        shutil.copytree(ROOT / "bindings/rust/examples", self.folder / "host/src/bin")
        for name in EXAMPLES:
            self.check_example(name, "cargo", "run", "--jobs", "1", "--bin", name, cwd="host")

    def test_from_packages_with_the_installed_library(self):
        self.install()
        crates = self.publish() / "bindings/rust"
        self.output("cargo", "test", "--offline", cwd=crates)
        self.output(
            "cargo", "package", "--workspace", "--offline", "--no-verify", "--allow-dirty", cwd=crates
        )
        for package in crates.glob("target/package/*.crate"):
            self.output("tar", "-xf", package)
        self.run_examples(
            f"""gamewarden = {{ path = "../gamewarden-{VERSION}" }}
            [patch.crates-io]
            gamewarden-sys = {{ path = "../gamewarden-sys-{VERSION}" }}"""
        )

    def test_from_git_with_no_library(self):
        self.uninstall()
        self.env["CARGO_HOME"] = str(self.folder / "cargo")
        self.run_examples(f'gamewarden = {{ git = "{self.publish().as_uri()}" }}')
        self.assertTrue(list((self.folder / "host/target").rglob("libgamewarden.a")))


if __name__ == "__main__":
    unittest.main()
