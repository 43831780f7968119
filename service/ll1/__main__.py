"""`python -m ll1` is the `ll1` command."""

import sys

from ll1.cli import main

sys.exit(main())
