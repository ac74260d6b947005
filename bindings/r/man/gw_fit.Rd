\name{gw_fit}
\alias{gw_fit}
\alias{gw_validate}
\alias{vcov.gw_fit}
\alias{summary.gw_fit}
\alias{predict.gw_fit}
\alias{predict.gw_model}
\alias{plot.gw_fit}
\title{Learn an Attacker}
\description{
Maximum likelihood for a conditional logit within each round, and scores on held-out rounds. A fit
to observed patrols does not show that they deter.
}
\usage{
gw_fit(formula, data, attacker = c("suqr", "qr", "psu", "sharp", "polynomial",
  "lipschitz"), targets = NULL, round = "round", target = "target", level = 0.95,
  degree = 1, lipschitz = NULL, error = NULL, ...)
gw_validate(formula, data, attacker = c("qr", "suqr", "psu", "sharp"), targets =
  NULL, round = "round", target = "target", ...)
\method{vcov}{gw_fit}(object, robust = FALSE, ...)
\method{summary}{gw_fit}(object, robust = FALSE, ...)
\method{predict}{gw_fit}(object, newdata, ...)
\method{predict}{gw_model}(object, newdata, coverage = newdata, round = "round", ...)
\method{plot}{gw_fit}(x, robust = FALSE, ...)
}
\arguments{
\item{formula}{The attacks on the left, and the terms on the right. \code{coverage} may enter only
  as a term of its own.}
\item{data}{A row for each target open to attack in each round. \code{coverage}, \code{caught} and
  \code{detection} are read by those names.}
\item{attacker}{The kind of attacker.}
\item{targets}{A data frame with a row for each target, and the columns of the command line's
  TARGETS. For a fit, it adds its columns to \code{data}.}
\item{round}{The name of the column of rounds.}
\item{target}{A target's name or index; for a fit, the name of the column of targets.}
\item{level}{The confidence of the intervals, or of the utilities' error.}
\item{degree}{That of each target's utility.}
\item{lipschitz}{The steepest that a utility can be, in place of a degree.}
\item{error}{The error wanted in the utilities.}
\item{...}{Options, as in \link{gamewarden}; for methods, passed on.}
\item{object}{An object of this page.}
\item{robust}{Whether to use the sandwich estimate.}
\item{newdata}{A game, or a data frame of targets, perhaps over several rounds.}
\item{coverage}{A number for each target, or a plan. Names are matched where there are any.}
\item{x}{An object of this page.}
}
\value{
A fit, with methods for \code{print}, \code{summary}, \code{coef}, \code{vcov}, \code{logLik},
\code{predict} and \code{plot}. Predictions are the probabilities of attack within each round.
}
\examples{
seen <- data.frame(
  round = rep(1:2, each = 4), target = 1:4, density = c(8, 3, 6, 5),
  coverage = c(0.5, 0.5, 0.5, 0.5, 0.8, 0.2, 0.6, 0.4), snares = c(52, 7, 24, 17, 14, 35, 17, 34)
)
fit <- gw_fit(snares ~ coverage + log(density), seen)
summary(fit)
predict(fit, seen)
plot(fit)
}
