"""Named errors and warnings. Every message says what went wrong and what to do."""


class SsrelError(ValueError):
    """Base of every error that bad data or a bad setting can cause."""


class DataError(SsrelError):
    """The data cannot be read or used as given."""


class SettingError(SsrelError):
    """A design, parameter, prior, loss or option is impossible."""


class NoMaximumError(SsrelError):
    """The likelihood has no finite maximum."""


class ImproperPosteriorError(SsrelError):
    """The prior and the data do not give a posterior that integrates to one."""


class NoExpectationError(SsrelError):
    """The posterior expectation that a loss needs does not exist."""


class SsrelWarning(UserWarning):
    """A result was computed, but there is a reason to doubt it."""


class Message(str):
    """The text of an error or warning, with a remedy that only a programmer can follow.

    As a string it holds both parts. A page with no code shows `plain` alone.
    """

    plain: str

    def __new__(cls, plain: str, in_code: str = "") -> "Message":
        message = super().__new__(cls, f"{plain} {in_code}".strip())
        message.plain = plain
        return message
