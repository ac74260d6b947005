"""PSU, SHARP, utilities by target, and the commands that choose among them."""

import subprocess
import unittest

from host import BUILD, PARK, ROOT, Case

PSU = (
    "--attacker psu --weights coverage=-3,attacker_reward=0.37,attacker_penalty=0.15 --delta 2.2 --gamma 2.4"
)
LINEAR = "--attacker suqr --weights coverage=-2,attacker_reward=0.1"


class HumanAttackers(Case):
    def play(self, plans, attacker, attacks):
        """Writes history.csv from simulated attacks on each plan."""
        rows = []
        for number, plan in enumerate(plans):
            table = "target,coverage\n" + "".join(
                f"{t},{x!r}\n" for t, x in zip("abcdefgh", plan, strict=True)
            )
            line = (
                f"simulate eight.csv --plan - {attacker} --attacks {attacks} --round {number} --seed {number}"
            )
            rows += self.run_cli(line, stdin=table).stdout.splitlines()[bool(rows) :]
        self.write("history.csv", "\n".join(rows))

    def test_solve_psu(self):
        plan = self.json(f"solve eight.csv --resources 2 {PSU}")
        self.assertAlmostEqual(plan["value"], -1.46494885608, delta=1e-5)
        self.assertEqual(plan["outcome"], "optimal")
        self.assertEqual(self.json(f"solve eight.csv --resources 2 {PSU} --work-limit 3")["outcome"], "limit")
        self.refused(f"solve eight.csv --resources 2 {PSU.replace('2.2', '0')}", "delta")

    def test_fit_compare_and_plan_the_next_round(self):
        self.play([[(3 * t + 7 * k) % 19 / 19 for t in range(8)] for k in range(6)], PSU, 100_000)
        data = "history.csv --targets eight.csv"
        for flags in ("psu", "psu --folds 10", "sharp --planned-rounds 8 --save m.gw"):
            fit = self.json(f"fit {data} --attacker {flags}")
            self.near([fit["delta"], fit["gamma"], *fit["weights"].values()], [2.2, 2.4, -3, 0.37, 0.15], 0.1)
        self.assertEqual(fit["discount"], 0.5)
        self.assertEqual(self.json("solve eight.csv --resources 3 --model m.gw")["outcome"], "optimal")
        scores = self.json(f"compare {data}")
        self.assertEqual(
            (scores["best"], scores["held_out_attacks"], scores["warnings"]), ("psu", 300_000, [])
        )
        self.refused(f"fit {data} --attacker psu --discount 0.5", "--discount", status=2)

    def test_sharp_needs_sound_catches(self):
        self.write("h.csv", "round,target,coverage,attacks,caught\n1,a,0.2,5,1\n1,b,0.5,2,3\n")
        self.refused("fit h.csv --attacker sharp --terms coverage", "line 3", "caught", "above the attacks")
        self.write("h.csv", "round,target,coverage,attacks\n1,a,0.2,5\n1,b,0.5,2\n2,a,0.5,3\n2,b,0.1,4\n")
        scores = self.json("compare h.csv --terms coverage")
        self.assertEqual(
            [name for name, score in scores["log_likelihood"].items() if score is None], ["qr", "sharp"]
        )

    def test_design_play_fit_and_solve_in_another_order(self):
        design = self.json(f"design eight.csv --resources 3 --degree 1 --error 0.05 {LINEAR}")
        self.play(design["strategies"], LINEAR, design["attacks_needed"])
        fit = self.json("fit history.csv --attacker linear --save m.gw")
        self.assertAlmostEqual(fit["utility_error"], 0.05, delta=0.003)
        self.assertEqual(fit["value_loss_bound"], 8 * fit["utility_error"])
        self.near([high - low for low, high in fit["utilities"]], [-2] * 8, 0.1)

        header, *rows = (self.folder / "eight.csv").read_text().splitlines()
        self.write("reversed.csv", "\n".join([header, *rows[::-1]]))
        self.write("utilities.csv", self.run_cli("fit history.csv --attacker linear").stdout)
        plan = self.json("solve eight.csv --resources 3 --model m.gw")
        for attacker in ("--model m.gw", "--attacker table --utilities utilities.csv"):
            self.near(
                self.json(f"solve reversed.csv --resources 3 {attacker}")["coverage"][::-1],
                plan["coverage"],
                1e-8,
            )
        self.write("fewer.csv", "\n".join([header, *rows[1:]]))
        self.refused("solve fewer.csv --resources 3 --model m.gw", "lacks", "'a'")
        self.refused("fit history.csv --attacker polynomial --degree 2", "do not determine", "'a'")
        self.refused("fit history.csv --attacker lipschitz --lipschitz 2 --error 0.1", "out of reach")

    def test_a_table_for_the_defender(self):
        self.write(
            "v.csv",
            "target,coverage,utility\n" + "".join(f"{t},0,0\n{t},0.5,0\n{t},1,8\n" for t in "abcdefgh"),
        )
        solve = "solve eight.csv --resources 2.75 --defender-utilities v.csv --attacker qr --lambda 0"
        self.assertAlmostEqual(self.json(solve)["value"], 2.5, delta=1e-9)
        self.write("v.csv", "target,coverage,utility\na,0,0\na,0.5,1\n")
        self.refused(solve, "v.csv, line 3", "from 0 to 1")

    def test_the_shipped_park_can_be_compared(self):
        scores = self.json(
            "compare --terms coverage,attacker_reward,road_km --targets",
            PARK / "targets.csv",
            PARK / "history.csv",
        )["log_likelihood"]
        self.assertGreater(scores["suqr"], scores["qr"])

    def test_the_manual_shows_what_the_example_prints(self):
        table = subprocess.check_output([BUILD / "gamewarden_example_adaptive"], encoding="utf-8")
        self.assertIn(table, (ROOT / "docs/human-attackers.md").read_text(encoding="utf-8"))


if __name__ == "__main__":
    unittest.main()
