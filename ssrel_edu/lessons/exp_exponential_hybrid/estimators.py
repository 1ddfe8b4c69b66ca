"""All four estimators on one simulated test, over the exact posterior."""

from functools import cache, lru_cache
from itertools import product

from matplotlib.axes import Axes

import ssrel_edu as ss
from ssrel_edu import plots
from ssrel_edu.core.bayes.e_bayes import EBayes
from ssrel_edu.core.bayes.lindley import Lindley
from ssrel_edu.core.bayes.posterior import Posterior
from ssrel_edu.core.classical.maximum import Maximum
from ssrel_edu.lessons.exp_exponential_hybrid import plans
from ssrel_edu.lessons.independence import IndependenceChains, IndependenceSampler
from ssrel_edu.lessons.shared import R_GRID
from ssrel_edu.widgets import Html, Panel, Slider, table

_LEVEL = 0.95
ETAS, ZETAS = (0.5, 5), (0.02, 1.5)  # the ends of the sliders


def estimators_panel(model: ss.StressStrength) -> Panel:
    """Every estimator on `model`, whose data were drawn from the known truth."""
    fit, maximum = cache(lambda: ss.mle(model)), cache(lambda: Maximum(model))

    @cache
    def sampler() -> IndependenceSampler:
        return IndependenceSampler(
            model, [plans.gamma_priors(*end) for end in product(ETAS, ZETAS)]
        )

    @lru_cache(maxsize=4)
    def with_prior(eta: float, zeta: float) -> tuple[Lindley, IndependenceChains, Posterior]:
        prior = plans.gamma_priors(eta, zeta)
        # Every prior shares the one maximum, and is proper, so `ss.lindley` would only repeat work.
        lindley = Lindley(model, (), maximum(), prior)
        return lindley, sampler().run(prior), ss.posterior(model, prior, points=2**13)

    @lru_cache(maxsize=4)
    def averaged(bound: float) -> EBayes:
        shapes = dict.fromkeys(plans.LETTERS, ss.Hyperprior(bound))
        return ss.e_bayes(model, {**plans.gamma_priors(), **shapes}, points=2048)

    def setup(ax: Axes) -> None:
        ax.set(xlabel="R", xlim=(0, 0.9))

    def draw(ax: Axes, eta: float, zeta: float, bound: float, c: float) -> Html:
        loss = ss.Linex(c) if c else ss.Squared()
        lindley, chains, exact = with_prior(eta, zeta)
        spreads = {"MCMC": chains, "E-Bayes": averaged(bound), "Exact posterior": exact}
        shown = {
            "MLE": (fit().value, fit().interval(_LEVEL)),
            "Lindley": (lindley.estimate(loss), None),
            **{k: (v.estimate(loss), v.interval(_LEVEL, "hpd")) for k, v in spreads.items()},
        }
        plots.estimates(ax, shown, (R_GRID, exact.density(R_GRID)), truth=plans.TRUE_R)
        remarks = {"MLE": "logit interval", "MCMC": f"R-hat {chains.worst_r_hat:.3f}"}
        body = [[name, *entry, remarks.get(name, "")] for name, entry in shown.items()]
        return table(["Method", f"R (true: {plans.TRUE_R:.4f})", "95% interval", "Note"], body)

    return Panel(
        draw,
        {
            "eta": Slider("Prior shape η", *ETAS, 1.0, step=0.5),
            "zeta": Slider("Prior rate ζ", *ZETAS, 0.1, step=0.02),
            "bound": Slider("E-Bayes bound", 0.05, 3, 0.2, step=0.05),
            "c": Slider("LINEX c", -10, 10, 0.0, step=0.5),
        },
        setup=setup,
        height=2.0,
        reword=plans.FEW_FAILURES_SAID,
        title="Four estimators, one exact answer",
        alt="The MLE, Lindley, MCMC and E-Bayes estimates of R with their intervals, over the "
        "exact posterior density and the true value.",
    )
