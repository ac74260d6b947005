\name{gw_restless}
\alias{gw_restless}
\alias{gw_extraction}
\alias{gw_next}
\alias{gw_observe}
\alias{gw_tabulate}
\alias{gw_play}
\alias{gw_bound}
\alias{gw_arms}
\alias{gw_posterior}
\alias{gw_load_planner}
\title{Planners}
\description{
Ask a planner for its next patrols and tell it what they saw, or play it in simulated worlds. A
planner never changes: \code{gw_observe} and \code{gw_tabulate} return another.
}
\usage{
gw_restless(arms, patrols, discount, method = c("whittle", "myopic", "pomcp",
  "exact", "random"), ...)
gw_extraction(penalty, levels, lambda, horizon, prior = NULL, method = c("gmop",
  "exact", "myopic", "random"), ...)
gw_next(planner, ...)
gw_observe(planner, sites, observations)
gw_tabulate(planner, accuracy = 1e-3, ...)
gw_play(planner, rounds, runs, ...)
gw_bound(planner, rounds, ...)
gw_arms(planner)
gw_posterior(planner, ...)
gw_load_planner(bytes)
}
\arguments{
\item{arms}{A list of arms, or a fit to patrols.}
\item{patrols}{For a fit, a data frame of \code{site}, \code{round} and \code{observation}; for a
  planner, how many in each round.}
\item{discount}{What the next round counts for: from 0, below 1.}
\item{method}{How the planner chooses.}
\item{...}{Options, as in \link{gamewarden}; for methods, passed on.}
\item{penalty}{What the extractor gets when he is caught at each site: a negative number.}
\item{levels}{A site is worth from 1 to this.}
\item{lambda}{How rational the attacker is, from 0.}
\item{horizon}{All the rounds of the game.}
\item{prior}{A matrix with a row for each site; uniform by default.}
\item{planner}{From \code{gw_restless} or \code{gw_extraction}.}
\item{sites}{Names, or indices from 1.}
\item{observations}{Levels from 0, with \code{NA} in a log for no patrol; in the conservation game,
  the site attacked.}
\item{accuracy}{A share of the rewards' range.}
\item{rounds}{In each run.}
\item{runs}{How many to simulate.}
\item{bytes}{From \code{gw_save}, or saved by any other host.}
}
\value{
Advice has the \code{sites} and every site's \code{values}. Its \code{warnings} name each site that
is not indexable, while one warning is raised for them all. A play has the mean \code{reward} and
its \code{standard_error}, which no policy can expect to take above \code{gw_bound}. A posterior is
a matrix of site by level.
}
\examples{
ridge <- gw_arm(
  passive = rbind(c(0.95, 0.05), c(0.05, 0.95)), active = rbind(c(0.99, 0.01), c(0.1, 0.9)),
  observation = rbind(c(0.9, 0.1), c(0.2, 0.8)), reward = 0:1, belief = c(0.5, 0.5)
)
planner <- gw_restless(list(east = ridge, west = ridge), patrols = 1, discount = 0.9)
planner <- gw_observe(planner, gw_next(planner)$sites, 0)
gw_next(planner)

guard <- gw_extraction(c(bay = -10, reef = -10), levels = 5, lambda = 0.5, horizon = 4)
gw_posterior(gw_observe(guard, "bay", "reef"))
}
