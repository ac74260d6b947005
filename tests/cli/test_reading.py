"""Tables as people and spreadsheets save them."""

import csv
import io
import os
import unittest

from host import EIGHT, Case


class Reading(Case):
    SOLVE = "solve t.csv --resources 3 --attacker rational"

    def test_rfc_4180_names_survive_a_round_trip(self):
        names = ["a, b", 'say "hi"', "two\r\nlines", "Río Seco", "007", "back\\slash"]
        text = io.StringIO()
        csv.writer(text).writerows(
            [["target", "attacker_reward", "attacker_penalty"], *([n, 2, 0] for n in names)]
        )
        self.write("t.csv", text.getvalue())
        self.assertEqual(self.json(self.SOLVE)["targets"], names)
        printed = csv.DictReader(io.StringIO(self.run_cli(self.SOLVE).stdout, newline=""))
        self.assertEqual([row["target"] for row in printed], names)

    def test_files_as_they_are_saved(self):
        clean = EIGHT.replace("a,10,", "Río Seco,10.125,").replace("b,8,", "007,8.5,")
        self.write("t.csv", clean)
        expected = self.json(self.SOLVE)
        self.assertEqual(expected["targets"][:2], ["Río Seco", "007"])
        head, *rows = clean.splitlines()
        german = clean.replace(",", ";").replace(".", ",")
        quoted = ",".join(f'"{name}"' for name in head.split(","))
        forms = [
            *(
                clean.encode(code)
                for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252")
            ),
            *(clean.replace("\n", ending) for ending in ("\r", "\r\n", "\n\n", "\n,,,,\n", ",\n")),
            *(clean.replace(",", separator) for separator in (";", "\t", ", ")),
            clean.strip(),
            german,
            "sep=;\n" + german,
            ("Targets; 2026\r\n\r\n" + german.replace(";", "\t").replace("-", "−")).encode("utf-16"),
            clean.replace("10.125", '"10,125"').replace("8.5", '"8,5"'),
            '"Kagwene" survey, by target\n,,,,\n' + clean,
            clean.replace("attacker_", "Attacker  ").replace("defender_", "DEFENDER."),
            "\n".join(['"",' + quoted, *(f'"{k}",{row}' for k, row in enumerate(rows))]),
            "\n".join([quoted, *(f'"{k}",{row}' for k, row in enumerate(rows))]),
            clean.replace("target", '""'),
            "\n".join([head + ",notes", rows[0] + ',"wet; see\n""map"", p. 2"', *rows[1:]]),
        ]
        for form in forms:
            with self.subTest(form=form[:90]):
                self.write("t.csv", form)
                self.assertEqual(self.json(self.SOLVE), expected)

    def test_a_flag_settles_what_is_ambiguous(self):
        head = "target;attacker_reward;attacker_penalty\n"
        solve = "solve t.csv --resources 0 --attacker rational"
        for cell, by_point, by_comma in (("1,234", 1234, 1.234), ("1.234", 1.234, 1234)):
            self.write("t.csv", f"{head}a;{cell};0\n")
            self.refused(solve, "line 2 (target 'a'), attacker_reward", "--decimal")
            self.assertEqual(self.json(solve, "--decimal=point")["value"], -by_point)
            self.assertEqual(self.json(solve, "--decimal=comma")["value"], -by_comma)
        for cell in ("1.234,5", "1,234.5", "1\u00a0234,5", "1'234.5"):
            self.write("t.csv", f"{head}a;{cell};0\n")
            self.assertEqual(self.json(solve)["value"], -1234.5)
        for cells in ("1.234;0\nb;2,5;0", "1,234;0\nb;2.5;0", "1,23,4;0", "1 2;0"):
            self.write("t.csv", f"{head}a;{cells}\n")
            self.refused(solve, "line 2")
        self.write("t.csv", "target,attacker_reward,attacker_penalty\na,1,5,-2\nb,2,5,-3\n")
        self.refused(solve, "4 cells where the header has 3")

    def test_columns_of_the_users_own(self):
        self.write(
            "t.csv", "A title\n" + EIGHT.replace("attacker_reward", '"Density, km"').replace("target", "Cell")
        )
        mine = ["--column", "attacker_reward=Density, km", "--column=target=cell"]
        self.assertEqual(self.json(self.SOLVE, *mine), self.json(self.SOLVE.replace("t.csv", "eight.csv")))
        self.refused(self.SOLVE + " --column target=Cell", "--column attacker_reward=")
        self.write("t.csv", EIGHT)
        self.refused(self.SOLVE + " --column attacker_reward=Densty", "no table has the header 'Densty'")
        self.refused(self.SOLVE + " --column atacker_reward=defender_reward", "looks like")
        self.refused(self.SOLVE + " --column Density", "not of the form", status=2)

    def test_rounds_go_in_their_order(self):
        def learned(labels, flags="", status=0):
            rows = (
                f"{label},{t},{(k + t) % 3 / 4},{3 + k * t},{k}"
                for k, label in enumerate(labels)
                for t in range(3)
            )
            self.write("h.csv", "\n".join(["round,target,coverage,attacks,caught", *rows]))
            done = self.run_cli(
                f"fit h.csv --attacker sharp --terms coverage --save m {flags}", status=status
            )
            return done.stderr if status else (self.folder / "m").read_bytes()

        expected = learned([2, 9, 10])
        self.assertNotEqual(learned([10, 2, 9]), expected)
        for labels in (
            ["week 2", "week 9", "week 10"],
            ["31/12/2025", "2/1/2026", "1/2/2026"],
            ["3 Dec 2025", "1 Feb 2026", "1 Apr 2026"],
        ):
            self.assertEqual(learned(labels), expected)
        either = ["03/04/2026", "02/05/2026", "01/06/2026"]
        self.assertIn("--date-order", learned(either, status=1))
        self.assertEqual(learned(either, "--date-order dmy"), expected)
        self.assertIn("'NA' is not a round", learned([1, "NA", 3], status=1))

    def test_what_is_too_large_or_not_text_is_refused(self):
        for content, words in (
            (b"PK\x03\x04rest", "Save As"),
            (EIGHT + "x" * 1_000_001, "line 10: a cell is above the limit"),
            (EIGHT + "," * 20_000 + "x", "above the limit of 16,384"),
        ):
            self.write("t.csv", content)
            self.refused(self.SOLVE, words)
        os.truncate(self.folder / "t.csv", 2_000_000_001)
        self.refused(self.SOLVE, "above the limit of 2 GB")

    def test_faults_name_the_file_line_and_column(self):
        for old, new, message in (
            ("c,3,-6", "c,3,4", "t.csv, line 4 (target 'c'), attacker_penalty: 4 is above the reward, 3"),
            ("c,3,", "c,NA,", "line 4 (target 'c'), attacker_reward: 'NA' is not a number"),
            ("c,3,", '"c\nc",3,-6,7,-3\nz,nan,', "line 6 (target 'z'), attacker_reward: NaN"),
            ("c,3,", "c,,", "line 4 (target 'c'), attacker_reward: the cell is empty"),
            ("c,3,", "c,3,5,", "line 4: 6 cells where the header has 5"),
            ("c,3,", "a,3,", "line 4 (target 'a'), target: it appears twice, first on line 2"),
            ("c,3,", '"c,3,', "line 4: a quote opens here and never closes"),
            ("defender_penalty", "cost", "no column 'defender_penalty'"),
            ("defender_", "defnder_", "'defnder_reward' looks like 'defender_reward'"),
            ("defender_penalty", "attacker_reward", "'attacker_reward' appears twice"),
            (",", "|", "by commas, semicolons or tabs"),
            ("c,3,-6,7,-3", "c,-6,7,-3", "line 4: 4 cells where the header has 5"),
            ("c,3,", 'c,"1,234",', "'1,234' is ambiguous; say --decimal comma"),
            ("target,", "z,1,-1,1,-1\ntarget,", "line 1: this looks like a row"),
        ):
            self.write("t.csv", EIGHT.replace(old, new))
            self.refused(self.SOLVE, message)
        self.write("t.csv", EIGHT.replace("a,", "í,").encode().replace(b"c,", b"\xed,"))
        self.refused(self.SOLVE, "line 4: this is not UTF-8")
        self.write("t.csv", "")
        self.refused(self.SOLVE, "empty")
        self.refused("solve absent.csv --resources 1 --attacker rational", "absent.csv: cannot read")


if __name__ == "__main__":
    unittest.main()
