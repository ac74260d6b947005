# Prints the seconds that survival's clogit takes on the table in a file of doubles, and then its weights.
suppressMessages(library(survival))
path <- commandArgs(trailingOnly = TRUE)[1]
rows <- as.data.frame(matrix(readBin(path, "double", file.size(path) / 8), ncol = 6))
# With one choice in each round, Breslow's likelihood is the exact one, and much the faster.
seconds <- system.time(
  fit <- clogit(V2 ~ V3 + V4 + V5 + V6 + strata(V1), rows, method = "breslow")
)
cat(seconds[["elapsed"]], sprintf("%.12g", coef(fit)), "\n")
