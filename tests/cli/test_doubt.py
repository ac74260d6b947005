"""Regret, MATCH and commitment."""

import unittest

from host import Case

TWO = """target,attacker_reward_min,attacker_reward_max,attacker_penalty_min,attacker_penalty_max
a,2,3,-4,-1
b,5,7,-5,-3
"""
HEAD = 'NFG 1 R "A \\"quoted\\" title" { "Leader" "Follower" }'
PAYOFFS = HEAD + " { 2 3 }\n\n9 1 9 1 1 21/10 3 0 2 0 0 2.0\n"
OUTCOMES = (
    HEAD
    + """
{ { "top" "bottom" } { "left" "middle" "right" } } "a comment"
{ { "" 9, 1 } { "x" 1, 21/10 } { "" 3 0 } { "" 2, 0 } { "" 0,2 } }
1 1 2 3 4 5
"""
)


class Doubt(Case):
    def test_regret_of_the_best_plan_and_of_another(self):
        self.write("two.csv", TWO)
        line = "regret two.csv --resources 1 --attacker rational"
        best = self.json(f"{line} --survey")
        self.near([best["regret"], best["lower_bound"], best["upper_bound"]], [0.742669753086] * 3, 1e-4)
        self.assertEqual(sorted(best["worst_case"]), ["attacker_penalty", "attacker_reward"])
        self.assertEqual(best["survey_ranking"][0], "ab"[best["survey_gain"].index(max(best["survey_gain"]))])
        self.assertEqual(
            self.json(f"{line} --plan -", stdin=self.run_cli(line).stdout)["regret"], best["regret"]
        )
        self.assertGreater(
            self.json(f"{line} --plan -", stdin="target,coverage\nb,0.5\na,0.5\n")["regret"], 1
        )
        cut = self.json("regret two.csv --resources 1 --attacker suqr --weights coverage=-9 --work-limit 1")
        self.assertEqual(cut["outcome"], "limit")

    def test_plain_columns_stand_for_pairs(self):
        table = "target,attacker_reward,attacker_penalty\na,2,-4\nb,5,-5\n"
        self.assertEqual(self.json("regret - --resources 1 --attacker rational", stdin=table)["regret"], 0)

    def test_faulty_intervals(self):
        line = "regret - --resources 1 --attacker rational"
        self.refused(line, "line 3", "'b'", "attacker_reward_min", stdin=TWO.replace("5,7", "7,5"))
        self.refused(line, "line 2", "attacker_penalty_max", stdin=TWO.replace("-1", "2.5"))
        self.refused(line, "attacker_reward_max", stdin=TWO.replace("attacker_reward_max", "top"))
        self.refused("regret eight.csv --resources 1 --attacker rational", "zero-sum")

    def test_match(self):
        plan = self.json("solve eight.csv --resources 3 --attacker match --beta 1")
        self.assertAlmostEqual(plan["value"], 0.911226897744, delta=1e-10)

    def test_both_forms_of_a_game(self):
        for text, name in ((PAYOFFS, "2"), (OUTCOMES, "middle")):
            best = self.json("commit -", stdin=text)
            self.near([best["value"], *best["strategy"]], [2.0243902439, 20 / 41, 21 / 41], 1e-9)
            self.assertEqual((best["response"], best["response_name"]), (1, name))
        self.assertEqual(self.json("commit -", stdin=HEAD + '{ 1 2 } { { "" 5, -1 } } 1 0')["value"], 0)

    def test_broken_games(self):
        for text, words in (
            (PAYOFFS.replace('"Follower"', '"B" "C"'), "3 players"),
            (PAYOFFS[:-5], "the file ends where a payoff belongs"),
            (PAYOFFS + "1", "more follows"),
            (PAYOFFS.replace("21/10", "1/0"), "line 3: '1/0'"),
            (PAYOFFS.replace("{ 2 3 }", "{ 99999999999 3 }"), "number of actions"),
            (OUTCOMES.replace("4 5", "4 6"), "'6' is not an outcome"),
            ('EFG 2 R "tree"', "starts with NFG"),
            ('NFG 1 R "open', "never closes"),
            ("", "the file ends"),
        ):
            self.refused("commit -", words, stdin=text)


if __name__ == "__main__":
    unittest.main()
