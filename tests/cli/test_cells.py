"""Cells and names that are not plain, and tables that are probably not what their author meant."""

import math
import random
import unicodedata
import unittest
from decimal import Decimal

from host import EIGHT, UNDER_WINE, Case

HEADER = "target,attacker_reward,attacker_penalty\n"
SOLVE = "solve - --resources 1 --attacker rational"
EVALUATE = "evaluate t.csv --plan - --attacker rational"


def targets(*names):
    return HEADER + "".join(f"{name},{2 + k * k},-1\n" for k, name in enumerate(names))


class Cells(Case):
    def test_a_percentage_is_the_very_number_that_its_fraction_is(self):
        self.write("t.csv", targets("a", "b"))
        for cell, value in (
            ("50%", 0.5),
            ("0.7%", 0.007),
            ("12,5\u00a0%", 0.125),
            ("%7", 0.07),
            ("3\uff05", 0.03),
        ):
            plan = self.json(EVALUATE, stdin=f"target;coverage\na;{cell}\nb;0.5\n")
            self.assertEqual((plan["coverage"], plan["warnings"]), ([value, 0.5], []))
        for cell in ("%", "5%%", "five%"):
            self.refused(EVALUATE, "is not a number", stdin=f"target,coverage\na,{cell}\nb,0\n")
        (warning,) = self.json(SOLVE, stdin=HEADER + "a,50%,0\nb,40,0\n")["warnings"]
        self.assertIn("line 3", warning)

    def test_numbers_of_any_length_are_the_nearest_doubles(self):
        draw = random.Random(1)
        cells = ["0", "1.", "0.5000000000000000", "0.000000000000000000", "0.99999999999999999999"]
        for _ in range(1000):
            share = draw.random() / 10 ** draw.randrange(6)
            tie = (Decimal(share) + Decimal(math.nextafter(share, 1))) / 2
            cells += [repr(share), f"{tie:.{draw.randrange(4, 25)}f}"]
        self.write("t.csv", targets(*range(len(cells))))
        plan = "target,coverage\n" + "".join(f"{k},{cell}\n" for k, cell in enumerate(cells))
        self.assertEqual(self.json(EVALUATE, stdin=plan)["coverage"], [float(cell) for cell in cells])

    def test_quotes_blank_rows_and_line_ends_leave_nothing_in_a_neighbouring_cell(self):
        draw = random.Random(2)
        names = [f"n{k}" + draw.choice(("", 'say "x"', "a,b", "é", "long" * 20)) for k in range(300)]
        text = "attacker_reward,attacker_penalty,target,note\r\n"
        for name in names:
            quoted = '"' + name.replace('"', '""') + '"'
            cell = quoted if set(name) & set('",') else draw.choice((name, quoted))
            text += f"2,-1,{cell}" + draw.choice(("", ",", ",x"))
            text += draw.choice(("\n", "\r\n", "\r", "\n\n", "\r\n , ,\r\n"))
        self.assertEqual(self.json(SOLVE, stdin=text)["targets"], names)

    def test_truth_values_are_one_and_zero(self):
        fit = "fit - --attacker suqr --terms road"
        history = "round,target,attacks,road\n1,a,6,{}\n1,b,2,{}\n".format
        expected = self.json(fit, stdin=history(1, 0))
        for words in (("TRUE", "FALSE"), ("True", "false"), ("WAHR", "FALSCH"), ("ИСТИНА", "ЛОЖЬ")):
            self.assertEqual(self.json(fit, stdin=history(*words)), expected)

    def test_an_encoding_is_named_and_a_plan_reads_back_beside_it(self):
        for encoding, names in (
            ("windows-1251", ["Река", "Хребет"]),
            ("shift_jis", ["川", "尾根"]),
            ("iso-2022-jp", ["川", "尾根"]),
        ):
            if UNDER_WINE and encoding == "iso-2022-jp":
                continue  # Wine lacks this code page
            self.write("t.csv", targets(*names).encode(encoding))
            plan = self.run_cli(f"solve t.csv --resources 1 --attacker rational --encoding {encoding}").stdout
            self.assertEqual(self.json(f"{EVALUATE} --encoding {encoding}", stdin=plan)["targets"], names)
        self.write("t.csv", targets("Река", "Хребет").encode("cp1251"))
        solve = SOLVE.replace(" - ", " t.csv ")
        self.assertIn("--encoding", self.run_cli(solve).stderr)
        self.refused(f"{solve} --encoding utf-8", "line 2")
        self.refused(f"{solve} --encoding klingon", "klingon", status=2)

    def test_a_rasters_marks_are_named_by_line(self):
        marks = "-9999 -999999 -999 -9999.9 -32768 65535 -3.4e38 -3.4028235e38 9.96921e36 1e20"
        solve = "solve - --resources 1 --attacker suqr --weights coverage=-1,height=0"
        table = HEADER.strip() + ",height\na,1,0,{}\nb,2,0,{}\nc,4,0,{}\n"
        for mark in marks.split():
            (warning,) = self.json(solve, stdin=table.format(2500, mark, mark))["warnings"]
            self.assertIn(f"line 3 (target 'b'), height: {mark} looks like", warning)
            self.assertIn("also on line 4", warning)
        for values in ((9000, 9999, 12000), (-8000, -9999, 5), (1, 999, 255), (1, 2, -1e6)):
            self.assertEqual(self.json(solve, stdin=table.format(*values))["warnings"], [])
        self.refused(SOLVE, "raster's mark", stdin=HEADER + "a,-1.797693e308,-1\nb,3,-1\n")


class Names(Case):
    def test_a_near_name_is_matched_if_it_is_the_only_one(self):
        for name in ("Río Seco", "Đắk Lắk", "Йошкар", "Ύδρος", "설악산", "ガケ"):
            self.write("t.csv", targets(name, "b"))
            for other in (unicodedata.normalize("NFD", name), f" {name.upper()}\u00a0"):
                plan = f"target,coverage\nb,0.25\n{other},0.75\n"
                self.assertIn("is matched to", self.run_cli(EVALUATE, stdin=plan).stderr)
                result = self.json(EVALUATE, stdin=plan)
                self.assertEqual((result["coverage"], result["warnings"]), ([0.75, 0.25], []))

    def test_every_composed_letter_matches_its_parts(self):
        letters = [chr(code) for code in range(0xC0, 0x3100) if chr(code).isalpha()]
        names = [f"{k}{c}" for k, c in enumerate(letters) if unicodedata.normalize("NFD", c) != c]
        self.write("t.csv", targets(*names))
        plan = "target,coverage\n" + "".join(f"{unicodedata.normalize('NFD', name)},0\n" for name in names)
        self.assertEqual(self.json(EVALUATE, stdin=plan)["targets"], names)

    def test_no_match_is_guessed(self):
        for known, given, words in (
            (["Río"], ["Rio"], "missing"),
            (["ab", "AB"], ["ab", "Ab"], "could be 'ab' or 'AB'"),
            (["a", "A"], ["a"], "missing"),
            (["a"], ["a", "A"], "the same target"),
        ):
            self.write("t.csv", targets(*known))
            self.refused(
                EVALUATE, words, stdin="target,coverage\n" + "".join(f"{name},0\n" for name in given)
            )

    def test_a_models_names_are_matched_too(self):
        self.write("u.csv", "target,coverage,utility\nRidge,0,3\nRidge,1,0\nb,0,1\nb,1,0\n")
        solve = "solve - --resources 1 --attacker table --utilities u.csv"
        plans = [self.json(solve, stdin=targets("b", name))["coverage"] for name in ("Ridge", "ridge ")]
        self.assertEqual(*plans)

    def test_near_names_in_one_table_stay_apart_with_a_warning(self):
        log = "site,round,observation\nridge,1,0\nridge ,2,1\nRidge,3,1\nriver,1,0\n"
        fit = self.json("restless fit - --states 2 --pooled", stdin=log)
        self.assertEqual(len(fit["sites"]), 4)
        self.assertIn("'ridge' and 'ridge '; 'ridge' and 'Ridge'", fit["warnings"][-1])
        self.assertIn("line 3", self.json(SOLVE, stdin=targets("é", "e\u0301"))["warnings"][0])
        self.assertEqual(self.json(SOLVE, stdin=targets("Ab", "aa", "é", "e"))["warnings"], [])


class Slips(Case):
    def test_a_sum_row_is_found_by_its_sums(self):
        for rows, lines in (
            ("A,8,-2 B,3,-2 Jumlah,11,-4", [4]),
            ("all,11,-4 A,8,-2 B,3,-2", [2]),
            ("A,8,-2 B,3,-2 Total,11,-4", [4]),
            ("A,3.33,-1 B,3.33,-2 C,3.33,-2 Z,10,-5", [5]),
            ("A,8,0 B,3,0 C,5,0 D,1,0 Z,17,0", [6]),
            ("A,8,-2 B,3,-2 north,11,-4 C,1,-5 D,2,-1 south,3,-6", [4, 7]),
            ("A,4,-2 B,8,-1 C,3,-3 D,7,-3 Jumla,22,-9 Wastani,5.5,-2.25", [6]),
            ("A,1,-1 B,2,-2 C,3,-3", []),
            ("A,5,-1 B,5,-1", []),
        ):
            warnings = self.json(SOLVE, stdin=HEADER + rows.replace(" ", "\n"))["warnings"]
            self.assertEqual([int(text.split("line ")[1].split()[0]) for text in warnings], lines, rows)

    def test_penalties_that_are_all_gains(self):
        (warning,) = self.json(SOLVE, stdin=HEADER + "A,8,2\nB,3,2\nC,5,2\n")["warnings"]
        self.assertIn("attacker_penalty: no penalty is negative", warning)
        for table in (EIGHT, HEADER + "A,8,0\nB,3,0\n", HEADER + "A,8,2\nB,3,-1\n"):
            self.assertEqual(self.json(SOLVE, stdin=table)["warnings"], [])

    def test_histories_without_their_zeros_or_with_their_sums(self):
        draw = random.Random(1)
        rows = [(r, t, draw.random(), draw.randrange(3)) for r in range(20) for t in range(6)]
        sums = [(r, "all", 0.5, sum(row[3] for row in rows if row[0] == r)) for r in range(20)]

        def warnings(rows):
            text = "round,target,coverage,attacks\n" + "".join("{},{},{},{}\n".format(*row) for row in rows)
            return " ".join(self.json("fit - --attacker suqr --terms coverage", stdin=text)["warnings"])

        self.assertIn("no row has 0 attacks", warnings([row for row in rows if row[3] > 0]))
        self.assertIn("(target 'all'), target: this looks like a total", warnings(rows + sums))
        for clean in (rows, rows[1:], [(*row[:3], row[3] + 1) for row in rows]):
            self.assertNotRegex(warnings(clean), "0 attacks|a total")


if __name__ == "__main__":
    unittest.main()
