"""`python -m ssrel_edu` is the same as `ssrel-edu`."""

from ssrel_edu.cli import main

raise SystemExit(main())
