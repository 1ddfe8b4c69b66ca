"""Named errors and warnings. Every message says what went wrong and what to do."""


class SsrelError(ValueError):
    """Base of every error that bad data or a bad setting can cause.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> try:
    ...     ss.TypeII(n=5, r=9)
    ... except ss.SsrelError as error:
    ...     print(error)
    r, the number of failures, must be a whole number from 1 to 5; got 9.
    """


class DataError(SsrelError):
    """The data cannot be read or used as given.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.StressStrength(ss.Weibull(), [], [1, 2])
    Traceback (most recent call last):
    ssrel_edu.core.errors.DataError: ...
    """


class SettingError(SsrelError):
    """A design, parameter, prior, loss or option is impossible.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.Gamma(-1, 1)
    Traceback (most recent call last):
    ssrel_edu.core.errors.SettingError: ...
    """


class NoMaximumError(SsrelError):
    """The likelihood has no finite maximum.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> ss.mle(ss.StressStrength(ss.Weibull(), [2], [1]))  # one value each shows no shape
    Traceback (most recent call last):
    ssrel_edu.core.errors.NoMaximumError: ...
    """


class ImproperPosteriorError(SsrelError):
    """The prior and the data do not give a posterior that integrates to one.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Gompertz(), [2, 3, 5, 10], [1, 2, 2, 3])
    >>> ss.posterior(model, {"shape": ss.Jeffreys()})
    Traceback (most recent call last):
    ssrel_edu.core.errors.ImproperPosteriorError: ...
    """


class NoExpectationError(SsrelError):
    """The posterior expectation that a loss needs does not exist.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> model = ss.StressStrength(ss.Exponential(), [2, 3], [1, 2])
    >>> ss.posterior(model).estimate(ss.Melo())  # E[1/R²] needs three failures
    Traceback (most recent call last):
    ssrel_edu.core.errors.NoExpectationError: ...
    """


class SsrelWarning(UserWarning):
    """A result was computed, but there is a reason to doubt it.

    Examples
    --------
    >>> import ssrel_edu as ss
    >>> import warnings
    >>> model = ss.ConstantStress(ss.Exponential(), use=[1, 2, 3], accelerated=[3, 6, 9])
    >>> with warnings.catch_warnings(action="ignore", category=ss.SsrelWarning):
    ...     fit = ss.mle(model)
    >>> fit.warnings  # the result keeps them too
    ('The acceleration factor is estimated at 0.333, below 1...)
    """


class Message(str):
    """The text of an error or warning, with a remedy that only a programmer can follow.

    As a string it holds both parts. A page with no code shows `plain` alone.
    """

    plain: str

    def __new__(cls, plain: str, in_code: str = "") -> "Message":
        message = super().__new__(cls, f"{plain} {in_code}".strip())
        message.plain = plain
        return message
