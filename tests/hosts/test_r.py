"""The R package."""

import unittest

from outside import EXAMPLES, ROOT, VERSION, Case


class R(Case):
    def setUp(self):
        super().setUp()
        # R CMD check would ask the package repositories about cycles of dependencies.
        self.write("nothing/src/contrib/PACKAGES", "")
        self.write("profile.R", f'options(repos = c(CRAN = "{(self.folder / "nothing").as_uri()}"))')
        (self.folder / "library").mkdir()
        self.env |= {"R_LIBS": str(self.folder / "library"), "R_PROFILE_USER": str(self.folder / "profile.R")}

    def run_examples(self):
        self.assertTrue((self.folder / "library/gamewarden").exists())
        for name in EXAMPLES:
            self.check_example(name, "Rscript", ROOT / f"bindings/r/inst/examples/{name}.R")

    def test_the_tarball_is_clean_and_needs_no_library(self):
        self.install()
        self.output("R", "CMD", "build", self.publish() / "bindings/r")
        tarball = f"gamewarden_{VERSION}.tar.gz"
        self.assertNotRegex(self.output("R", "CMD", "check", "--no-manual", tarball), "ERROR|WARNING")
        self.output("rm", "-r", "gamewarden.git", "moved")
        self.uninstall()
        self.output("R", "CMD", "INSTALL", tarball)
        self.run_examples()

    def test_from_git_with_the_installed_library(self):
        self.install()
        source = f'"{self.publish().as_uri()}", subdir = "bindings/r"'
        self.output(
            "Rscript", "-e", f'remotes::install_git({source}, git = "external", dependencies = FALSE)'
        )
        self.run_examples()


if __name__ == "__main__":
    unittest.main()
