"""The extraction commands."""

import unittest

from host import Case

LOG = "round,protected,attacked\n3,reef,bank\n1,bay,bank\n2,bank,reef\n"
GAME = "sites.csv --levels 5 --lambda 0.5 --horizon 8"


class Extraction(Case):
    def setUp(self):
        super().setUp()
        self.write("sites.csv", "site,penalty\nbay,-10\nbank,-10\nreef,-10\n")

    def test_next_follows_the_log_in_the_order_of_its_rounds(self):
        line = f"extraction next {GAME} --log -"
        exact = self.json(f"{line} --planner exact", stdin=LOG)
        self.near(exact["action_values"], [14.1145276075, 14.5784805926, 13.8899190705], 1e-8)
        self.assertAlmostEqual(exact["posterior"][1][4], 0.285017102514, delta=1e-10)
        sampled = self.json(f"{line} --samples 20000", stdin=LOG)
        self.assertEqual((exact["protect"], sampled["protect"]), ("bank", "bank"))
        self.near(sampled["posterior"][1], exact["posterior"][1], 0.02)

    def test_priors(self):
        self.write("sites.csv", "site,penalty,prior_1,prior_2\nbay,-1,1,0\nbank,-1,0.25,0.75\n")
        line = "extraction next sites.csv --lambda inf --horizon 3 --levels"
        self.near(self.json(f"{line} 2")["posterior"][1], [0.25, 0.75], 1e-12)
        self.refused(f"{line} 3", "prior_2", "--levels is 3")

    def test_simulate_compares_planners(self):
        result = self.json(f"extraction simulate {GAME} --runs 200 --planner gmop,random --simulations 200")
        self.assertGreater(
            result["reward"], result["planners"]["random"]["reward"] + 4 * result["standard_error"]
        )

    def test_faults_name_their_place(self):
        line = f"extraction next {GAME} --log -"
        self.refused(line, "line 5", "'lake'", stdin=LOG + "4,bay,lake\n")
        self.refused(line, "line 5", "twice", stdin=LOG + "3,bay,bay\n")
        self.refused(line.replace("8", "2"), "line 2", "past the horizon", stdin=LOG)
        self.refused(line.replace("8", "3"), "horizon", stdin=LOG)
        self.refused(
            line.replace("0.5", "inf"),
            "line 4",
            "no utilities",
            stdin=LOG.replace("2,bank,reef", "2,bank,bay"),
        )
        self.write("sites.csv", "site,penalty\nbay,-10\nbank,3\n")
        self.refused(f"extraction next {GAME}", "line 3", "'bank'", "not negative")


if __name__ == "__main__":
    unittest.main()
