"""Maximum likelihood with its intervals, the nonparametric R, and checks of fit."""
