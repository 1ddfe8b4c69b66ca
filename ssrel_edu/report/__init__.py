"""One analysis of a user's samples, shared by `ssrel-edu fit` and the lab."""
